//! Truth values, equality and choice.

use std::{collections::BTreeMap, ops};

use alloy_primitives::U256;

use super::{Binary, Op, Question, Term, bits::align, hash};

impl ops::Not for Term {
    type Output = Self;

    fn not(self) -> Self {
        let node = self.node();
        assert_eq!(node.width, 1, "only a truth value has an opposite");
        match node.op {
            Op::Constant(value) => Self::truth(value.is_zero()),
            Op::Not => node.args[0],
            _ => Self::intern(Op::Not, 1, vec![self]),
        }
    }
}

impl Term {
    pub fn all(conditions: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Vec::from_iter(conditions.into_iter().flat_map(Self::conjuncts));
        all.sort_unstable();
        all.dedup();
        let is_denied = |term: &Self| {
            let node = term.node();
            assert_eq!(node.width, 1, "a condition is one bit");
            node.op == Op::Constant(U256::ZERO)
                || node.op == Op::Not && all.binary_search(&node.args[0]).is_ok()
        };
        if all.iter().any(is_denied) {
            return Self::truth(false);
        }
        match all[..] {
            [] => Self::truth(true),
            [only] => only,
            _ => widen_equalities(&all).map_or_else(|| Self::intern(Op::All, 1, all), Self::all),
        }
    }

    pub fn any(conditions: impl IntoIterator<Item = Self>) -> Self {
        !Self::all(conditions.into_iter().map(|condition| !condition))
    }

    pub fn implies(self, consequence: Self) -> Self {
        !self | consequence
    }

    pub fn is_zero(self) -> Self {
        self.equals(Self::number(0, self.width()))
    }

    pub fn is_set(self) -> Self {
        !self.is_zero()
    }

    /// `then` if this holds, and else `otherwise`.
    pub fn choose(self, then: Self, otherwise: Self) -> Self {
        let (node, width) = (self.node(), then.width());
        assert_eq!((node.width, width), (1, otherwise.width()), "a malformed choice");
        match node.op {
            Op::Constant(value) => return if value.is_zero() { otherwise } else { then },
            Op::Not => return node.args[0].choose(otherwise, then),
            _ => {}
        }
        let (then, otherwise) = (then.given(self, true), otherwise.given(self, false));
        match (width, then.value(), otherwise.value()) {
            _ if then == otherwise => then,
            (1, Some(U256::ZERO), _) => !self & otherwise,
            (1, Some(_), _) => self | otherwise,
            (1, _, Some(U256::ZERO)) => self & then,
            (1, _, Some(_)) => !self | then,
            _ => Self::intern(Op::Choice, width, vec![self, then, otherwise]),
        }
    }

    pub fn equals(self, other: Self) -> Self {
        assert_eq!(self.width(), other.width(), "operands of different widths");
        match (self.value(), other.value()) {
            _ if self == other => Self::truth(true),
            (Some(_), Some(_)) => Self::truth(false),
            (Some(_), None) => other.equals(self),
            (None, None) if other < self => other.equals(self),
            _ => Self::remember(Question::Equal(self, other), || self.simplify_equality(other)),
        }
    }

    /// An equality that the solver sees as it is written.
    pub(crate) fn equals_verbatim(self, other: Self) -> Self {
        Self::intern(Op::Equal, 1, vec![self, other])
    }

    /// The conditions that all hold when this does.
    pub(crate) fn conjuncts(self) -> Vec<Self> {
        let node = self.node();
        match node.op {
            Op::All => node.args.clone(),
            Op::Constant(U256::ONE) => Vec::new(),
            _ => vec![self],
        }
    }

    /// Whether the rest of this condition is false, given the equalities that it asserts or denies.
    pub(crate) fn denies_itself(self) -> bool {
        let (mut known, mut rest) = (BTreeMap::new(), Vec::new());
        for part in self.conjuncts() {
            match [part, !part].into_iter().find(|it| it.node().op == Op::Equal) {
                Some(equality) => _ = known.insert(equality, Self::truth(equality == part)),
                None => rest.push(part),
            }
        }
        !known.is_empty()
            && Self::all(rest).rewrite(|part| known.get(&part).copied()) == Self::truth(false)
    }

    /// Only `other` can be a constant.
    fn simplify_equality(self, other: Self) -> Self {
        let (left, right) = (self.node(), other.node());
        if let Some(equality) = hash::equality(self, other) {
            return equality;
        }
        match (&left.op, &right.op, &left.args[..]) {
            _ if left.width == 1 => self.choose(other, !other),
            (Op::Concat, ..) | (_, Op::Concat, _) => {
                let pairs = align(&self.parts(), &other.parts());
                Self::all(pairs.into_iter().map(|(left, right)| left.equals(right)))
            }
            (Op::Choice, Op::Constant(_), &[condition, then, otherwise]) => {
                condition.choose(then.equals(other), otherwise.equals(other))
            }
            (Op::Binary(Binary::Sub | Binary::Xor), Op::Constant(U256::ZERO), &[left, right]) => {
                left.equals(right)
            }
            (Op::Binary(Binary::Or), Op::Constant(U256::ZERO), &[left, right]) => {
                left.is_zero() & right.is_zero()
            }
            (Op::Binary(Binary::Add), Op::Constant(_), &[left, right])
                if right.value().is_some() =>
            {
                left.equals(other - right)
            }
            _ => self.equals_verbatim(other),
        }
    }

    /// This term where `condition` is known, as far as its top shows.
    fn given(self, condition: Self, holds: bool) -> Self {
        let node = self.node();
        match node.op {
            _ if self == condition => Self::truth(holds),
            Op::Not if node.args[0] == condition => Self::truth(!holds),
            Op::Choice if node.args[0] == condition => node.args[if holds { 1 } else { 2 }],
            _ => self,
        }
    }
}

/// Makes one equality of those between neighbouring slices, as a comparison byte by byte leaves them.
fn widen_equalities(conditions: &[Term]) -> Option<Vec<Term>> {
    let (mut rows, mut rest) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for condition in conditions {
        let node = condition.node();
        let (Op::Equal, &[left, right]) = (&node.op, &node.args[..]) else {
            rest.push(*condition);
            continue;
        };
        let is_fixed = right.value().is_some();
        let is_swapped = !is_fixed && right.source() < left.source();
        let (left, right) = if is_swapped { (right, left) } else { (left, right) };
        let ((source, low), (other, other_low)) = (left.source(), right.source());
        let against = (!is_fixed).then(|| (other, other_low.wrapping_sub(low)));
        rows.entry((source, against)).or_default().push((low, left, right, *condition));
    }
    let mut has_widened = false;
    for row in rows.values_mut() {
        row.sort_unstable();
        for run in row.chunk_by(|below, above| below.0 + below.1.width() == above.0) {
            if let [(.., only)] = run {
                rest.push(*only);
                continue;
            }
            let left = Term::concat(run.iter().rev().map(|slice| slice.1));
            rest.push(left.equals(Term::concat(run.iter().rev().map(|slice| slice.2))));
            has_widened = true;
        }
    }
    has_widened.then_some(rest)
}
