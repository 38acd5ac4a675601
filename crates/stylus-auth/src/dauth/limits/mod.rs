//! The mixin for grants that may spend only so much.

mod routes;
pub(super) mod signed;

use alloc::string::String;

use alloy_primitives::{Address, B256, U256};
pub use signed::DAuthDomain;
use stylus_auth_core::dauth::{
    budgets,
    limits::{self, Refusal, Standing, Terms},
    Grant,
};

use super::{
    abi::{AllowanceTooLarge, IDAuth, IDAuthLimits as Abi},
    mixin::between,
    refusals::{budget_error, limit_error},
    rules::{meters, Rules},
    DAuth,
};
use crate::{
    abi::mixin::Mixin,
    host::{emit, now, sender, signature::require_seconds, storage::Storage},
    Error, Expiry,
};

/// What an authorizer grants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LimitedGrant<'a> {
    /// Who may call.
    pub grantee: Address,
    /// The functions, with spaces between them. Each must be metered.
    pub invokes: &'a str,
    /// The grant holds while `now < expire_at`. `U256::MAX` stands for never.
    pub expire_at: U256,
    /// What they may spend between them in each period: from 1 to 2^128 - 1.
    pub allowance: U256,
    /// In seconds, counted from the grant. Zero gives one allowance in all.
    pub period: u32,
}

/// A grant's limit at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limit {
    /// As it was given, or zero if there is no limit.
    pub allowance: U256,
    /// As it was given.
    pub period: u32,
    /// What can be spent now: zero with no live grant, and `U256::MAX` with no limit.
    pub remaining: U256,
    /// When the next period starts, or zero if none does before the grant ends.
    pub next_refill: u64,
    /// For [`DAuthLimits::replace_limit`]. It is zero if there is no limit.
    pub stamp: B256,
}

/// The mixin for limited grants. List it in [`inherit!`](crate::inherit) beside `DAuth`, and mark each
/// function that spends with `#[spends(amount)]` in [`callable!`](crate::callable).
pub trait DAuthLimits: DAuth {
    /// Gives the sender's grant in place of any before it, with a full allowance. It voids what the
    /// sender has signed for the grantee.
    ///
    /// # Errors
    ///
    /// Those of [`DAuth::grant`], [`NotMetered`](super::abi::NotMetered),
    /// [`ZeroAllowance`](super::abi::ZeroAllowance), [`AllowanceTooLarge`] or
    /// [`TimeNotInSeconds`](crate::abi::TimeNotInSeconds).
    ///
    /// # Events
    ///
    /// [`IDAuth::Grant`], then [`Abi::GrantLimited`].
    fn grant_limited(&mut self, offer: LimitedGrant) -> Result<(), Error> {
        give(self, sender(self)?, &offer, |grant, terms| {
            meters::<Self>().give(&mut Storage(self), grant, terms, now(self))
        })
    }

    /// [`Self::grant_limited`], unless anything was spent or changed since [`Self::limit_of`] gave
    /// `stamp`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::grant_limited`], [`LimitChanged`](super::abi::LimitChanged), or in a host with
    /// budgets [`BudgetTermsWouldBeLost`](super::abi::BudgetTermsWouldBeLost).
    ///
    /// # Events
    ///
    /// Those of [`Self::grant_limited`].
    fn replace_limit(&mut self, offer: LimitedGrant, stamp: B256) -> Result<(), Error> {
        if Rules::<Self>::HAS_BUDGETS {
            let (authorizer, store) = (sender(self)?, &Storage(self));
            let grant = between(authorizer, offer.grantee);
            budgets::require_only_a_limit(store, &grant, now(self))
                .map_err(|refusal| budget_error(refusal, &grant))?;
        }
        give(self, sender(self)?, &offer, |grant, terms| {
            Rules::replace_limit(self, grant, terms, &stamp.0)
        })
    }

    /// Gives a grant that `authorizer` has signed with its current [nonce](Self::grant_nonce). Anyone
    /// may submit it, up to and including the second `deadline`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::grant_limited`], [`SignatureExpired`](crate::abi::SignatureExpired),
    /// [`InvalidSignature`](crate::abi::InvalidSignature),
    /// [`WalletNotDeployed`](crate::abi::WalletNotDeployed),
    /// [`MalformedSignatureWrapper`](crate::abi::MalformedSignatureWrapper) or
    /// [`CounterExhausted`](crate::abi::CounterExhausted).
    ///
    /// # Events
    ///
    /// Those of [`Self::grant_limited`].
    fn grant_by_signature(
        &mut self,
        authorizer: Address,
        offer: LimitedGrant,
        deadline: U256,
        signature: &[u8],
    ) -> Result<(), Error> {
        let nonce = self.grant_nonce(authorizer, offer.grantee);
        signed::verify(self, authorizer, &offer, nonce, deadline, signature)?;
        give(self, authorizer, &offer, |grant, terms| Rules::give_signed_limit(self, grant, terms))
    }

