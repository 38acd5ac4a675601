//! Keccak-256, on the assumption that no one finds a collision.

use std::{cell::RefCell, collections::BTreeMap};

use alloy_primitives::{U256, keccak256};

use super::{Data, Op, Question, Term};

thread_local! {
    static INPUTS: RefCell<BTreeMap<U256, Vec<u8>>> = RefCell::default();
}

impl Data {
    pub fn keccak(&self) -> Term {
        let Some(bytes) = self.value() else {
            return Term::intern(Op::Keccak, 256, self.parts().to_vec());
        };
        let hash = keccak256(&bytes).into();
        INPUTS.with_borrow_mut(|inputs| inputs.insert(hash, bytes));
        Term::constant(hash, 256)
    }
}

impl Term {
    /// What was hashed to give this, if that is known.
    pub(crate) fn preimage(self) -> Option<Data> {
        match self.node().op {
            Op::Keccak => Some(Data::inside(self)),
            Op::Constant(hash) if self.width() == 256 => {
                INPUTS.with_borrow(|inputs| inputs.get(&hash).map(|bytes| Data::known(bytes)))
            }
            _ => None,
        }
    }
}

/// Every hash that this thread has computed.
pub(crate) fn known_hashes() -> Vec<Term> {
    INPUTS.with_borrow(|inputs| inputs.keys().map(|hash| Term::constant(*hash, 256)).collect())
}

/// Whether a hash equals `other`, where that follows from what they are hashes of.
pub(super) fn equality(hash: Term, other: Term) -> Option<Term> {
    if hash.node().op != Op::Keccak {
        return None;
    }
    match other.preimage() {
        Some(input) => Some(Data::inside(hash).equals(&input)),
        None => other.value().filter(|value| value.bit_len() <= 64).map(|_| Term::truth(false)),
    }
}

/// Whether two keys are one slot. A hash never lands on a fixed slot that no one was seen to hash.
pub(crate) fn same_slot(left: Term, right: Term) -> Term {
    for (one, other) in [(left, right), (right, left)] {
        let node = one.node();
        match node.op {
            Op::Keccak if other.value().is_some() && other.preimage().is_none() => {
                return Term::truth(false);
            }
            Op::Choice if left != right => {
                let side = |at: usize| same_slot(node.args[at], other);
                let question = Question::SameSlot(one, other, INPUTS.with_borrow(BTreeMap::len));
                return Term::remember(question, || node.args[0].choose(side(1), side(2)));
            }
            _ => {}
        }
    }
    left.equals(right)
}
