//! A formula over whole numbers, where the carries of long sums are easy. As bits they take hours.
//!
//! Each number lies between 0 and its width's greatest. An operation that linear arithmetic lacks
//! gives any such number, so this can show that a formula never holds, and nothing else.

use std::{
    collections::{BTreeMap, BTreeSet},
    fmt::Write,
};

use alloy_primitives::{U256, U512};

use super::axioms::is_transparent;
use crate::term::{Binary, Op, Term};

/// For each term that is sliced, the bits at which a slice starts or ends.
struct Cuts(BTreeMap<Term, BTreeSet<u32>>);

/// Whether `formula` adds or subtracts unknowns of over 64 bits: whole, or in limbs with a carry. Shorter
/// sums are quicker as bits.
pub(super) fn has_long_sums(formula: Term) -> bool {
    let is_carry = |term: &Term| term.interval()[1] == U256::ONE;
    Term::reachable(&[formula], is_transparent).into_iter().any(|term| {
        let node = term.node();
        matches!(node.op, Op::Binary(Binary::Add | Binary::Sub))
            && node.args.iter().all(|arg| arg.value().is_none())
            && (node.width > 64 || node.width == 64 && node.args.iter().any(is_carry))
    })
}

/// The declarations, and the assertion of `facts`.
pub(super) fn script(facts: &[Term]) -> String {
    let terms = Term::reachable(facts, is_transparent);
    let cuts = Cuts::of(&terms);
    let (mut text, mut bindings) = (String::new(), Vec::new());
    let mut asserted = Vec::from_iter(facts.iter().copied().map(name));
    let mut declare = |name: &str, width: u32, is_truth: bool| {
        let _ = if is_truth {
            writeln!(text, "(declare-const {name} Bool)")
        } else {
            let end = power(width);
            writeln!(
                text,
                "(declare-const {name} Int)(assert (and (<= 0 {name}) (< {name} {end})))"
            )
        };
    };
    for &term in terms.iter().filter(|term| term.value().is_none()) {
        let pieces = cuts.pieces(term, 0, term.width());
        pieces.iter().for_each(|(piece, width)| declare(piece, *width, false));
        let whole = (!pieces.is_empty()).then(|| join(pieces));
        let value = match (definition(term, &cuts), whole) {
            (Some(value), Some(whole)) => {
                asserted.push(format!("(= {} {whole})", name(term)));
                value
            }
            (Some(value), None) | (None, Some(value)) => value,
            (None, None) => {
                declare(&name(term), term.width(), term.width() == 1);
                continue;
            }
        };
        bindings.push(format!("(let (({} {value}))\n", name(term)));
    }
    let (asserted, ends) = (asserted.join(" "), ")".repeat(bindings.len()));
    format!("{text}(assert {}(and true {asserted}){ends})\n", bindings.concat())
}

impl Cuts {
    fn of(terms: &[Term]) -> Self {
        let (mut cuts, mut compared) = (BTreeMap::<Term, BTreeSet<u32>>::new(), Vec::new());
        for term in terms {
            let node = term.node();
            match (&node.op, &node.args[..]) {
                (Op::Extract(low), &[source]) => {
                    cuts.entry(source).or_default().extend([
                        0,
                        *low,
                        low + node.width,
                        source.width(),
                    ]);
                }
                (Op::Equal, &[left, right]) if is_unknown(left) && is_unknown(right) => {
                    compared.extend([(left, right), (right, left)]);
                }
                _ => {}
            }
        }
        // That equal numbers have equal digits is hard to find out, so they are compared by digits.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (one, other) in &compared {
                let ((source, low), (target, start)) = (one.source(), other.source());
                let inside = cuts
                    .get(&source)
                    .into_iter()
                    .flat_map(|it| it.range(low + 1..low + one.width()));
                for cut in Vec::from_iter(inside.map(|cut| cut - low + start)) {
                    let known = cuts.entry(target).or_insert_with(|| [0, target.width()].into());
                    has_grown |= known.insert(cut);
                }
            }
        }
        Self(cuts)
    }

    /// The name and width of each piece of a slice, the most significant first. None if `source` is uncut.
    fn pieces(&self, source: Term, low: u32, width: u32) -> Vec<(String, u32)> {
        let cuts = self.0.get(&source).into_iter().flat_map(|it| it.range(low..=low + width));
        let piece = |ends: &[&u32]| (format!("{}_{}", name(source), ends[0]), ends[1] - ends[0]);
        Vec::from_iter(cuts).windows(2).rev().map(piece).collect()
    }

    fn equality(&self, left: Term, right: Term) -> String {
        let [ours, theirs] =
            [left, right].map(|it| self.pieces(it.source().0, it.source().1, it.width()));
        if ours.is_empty() || !ours.iter().map(|it| it.1).eq(theirs.iter().map(|it| it.1)) {
            return format!("(= {} {})", name(left), name(right));
        }
        let each =
            ours.iter().zip(&theirs).map(|(ours, theirs)| format!("(= {} {})", ours.0, theirs.0));
        format!("(and true {})", Vec::from_iter(each).join(" "))
    }
}

