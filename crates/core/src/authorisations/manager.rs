//! A caller who changes an owner's authorisations, and how it is revoked with all that it gave.

use super::{
    layout::{AuthorisationWord, LinkWord, ManagerWord, OwnerWord},
    lineage::{Lineage, Peers},
    Authorisation, Refusal, ANY_FUNCTION,
};
use crate::{Address, Expiry, Selector, Store};

/// One manager of one owner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Manager {
    /// Whose authorisations it manages.
    pub owner: Address,
    /// The manager itself.
    pub account: Address,
    /// The provider that keeps this store, which is the callee of a right to manage.
    pub provider: Address,
}

/// What a manager's grant is given under: how long it may last, and whose revocation ends it.
pub struct Warrant {
    expiry: Expiry,
    lineage: Lineage,
}

/// Why a manager's grant was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ManagerRefusal {
    /// For a reason that any grant can have.
    Grant(Refusal),
    /// The grant would depend on too many other providers for [`MAX_LINKS`](super::MAX_LINKS).
    TooDeep,
}

impl Manager {
    /// The warrant of a manager whose rights are held here, for a call of `func`.
    ///
    /// `granting` lists every function that grants. All the manager's live rights to them go into
    /// the lineage, so it cannot pick the appointer that a grant is to outlive.
    #[must_use]
    pub fn warrant(
        &self,
        store: &impl Store,
        peers: &impl Peers,
        func: Selector,
        granting: &[Selector],
        now: u64,
    ) -> Warrant {
        let mut warrant = self.own_warrant(store, Expiry::NONE);
        for held in granting.iter().chain([&ANY_FUNCTION]) {
            let word = self.right(*held).word(store);
            if word.expiry.holds_at(now) && word.stands(store, peers, &self.owner) {
                word.links(store, &self.owner).for_each(|link| warrant.lineage.insert(link));
                if [func, ANY_FUNCTION].contains(held) {
                    warrant.expiry = warrant.expiry.max(word.expiry);
                }
            }
        }
        if warrant.lineage.is_too_long() {
            warrant.lineage.merge_managers(self.all_here(store));
        }
        warrant
    }

    /// The warrant of a manager whom another provider admits until `expiry`.
    ///
    /// Who appointed it cannot be seen from here, so the revocation of any manager ends its grants.
    /// `peer` is that provider and its own count of revocations, if it keeps one.
    #[must_use]
    pub fn warrant_from_elsewhere(
        &self,
        store: &impl Store,
        expiry: Expiry,
        peer: Option<(Address, u64)>,
    ) -> Warrant {
        let mut warrant = self.own_warrant(store, expiry);
        warrant.lineage.insert(self.all_here(store));
        if let Some((account, revocations)) = peer {
            warrant.lineage.insert(LinkWord { kind: LinkWord::ALL_THERE, account, revocations });
        }
        warrant
    }

    /// Whether another provider's word is not enough for a call of `func`: the manager was revoked
    /// here, and the owner itself has not given it that right here again.
    #[must_use]
    pub fn is_barred(&self, store: &impl Store, func: Selector, now: u64) -> bool {
        let is_from_owner = |func| {
            let word = self.right(func).word(store);
            word.links == 0 && word.expiry.holds_at(now)
        };
        self.times_revoked(store) != 0 && !is_from_owner(func) && !is_from_owner(ANY_FUNCTION)
    }

    /// Runs `ask` while the manager's rights to `func` are out of the store, then puts them back.
    ///
    /// Another provider may pass the question back to this one. Its yes would then be the right
    /// that is held here, stripped of its expiry.
    pub fn with_rights_hidden<S: Store, R>(
        &self,
        store: &mut S,
        func: Selector,
        ask: impl FnOnce(&S) -> R,
    ) -> R {
        let slots = [func, ANY_FUNCTION].map(|func| self.right(func).slot(store));
        let words = slots.each_ref().map(|slot| slot.read(store));
        slots.iter().for_each(|slot| slot.write(store, &AuthorisationWord::default()));
        let answer = ask(store);
        slots.iter().zip(&words).for_each(|(slot, word)| slot.write(store, word));
        answer
    }