    /// Ends all that the sender has granted or signed for each of `grantees`.
    ///
    /// # Events
    ///
    /// [`IDAuth::Revoke`], for each that had a grant.
    fn revoke_many(&mut self, grantees: &[Address]) -> Result<(), Error> {
        let (authorizer, now) = (sender(self)?, now(self));
        for &grantee in grantees {
            if Rules::revoke(self, &between(authorizer, grantee), now) {
                emit(self, IDAuth::Revoke { authorizer, grantee });
            }
        }
        Ok(())
    }

    /// Ends all that `authorizer` has granted or signed for the sender.
    ///
    /// # Events
    ///
    /// [`IDAuth::Revoke`], if there was a grant.
    fn renounce_grant(&mut self, authorizer: Address) -> Result<(), Error> {
        let grantee = sender(self)?;
        if Rules::renounce(self, &between(authorizer, grantee)) {
            emit(self, IDAuth::Revoke { authorizer, grantee });
        }
        Ok(())
    }

    /// Voids all that the sender has signed, and leaves its grants as they are.
    ///
    /// # Events
    ///
    /// [`Abi::CancelGrantSignatures`].
    fn cancel_grant_signatures(&mut self) -> Result<(), Error> {
        let authorizer = sender(self)?;
        limits::cancel_signatures(&mut Storage(self), &authorizer.0, now(self));
        emit(self, Abi::CancelGrantSignatures { authorizer });
        Ok(())
    }

    /// What `grantee` can spend now: zero with no live grant, and `U256::MAX` with no limit.
    #[must_use]
    fn remaining_allowance(&self, authorizer: Address, grantee: Address) -> U256 {
        limit(self, &between(authorizer, grantee)).remaining
    }

    /// A grant's limit, expired or not.
    #[must_use]
    fn limit_of(&self, authorizer: Address, grantee: Address) -> Limit {
        let grant = between(authorizer, grantee);
        let stamp = Rules::stamp(self, &grant).unwrap_or_default().into();
        Limit { stamp, ..limit(self, &grant) }
    }

    /// The functions that a limited grant may name, with spaces between them.
    #[must_use]
    fn metered_func_names(&self) -> String {
        meters::<Self>().names(&Storage(self))
    }

    /// The nonce that the next signature of `authorizer` for `grantee` must carry.
    #[must_use]
    fn grant_nonce(&self, authorizer: Address, grantee: Address) -> U256 {
        U256::from_be_bytes(limits::nonce(&Storage(self), &between(authorizer, grantee)))
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

fn give<'a, T: DAuth>(
    host: &T,
    authorizer: Address,
    &LimitedGrant { grantee, invokes, expire_at, allowance, period }: &LimitedGrant<'a>,
    write: impl FnOnce(&Grant, &Terms<'a>) -> Result<(), Refusal<'a>>,
) -> Result<(), Error> {
    admit(host, authorizer, grantee, invokes, expire_at)?;
    let terms = Terms {
        names: invokes,
        expiry: Expiry(expire_at.saturating_to()),
        allowance: allowance.try_into().map_err(|_| AllowanceTooLarge { allowance })?,
        period,
    };
    let grant = between(authorizer, grantee);
    write(&grant, &terms).map_err(|refusal| limit_error(refusal, &grant))?;
    announce(host, authorizer, LimitedGrant { grantee, invokes, expire_at, allowance, period });
    Ok(())
}

/// Comes before every limited grant and every budget.
#[inline(always)]
pub(super) fn admit(
    host: &impl DAuth,
    authorizer: Address,
    grantee: Address,
    invokes: &str,
    expire_at: U256,
) -> Result<(), Error> {
    host.before_grant(authorizer, grantee, invokes)?;
    require_seconds(expire_at)
}

/// Follows every limited grant and every budget, so that the lists and the events miss none.
#[inline(always)]
pub(super) fn announce(host: &impl DAuth, authorizer: Address, offer: LimitedGrant) {
    let LimitedGrant { grantee, invokes, expire_at, allowance, period } = offer;
    super::listing::record(host, &between(authorizer, grantee));
    emit(host, IDAuth::Grant { authorizer, grantee, invokes: invokes.into(), expireAt: expire_at });
    emit(host, Abi::GrantLimited { authorizer, grantee, allowance, period });
}

/// Without its stamp, which takes more reads.
fn limit<T: DAuth>(host: &T, grant: &Grant) -> Limit {
    if Rules::<T>::HAS_BUDGETS {
        if let Some(limit) = super::budgets::views::limit(host, grant) {
            return limit;
        }
    }
    match limits::standing(&Storage(host), grant, now(host)) {
        Standing::Nothing => Limit::default(),
        Standing::Unlimited => Limit { remaining: U256::MAX, ..Limit::default() },
        Standing::Limited(limit) => Limit {
            allowance: U256::from(limit.allowance),
            period: limit.period,
            remaining: U256::from(limit.remaining),
            next_refill: limit.next_refill.unwrap_or(0),
            stamp: B256::ZERO,
        },
    }
}
