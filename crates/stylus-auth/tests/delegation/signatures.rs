//! Signed delegation, from keys and from ERC-1271 wallets.

use alloy_primitives::{uint, Address, Bytes, B256, U256};
use alloy_signer::SignerSync;
use alloy_sol_types::{eip712_domain, sol, SolCall, SolEvent, SolStruct, SolValue};
use motsu::prelude::*;
use stylus_auth::{
    abi::{InvalidSignature, MalformedSignatureWrapper, SignatureExpired, WalletNotDeployed},
    delegation::{
        abi::{IDelegationExtensions::*, InvalidScope, IERC5639},
        DelegationRegistry, Scope,
    },
    testing::set_time,
    Error, Expiry,
};

use crate::{
    hosts::{call, last_event, registry, Host, Script},
    HOT, ID, NFT, NOW, OTHER,
};

sol! {
    struct Delegation { address vault; uint8 type_; address delegate; address contract_; uint256 tokenId; uint64 expiry; uint256 nonce; uint256 deadline; }

    function isValidSignature(bytes32 hash, bytes signature);
}

const CHAIN_ID: u64 = 42_161;
const CURVE_ORDER: U256 =
    uint!(0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141_U256);

/// A token delegation to `HOT` without its signature, and the hash to sign as alloy makes it.
fn unsigned(registry: &Contract<Host>, vault: Address) -> (delegateBySignatureCall, B256) {
    VM::context().set_chain_id(CHAIN_ID);
    let (nonce,) = call!(registry, OTHER, signatureNonceCall::new((vault, HOT))).unwrap();
    let (expiry, deadline) = (NOW + 100, U256::from(NOW + 10));
    let message = Delegation {
        vault,
        type_: 3,
        delegate: HOT,
        contract_: NFT,
        tokenId: ID,
        expiry,
        nonce,
        deadline,
    };
    let domain = eip712_domain! {
        name: "DelegationRegistry", version: "1", chain_id: CHAIN_ID, verifying_contract: registry.address(),
    };
    let request =
        delegateBySignatureCall::new((vault, 3, HOT, NFT, ID, expiry, deadline, [].into()));
    (request, message.eip712_signing_hash(&domain))
}

fn signed(registry: &Contract<Host>, vault: Address, signer: Account) -> delegateBySignatureCall {
    let (request, hash) = unsigned(registry, vault);
    let signature = signer.signer().sign_hash_sync(&hash).unwrap().as_bytes().into();
    delegateBySignatureCall { signature, ..request }
}

fn submit(registry: &Contract<Host>, request: &delegateBySignatureCall) -> Result<(), Error> {
    call!(registry, OTHER, request.clone())
}

#[track_caller]
fn assert_invalid(registry: &Contract<Host>, request: &delegateBySignatureCall) {
    assert_eq!(submit(registry, request), Err(InvalidSignature { signer: request.vault }.into()));
}

#[motsu::test]
fn anyone_submits_a_signature_once(key: Account) {
    let (registry, vault) = (registry(), key.address());
    let request = signed(&registry, vault, key);
    submit(&registry, &request).unwrap();

    let expiry = request.expiry;
    let event =
        DelegateUntil { vault, delegate: HOT, type_: 3, contract_: NFT, tokenId: ID, expiry };
    assert_eq!(last_event(&registry), event.encode_log_data());
    let host = registry.sender(OTHER);
    assert_eq!(host.delegation_expiry(HOT, vault, Scope::Token(NFT, ID)), Expiry(expiry));
    assert_eq!(host.signature_nonce(vault, HOT), U256::from(1));
    assert_invalid(&registry, &request);
}

#[motsu::test]
fn a_signature_is_good_through_the_second_of_its_deadline(key: Account) {
    let registry = registry();
    let request = signed(&registry, key.address(), key);
    set_time(NOW + 11);
    assert_eq!(
        submit(&registry, &request),
        Err(SignatureExpired { deadline: request.deadline }.into())
    );
    set_time(NOW + 10);
    assert_eq!(submit(&registry, &request), Ok(()));
}

#[motsu::test]
fn another_key_cannot_sign_for_the_vault(key: Account, stranger: Account) {
    let registry = registry();
    assert_invalid(&registry, &signed(&registry, key.address(), stranger));
}