/// Whether it is an unknown or a slice of one, and no truth value.
fn is_unknown(term: Term) -> bool {
    term.width() > 1
        && matches!(term.source().0.node().op, Op::Unknown(_) | Op::Apply(_) | Op::Keccak)
}

/// None if the term may have any value.
fn definition(term: Term, cuts: &Cuts) -> Option<String> {
    let (node, end) = (term.node(), power(term.width()));
    let args = || Vec::from_iter(node.args.iter().copied().map(name)).join(" ");
    Some(match (&node.op, &node.args[..]) {
        (Op::Not, _) => format!("(not {})", args()),
        (Op::All, _) => format!("(and {})", args()),
        (Op::Choice, _) => format!("(ite {})", args()),
        (Op::Equal, &[left, right]) => cuts.equality(left, right),
        (Op::Less, &[left, right]) => format!("(< {} {})", number(left), number(right)),
        (Op::Concat, parts) => join(parts.iter().map(|it| (number(*it), it.width())).collect()),
        (Op::Extract(low), &[source]) => match join(cuts.pieces(source, *low, node.width)) {
            bit if node.width == 1 => format!("(= {bit} 1)"),
            slice => slice,
        },
        (Op::Binary(op), &[left, right]) if node.width > 1 => {
            let is_ones = |it: Term| it == Term::constant(U256::MAX, node.width);
            let has_divisor = right.value().is_some_and(|value| !value.is_zero());
            let (a, b) = (name(left), name(right));
            match op {
                Binary::Add => format!("(+ {a} {b} (ite (< (+ {a} {b}) {end}) 0 (- {end})))"),
                Binary::Sub => format!("(+ (- {a} {b}) (ite (< {a} {b}) {end} 0))"),
                Binary::Xor if is_ones(left) => format!("(- {a} {b})"),
                Binary::Xor if is_ones(right) => format!("(- {b} {a})"),
                Binary::Mul if has_divisor => format!("(mod (* {a} {b}) {end})"),
                Binary::Div if has_divisor => format!("(div {a} {b})"),
                Binary::Rem if has_divisor => format!("(mod {a} {b})"),
                _ => return None,
            }
        }
        _ => return None,
    })
}

/// The number with these digits, each with its width, the most significant first.
fn join(digits: Vec<(String, u32)>) -> String {
    let (mut sum, mut low) = (String::new(), 0);
    for (digit, width) in digits.into_iter().rev() {
        let _ = write!(sum, " (* {} {digit})", power(low));
        low += width;
    }
    format!("(+ 0{sum})")
}

fn power(exponent: u32) -> U512 {
    U512::ONE << exponent as usize
}

fn name(term: Term) -> String {
    match (term.value(), term.width()) {
        (None, _) => format!("t{}", term.id()),
        (Some(value), 1) => (!value.is_zero()).to_string(),
        (Some(value), _) => value.to_string(),
    }
}

fn number(term: Term) -> String {
    if term.width() == 1 { format!("(ite {} 1 0)", name(term)) } else { name(term) }
}
