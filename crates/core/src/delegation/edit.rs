//! Giving and revoking delegations.

use super::{
    layout::{self, Mark, PairWord, ScopeWord, VaultWord, WalletLevel},
    link::Link,
    nonce, Delegation, Refusal, Scope,
};
use crate::{epoch::Epoch, store::Slot, Address, Expiry, Store};

impl Delegation {
    /// Gives the delegation, or moves its expiry. Shortening it counts as a revocation.
    ///
    /// # Errors
    ///
    /// [`Refusal::ExpiryPassed`] or [`Refusal::CounterExhausted`].
    pub fn give(&self, store: &mut impl Store, expiry: Expiry, now: u64) -> Result<(), Refusal> {
        self.set_expiry(store, expiry, now, Mark::next_at)
    }

    /// `moved` gives the mark that a shorter expiry leaves.
    fn set_expiry(
        &self,
        store: &mut impl Store,
        expiry: Expiry,
        now: u64,
        moved: fn(Mark, u64) -> Mark,
    ) -> Result<(), Refusal> {
        let mut edit = Edit::begin(store, self.vault, self.delegate);
        check_gift(&edit.link, expiry, now)?;
        if expiry < edit.link.expiry(store, &self.scope) {
            edit.leave_mark(moved, now);
        }
        edit.enlist(store);
        edit.set_expiry(store, &self.scope, expiry);
        edit.finish(store);
        Ok(())
    }

    /// Spends the nonce and [gives](Self::give) the delegation, or does neither.
    ///
    /// # Errors
    ///
    /// [`Refusal::ExpiryPassed`] or [`Refusal::CounterExhausted`].
    pub fn give_signed(
        &self,
        store: &mut impl Store,
        expiry: Expiry,
        now: u64,
    ) -> Result<(), Refusal> {
        check_gift(&Link::load(store, self.vault, self.delegate), expiry, now)?;
        nonce::spend_nonce(store, &self.vault, &self.delegate)?;
        // Whoever submits it chooses the second, so that must not replace the vault's own.
        self.set_expiry(store, expiry, now, Mark::next_keeping_second)
    }

    /// Ends the delegation of exactly this scope, given or only signed.
    pub fn revoke(&self, store: &mut impl Store, now: u64) {
        let mut edit = Edit::begin(store, self.vault, self.delegate);
        if edit.link.expiry(store, &self.scope) != Expiry::NONE {
            edit.set_expiry(store, &self.scope, Expiry::NONE);
        }
        edit.void_signatures(now);
        edit.finish(store);
    }
}

/// Ends all that `vault` has given or signed for `delegate`, at the vault's request.
pub fn revoke_delegate(store: &mut impl Store, vault: Address, delegate: Address, now: u64) {
    let mut edit = Edit::begin(store, vault, delegate);
    edit.clear();
    edit.void_signatures(now);
    edit.finish(store);
}

/// Ends all that `vault` has given or signed for `delegate`, at the delegate's request.
pub fn revoke_self(store: &mut impl Store, vault: Address, delegate: Address, now: u64) {
    let mut edit = Edit::begin(store, vault, delegate);
    edit.clear();
    edit.finish(store);
    let renunciation = layout::renunciation(store, &vault, &delegate);
    nonce::advance(store, &renunciation, now);
}

/// Ends all that `vault` has given or signed.
pub fn revoke_all(store: &mut impl Store, vault: &Address, now: u64) {
    let slot = VaultWord::slot(store, vault);
    let moment = slot.read(store).epoch.moment().next_at(now);
    slot.write(store, &VaultWord::vacant(Epoch::at(moment)));
    // The vault's word has no room for a lead, so a cancellation puts the second in the nonce.
    if moment.lead_over(now) > 0 {
        nonce::cancel_signatures(store, vault, now);
    }
}

pub(super) fn check_gift(link: &Link, expiry: Expiry, now: u64) -> Result<(), Refusal> {
    if !expiry.holds_at(now) {
        return Err(Refusal::ExpiryPassed);
    }
    if link.epoch.is_last() || link.generation.is_last() || link.scopes == u32::MAX {
        return Err(Refusal::CounterExhausted);
    }
    Ok(())
}

