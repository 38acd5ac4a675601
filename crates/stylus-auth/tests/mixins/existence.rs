//! When an attester that reverts without data is taken at its word.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::{Address, B256};
use alloy_sol_types::SolValue;
use stylus_auth::{
    actions,
    subaccounts::{
        abi::UnknownSubaccount, require_subaccount_exists, Attestation, Receiver, Subaccount,
        CHECK_ACCOUNT_GAS,
    },
    Error,
};

use crate::scripted::{Reply, Scripted, SENDER};

const IDENT: B256 = B256::repeat_byte(7);
const SIGNERS: &[B256] = &[B256::repeat_byte(8)];
const SILENCE: Reply = Err(Vec::new());

actions! { Scripted { exists(attester: Address) => exists } }

impl Scripted {
    fn exists(&mut self, _: &Attestation, attester: Address) -> Result<(), Error> {
        require_subaccount_exists(self, Subaccount { attester, ident: IDENT })
    }
}

/// A Stylus attester that gives these replies about the recipient, ERC-165 and its own signer.
fn program(replies: [Reply; 3]) -> Scripted {
    let mut host = Scripted::replying(replies);
    host.code = vec![0xef, 0xf0, 0, 0];
    host
}

/// Whether `attester` is held to know the identity, during an action that [`SENDER`] forwards.
fn is_believed(mut host: Scripted, attester: Address, signers: &[B256]) -> bool {
    let result = host.forward_action(Scripted::ACTIONS[0].into(), signers, &attester.abi_encode());
    result.map_err(|error| assert!(error.is::<UnknownSubaccount>())).is_ok()
}

#[test]
fn silence_counts_only_from_the_forwarding_attester_while_it_attests_someone() {
    assert!(is_believed(program([SILENCE; 3]), SENDER, SIGNERS));
    assert!(!is_believed(program([SILENCE; 3]), Address::repeat_byte(1), SIGNERS));
    assert!(!is_believed(program([SILENCE; 3]), SENDER, &[]));
}

#[test]
fn silence_is_a_refusal_from_an_attester_that_answers_another_question() {
    assert!(!is_believed(program([SILENCE, Ok(true.abi_encode()), SILENCE]), SENDER, SIGNERS));
    assert!(!is_believed(program([SILENCE, SILENCE, Ok(Vec::new())]), SENDER, SIGNERS));
}

#[test]
fn silence_is_a_refusal_from_evm_code_and_from_an_eip_7702_account() {
    for code in [vec![0x60, 0x80], [&[0xef, 1, 0][..], &[7; 20]].concat()] {
        let mut host = program([SILENCE; 3]);
        host.code = code;
        assert!(!is_believed(host, SENDER, SIGNERS));
    }
}

#[test]
fn silence_counts_only_if_it_took_less_than_half_of_the_gas_on_offer() {
    let believed = |gas_left, call_cost| {
        let mut host = program([SILENCE; 3]);
        host.gas_left.set(gas_left);
        host.call_cost = call_cost;
        is_believed(host, SENDER, SIGNERS)
    };
    assert!(believed(1_000_000, CHECK_ACCOUNT_GAS / 2 - 1));
    assert!(!believed(1_000_000, CHECK_ACCOUNT_GAS / 2));
    // The third question is left 20,002 gas, then 20,000.
    assert!(believed(40_002, 10_000));
    assert!(!believed(40_000, 10_000));
}