#[motsu::test]
fn a_keys_signature_has_three_forms(key: Account) {
    for accepted in 0..3 {
        let registry = registry();
        let request = signed(&registry, key.address(), key);
        let with = |form: [&[u8]; 3]| delegateBySignatureCall {
            signature: form.concat().into(),
            ..request.clone()
        };
        let (r, s, v) =
            (&request.signature[..32], &request.signature[32..64], request.signature[64]);
        let mirrored_s = (CURVE_ORDER - U256::from_be_slice(s)).to_be_bytes::<32>();
        for form in [[r, &mirrored_s, &[27 + 28 - v]], [r, s, &[v, 0]], [&[], &[], &[]]] {
            assert_invalid(&registry, &with(form));
        }
        let forms = [[r, s, &[v]], [r, s, &[v - 27]], [r, &[s[0] | ((v - 27) << 7)], &s[1..]]];
        assert_eq!(submit(&registry, &with(forms[accepted])), Ok(()));
    }
}

#[motsu::test]
fn a_wrapper_needs_a_deployed_wallet_and_the_standard_encoding(key: Account) {
    let registry = registry();
    let mut request = signed(&registry, key.address(), key);
    let mark = [0x64, 0x92].repeat(16);
    let wrapper = (OTHER, Bytes::new(), request.signature).abi_encode_params();
    request.signature = [wrapper, mark.clone()].concat().into();
    assert_eq!(
        submit(&registry, &request),
        Err(WalletNotDeployed { signer: key.address() }.into())
    );
    request.signature = mark.into();
    assert_eq!(submit(&registry, &request), Err(MalformedSignatureWrapper {}.into()));
}

#[motsu::test]
fn nobody_signs_for_the_zero_address() {
    let registry = registry();
    let (request, _) = unsigned(&registry, Address::ZERO);
    let signature = [&[0; 64][..], &[27]].concat().into();
    assert_invalid(&registry, &delegateBySignatureCall { signature, ..request });
}

#[motsu::test]
fn a_signed_scope_may_have_no_stray_field() {
    let registry = registry();
    let request = delegateBySignatureCall { type_: 1, ..unsigned(&registry, OTHER).0 };
    assert_eq!(submit(&registry, &request), Err(InvalidScope {}.into()));
}

#[motsu::test]
fn cancelling_voids_signatures_and_keeps_delegations(key: Account) {
    let (registry, vault) = (registry(), key.address());
    call!(registry, vault, IERC5639::delegateForAllCall::new((HOT, true))).unwrap();
    let request = signed(&registry, vault, key);
    call!(registry, vault, cancelSignaturesCall {}).unwrap();
    assert_eq!(last_event(&registry), CancelSignatures { vault }.encode_log_data());
    assert_invalid(&registry, &request);
    assert!(registry.sender(HOT).check_delegate(HOT, vault, Scope::Wallet));
}

#[motsu::test]
fn a_delegate_that_revokes_itself_voids_the_signature(key: Account) {
    let (registry, vault) = (registry(), key.address());
    let request = signed(&registry, vault, key);
    call!(registry, HOT, IERC5639::revokeSelfCall { vault }).unwrap();
    assert_invalid(&registry, &request);
}

#[motsu::test]
fn a_contract_wallet_approves_with_exactly_the_magic_word(wallet: Contract<Script>) {
    let registry = registry();
    let (mut request, hash) = unsigned(&registry, wallet.address());
    request.signature = b"any length".into();
    let question = isValidSignatureCall { hash, signature: request.signature.clone() }.abi_encode();
    let magic = B256::right_padding_from(&[0x16, 0x26, 0xba, 0x7e]);
    let (dirty, long) = (magic | B256::with_last_byte(1), [magic.0, [0; 32]].concat());

    for reply in [Ok(&[0; 32][..]), Ok(&magic[..4]), Ok(&dirty[..]), Ok(&long), Err(&magic[..])] {
        wallet.sender(OTHER).expect(&question, reply);
        assert_invalid(&registry, &request);
    }
    wallet.sender(OTHER).expect(&question, Ok(&magic[..]));
    assert_eq!(submit(&registry, &request), Ok(()));
}
