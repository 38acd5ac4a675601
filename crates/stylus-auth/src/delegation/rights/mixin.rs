//! The operations on named rights and amounts, with their events and errors.

use alloc::vec::Vec;

use alloy_primitives::{Address, B256, U256};
use stylus_auth_core::delegation::{
    rights::{self as rules, Refusal, Terms},
    Cursor,
};

use super::{events::announce, routes, signed, Fungible, Subject};
use crate::{
    abi::mixin::Mixin,
    delegation::{
        abi::{IRightsExtensions::DelegateRightsUntil, InvalidAmount},
        mixin::{error as registry_error, usable_nonce, Storage},
        DelegationRegistry, Page, Scope, Side,
    },
    host::{emit, now, sender, signature::require_seconds},
    Erc165, Error, Expiry,
};

/// One vault's delegation of one subject to one delegate, for one purpose or for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Right {
    /// Who delegates.
    pub vault: Address,
    /// Who may stand for the vault.
    pub delegate: Address,
    /// Over what.
    pub subject: Subject,
    /// The purpose. Zero stands for all.
    pub rights: B256,
    /// How much of a [`Subject::Part`]. It is zero for a [`Subject::Whole`].
    pub amount: U256,
    /// Until when.
    pub expiry: Expiry,
}

/// The mixin that adds the calls of delegate.xyz v2 to a [`DelegationRegistry`]. It needs only to be
/// listed beside it in [`inherit!`](crate::inherit).
///
/// A whole scope with zero `rights` is the registry's own delegation. The registry's revocations end
/// every right, and its checks and lists count no other. Each write returns the delegation's hash.
///
/// These methods do not call the registry's, but they do call its two hooks.
pub trait DelegationRights: DelegationRegistry + Erc165 {
    /// Switches the sender's delegation of exactly `scope` and `rights` on for good, or off.
    ///
    /// # Errors
    ///
    /// [`CounterExhausted`](crate::abi::CounterExhausted), never when switching off.
    ///
    /// # Events
    ///
    /// The event of delegate.xyz v2 for the scope.
    fn set_rights(
        &mut self,
        delegate: Address,
        scope: Scope,
        rights: B256,
        enable: bool,
    ) -> Result<B256, Error> {
        set(self, delegate, Subject::Whole(scope), rights, U256::ZERO, enable)
    }

    /// Sets the amount that the sender delegates with exactly these `rights`, for good. 0 revokes.
    ///
    /// # Errors
    ///
    /// [`CounterExhausted`](crate::abi::CounterExhausted), never for 0.
    ///
    /// # Events
    ///
    /// The event of delegate.xyz v2 for the kind of token.
    fn set_delegated_amount(
        &mut self,
        delegate: Address,
        token: Fungible,
        rights: B256,
        amount: U256,
    ) -> Result<B256, Error> {
        set(self, delegate, Subject::Part(token), rights, amount, !amount.is_zero())
    }

    /// Gives the sender's right while `now < expiry`, or moves its amount and expiry either way.
    ///
    /// # Errors
    ///
    /// [`InvalidAmount`], [`ExpiryPassed`](crate::abi::ExpiryPassed),
    /// [`TimeNotInSeconds`](crate::abi::TimeNotInSeconds) or
    /// [`CounterExhausted`](crate::abi::CounterExhausted).
    ///
    /// # Events
    ///
    /// The event of delegate.xyz v2 for the subject, then [`DelegateRightsUntil`].
    fn delegate_rights_until(
        &mut self,
        delegate: Address,
        subject: Subject,
        rights: B256,
        amount: U256,
        expiry: Expiry,
    ) -> Result<B256, Error> {
        let right = Right { vault: sender(self)?, delegate, subject, rights, amount, expiry };
        give_until(self, &right, rules::Right::give)
    }

    /// [`delegate_rights_until`](Self::delegate_rights_until) for a vault that has signed it with its
    /// [`signature_nonce`](DelegationRegistry::signature_nonce).
    ///
    /// # Errors
    ///
    /// Also those of [`delegate_by_signature`](DelegationRegistry::delegate_by_signature). None
    /// spends the nonce.
    fn delegate_rights_by_signature(
        &mut self,
        right: Right,
        deadline: U256,
        signature: &[u8],
    ) -> Result<B256, Error> {
        require_seconds(deadline)?;
        let nonce = usable_nonce(self, right.vault, right.delegate)?;
        signed::verify(self, &right, nonce, deadline, signature)?;
        give_until(self, &right, rules::Right::give_signed)
    }

    /// Whether `delegate` stands for `vault` in `scope` or in one that contains it, with these
    /// `rights` or with all.
    #[must_use]
    fn check_rights(&self, delegate: Address, vault: Address, scope: Scope, rights: B256) -> bool {
        self.before_delegation_check(vault, delegate).is_ok()
            && stored(vault, delegate, Subject::Whole(scope), rights)
                .holds(&Storage(self), now(self))
    }