/// A link being changed, with the two words that may hold it.
pub(super) struct Edit {
    pub(super) link: Link,
    vault: VaultWord,
    pair: PairWord,
    pair_before: PairWord,
    vault_slot: Slot<VaultWord>,
    pair_slot: Slot<PairWord>,
}

impl Edit {
    pub(super) fn begin(store: &impl Store, vault: Address, delegate: Address) -> Self {
        let vault_slot = VaultWord::slot(store, &vault);
        let pair_slot = PairWord::slot(store, &vault, &delegate);
        let word = vault_slot.read(store);
        let pair = pair_slot.read(store).in_epoch(word.epoch);
        let link = Link::of(vault, delegate, &word, || pair);
        Self { link, vault: word, pair, pair_before: pair, vault_slot, pair_slot }
    }

    /// Makes the link findable from both of its ends, once.
    pub(super) fn enlist(&mut self, store: &mut impl Store) {
        let Link { ref vault, ref delegate, epoch, generation, .. } = self.link;
        if self.vault.seats(delegate) || self.pair.in_outgoing {
            return;
        }
        if !self.vault.seat_taken && generation == Epoch::FIRST {
            self.vault.seat_taken = true;
            self.vault.seated = *delegate;
        } else {
            layout::outgoing(store, vault, epoch).push(store, *delegate);
            self.pair.in_outgoing = true;
        }
        let mut incoming = layout::incoming(store, delegate);
        if !self.pair.in_incoming && incoming.get(store, 0) != Some(*vault) {
            self.pair.in_incoming = incoming.push(store, *vault) > 0;
        }
    }

    fn set_expiry(&mut self, store: &mut impl Store, scope: &Scope, expiry: Expiry) {
        let slot = self.link.scope_slot(store, scope);
        let (contract, id) = match scope {
            Scope::Contract(contract) => (contract, None),
            Scope::Token(contract, id) => (contract, Some(id)),
            Scope::Wallet => {
                self.link.wallet = match expiry {
                    Expiry::NONE => WalletLevel::None,
                    Expiry::NEVER => WalletLevel::Permanent,
                    _ => {
                        slot.write(store, &ScopeWord { expiry, listed: false });
                        WalletLevel::Timed
                    }
                };
                return;
            }
        };
        if !slot.read(store).listed {
            self.link.push_item(store, *contract, id);
        }
        slot.write(store, &ScopeWord { expiry, listed: true });
    }

    fn clear(&mut self) {
        self.link.wallet = WalletLevel::None;
        // Only the vault lists scopes, so the delegate alone cannot use the generations up.
        if self.link.scopes > 0 {
            self.link.scopes = 0;
            self.link.generation = self.link.generation.next();
        }
    }

    pub(super) fn void_signatures(&mut self, now: u64) {
        self.leave_mark(Mark::next_at, now);
    }

    pub(super) fn leave_mark(&mut self, moved: fn(Mark, u64) -> Mark, now: u64) {
        let Mark { counter, lead } = moved(self.pair.mark(), now);
        (self.pair.revocation, self.pair.lead, self.pair.signatures) = (counter, lead, 0);
    }

    pub(super) fn finish(&mut self, store: &mut impl Store) {
        let Link { epoch, generation, wallet, scopes, .. } = self.link;
        self.pair.generation = generation;
        if self.vault.seats(&self.link.delegate) {
            // An empty link gives the seat up, so that the next hot wallet is as cheap to check.
            match (wallet, scopes) {
                (WalletLevel::None, 0) => self.vault = VaultWord::vacant(epoch),
                _ => (self.vault.wallet, self.vault.scopes) = (wallet, scopes),
            }
            self.vault_slot.write(store, &self.vault);
        } else {
            (self.pair.wallet, self.pair.scopes) = (wallet, scopes);
        }
        // A seated link seldom needs its pair word, and a fresh slot is dear.
        if self.pair != self.pair_before {
            self.pair_slot.write(store, &self.pair);
        }
    }
}
