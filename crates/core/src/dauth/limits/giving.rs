//! The ways to give a grant in a host that has limits. Each replaces any grant before it, and starts afresh.

use super::{
    layout::{AllowanceWord, LimitedWord, Stored, END_OF_TIME},
    nonce, Meters, Refusal,
};
use crate::{
    dauth::{
        self,
        layout::{GrantWord, ListWord},
        Grant,
    },
    packed::Packed,
    Expiry, Store, Word,
};

/// What a limited grant allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terms<'a> {
    /// The functions, with spaces between them.
    pub names: &'a str,
    /// When the grant ends.
    pub expiry: Expiry,
    /// What they may spend between them in each period.
    pub allowance: u128,
    /// In seconds. Zero stands for one period that never ends.
    pub period: u32,
}

impl Meters {
    /// The authorizer gives the grant itself, which voids what it has signed for the grantee.
    ///
    /// # Errors
    ///
    /// Those of [`Grant::give`], [`Refusal::NotMetered`], [`Refusal::ZeroAllowance`] or
    /// [`Refusal::TimeNotInSeconds`].
    pub fn give<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let ((word, list), stored) = (self.word(store, terms, now)?, Stored::read(store, grant));
        nonce::change(store, grant, &stored, word, now);
        self.refill(store, &stored, terms.allowance, &list);
        Ok(())
    }

    /// [`Grant::give`], which here also voids what the authorizer has signed for the grantee.
    ///
    /// # Errors
    ///
    /// Those of [`Grant::give`].
    pub fn give_unlimited<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        names: &'a str,
        expiry: Expiry,
        now: u64,
    ) -> Result<(), dauth::Refusal<'a>> {
        let (word, list) = GrantWord::new(store, self.catalogue, names, expiry, now)?;
        let stored = Stored::read(store, grant);
        nonce::change(store, grant, &stored, LimitedWord::unpack(&word.pack()), now);
        self.catalogue.pin_in(store, &list);
        Ok(())
    }

    /// [`Self::give`], if the grant is limited and its [`stamp`] is still `expected`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::give`], or [`Refusal::LimitChanged`].
    pub fn replace<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        expected: &Word,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        if stamp(store, grant) != Some(*expected) {
            return Err(Refusal::LimitChanged);
        }
        self.give(store, grant, terms, now)
    }

    /// Gives a grant that was signed with the current nonce, and uses that up. If it takes anything away
    /// from the stored grant, it is a revocation, and voids the nonces after it too. That grant may
    /// have expired, since whoever submits the signature can wait for that.
    ///
    /// # Errors
    ///
    /// Those of [`Self::give`], or [`Refusal::CounterExhausted`].
    pub fn give_signed<'a>(
        self,
        store: &mut impl Store,
        grant: &Grant,
        terms: &Terms<'a>,
        now: u64,
    ) -> Result<(), Refusal<'a>> {
        let ((word, list), stored) = (self.word(store, terms, now)?, Stored::read(store, grant));
        let takes_away = stored.exists() && !covers(store, &word, terms, &stored);
        nonce::spend(store, grant, &stored, takes_away, now)?;
        stored.write(store, &LimitedWord { change: stored.word.change, ..word });
        self.refill(store, &stored, terms.allowance, &list);
        Ok(())
    }

    fn refill(self, store: &mut impl Store, stored: &Stored, allowance: u128, list: &ListWord) {
        stored.allowance_slot(store).write(store, &AllowanceWord { allowance, spent: 0 });
        self.catalogue.pin_in(store, list);
    }

    /// With it comes the list, in which to pin the names once the grant is stored.
    pub(in crate::dauth) fn word<'a>(
        self,
        store: &impl Store,
        &Terms { names, expiry, allowance, period }: &Terms<'a>,
        now: u64,
    ) -> Result<(LimitedWord, ListWord), Refusal<'a>> {
        if allowance == 0 {
            return Err(Refusal::ZeroAllowance);
        }
        let (granted, list) = GrantWord::new(store, self.catalogue, names, expiry, now)?;
        let expiry = match expiry {
            Expiry::NEVER => 0,
            Expiry(time @ END_OF_TIME..) => return Err(Refusal::TimeNotInSeconds(time)),
            Expiry(time) => time,
        };
        let is_metered = |name| {
            self.catalogue.declared_number(name).is_some_and(|number| self.metered.contains(number))
        };
        if let Some(name) = names.split_ascii_whitespace().find(|name| !is_metered(*name)) {
            return Err(Refusal::NotMetered(name));
        }
        let (names, is_limited) = (granted.names.0 as u64, true);
        let word = LimitedWord {
            period_start: now,
            names,
            expiry,
            period,
            is_limited,
            ..Default::default()
        };
        Ok((word, list))
    }
}

/// A hash of a limited grant that changes, for good, when anything is spent or the grant is replaced.
/// Time alone does not change it.
#[must_use]
pub fn stamp(store: &impl Store, grant: &Grant) -> Option<Word> {
    let stored = Stored::read(store, grant);
    stored.word.is_limited.then(|| {
        let allowance = stored.allowance_slot(store).read(store);
        store.keccak(
            [stored.word.pack(), allowance.pack(), nonce::nonce(store, grant)].as_flattened(),
        )
    })
}

/// Whether the new terms surely allow all that the old grant did.
fn covers(store: &impl Store, new: &LimitedWord, terms: &Terms, old: &Stored) -> bool {
    old.word.is_limited
        && old.word.names & !new.names == 0
        && old.word.period == terms.period
        && old.grant.expiry <= terms.expiry
        && old.allowance_slot(store).read(store).allowance <= terms.allowance
}
