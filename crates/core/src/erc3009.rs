//! ERC-3009: a signed transfer works once, and only between its two times.

use crate::{
    packed::packed,
    store::{namespace, Slot},
    Address, Constant, Store, Word,
};

const ROOT: Constant = namespace("stylus-auth.erc3009");

packed! {
    struct NonceWord {
        is_used: bool = 1,
    }
}

/// Why an authorization cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// Its first second has not come.
    NotYetValid,
    /// Its last second has passed.
    Expired,
    /// Its nonce was used or cancelled.
    AlreadyUsed,
}

/// One authorization of one account. The signer draws the nonce at random, so that its authorizations
/// can be used in any order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Authorization {
    /// Who signs.
    pub authorizer: Address,
    /// Any word.
    pub nonce: Word,
}

impl Authorization {
    /// Whether it was used or cancelled. Nothing undoes either.
    #[must_use]
    pub fn is_used(&self, store: &impl Store) -> bool {
        self.slot(store).read(store).is_used
    }

    /// Uses it up, if `valid_after < now < valid_before`.
    ///
    /// # Errors
    ///
    /// Any [`Refusal`].
    pub fn spend(
        &self,
        store: &mut impl Store,
        valid_after: u64,
        valid_before: u64,
        now: u64,
    ) -> Result<(), Refusal> {
        if now <= valid_after {
            return Err(Refusal::NotYetValid);
        }
        if now >= valid_before {
            return Err(Refusal::Expired);
        }
        self.cancel(store)
    }

    /// Uses it up, at any time.
    ///
    /// # Errors
    ///
    /// [`Refusal::AlreadyUsed`].
    pub fn cancel(&self, store: &mut impl Store) -> Result<(), Refusal> {
        let slot = self.slot(store);
        if slot.read(store).is_used {
            return Err(Refusal::AlreadyUsed);
        }
        slot.write(store, &NonceWord { is_used: true });
        Ok(())
    }

    /// The account comes last. A host's map could reach a path that ended in a word of the caller's choice.
    fn slot(&self, store: &impl Store) -> Slot<NonceWord> {
        Slot::at(store, &[&ROOT.word(), b"n", &self.nonce, &self.authorizer])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::Memory;

    const ONE: Authorization = Authorization { authorizer: [1; 20], nonce: [1; 32] };

    #[test]
    fn both_bounds_are_strict_and_a_refusal_uses_nothing() {
        let outcome = |now| {
            let store = &mut Memory::default();
            let outcome = ONE.spend(store, 10, 13, now);
            assert_eq!(ONE.is_used(store), outcome.is_ok());
            outcome
        };
        let (early, late) = (Err(Refusal::NotYetValid), Err(Refusal::Expired));
        assert_eq!(
            [9, 10, 11, 12, 13, 14].map(outcome),
            [early, early, Ok(()), Ok(()), late, late]
        );
    }

    #[test]
    fn a_use_or_a_cancellation_ends_that_nonce_of_that_account_and_no_other() {
        type End = fn(&mut Memory) -> Result<(), Refusal>;
        let ends: [End; 2] = [|store| ONE.spend(store, 0, 2, 1), |store| ONE.cancel(store)];
        for first in ends {
            let store = &mut Memory::default();
            assert_eq!(first(store), Ok(()));
            assert_eq!(ends.map(|second| second(store)), [Err(Refusal::AlreadyUsed); 2]);
            assert!(!Authorization { authorizer: [2; 20], ..ONE }.is_used(store));
            assert!(!Authorization { nonce: [2; 32], ..ONE }.is_used(store));
        }
    }
}