    /// For how much of `token` the delegate stands, with these `rights` or with all. It is
    /// `U256::MAX` for a wallet or contract delegation, and the vault may hold less.
    #[must_use]
    fn delegated_amount(
        &self,
        delegate: Address,
        vault: Address,
        token: Fungible,
        rights: B256,
    ) -> U256 {
        if self.before_delegation_check(vault, delegate).is_err() {
            return U256::ZERO;
        }
        let right = stored(vault, delegate, Subject::Part(token), rights);
        U256::from_be_bytes(right.amount(&Storage(self), now(self)))
    }

    /// The expiry of exactly this right, passed or not.
    #[must_use]
    fn rights_expiry(
        &self,
        delegate: Address,
        vault: Address,
        subject: Subject,
        rights: B256,
    ) -> Expiry {
        stored(vault, delegate, subject, rights).terms(&Storage(self)).expiry
    }

    /// What delegate.xyz v2 calls this right, whatever its amount and expiry.
    #[must_use]
    fn rights_hash(&self, right: &Right) -> B256 {
        right.stored().hash(&Storage(self)).into()
    }

    /// Every right that holds on one side, at a cost that has no bound.
    #[must_use]
    fn rights_list(&self, side: Side) -> Vec<Right> {
        rows(&rules::list(&Storage(self), side.stored(), now(self)))
    }

    /// The rights that hold among the next `steps` from `cursor`, which starts at 0.
    ///
    /// # Errors
    ///
    /// [`InvalidPageSize`](crate::delegation::abi::InvalidPageSize).
    fn rights_page(&self, side: Side, cursor: u128, steps: u32) -> Result<Page<Right>, Error> {
        let page =
            rules::page(&Storage(self), side.stored(), Cursor::from(cursor), steps, now(self))
                .map_err(registry_error)?;
        Ok(Page { rows: rows(&page.rows), next: page.next.map(u128::from) })
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

fn set(
    host: &mut impl DelegationRights,
    delegate: Address,
    subject: Subject,
    rights: B256,
    amount: U256,
    enable: bool,
) -> Result<B256, Error> {
    let expiry = if enable { Expiry::NEVER } else { Expiry::NONE };
    let right = Right { vault: sender(host)?, delegate, subject, rights, amount, expiry };
    if enable {
        host.before_delegation(right.vault, delegate)?;
        right.stored().give(&mut Storage(host), &right.terms(), now(host)).map_err(error)?;
    } else {
        right.stored().revoke(&mut Storage(host), now(host));
    }
    announce(host, &right);
    Ok(host.rights_hash(&right))
}

type Give<'a, T> = fn(&rules::Right, &mut Storage<'a, T>, &Terms, u64) -> Result<(), Refusal>;

fn give_until<'a, T: DelegationRights>(
    host: &'a T,
    right: &Right,
    give: Give<'a, T>,
) -> Result<B256, Error> {
    let &Right { vault: from, delegate: to, expiry: Expiry(expiry), .. } = right;
    if right.expiry != Expiry::NEVER {
        require_seconds(U256::from(expiry))?;
    }
    host.before_delegation(from, to)?;
    give(&right.stored(), &mut Storage(host), &right.terms(), now(host)).map_err(error)?;
    announce(host, right);
    let hash = host.rights_hash(right);
    emit(host, DelegateRightsUntil { from, to, delegationHash: hash, expiry });
    Ok(hash)
}

impl Right {
    fn stored(&self) -> rules::Right {
        stored(self.vault, self.delegate, self.subject, self.rights)
    }

    fn terms(&self) -> Terms {
        Terms { amount: self.amount.to_be_bytes(), expiry: self.expiry }
    }
}

fn stored(vault: Address, delegate: Address, subject: Subject, rights: B256) -> rules::Right {
    let (vault, delegate) = (vault.into(), delegate.into());
    rules::Right { vault, delegate, subject: subject.stored(), name: rights.0 }
}

fn rows(stored: &[(rules::Right, Terms)]) -> Vec<Right> {
    let row = |(right, terms): &(rules::Right, Terms)| Right {
        vault: right.vault.into(),
        delegate: right.delegate.into(),
        subject: Subject::from_stored(right.subject),
        rights: right.name.into(),
        amount: U256::from_be_bytes(terms.amount),
        expiry: terms.expiry,
    };
    stored.iter().map(row).collect()
}

fn error(refusal: Refusal) -> Error {
    match refusal {
        Refusal::BadAmount => InvalidAmount {}.into(),
        Refusal::Registry(refusal) => registry_error(refusal),
    }
}
