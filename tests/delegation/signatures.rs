//! Signed delegation.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;
use e2e::MISBEHAVING;
use xtask::harness::{
    abi::{
        common::{ExpiryPassed, IERC5267::eip712DomainCall, InvalidSignature, SignatureExpired},
        delegation::IDelegationExtensions::*,
    },
    account,
    typed_data::Delegation,
};

use crate::delegation::{
    signing::{DEADLINE, RELAYER, WALLETS},
    support::{HOT, ID, OTHER, Registry, TOKEN, batch},
};

#[test]
fn anyone_submits_signatures_in_order_and_once() {
    let (mut registry, vault) = (Registry::new(), account("vault"));
    let [first, second] = [0, 1].map(|ahead| registry.sign_ahead(vault, ahead));
    registry.assert_invalid(&second);
    registry.write(RELAYER, &batch([first.abi_encode(), second.abi_encode()]));
    assert!(registry.holds(HOT, vault, TOKEN) && !registry.holds(HOT, RELAYER, TOKEN));
    registry.assert_invalid(&first);
    registry.assert_invalid(&second);
}

#[test]
fn a_signature_binds_every_field() {
    let mut registry = Registry::new();
    let token_zero = Delegation { tokenId: U256::ZERO, ..registry.message(account("vault")) };
    let request = registry.sign(&token_zero);
    let changes: [fn(&mut delegateBySignatureCall); 7] = [
        |request| request.vault = OTHER,
        |request| request.type_ = 2,
        |request| request.delegate = OTHER,
        |request| request.contract_ = OTHER,
        |request| request.tokenId = ID,
        |request| request.expiry -= 1,
        |request| request.deadline = U256::MAX,
    ];
    for change in changes {
        let mut changed = request.clone();
        change(&mut changed);
        registry.assert_invalid(&changed);
    }
    registry.write(RELAYER, &request);
}

#[test]
fn a_signature_is_for_one_registry_on_one_chain() {
    let mut registry = Registry::new();
    let request = registry.sign_ahead(account("vault"), 0);
    let mut neighbour = registry.clone();
    neighbour.address = neighbour.world.install("delegation_registry");
    neighbour.assert_invalid(&request);
    let mut fork = registry.clone();
    fork.world.set_chain_id(registry.world.chain_id() + 1);
    fork.assert_invalid(&request);
    registry.write(RELAYER, &request);
}

#[test]
fn a_signature_is_good_through_its_deadline_and_before_its_expiry() {
    let mut registry = Registry::new();
    let message = registry.message(account("vault"));
    let request = registry.sign(&message);
    registry.world.set_time(DEADLINE + 1);
    assert_eq!(registry.refused::<SignatureExpired>(RELAYER, &request).deadline, DEADLINE);
    registry.world.set_time(DEADLINE);
    registry.refused::<ExpiryPassed>(
        RELAYER,
        &registry.sign(&Delegation { expiry: DEADLINE, ..message }),
    );
    registry.write(RELAYER, &request);
}

#[test]
fn nobody_signs_for_the_zero_address_or_a_precompile() {
    let mut registry = Registry::new();
    for vault in (0..=4).map(Address::with_last_byte) {
        let signature = [&[0; 64][..], &[27]].concat().into();
        registry.assert_invalid(&delegateBySignatureCall {
            signature,
            ..registry.sign_ahead(vault, 0)
        });
    }
}

#[test]
fn a_contract_wallet_signs_through_erc_1271() {
    let mut registry = Registry::new();
    let [ours, theirs] =
        [account("vault"), OTHER].map(|owner| registry.world.solidity(WALLETS, "Wallet", (owner,)));
    registry.assert_invalid(&registry.sign_ahead(theirs, 0));

    let request = registry.sign_ahead(ours, 0);
    let twice = batch([request.abi_encode(), request.abi_encode()]);
    registry.refused::<InvalidSignature>(RELAYER, &twice);
    registry.write(RELAYER, &request);
    assert!(registry.holds(HOT, ours, TOKEN));
}

#[test]
fn a_wallet_that_fails_writes_or_replies_badly_has_not_signed() {
    let mut registry = Registry::new();
    let magic = B256::right_padding_from(&[0x16, 0x26, 0xba, 0x7e]);
    let mut replying = |reply: &[u8], reverts| {
        registry.world.solidity(MISBEHAVING, "Replier", (Bytes::copy_from_slice(reply), reverts))
    };
    let approving = replying(&magic[..], false);
    let wallets = [
        replying(&magic[..], true),
        replying(&magic[..4], false),
        replying(&(magic | B256::with_last_byte(1))[..], false),
        replying(&[magic.0; 2].concat(), false),
        registry.world.solidity(MISBEHAVING, "Invalid", ()),
        registry.world.solidity(WALLETS, "WritingWallet", ()),
        registry.address,
    ];
    for wallet in wallets {
        registry.assert_invalid(&registry.sign_ahead(wallet, 0));
    }
    registry.write(RELAYER, &registry.sign_ahead(approving, 0));
}

#[test]
fn the_registry_shows_its_domain() {
    let mut registry = Registry::new();
    registry.world.set_chain_id(7);
    let it = registry.read(&eip712DomainCall {});
    assert_eq!((it.fields.0, it.salt, it.extensions), ([0x0f], B256::ZERO, vec![]));
    assert_eq!((&*it.name, &*it.version), ("DelegationRegistry", "1"));
    assert_eq!((it.chainId, it.verifyingContract), (U256::from(7), registry.address));
}
