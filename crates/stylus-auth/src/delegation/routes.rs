//! The registry's ABI, function by function.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use alloy_sol_types::abi::token::PackedSeqToken;

use super::{
    abi::{
        IDelegationExtensions::{self as Extensions, Row},
        NotBatchable,
        IERC5639::{self, ContractDelegation, DelegationInfo, TokenDelegation},
    },
    Delegation, DelegationRegistry, Page,
    Scope::{self, Contract, Token, Wallet},
    Side::{Incoming, Outgoing},
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    Error, Expiry,
};

const STANDARD: &[Selector] = IERC5639::IERC5639Calls::SELECTORS;
const EXTENSIONS: &[Selector] = Extensions::IDelegationExtensionsCalls::SELECTORS;

pub(super) const fn mixin<T: DelegationRegistry>() -> Mixin<T> {
    Mixin {
        selectors: &[STANDARD, EXTENSIONS],
        interfaces: const { &[interface_id(STANDARD), interface_id(EXTENSIONS)] },
        route,
        solidity: Solidity::new(
            &[include_str!("abi.sol")],
            &[
                "ExpiryPassed",
                "CounterExhausted",
                "SignatureExpired",
                "InvalidSignature",
                "WalletNotDeployed",
                "MalformedSignatureWrapper",
            ],
        ),
    }
}

fn route(host: &mut impl DelegationRegistry, selector: Selector, input: &[u8]) -> Routed {
    read(host, selector, input).or_else(|| write(host, selector, input)).or_else(|| {
        dispatch! { host, selector, input;
            Extensions::batchCall(calls) => batch(host, &calls)?,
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
    dispatch! { host, selector, input;
        IERC5639::delegateForAllCall(delegate, value) =>
            host.set_delegation(delegate, Wallet, value)?,
        IERC5639::delegateForContractCall(delegate, contract, value) =>
            host.set_delegation(delegate, Contract(contract), value)?,
        IERC5639::delegateForTokenCall(delegate, contract, id, value) =>
            host.set_delegation(delegate, Token(contract, id), value)?,
        IERC5639::revokeAllDelegatesCall() => host.revoke_all_delegates()?,
        IERC5639::revokeDelegateCall(delegate) => host.revoke_delegate(delegate)?,
        IERC5639::revokeSelfCall(vault) => host.revoke_self(vault)?,

        Extensions::delegateUntilCall(type_, delegate, contract, id, expiry) =>
            host.delegate_until(delegate, Scope::to_write(type_, contract, id)?, Expiry(expiry))?,
        Extensions::delegateBySignatureCall(
            vault, type_, delegate, contract, id, expiry, deadline, signature
        ) => {
            let scope = Scope::to_write(type_, contract, id)?;
            let delegation = Delegation { vault, delegate, scope, expiry: Expiry(expiry) };
            host.delegate_by_signature(delegation, deadline, signature)?
        },
        Extensions::cancelSignaturesCall() => host.cancel_signatures()?,
    }
}

/// An error reverts the transaction, and the earlier calls with it.
fn batch(host: &mut impl DelegationRegistry, calls: &[PackedSeqToken]) -> Result<(), Error> {
    for (index, PackedSeqToken(call)) in calls.iter().enumerate() {
        call.split_first_chunk()
            .and_then(|(selector, input)| write(host, *selector, input))
            .ok_or(NotBatchable { index: U256::from(index) })??;
    }
    Ok(())
}

fn info(row: &Delegation) -> DelegationInfo {
    let (type_, contract_, id) = row.scope.fields();
    DelegationInfo { type_, vault: row.vault, delegate: row.delegate, contract_, tokenId: id }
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
