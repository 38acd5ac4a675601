//! Which of the core's three sets of rules a host follows.

use alloc::string::String;
use core::marker::PhantomData;

use stylus_auth_core::{
    dauth::{
        budgets::{self, Budgets},
        limits::{self, Meters, Terms},
        Catalogue, Grant, Refusal,
    },
    Word,
};

use super::{
    refusals::{budget_error, error, limit_error},
    Callable, DAuth,
};
use crate::{
    host::{now, storage::Storage},
    Error, Expiry,
};

/// Each set reads the grants of those before it.
enum Set {
    Plain,
    Limits,
    Budgets,
}

/// The rules that the marks in the `callable!` of `T` call for. The choice is a constant, so a host
/// has no code of the sets that it does not use.
pub(super) struct Rules<T>(PhantomData<T>);

impl<T: DAuth> Rules<T> {
    const SET: Set = match (T::Function::METERED, T::Function::PAYING) {
        (0, 0) => Set::Plain,
        (_, 0) => Set::Limits,
        _ => Set::Budgets,
    };

    pub(super) const HAS_BUDGETS: bool = matches!(Self::SET, Set::Budgets);

    #[inline(always)]
    pub(super) fn give<'a>(
        host: &T,
        grant: &Grant,
        names: &'a str,
        expiry: Expiry,
    ) -> Result<(), Refusal<'a>> {
        let (store, now) = (&mut Storage(host), now(host));
        match Self::SET {
            Set::Plain => grant.give(store, catalogue::<T>(), names, expiry, now),
            _ => meters::<T>().give_unlimited(store, grant, names, expiry, now),
        }
    }

    #[inline(always)]
    pub(super) fn revoke_existing(host: &T, grant: &Grant) -> Result<(), Refusal<'static>> {
        let store = &mut Storage(host);
        match Self::SET {
            Set::Plain => grant.revoke(store),
            _ => limits::revoke_existing(store, grant, now(host)),
        }
    }

    #[inline(always)]
    pub(super) fn verify(host: &T, grant: &Grant, number: u8) -> Result<(), Error> {
        let (store, now) = (&Storage(host), now(host));
        match Self::SET {
            Set::Plain => grant
                .verify(store, catalogue::<T>(), number, now)
                .map_err(|refusal| error(refusal, grant)),
            Set::Limits => meters::<T>()
                .verify(store, grant, number, now)
                .map_err(|refusal| limit_error(refusal, grant)),
            Set::Budgets => budget_rules::<T>()
                .verify(store, grant, number, now)
                .map_err(|refusal| budget_error(refusal, grant)),
        }
    }

    #[inline(always)]
    pub(super) fn terms(host: &T, grant: &Grant) -> (String, Expiry) {
        let store = &Storage(host);
        match Self::SET {
            Set::Plain => grant.terms(store, catalogue::<T>()),
            Set::Limits => meters::<T>().terms(store, grant),
            Set::Budgets => budget_rules::<T>().terms(store, grant),
        }
    }
}

/// For `DAuthLimits`, which no host with plain rules can list.
impl<T: DAuth> Rules<T> {
    #[inline(always)]
    pub(super) fn replace_limit<'a>(
        host: &T,
        grant: &Grant,
        terms: &Terms<'a>,
        stamp: &Word,
    ) -> Result<(), limits::Refusal<'a>> {
        let (store, now) = (&mut Storage(host), now(host));
        match Self::SET {
            Set::Budgets => budget_rules::<T>().replace_limit(store, grant, terms, stamp, now),
            _ => meters::<T>().replace(store, grant, terms, stamp, now),
        }
    }

    #[inline(always)]
    pub(super) fn give_signed_limit<'a>(
        host: &T,
        grant: &Grant,
        terms: &Terms<'a>,
    ) -> Result<(), limits::Refusal<'a>> {
        let (store, now) = (&mut Storage(host), now(host));
        match Self::SET {
            Set::Budgets => budget_rules::<T>().give_signed_limit(store, grant, terms, now),
            _ => meters::<T>().give_signed(store, grant, terms, now),
        }
    }

    /// Returns whether there was a grant.
    #[inline(always)]
    pub(super) fn revoke(host: &T, grant: &Grant, now: u64) -> bool {
        match Self::SET {
            Set::Budgets => budgets::revoke(&mut Storage(host), grant, now),
            _ => limits::revoke(&mut Storage(host), grant, now),
        }
    }

    /// Returns whether there was a grant.
    #[inline(always)]
    pub(super) fn renounce(host: &T, grant: &Grant) -> bool {
        match Self::SET {
            Set::Budgets => budgets::renounce(&mut Storage(host), grant, now(host)),
            _ => limits::renounce(&mut Storage(host), grant, now(host)),
        }
    }

    #[inline(always)]
    pub(super) fn stamp(host: &T, grant: &Grant) -> Option<Word> {
        match Self::SET {
            Set::Budgets => budgets::stamp(&Storage(host), grant),
            _ => limits::stamp(&Storage(host), grant),
        }
    }
}

pub(super) fn catalogue<T: DAuth>() -> Catalogue {
    const { Catalogue::new(T::Function::NAMES) }
}

pub(super) fn meters<T: DAuth>() -> Meters {
    Meters::new(catalogue::<T>(), T::Function::METERED)
}

pub(super) fn budget_rules<T: DAuth>() -> Budgets {
    Budgets::new(catalogue::<T>(), T::Function::METERED, T::Function::PAYING)
}
