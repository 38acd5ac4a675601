//! Asking a registry whether the sender stands for a vault.

use alloy_primitives::{address, keccak256, Address, B256, U256};
use alloy_sol_types::SolValue;
use motsu::prelude::*;
use stylus_auth::{
    delegation::{DelegationRegistry, Fungible, NotDelegated, Ownership, Registry, Scope},
    Error,
};

use crate::{
    hosts::{registry, Script},
    HOT, ID, NFT, OTHER, VAULT,
};

const SCOPES: [Scope; 3] = [Scope::Wallet, Scope::Contract(NFT), Scope::Token(NFT, ID)];
const TOKENS: [Fungible; 2] = [Fungible::Erc20(NFT), Fungible::Erc1155(NFT, ID)];
const YES: B256 = B256::with_last_byte(1);

/// The vault for which `sender` stands, as an application sees it.
fn ask(registry: Registry, sender: Address, scope: Scope) -> Result<Address, Error> {
    let application = Contract::<Script>::new();
    let ownership = registry.stands_for(&*application.sender(sender), VAULT, scope);
    ownership.map(Ownership::vault)
}

fn denied<T>(delegate: Address) -> Result<T, Error> {
    Err(NotDelegated { delegate, vault: VAULT }.into())
}

fn calldata(signature: &str, arguments: &[u8]) -> Vec<u8> {
    [&keccak256(signature)[..4], arguments].concat()
}

#[motsu::test]
fn our_registry_confirms_the_delegated_scope_and_those_within_it() {
    for (level, given) in SCOPES.into_iter().enumerate() {
        let registry = registry();
        registry.sender(VAULT).set_delegation(HOT, given, true).unwrap();
        let client = Registry::V1(registry.address());
        for (asked, scope) in SCOPES.into_iter().enumerate() {
            assert_eq!(
                ask(client, HOT, scope),
                if asked >= level { Ok(VAULT) } else { denied(HOT) }
            );
            assert_eq!(ask(client, OTHER, scope), denied(OTHER));
        }
    }
}

#[motsu::test]
fn a_vault_stands_for_itself_without_a_call() {
    assert_eq!(ask(Registry::V1(OTHER), VAULT, Scope::Wallet), Ok(VAULT));
}

#[motsu::test]
fn a_v2_registry_is_asked_in_its_own_abi_with_the_rights(foreign: Contract<Script>) {
    let rights = B256::repeat_byte(5);
    let questions = [
        calldata(
            "checkDelegateForAll(address,address,bytes32)",
            &(HOT, VAULT, rights).abi_encode(),
        ),
        calldata(
            "checkDelegateForContract(address,address,address,bytes32)",
            &(HOT, VAULT, NFT, rights).abi_encode(),
        ),
        calldata(
            "checkDelegateForERC721(address,address,address,uint256,bytes32)",
            &(HOT, VAULT, NFT, ID, rights).abi_encode(),
        ),
    ];
    for (scope, question) in SCOPES.into_iter().zip(questions) {
        foreign.sender(OTHER).expect(&question, Ok(&YES[..]));
        assert_eq!(ask(Registry::V2 { address: foreign.address(), rights }, HOT, scope), Ok(VAULT));
    }
}

#[motsu::test]
fn any_reply_but_true_denies(foreign: Contract<Script>) {
    let question = calldata("checkDelegateForAll(address,address)", &(HOT, VAULT).abi_encode());
    let (two, long) = (B256::with_last_byte(2), [YES.0; 2].concat());
    for reply in [Ok(&[][..]), Ok(&[1]), Ok(&[0; 32]), Ok(&two[..]), Ok(&long), Err(&YES[..])] {
        foreign.sender(OTHER).expect(&question, reply);
        assert_eq!(ask(Registry::V1(foreign.address()), HOT, Scope::Wallet), denied(HOT));
    }
    foreign.sender(OTHER).expect(&question, Ok(&YES[..]));
    assert_eq!(ask(Registry::V1(foreign.address()), HOT, Scope::Wallet), Ok(VAULT));
}

/// For how much of a vault's `balance` the sender stands, as an application sees it.
fn ask_amount(
    registry: Registry,
    sender: Address,
    token: Fungible,
    balance: U256,
) -> Result<U256, Error> {
    let application = Contract::<Script>::new();
    let portion = registry.stands_for_amount(&*application.sender(sender), VAULT, token)?;
    assert_eq!(portion.vault(), VAULT);
    Ok(portion.amount_of(balance))
}

#[motsu::test]
fn a_v2_registry_is_asked_for_an_amount_which_the_balance_bounds(foreign: Contract<Script>) {
    let rights = B256::repeat_byte(5);
    let client = Registry::V2 { address: foreign.address(), rights };
    let questions = [
        calldata(
            "checkDelegateForERC20(address,address,address,bytes32)",
            &(HOT, VAULT, NFT, rights).abi_encode(),
        ),
        calldata(
            "checkDelegateForERC1155(address,address,address,uint256,bytes32)",
            &(HOT, VAULT, NFT, ID, rights).abi_encode(),
        ),
    ];
    let [four, nine] = [4, 9].map(U256::from);
    for (token, question) in TOKENS.into_iter().zip(questions) {
        foreign.sender(OTHER).expect(&question, Ok(&nine.abi_encode()));
        let amounts = [four, U256::MAX].map(|balance| ask_amount(client, HOT, token, balance));
        assert_eq!(amounts, [Ok(four), Ok(nine)]);
        assert_eq!(ask_amount(client, VAULT, token, ID), Ok(ID), "a vault needs no delegation");

        let (application, actor) = (Contract::<Script>::new(), stylus_auth::testing::actor(HOT));
        let portion = client.stands_for_amount_as(&*application.sender(VAULT), actor, VAULT, token);
        assert_eq!(portion.unwrap().amount_of(U256::MAX), nine, "the actor is asked about");

        foreign.sender(OTHER).expect(&question, Ok(&[0; 32]));
        assert_eq!(ask_amount(client, HOT, token, four), denied(HOT));
    }
}

#[motsu::test]
fn the_standard_gives_all_of_an_amount_with_a_wallet_or_contract_and_none_with_a_token() {
    for (given, expected) in SCOPES.into_iter().zip([Ok(ID), Ok(ID), denied(HOT)]) {
        let registry = registry();
        registry.sender(VAULT).set_delegation(HOT, given, true).unwrap();
        for token in TOKENS {
            assert_eq!(ask_amount(Registry::V1(registry.address()), HOT, token, ID), expected);
        }
    }
}

#[test]
fn a_hint_never_narrows_the_question() {
    let [wallet, contract, _] = SCOPES;
    assert_eq!(SCOPES.map(|scope| scope.hinted(1)), [wallet; 3]);
    assert_eq!(SCOPES.map(|scope| scope.hinted(2)), [wallet, contract, contract]);
    for hint in [0, 3, 4, 255] {
        assert_eq!(SCOPES.map(|scope| scope.hinted(hint)), SCOPES);
    }
}

#[test]
fn the_delegate_xyz_registries_are_at_their_published_addresses() {
    let v1 = Registry::V1(address!("00000000000076A84feF008CDAbe6409d2FE638B"));
    let v2 = Registry::V2 {
        address: address!("00000000000000447e69651d841bD8D104Bed493"),
        rights: B256::ZERO,
    };
    assert_eq!([Registry::DELEGATE_XYZ_V1, Registry::DELEGATE_XYZ_V2], [v1, v2]);
}
