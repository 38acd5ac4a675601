//! ERC-927: an owner lets a caller call a function of a callee.
//!
//! Whether a caller may manage an owner's authorisations can take a call to another contract to find
//! out, so the library decides that. A [`Manager`] then grants under a [`Warrant`].

mod layout;
mod lineage;
pub mod listing;
mod manager;

pub use lineage::{Peers, MAX_LINKS};
pub use manager::{revocation_count, revocations, Manager, ManagerRefusal, Warrant};

use crate::{store::Slot, Address, Expiry, Selector, Store};
use layout::{AuthorisationWord, OwnerWord};
use lineage::NoPeers;

/// The `func` that covers every function of a callee.
pub const ANY_FUNCTION: Selector = [0; 4];

/// The right of `caller` to call `func` on `callee` for `owner`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Authorisation {
    /// Whose resources the call uses.
    pub owner: Address,
    /// Who makes the call.
    pub caller: Address,
    /// The contract that is called.
    pub callee: Address,
    /// The function that is called, or [`ANY_FUNCTION`].
    pub func: Selector,
}

/// Why an authorisation was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The expiry is not in the future.
    ExpiryPassed,
    /// The authorisation would outlast the right of the manager who gives it.
    OutlastsManager,
    /// The owner has used its last epoch, or a count of revocations is at its last value.
    EpochsExhausted,
}

impl Authorisation {
    /// As [`Self::holds_among`], where no other provider can be asked.
    #[must_use]
    pub fn holds(&self, store: &impl Store, now: u64) -> bool {
        self.holds_among(store, &NoPeers, now)
    }

    /// Whether the call is authorised, by name or by a blanket authorisation.
    #[must_use]
    pub fn holds_among(&self, store: &impl Store, peers: &impl Peers, now: u64) -> bool {
        self.expiry_among(store, peers).holds_at(now)
            || self.blanket().expiry_among(store, peers).holds_at(now)
    }

    /// Until when the call is authorised, by name or by a blanket authorisation, where no other
    /// provider can be asked.
    #[must_use]
    pub fn lasts_until(&self, store: &impl Store) -> Expiry {
        self.expiry(store).max(self.blanket().expiry(store))
    }

    /// As [`Self::expiry_among`], where no other provider can be asked.
    #[must_use]
    pub fn expiry(&self, store: &impl Store) -> Expiry {
        self.expiry_among(store, &NoPeers)
    }

    /// The expiry for exactly this `func`, passed or not. There is none once a manager behind the
    /// authorisation has been revoked.
    #[must_use]
    pub fn expiry_among(&self, store: &impl Store, peers: &impl Peers) -> Expiry {
        let word = self.word(store);
        if word.links == 0 || word.stands(store, peers, &self.owner) {
            word.expiry
        } else {
            Expiry::NONE
        }
    }

    /// Gives or replaces the authorisation as the owner's own, to end by `manager_expiry`.
    ///
    /// No manager's revocation ends it. For a manager, use [`Self::give_under`].
    ///
    /// # Errors
    ///
    /// Any [`Refusal`].
    pub fn give(
        &self,
        store: &mut impl Store,
        expiry: Expiry,
        manager_expiry: Expiry,
        now: u64,
    ) -> Result<(), Refusal> {
        self.slot_to_give(store, expiry, manager_expiry, now)?
            .write(store, &AuthorisationWord { expiry, ..AuthorisationWord::default() });
        Ok(())
    }

    /// Ends the authorisation for exactly this `func`.
    pub fn revoke(&self, store: &mut impl Store) {
        self.slot(store).write(store, &AuthorisationWord::default());
    }

    fn blanket(&self) -> Self {
        Self { func: ANY_FUNCTION, ..*self }
    }

    fn word(&self, store: &impl Store) -> AuthorisationWord {
        self.slot(store).read(store)
    }

    fn slot(&self, store: &impl Store) -> Slot<AuthorisationWord> {
        AuthorisationWord::slot(store, self, OwnerWord::slot(store, &self.owner).read(store).epoch)
    }

    fn slot_to_give(
        &self,
        store: &impl Store,
        expiry: Expiry,
        limit: Expiry,
        now: u64,
    ) -> Result<Slot<AuthorisationWord>, Refusal> {
        if !expiry.holds_at(now) {
            return Err(Refusal::ExpiryPassed);
        }
        if expiry > limit {
            return Err(Refusal::OutlastsManager);
        }
        let epoch = OwnerWord::slot(store, &self.owner).read(store).epoch;
        if epoch.is_last() {
            return Err(Refusal::EpochsExhausted);
        }
        Ok(AuthorisationWord::slot(store, self, epoch))
    }
}

/// Ends every authorisation of `owner`.
pub fn revoke_all(store: &mut impl Store, owner: &Address) {
    let slot = OwnerWord::slot(store, owner);
    let word = slot.read(store);
    slot.write(store, &OwnerWord { epoch: word.epoch.next(), ..word });
}

#[cfg(test)]
mod tests;
