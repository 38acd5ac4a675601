//! Signed rights, and what voids them.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer,
    abi::{
        common::{InvalidSignature, SignatureExpired, TimeNotInSeconds},
        delegation::{
            IDelegationExtensions::{cancelSignaturesCall, signatureNonceCall},
            InvalidAmount, InvalidSubject,
        },
    },
    account,
    typed_data::RightsDelegation as Message,
};

use super::support::*;
use crate::delegation::signing::{DEADLINE, RELAYER, WALLETS};

/// 100 of `ERC1155` to `HOT` for `VOTE`, at the current nonce.
fn message(registry: &Registry, from: Address) -> Message {
    Message {
        from,
        type_: 5,
        to: HOT,
        contract_: NFT,
        tokenId: ID,
        rights: VOTE,
        amount: n(100),
        expiry: START + 500,
        nonce: registry.read(&signatureNonceCall::new((from, HOT))),
        deadline: n(DEADLINE),
    }
}

fn sign(registry: &Registry, message: &Message) -> delegateRightsBySignatureCall {
    let domain = registry.world.registry_domain(registry.address);
    Signer::named("vault").signed_right(message, &domain)
}

fn amount(registry: &Registry, vault: Address) -> U256 {
    registry.answer(HOT, vault, ERC1155, VOTE)
}

#[test]
fn a_key_or_a_contract_wallet_signs_a_right_that_is_given_once() {
    let mut registry = Registry::v2();
    let wallet = registry.world.solidity(WALLETS, "Wallet", (account("vault"),));
    for vault in [account("vault"), wallet] {
        let direct = registry.clone().write(vault, &timed(HOT, ERC1155, VOTE, n(100), START + 500));
        let request = sign(&registry, &message(&registry, vault));
        let receipt = registry.write(RELAYER, &request);
        assert_eq!((&receipt.logs, &receipt.output), (&direct.logs, &direct.output));
        assert_eq!(amount(&registry, vault), n(100));
        registry.refused::<InvalidSignature>(RELAYER, &request);
    }
}

#[test]
fn a_signature_binds_every_field() {
    let mut registry = Registry::v2();
    let signed = sign(&registry, &message(&registry, account("vault")));
    let changes: [fn(&mut delegateRightsBySignatureCall); 8] = [
        |call| call.from = OTHER,
        |call| call.to = OTHER,
        |call| call.contract_ = OTHER,
        |call| call.tokenId = n(8),
        |call| call.rights = ALL,
        |call| call.amount = n(101),
        |call| call.expiry = NEVER,
        |call| call.deadline = U256::MAX,
    ];
    for change in changes {
        let mut request = signed.clone();
        change(&mut request);
        registry.refused::<InvalidSignature>(RELAYER, &request);
    }
    let of_id_0 = Message { tokenId: n(0), ..message(&registry, account("vault")) };
    let as_erc20 = delegateRightsBySignatureCall { type_: 4, ..sign(&registry, &of_id_0) };
    registry.refused::<InvalidSignature>(RELAYER, &as_erc20);
    registry.write(RELAYER, &signed);
}

#[test]
fn a_signed_right_is_refused_as_a_timed_one_is_and_for_its_deadline() {
    let mut registry = Registry::v2();
    let good = message(&registry, account("vault"));
    let signer = registry.clone();
    let by = |deadline| sign(&signer, &Message { deadline, ..good });
    registry.refused::<SignatureExpired>(RELAYER, &by(n(START - 1)));
    registry.refused::<TimeNotInSeconds>(RELAYER, &by(n(DEADLINE * 1_000)));
    let with = |message| sign(&signer, &message);
    registry.refused::<TimeNotInSeconds>(RELAYER, &with(Message { expiry: 1 << 40, ..good }));
    registry.refused::<InvalidAmount>(RELAYER, &with(Message { amount: n(0), ..good }));
    registry.refused::<InvalidSubject>(RELAYER, &with(Message { type_: 4, ..good }));
    registry.write(RELAYER, &by(U256::MAX));
}

#[test]
fn no_revocation_or_lowered_amount_is_undone_by_an_earlier_signature() {
    let (mut fresh, vault) = (Registry::v2(), account("vault"));
    fresh.write(vault, &timed(HOT, ERC1155, VOTE, n(50), START + 100));
    let current = message(&fresh, vault);
    let ahead = |by| sign(&fresh, &Message { nonce: current.nonce + n(by), ..current });
    let lower = sign(&fresh, &Message { amount: n(49), ..current });
    let revocations = [
        (vault, set(HOT, ERC1155, VOTE, n(49)), 49),
        (vault, timed(HOT, ERC1155, VOTE, n(51), START + 99).abi_encode(), 51),
        (RELAYER, lower.abi_encode(), 49),
        (vault, set(HOT, ERC1155, VOTE, n(0)), 0),
        (vault, set(HOT, WALLET, VOTE, n(0)), 50),
        (vault, set(HOT, WALLET, ALL, n(0)), 50),
        (vault, cancelSignaturesCall {}.abi_encode(), 50),
        (vault, V1::revokeDelegateCall { delegate: HOT }.abi_encode(), 0),
        (vault, V1::revokeAllDelegatesCall {}.abi_encode(), 0),
        (HOT, V1::revokeSelfCall { vault }.abi_encode(), 0),
    ];
    let (earlier, standard) = ([0, 1, 2].map(ahead), fresh.sign_ahead(vault, 0));
    for (sender, revocation, left) in revocations {
        let mut registry = fresh.clone();
        registry.write_raw(sender, &revocation);
        for request in &earlier {
            registry.refused::<InvalidSignature>(RELAYER, request);
        }
        registry.assert_invalid(&standard);
        assert_eq!(amount(&registry, vault), n(left));
    }

    fresh.write_raw(vault, &set(HOT, ERC1155, VOTE, n(51)));
    fresh.write(RELAYER, &earlier[0]);
    assert_eq!(amount(&fresh, vault), n(100), "raising an amount voids nothing");
}
