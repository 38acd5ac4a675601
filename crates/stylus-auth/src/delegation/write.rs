//! A call to one of the registry's writing functions.

use alloy_primitives::{Address, Bytes, U256};

use super::{
    abi::{IDelegationExtensions as Extensions, IERC5639},
    Delegation, DelegationRegistry,
    Scope::{self, Contract, Token, Wallet},
};
use crate::{
    mixin::{dispatch, Routed, Selector},
    sdk::vm::HostAccess,
    Error, Expiry,
};

/// A writing method of [`DelegationRegistry`], with its arguments.
pub(super) enum Write {
    Switch(Address, Scope, bool),
    Until(Address, Scope, Expiry),
    Signed(Delegation, U256, Bytes),
    CancelSignatures,
    RevokeAll,
    RevokeDelegate(Address),
    RevokeSelf(Address),
}

impl Write {
    /// `None` if the selector is not a writing function's.
    pub(super) fn decode(
        host: &impl HostAccess,
        selector: Selector,
        input: &[u8],
    ) -> Option<Result<Self, Error>> {
        let mut write = Self::CancelSignatures;
        Some(Self::decode_into(&mut write, host, selector, input)?.map(|_| write))
    }

    fn decode_into(
        write: &mut Self,
        host: &impl HostAccess,
        selector: Selector,
        input: &[u8],
    ) -> Routed {
        dispatch! { host, selector, input;
            IERC5639::delegateForAllCall(delegate, value) =>
                *write = Self::Switch(delegate, Wallet, value),
            IERC5639::delegateForContractCall(delegate, contract, value) =>
                *write = Self::Switch(delegate, Contract(contract), value),
            IERC5639::delegateForTokenCall(delegate, contract, id, value) =>
                *write = Self::Switch(delegate, Token(contract, id), value),
            IERC5639::revokeAllDelegatesCall() => *write = Self::RevokeAll,
            IERC5639::revokeDelegateCall(delegate) => *write = Self::RevokeDelegate(delegate),
            IERC5639::revokeSelfCall(vault) => *write = Self::RevokeSelf(vault),

            Extensions::delegateUntilCall(type_, delegate, contract, id, expiry) => {
                let scope = Scope::to_write(type_, contract, id)?;
                *write = Self::Until(delegate, scope, Expiry(expiry));
            },
            Extensions::delegateBySignatureCall(
                vault, type_, delegate, contract, id, expiry, deadline, signature
            ) => {
                let scope = Scope::to_write(type_, contract, id)?;
                let delegation = Delegation { vault, delegate, scope, expiry: Expiry(expiry) };
                *write = Self::Signed(delegation, deadline, signature);
            },
            Extensions::cancelSignaturesCall() => *write = Self::CancelSignatures,
        }
    }

    pub(super) fn perform(&self, host: &mut impl DelegationRegistry) -> Result<(), Error> {
        match *self {
            Self::Switch(delegate, scope, value) => host.set_delegation(delegate, scope, value),
            Self::Until(delegate, scope, expiry) => host.delegate_until(delegate, scope, expiry),
            Self::Signed(delegation, deadline, ref signature) => {
                host.delegate_by_signature(delegation, deadline, signature)
            }
            Self::CancelSignatures => host.cancel_signatures(),
            Self::RevokeAll => host.revoke_all_delegates(),
            Self::RevokeDelegate(delegate) => host.revoke_delegate(delegate),
            Self::RevokeSelf(vault) => host.revoke_self(vault),
        }
    }
}
