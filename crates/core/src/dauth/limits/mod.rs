//! Grants that may spend only so much in each period.
//!
//! A limited grant takes the place of the grant's word, and has a second word for its allowance. So a
//! grant without a limit reads nothing more, and any new grant or revocation ends the limit with it.

mod giving;
pub(super) mod layout;
pub(super) mod nonce;
pub(super) mod spending;

use alloc::string::String;

pub use giving::{stamp, Terms};
pub use nonce::{cancel_signatures, nonce, renounce, revoke, revoke_existing};
pub use spending::{standing, Limit, Standing};

use super::{layout::NameSet, Catalogue, Grant};
use crate::{Expiry, Store};

/// Why a request was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal<'a> {
    /// For a reason that holds for any grant.
    Grant(super::Refusal<'a>),
    /// The function spends no amount that a limit could count.
    NotMetered(&'a str),
    /// The allowance is zero.
    ZeroAllowance,
    /// The expiry is 2^40 or more, and not [`Expiry::NEVER`].
    TimeNotInSeconds(u64),
    /// The amount is more than this remainder.
    AllowanceExceeded(u128),
    /// The grant has no limit, or another stamp.
    LimitChanged,
    /// No more signatures can be used.
    CounterExhausted,
}

impl<'a> From<super::Refusal<'a>> for Refusal<'a> {
    fn from(refusal: super::Refusal<'a>) -> Self {
        Self::Grant(refusal)
    }
}

/// The names that a host knows, and those of them whose spending it counts.
#[derive(Clone, Copy)]
pub struct Meters {
    catalogue: Catalogue,
    metered: NameSet,
}

impl Meters {
    /// Bit `n` of `metered` stands for the declared function with number `n`.
    #[must_use]
    pub const fn new(catalogue: Catalogue, metered: u64) -> Self {
        Self { catalogue, metered: NameSet(metered as u128) }
    }

    /// The metered names, with spaces between them.
    #[must_use]
    pub fn names(self, store: &impl Store) -> String {
        self.catalogue.spell(store, |number| self.metered.contains(number))
    }

    /// [`Grant::terms`] of a grant that may be limited.
    #[must_use]
    pub fn terms(self, store: &impl Store, grant: &Grant) -> (String, Expiry) {
        layout::Stored::read(store, grant).grant.terms(store, self.catalogue)
    }
}

#[cfg(test)]
mod tests;
