//! The registry's ABI, function by function.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};

use super::{
    abi::{
        IDelegationExtensions::{self as Extensions, Row},
        IERC5639::{self, ContractDelegation, DelegationInfo, TokenDelegation},
    },
    batch,
    write::Write,
    Delegation, DelegationRegistry, Page,
    Scope::{self, Contract, Token, Wallet},
    Side::{Incoming, Outgoing},
};
use crate::mixin::{dispatch, Routed, Selector};

pub(super) fn route(
    host: &mut impl DelegationRegistry,
    selector: Selector,
    input: &[u8],
) -> Routed {
    read(host, selector, input).or_else(|| write(host, selector, input)).or_else(|| {
        dispatch! { host, selector, input;
            Extensions::batchCall(calls) => batch::run(host, &calls)?,
        }
    })
}

fn read(host: &impl DelegationRegistry, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC5639::checkDelegateForAllCall(delegate, vault) =>
            (host.check_delegate(delegate, vault, Wallet),),
        IERC5639::checkDelegateForContractCall(delegate, vault, contract) =>
            (host.check_delegate(delegate, vault, Contract(contract)),),
        IERC5639::checkDelegateForTokenCall(delegate, vault, contract, id) =>
            (host.check_delegate(delegate, vault, Token(contract, id)),),

        IERC5639::getDelegatesForAllCall(vault) => (host.delegates(vault, Wallet),),
        IERC5639::getDelegatesForContractCall(vault, contract) =>
            (host.delegates(vault, Contract(contract)),),
        IERC5639::getDelegatesForTokenCall(vault, contract, id) =>
            (host.delegates(vault, Token(contract, id)),),
        IERC5639::getDelegationsByDelegateCall(delegate) =>
            (host.delegations(Incoming(delegate)).iter().map(info).collect(),),
        IERC5639::getContractLevelDelegationsCall(vault) =>
            (host.delegations(Outgoing(vault)).iter().filter_map(contract_level).collect(),),
        IERC5639::getTokenLevelDelegationsCall(vault) =>
            (host.delegations(Outgoing(vault)).iter().filter_map(token_level).collect(),),

        Extensions::checkDelegationPathCall(path, type_, contract, id) =>
            (host.check_delegation_path(&path, Scope::to_read(type_, contract, id)?)?,),
        Extensions::delegationExpiryCall(type_, delegate, vault, contract, id) =>
            (host.delegation_expiry(delegate, vault, Scope::to_read(type_, contract, id)?).0,),
        Extensions::signatureNonceCall(vault, delegate) => (host.signature_nonce(vault, delegate),),
        Extensions::getIncomingDelegationsCall(delegate, cursor, steps) =>
            page(&host.delegation_page(Incoming(delegate), cursor, steps)?),
        Extensions::getOutgoingDelegationsCall(vault, cursor, steps) =>
            page(&host.delegation_page(Outgoing(vault), cursor, steps)?),
    }
}

fn write(host: &mut impl DelegationRegistry, selector: Selector, input: &[u8]) -> Routed {
    let result = Write::decode(host, selector, input)?.and_then(|write| write.perform(host));
    Some(result.map(|()| Vec::new()))
}

fn info(&Delegation { vault, delegate, scope, .. }: &Delegation) -> DelegationInfo {
    let (type_, contract_, id) = scope.fields();
    DelegationInfo { type_, vault, delegate, contract_, tokenId: id }
}

fn contract_level(&Delegation { delegate, scope, .. }: &Delegation) -> Option<ContractDelegation> {
    let Contract(contract_) = scope else { return None };
    Some(ContractDelegation { contract_, delegate })
}

fn token_level(&Delegation { delegate, scope, .. }: &Delegation) -> Option<TokenDelegation> {
    let Token(contract_, id) = scope else { return None };
    Some(TokenDelegation { contract_, tokenId: id, delegate })
}

/// No page but the first starts at 0, so 0 can stand for the end.
fn page(page: &Page) -> (Vec<Row>, u128) {
    let row = |&Delegation { vault, delegate, scope, expiry }: &Delegation| {
        let (type_, contract_, id): (u8, Address, U256) = scope.fields();
        Row { type_, vault, delegate, contract_, tokenId: id, expiry: expiry.0 }
    };
    (page.rows.iter().map(row).collect(), page.next.unwrap_or(0))
}
