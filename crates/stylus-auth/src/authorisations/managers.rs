//! Who may change an owner's authorisations, and under what warrant a manager grants.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use stylus_auth_core::authorisations::{Manager, Warrant};

use super::{
    abi::{
        IAuthorisationExtensions::{authoriseCallerUntilCall, revokeAllCallersCall},
        IERC927Management::{authoriseCallerCall, revokeCallerCall},
        IManagerRevocation::revokeManagerCall,
        NotAuthorised,
    },
    mixin::{ask_provider, provider_of, Guard},
    peers::OtherProviders,
};
use crate::{
    abi::mixin::Selector,
    host::{self, storage::Storage},
    Error,
};

pub(super) const GRANTING: &[Selector] =
    &[authoriseCallerCall::SELECTOR, authoriseCallerUntilCall::SELECTOR];

/// Every function that a manager can be given.
pub(super) const MANAGING: &[Selector] = &[
    authoriseCallerCall::SELECTOR,
    authoriseCallerUntilCall::SELECTOR,
    revokeCallerCall::SELECTOR,
    revokeAllCallersCall::SELECTOR,
    revokeManagerCall::SELECTOR,
];

/// A contract that keeps authorisations, and so can say whether one holds.
pub(super) trait OwnRecords: Guard {
    fn admits(&self, owner: Address, caller: Address, callee: Address, func: Selector) -> bool;
}

pub(super) fn manager_of(host: &impl OwnRecords, owner: Address, account: Address) -> Manager {
    Manager { owner: owner.into(), account: account.into(), provider: host::address(host).into() }
}

/// Requires that the sender may call `func` of this contract for `owner`.
///
/// Returns the provider that says so, or `None` if the sender is the owner.
pub(super) fn require_manager(
    host: &impl OwnRecords,
    owner: Address,
    func: Selector,
) -> Result<Option<Address>, Error> {
    let caller = host::sender(host)?;
    if caller == owner {
        return Ok(None);
    }
    host.before_authorised_call(owner, caller, func)?;
    let provider = provider_of(host, owner)?;
    // This contract answers for itself in process, which works with or without a re-entry guard.
    let admitted = if provider == host::address(host) {
        host.admits(owner, caller, provider, func)
    } else {
        let (manager, store) = (manager_of(host, owner, caller), &mut Storage(host));
        let ask = |_: &_| ask_provider(host, provider, owner, caller, func).is_ok();
        !manager.is_barred(store, func, host::now(host))
            && manager.with_rights_hidden(store, func, ask)
    };
    if !admitted {
        return Err(NotAuthorised { owner, caller, func: func.into() }.into());
    }
    Ok(Some(provider))
}

/// As [`require_manager`], for a function that grants. The owner needs no warrant.
pub(super) fn require_warrant(
    host: &impl OwnRecords,
    owner: Address,
    func: Selector,
) -> Result<Option<Warrant>, Error> {
    let Some(provider) = require_manager(host, owner, func)? else {
        return Ok(None);
    };
    let caller = host::sender(host)?;
    let (manager, store, peers) =
        (manager_of(host, owner, caller), Storage(host), OtherProviders(host));
    if provider == host::address(host) {
        return Ok(Some(manager.warrant(&store, &peers, func, GRANTING, host::now(host))));
    }
    match peers.warrant(provider, &manager, func) {
        None => Err(NotAuthorised { owner, caller, func: func.into() }.into()),
        warrant => Ok(warrant),
    }
}
