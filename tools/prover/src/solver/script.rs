//! A formula as SMT-LIB, and the solver's values as a model.

use std::fmt::Write;

use alloy_primitives::U256;

use super::axioms::{self, is_remainder, is_transparent};
use crate::term::{Binary, Model, Op, Term};

pub(super) struct Script {
    /// The declarations and the assertion.
    pub text: String,
    /// The formula, and what is known of its hashes and functions.
    pub facts: Vec<Term>,
    pub unknowns: Vec<Term>,
    /// False if it leaves a remainder unknown, so that a model may be wrong.
    pub is_exact: bool,
}

impl Script {
    pub fn new(formula: Term, divides: bool) -> Self {
        let (mut facts, applications) = axioms::of(formula);
        facts.push(formula);
        let (mut text, mut bindings, mut unknowns) = (String::new(), Vec::new(), Vec::new());
        for term in Term::reachable(&[&facts[..], &applications].concat(), is_transparent) {
            let op = &term.node().op;
            match op {
                Op::Constant(_) => {}
                _ if matches!(op, Op::Unknown(_))
                    || !is_transparent(op)
                    || !divides && is_remainder(term) =>
                {
                    let _ = writeln!(text, "(declare-const {} {})", name(term), sort(term));
                    unknowns.push(term);
                }
                _ => bindings.push(format!("(let (({} {}))\n", name(term), definition(term))),
            }
        }
        let (asserted, ends) = (list(&facts, name), ")".repeat(bindings.len()));
        let _ = writeln!(text, "(assert {}(and true {asserted}){ends})", bindings.concat());
        Self { text, facts, is_exact: !unknowns.iter().any(|it| is_remainder(*it)), unknowns }
    }

    pub fn request_for_values(&self) -> String {
        format!("(get-value ({}))\n", list(&self.unknowns, name))
    }

    /// None unless `reply` gives each unknown a value, in order.
    pub fn model(&self, reply: &str) -> Option<Model> {
        let mut words = reply.split(['(', ')', ' ', '\n', '\r']).filter(|word| !word.is_empty());
        let entry = |term: &Term| {
            words.next().filter(|word| *word == name(*term))?;
            let value = match words.next()?.split_at_checked(2)? {
                ("tr", "ue") => U256::ONE,
                ("fa", "lse") => U256::ZERO,
                ("#x", digits) => U256::from_str_radix(digits, 16).ok()?,
                ("#b", digits) => U256::from_str_radix(digits, 2).ok()?,
                _ => return None,
            };
            Some((*term, value))
        };
        self.unknowns.iter().map(entry).collect()
    }
}

fn sort(term: Term) -> String {
    match term.width() {
        1 => "Bool".into(),
        width => format!("(_ BitVec {width})"),
    }
}

fn name(term: Term) -> String {
    match (term.value(), term.width()) {
        (None, _) => format!("t{}", term.id()),
        (Some(value), 1) => (!value.is_zero()).to_string(),
        (Some(value), width) => format!("(_ bv{value} {width})"),
    }
}

/// SMT-LIB keeps truth values apart from vectors of one bit.
fn vector(term: Term) -> String {
    if term.width() == 1 { format!("(ite {} #b1 #b0)", name(term)) } else { name(term) }
}

fn list(terms: &[Term], spell: fn(Term) -> String) -> String {
    Vec::from_iter(terms.iter().copied().map(spell)).join(" ")
}

fn definition(term: Term) -> String {
    let node = term.node();
    let on_vectors = |operator: &str| match format!("({operator} {})", list(&node.args, vector)) {
        bit if node.width == 1 => format!("(= {bit} #b1)"),
        vector => vector,
    };
    match node.op {
        Op::Constant(_) | Op::Unknown(_) | Op::Apply(_) | Op::Keccak => name(term),
        Op::Not => format!("(not {})", list(&node.args, name)),
        Op::All => format!("(and {})", list(&node.args, name)),
        Op::Equal => format!("(= {})", list(&node.args, name)),
        Op::Choice => format!("(ite {})", list(&node.args, name)),
        Op::Less => format!("(bvult {})", list(&node.args, vector)),
        Op::Concat => on_vectors("concat"),
        Op::Extract(low) => on_vectors(&format!("(_ extract {} {low})", low + node.width - 1)),
        Op::Binary(op) => on_vectors(match op {
            Binary::And => "bvand",
            Binary::Or => "bvor",
            Binary::Xor => "bvxor",
            Binary::Add => "bvadd",
            Binary::Sub => "bvsub",
            Binary::Mul => "bvmul",
            Binary::Div => "bvudiv",
            Binary::Rem => "bvurem",
            Binary::Shl => "bvshl",
            Binary::Shr => "bvlshr",
        }),
    }
}
