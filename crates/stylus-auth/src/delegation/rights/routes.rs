//! The ABI of named rights and amounts, function by function.

use alloc::vec::Vec;

use alloy_primitives::B256;

use super::{
    multicall, DelegationRights,
    Fungible::{Erc1155, Erc20},
    Right, Subject,
};
use crate::{
    abi::mixin::{dispatch, interface_id, route_erc165, Mixin, Routed, Selector, Solidity},
    delegation::{
        abi::{
            IDelegateV2::{self as V2, Delegation},
            IRightsExtensions::{self as Extensions, RightsRow},
        },
        DelegationRegistry, Page, RegistryDomain,
        Scope::{Contract, Token, Wallet},
        Side::{self, Incoming, Outgoing},
    },
    Expiry,
};

const V2_CALLS: &[Selector] = V2::IDelegateV2Calls::SELECTORS;
const EXTENSIONS: &[Selector] = Extensions::IRightsExtensionsCalls::SELECTORS;

pub(super) const fn mixin<T: DelegationRights>() -> Mixin<T> {
    Mixin {
        selectors: &[V2_CALLS, EXTENSIONS],
        interfaces: const { &[interface_id(V2_CALLS), interface_id(EXTENSIONS)] },
        route,
        solidity: Solidity::new(&[include_str!("../rights.sol")], &["TimeNotInSeconds"]),
    }
}

fn route(host: &mut impl DelegationRights, selector: Selector, input: &[u8]) -> Routed {
    route_single(host, selector, input)
        .or_else(|| multicall::route(host, selector, input, 0, route_batched))
}

/// The registry's functions, and none of its host's. Not inlined, or each level of nesting would
/// take the stack that they need.
#[inline(never)]
fn route_batched<T: DelegationRights>(host: &mut T, selector: Selector, input: &[u8]) -> Routed {
    route_single(host, selector, input)
        .or_else(|| (<T as DelegationRegistry>::MIXIN.route)(host, selector, input))
        .or_else(|| (<T as RegistryDomain>::MIXIN.route)(host, selector, input))
        .or_else(|| route_erc165(host, selector, input))
}

/// Every function but `multicall`.
fn route_single(host: &mut impl DelegationRights, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        V2::checkDelegateForAllCall(to, from, rights) =>
            (host.check_rights(to, from, Wallet, rights),),
        V2::checkDelegateForContractCall(to, from, contract, rights) =>
            (host.check_rights(to, from, Contract(contract), rights),),
        V2::checkDelegateForERC721Call(to, from, contract, id, rights) =>
            (host.check_rights(to, from, Token(contract, id), rights),),
        V2::checkDelegateForERC20Call(to, from, contract, rights) =>
            (host.delegated_amount(to, from, Erc20(contract), rights),),
        V2::checkDelegateForERC1155Call(to, from, contract, id, rights) =>
            (host.delegated_amount(to, from, Erc1155(contract, id), rights),),

        V2::delegateAllCall(to, rights, enable) => (host.set_rights(to, Wallet, rights, enable)?,),
        V2::delegateContractCall(to, contract, rights, enable) =>
            (host.set_rights(to, Contract(contract), rights, enable)?,),
        V2::delegateERC721Call(to, contract, id, rights, enable) =>
            (host.set_rights(to, Token(contract, id), rights, enable)?,),
        V2::delegateERC20Call(to, contract, rights, amount) =>
            (host.set_delegated_amount(to, Erc20(contract), rights, amount)?,),
        V2::delegateERC1155Call(to, contract, id, rights, amount) =>
            (host.set_delegated_amount(to, Erc1155(contract, id), rights, amount)?,),

        V2::getIncomingDelegationsCall(to) => (delegations(host, Incoming(to)),),
        V2::getOutgoingDelegationsCall(from) => (delegations(host, Outgoing(from)),),
        V2::getIncomingDelegationHashesCall(to) => (hashes(host, Incoming(to)),),
        V2::getOutgoingDelegationHashesCall(from) => (hashes(host, Outgoing(from)),),

        Extensions::delegateRightsUntilCall(type_, to, contract, id, rights, amount, expiry) => {
            let subject = Subject::to_write(type_, contract, id)?;
            (host.delegate_rights_until(to, subject, rights, amount, Expiry(expiry))?,)
        },
        Extensions::delegateRightsBySignatureCall(
            vault, type_, delegate, contract, id, rights, amount, expiry, deadline, signature
        ) => {
            let subject = Subject::to_write(type_, contract, id)?;
            let right = Right { vault, delegate, subject, rights, amount, expiry: Expiry(expiry) };
            (host.delegate_rights_by_signature(right, deadline, signature)?,)
        },
        Extensions::rightsExpiryCall(type_, to, from, contract, id, rights) =>
            (host.rights_expiry(to, from, Subject::to_read(type_, contract, id)?, rights).0,),
        Extensions::getIncomingRightsCall(to, cursor, steps) =>
            page(&host.rights_page(Incoming(to), cursor, steps)?),
        Extensions::getOutgoingRightsCall(from, cursor, steps) =>
            page(&host.rights_page(Outgoing(from), cursor, steps)?),
    }
}

fn delegations(host: &impl DelegationRights, side: Side) -> Vec<Delegation> {
    let delegation = |&Right { vault: from, delegate: to, subject, rights, amount, .. }: &Right| {
        let (type_, contract_, id) = subject.fields();
        Delegation { type_, to, from, rights, contract_, tokenId: id, amount }
    };
    host.rights_list(side).iter().map(delegation).collect()
}

fn hashes(host: &impl DelegationRights, side: Side) -> Vec<B256> {
    host.rights_list(side).iter().map(|right| host.rights_hash(right)).collect()
}

/// No page but the first starts at 0, so 0 can stand for the end.
fn page(page: &Page<Right>) -> (Vec<RightsRow>, u128) {
    let row = |&Right { vault: from, delegate: to, subject, rights, amount, expiry }: &Right| {
        let (type_, contract_, id) = subject.fields();
        RightsRow { type_, to, from, rights, contract_, tokenId: id, amount, expiry: expiry.0 }
    };
    (page.rows.iter().map(row).collect(), page.next.unwrap_or(0))
}
