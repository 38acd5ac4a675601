//! The forms of a signature.

use alloy_primitives::{Address, Bytes, Signature, U256};
use xtask::harness::{
    abi::{
        common::{MalformedSignatureWrapper, WalletNotDeployed},
        delegation::IDelegationExtensions::delegateBySignatureCall,
    },
    account,
    forms::{self, FACTORY},
};

use crate::delegation::{
    signing::{RELAYER, WALLETS},
    support::{HOT, OTHER, Registry, TOKEN},
};

/// A request for `vault` that the key "vault" has signed, in `form`.
fn signed(
    registry: &Registry,
    vault: Address,
    form: impl FnOnce(Signature) -> Vec<u8>,
) -> delegateBySignatureCall {
    let request = registry.sign_ahead(vault, 0);
    let signature = form(Signature::from_raw(&request.signature).unwrap()).into();
    delegateBySignatureCall { signature, ..request }
}

fn wrapped(signature: Signature) -> Vec<u8> {
    forms::wrapped(&forms::usual(signature))
}

#[test]
fn each_form_of_a_keys_signature_serves_with_either_parity_and_only_one_of_them_once() {
    for form in forms::OF_A_KEY {
        let (mut registry, vault) = (Registry::new(), account("vault"));
        let mut parities = Vec::new();
        while !(parities.contains(&27) && parities.contains(&28)) {
            let twins = forms::OF_A_KEY.map(|form| signed(&registry, vault, form));
            parities.push(twins[0].signature[64]);
            registry.write(RELAYER, &signed(&registry, vault, form));
            twins.iter().for_each(|twin| registry.assert_invalid(twin));
        }
        assert!(registry.holds(HOT, vault, TOKEN));
    }
}

#[test]
fn a_high_s_another_v_or_another_length_is_refused() {
    let (mut registry, vault) = (Registry::new(), account("vault"));
    let refused: [forms::Form; 7] = [
        |it| forms::usual(forms::mirrored(it)),
        |it| forms::mirrored(it).as_rsy().into(),
        |it| [&it.as_bytes()[..64], &[2 + u8::from(it.v())]].concat(),
        |it| [&it.as_bytes()[..64], &[37 + u8::from(it.v())]].concat(),
        |it| [&it.as_bytes()[..], &[0]].concat(),
        |it| it.as_erc2098()[..63].into(),
        |_| Vec::new(),
    ];
    for form in refused {
        registry.assert_invalid(&signed(&registry, vault, form));
    }
}

#[test]
fn a_deployed_wallet_decides_on_what_is_inside_a_wrapper() {
    let mut registry = Registry::new();
    let [ours, theirs] =
        [account("vault"), OTHER].map(|owner| registry.world.solidity(WALLETS, "Wallet", (owner,)));
    registry.assert_invalid(&signed(&registry, theirs, wrapped));
    registry.write(RELAYER, &signed(&registry, ours, wrapped));
    assert!(registry.holds(HOT, ours, TOKEN));
}

#[test]
fn a_wallet_gets_its_bytes_unchanged_wrapped_or_not() {
    let mut registry = Registry::new();
    let with_v = |v| [&[7; 64][..], &[v]].concat();
    for bytes in [with_v(0), with_v(1), vec![0x87; 64], vec![9; 130], Vec::new()] {
        let wallet = registry.world.solidity(WALLETS, "ExactWallet", (Bytes::from(bytes.clone()),));
        registry.assert_invalid(&signed(&registry, wallet, |_| with_v(27)));
        for form in [forms::wrapped(&bytes), bytes] {
            registry.write(RELAYER, &signed(&registry, wallet, |_| form));
        }
    }
}

#[test]
fn a_wrapper_for_an_account_without_code_says_so_and_its_factory_is_not_called() {
    let mut registry = Registry::new();
    // INVALID, which would take all the gas of a call.
    registry.world.set_code(FACTORY, [0xfe]);
    for signer in [account("undeployed"), account("vault")] {
        let request = signed(&registry, signer, wrapped);
        let receipt = registry.world.send(RELAYER, registry.address, &request);
        assert_eq!(receipt.error(), Some(WalletNotDeployed { signer }));
        assert!(receipt.gas < 60_000, "{}", receipt.gas);
    }
}

#[test]
fn a_malformed_wrapper_is_refused_even_for_a_wallet_that_would_approve_it() {
    let mut registry = Registry::new();
    let good = forms::wrapped(&[7; 65]);
    let (body, mark) = good.split_at(good.len() - 32);
    let with_word = |index: usize, word: U256| {
        let mut body = body.to_vec();
        body[32 * index..][..32].copy_from_slice(&word.to_be_bytes::<32>());
        body
    };
    let cut = [0, 31, 96, body.len() - 1].map(|length| body[..length].to_vec());
    let huge = [0, 1, 2, 3, 5].map(|index| with_word(index, U256::MAX));
    let long = [with_word(5, U256::from(u32::MAX)), [body, &[0; 32]].concat()];
    for body in cut.into_iter().chain(huge).chain(long) {
        let bytes = [&body, mark].concat();
        let wallet = registry.world.solidity(WALLETS, "ExactWallet", (Bytes::from(bytes.clone()),));
        registry
            .refused::<MalformedSignatureWrapper>(RELAYER, &signed(&registry, wallet, |_| bytes));
    }
}
