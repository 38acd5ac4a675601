//! A budget, and those from which it was passed on.

use alloc::{string::String, vec::Vec};

use super::{
    layout::{CapsWord, DetailsWord, HeadWord, LinkWord, Place, RecipientWord},
    terms::Scope,
    Bounds, Breach, Budgets, Cap, Refusal, MAX_DEPTH,
};
use crate::{
    dauth::{layout::NameSet, Grant},
    Address, Store,
};

/// A budget that has not been ended, at any level. It may have expired.
pub struct Lineage {
    pub(super) own: Level,
    /// From the parent up to the authorizer's own.
    pub(super) above: Vec<Level>,
}

pub(super) struct Level {
    pub(super) number: u8,
    pub(super) place: Place,
    pub(super) head: HeadWord,
}

impl Lineage {
    /// `None` if the grant is of another kind, or there is none.
    ///
    /// # Errors
    ///
    /// [`Breach::Ended`], at the lowest level that has.
    pub fn read(store: &impl Store, grant: &Grant) -> Result<Option<Self>, Refusal<'static>> {
        let place = Place::of(store, grant);
        let Some(level) = place.level(store).filter(|level| *level <= MAX_DEPTH) else {
            return Ok(None);
        };
        let mut lineage = Self { own: Level::read(store, level, place)?, above: Vec::new() };
        for number in (0..level).rev() {
            let child = lineage.above.last().unwrap_or(&lineage.own);
            let LinkWord { parent, serial } = child.place.link(store).read(store);
            let place = Place::of(store, &Grant { grantee: parent, ..*grant });
            let parent = Level::read(store, number, place)?;
            if parent.place.level(store) != Some(number) || parent.head.serial != serial {
                return Err(Refusal::At(number, Breach::Ended));
            }
            lineage.above.push(parent);
        }
        Ok(Some(lineage))
    }

    /// [`Self::read`], for one to whom a budget that has ended is no budget.
    #[must_use]
    pub fn find(store: &impl Store, grant: &Grant) -> Option<Self> {
        Self::read(store, grant).ok().flatten()
    }

    /// It is 0 if the authorizer gave the budget itself.
    #[must_use]
    pub fn level(&self) -> u8 {
        self.own.number
    }

    /// The grantees that passed it down, from its parent up.
    pub fn ancestors(&self) -> impl Iterator<Item = Address> + '_ {
        self.above.iter().map(|level| level.place.grant.grantee)
    }

    /// Its functions, with spaces between them.
    #[must_use]
    pub fn names(&self, store: &impl Store, budgets: Budgets) -> String {
        budgets.catalogue.spell(store, |number| self.own.names(number))
    }

    /// As they were given.
    #[must_use]
    pub fn bounds(&self, store: &impl Store) -> Bounds {
        self.own.scope(store).bounds
    }

    /// As they were given. There are none if it may pay anyone.
    #[must_use]
    pub fn recipients(&self, store: &impl Store) -> Vec<Address> {
        self.own.place.read_list(store)
    }

    /// From its own up.
    pub(super) fn levels(&self) -> impl Iterator<Item = &Level> {
        [&self.own].into_iter().chain(&self.above)
    }
}

impl Level {
    fn read(store: &impl Store, number: u8, place: Place) -> Result<Self, Refusal<'static>> {
        let head = place.head(store).read(store);
        if head.names == 0 {
            return Err(Refusal::At(number, Breach::Ended));
        }
        Ok(Self { number, place, head })
    }

    pub(super) fn names(&self, function: u8) -> bool {
        NameSet(self.head.names.into()).contains(function)
    }

    /// The cap for each call, if the account is on its list.
    pub(super) fn cap_for(&self, store: &impl Store, recipient: &Address) -> Option<Cap> {
        let RecipientWord { serial, per_call } = self.place.recipient(store, recipient).read(store);
        (serial == self.head.serial).then_some(per_call)
    }

    pub(super) fn scope(&self, store: &impl Store) -> Scope {
        let CapsWord { allowance, total } = self.place.caps(store).read(store);
        let DetailsWord { per_call, start, depth, .. } = self.place.details(store).read(store);
        let (expiry, period) = (self.head.expiry(), self.head.period);
        let bounds = Bounds { start, expiry, allowance, period, per_call, total, depth };
        Scope { names: self.head.names, bounds, pays_anyone: self.head.open.recipients }
    }
}
