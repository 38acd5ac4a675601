//! ERC-5639: a vault names delegates that may prove its ownership.
//!
//! A delegation is no right to move the vault's assets. `layout` has the words, `link` reads what
//! one vault gave one delegate, `edit` changes it, and `listing` walks many. [`rights`] adds named
//! rights and amounts.

mod edit;
mod layout;
mod link;
mod listing;
mod nonce;
pub mod rights;

pub use edit::{revoke_all, revoke_delegate, revoke_self};
pub use listing::{delegates, list, page, Cursor, Page, Side, MAX_PAGE_STEPS};
pub use nonce::{cancel_signatures, nonce, spend_nonce};

use crate::{Address, Expiry, Store, Word};
use link::Link;

/// The most addresses in a delegation path, its vault included.
pub const MAX_PATH_LEN: usize = 16;

/// What a delegation covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Scope {
    /// Everything that the vault holds.
    Wallet,
    /// Everything that it holds in one contract.
    Contract(Address),
    /// One token of one contract.
    Token(Address, Word),
}

/// One vault's delegation of one scope to one delegate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delegation {
    /// Who delegates.
    pub vault: Address,
    /// Who may stand for the vault.
    pub delegate: Address,
    /// What for.
    pub scope: Scope,
}

/// Why a request was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The expiry is not in the future.
    ExpiryPassed,
    /// A counter that the request needs is at its limit.
    CounterExhausted,
    /// The path has more than [`MAX_PATH_LEN`] addresses.
    PathTooLong,
    /// The page is to take no step, or more than [`MAX_PAGE_STEPS`].
    BadPageSize,
}

impl Scope {
    /// Whether this scope, or one that contains it, is `given`.
    fn is_within(&self, given: impl Fn(&Self) -> bool) -> bool {
        given(&Self::Wallet)
            || match self {
                Self::Wallet => false,
                Self::Contract(_) => given(self),
                Self::Token(contract, _) => given(self) || given(&Self::Contract(*contract)),
            }
    }
}

impl Delegation {
    /// Whether the delegate stands for the vault in this scope, or in one that contains it.
    #[must_use]
    pub fn holds(&self, store: &impl Store, now: u64) -> bool {
        let link = Link::load(store, self.vault, self.delegate);
        self.scope.is_within(|scope| link.expiry(store, scope).holds_at(now))
    }

    /// The expiry stored for exactly this scope.
    #[must_use]
    pub fn expiry(&self, store: &impl Store) -> Expiry {
        Link::load(store, self.vault, self.delegate).expiry(store, &self.scope)
    }
}

/// Whether each hop of `path`, from the vault to the final delegate, covers `scope`.
///
/// # Errors
///
/// [`Refusal::PathTooLong`].
pub fn path_holds(
    store: &impl Store,
    path: &[Address],
    scope: Scope,
    now: u64,
) -> Result<bool, Refusal> {
    if path.len() > MAX_PATH_LEN {
        return Err(Refusal::PathTooLong);
    }
    let covers =
        |hop: &[Address]| Delegation { vault: hop[0], delegate: hop[1], scope }.holds(store, now);
    Ok(path.len() > 1 && path.windows(2).all(covers))
}

#[cfg(test)]
mod tests;