    /// Ends its right to `func`, and says whether that leaves it less to grant with: no right from the
    /// owner itself to a `granting` function lasts as long as the longest that it had from anyone.
    #[must_use]
    pub fn lose(&self, store: &mut impl Store, func: Selector, granting: &[Selector]) -> bool {
        let funcs = || granting.iter().chain([&ANY_FUNCTION]);
        let longest = funcs().map(|it| self.right(*it).word(store).expiry).max();
        self.right(func).revoke(store);
        let kept = funcs().map(|it| self.right(*it).word(store)).filter(|word| word.links == 0);
        funcs().any(|it| *it == func)
            && Some(kept.fold(Expiry::NONE, |end, word| end.max(word.expiry))) < longest
    }

    /// Ends every authorisation that came through the manager, and its own rights to the
    /// `managing` functions and to all of the provider, whoever gave them.
    pub fn revoke(&self, store: &mut impl Store, managing: &[Selector]) {
        for func in managing.iter().chain([&ANY_FUNCTION]) {
            self.right(*func).revoke(store);
        }
        let revocations = self.times_revoked(store).saturating_add(1);
        ManagerWord::slot(store, &self.owner, &self.account)
            .write(store, &ManagerWord { revocations });

        let slot = OwnerWord::slot(store, &self.owner);
        let word = slot.read(store);
        slot.write(store, &OwnerWord { revocations: word.revocations.saturating_add(1), ..word });
    }

    fn right(&self, func: Selector) -> Authorisation {
        Authorisation { owner: self.owner, caller: self.account, callee: self.provider, func }
    }

    fn times_revoked(&self, store: &impl Store) -> u64 {
        ManagerWord::slot(store, &self.owner, &self.account).read(store).revocations
    }

    fn all_here(&self, store: &impl Store) -> LinkWord {
        let revocations = revocations(store, &self.owner);
        LinkWord { kind: LinkWord::ALL_HERE, account: [0; 20], revocations }
    }

    fn own_warrant(&self, store: &impl Store, expiry: Expiry) -> Warrant {
        let (mut lineage, revocations) = (Lineage::default(), self.times_revoked(store));
        lineage.insert(LinkWord { kind: LinkWord::MANAGER, account: self.account, revocations });
        Warrant { expiry, lineage }
    }
}

impl Warrant {
    /// When the manager's own right ends.
    #[must_use]
    pub fn expiry(&self) -> Expiry {
        self.expiry
    }

    /// Has its grants end when the [`revocation_count`] in `provider` moves from `count`.
    pub fn depend_on(&mut self, provider: Address, count: u64) {
        let kind = LinkWord::ANY_THERE;
        self.lineage.insert(LinkWord { kind, account: provider, revocations: count });
    }
}

impl Authorisation {
    /// Gives or replaces the authorisation, for a manager of its owner.
    ///
    /// # Errors
    ///
    /// Any [`ManagerRefusal`].
    pub fn give_under(
        &self,
        store: &mut impl Store,
        expiry: Expiry,
        warrant: &Warrant,
        now: u64,
    ) -> Result<(), ManagerRefusal> {
        let slot =
            self.slot_to_give(store, expiry, warrant.expiry, now).map_err(ManagerRefusal::Grant)?;
        if warrant.lineage.is_too_long() {
            return Err(ManagerRefusal::TooDeep);
        }
        if warrant.lineage.is_exhausted() {
            return Err(ManagerRefusal::Grant(Refusal::EpochsExhausted));
        }
        let word = warrant.lineage.save(store, &self.owner, expiry);
        slot.write(store, &word);
        Ok(())
    }
}

/// How often any manager of `owner` has been revoked.
#[must_use]
pub fn revocations(store: &impl Store, owner: &Address) -> u64 {
    OwnerWord::slot(store, owner).read(store).revocations
}

/// How often `owner` has revoked a manager, or all its callers. Either can end a manager's right.
#[must_use]
pub fn revocation_count(store: &impl Store, owner: &Address) -> u64 {
    let OwnerWord { epoch, revocations } = OwnerWord::slot(store, owner).read(store);
    revocations.saturating_add(epoch.number())
}
