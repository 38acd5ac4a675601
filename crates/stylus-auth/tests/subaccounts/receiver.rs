//! What a receiver runs, for whom, and what it refuses.

use alloy_primitives::{Address, Bytes, B256, U256};
use alloy_sol_types::{SolCall, SolValue};
use motsu::prelude::*;
use stylus_auth::{
    abi::{MalformedCalldata, ValueNotAccepted, IERC165::supportsInterfaceCall},
    subaccounts::abi::{ISubaccountReceiver::forwardActionCall, *},
    testing::send,
    Error,
};
use stylus_sdk::abi::Router;

use crate::{
    assert_refused, forwarded,
    hosts::{Bank, IBank::*, ANN, BOB, CAT},
};

const GAME: Address = Address::repeat_byte(1);
const OTHER: Address = Address::repeat_byte(2);

fn deposit(attester: Address, ident: B256) -> depositCall {
    depositCall { attester, ident, value: U256::from(5) }
}

fn from_game(bank: &Contract<Bank>, call: forwardActionCall) -> Result<Bytes, Error> {
    send(&mut *bank.sender(GAME), call).map(|(result,)| result)
}

#[motsu::test]
fn an_action_runs_for_an_attested_identity(bank: Contract<Bank>) {
    let result = from_game(&bank, forwarded(&[ANN], &deposit(GAME, ANN)));
    assert_eq!(result.unwrap(), U256::from(5).abi_encode());
    assert_eq!(bank.sender(GAME).total.get(), U256::from(5));
}

#[motsu::test]
fn only_the_senders_listed_identities_have_authority(bank: Contract<Bank>) {
    let cases = [(GAME, ANN, true), (GAME, BOB, true), (GAME, CAT, false), (OTHER, ANN, false)];
    for (attester, ident, attested) in cases {
        let question = forwarded(&[ANN, BOB], &isAttestedCall { attester, ident });
        assert_eq!(from_game(&bank, question).unwrap(), attested.abi_encode());
    }
    let result = from_game(&bank, forwarded(&[ANN], &deposit(OTHER, ANN)));
    assert_refused(result, MissingSubaccountAuth { attester: OTHER, ident: ANN });
}

#[motsu::test]
fn an_attestation_lasts_for_one_call(bank: Contract<Bank>) {
    from_game(&bank, forwarded(&[ANN], &deposit(GAME, ANN))).unwrap();
    let missing = MissingSubaccountAuth { attester: GAME, ident: ANN };
    assert_refused(send(&mut *bank.sender(GAME), deposit(GAME, ANN)), missing.clone());
    assert_refused(from_game(&bank, forwarded(&[], &deposit(GAME, ANN))), missing);
}

#[motsu::test]
fn a_direct_call_does_not_attest_the_zero_subaccount(bank: Contract<Bank>) {
    let question = isAttestedCall { attester: Address::ZERO, ident: B256::ZERO };
    assert_eq!(send(&mut *bank.sender(GAME), question), Ok((false,)));
}

#[motsu::test]
fn the_zero_address_attests_no_one(bank: Contract<Bank>) {
    let call = forwarded(&[ANN], &deposit(Address::ZERO, ANN));
    assert_refused(send(&mut *bank.sender(Address::ZERO), call), NoAttester {});
}

#[motsu::test]
fn results_and_errors_come_back_as_solidity_encodes_them(bank: Contract<Bank>) {
    let describe = describeCall { text: "ann".into(), numbers: vec![0, 200, 255] };
    let expected = describeCall::abi_encode_returns(&("ann", U256::from(3)));
    assert_eq!(from_game(&bank, forwarded(&[], &describe)).unwrap(), expected);
    assert_eq!(send(&mut *bank.sender(GAME), describe), Ok(("ann".into(), U256::from(3))));

    let nothing = forwarded(&[], &existsCall { attester: GAME, ident: ANN });
    assert_eq!(from_game(&bank, nothing), Ok(Bytes::new()));

    let code = U256::from(7);
    assert_refused(from_game(&bank, forwarded(&[], &declineCall { code })), Declined { code });
    assert_refused(from_game(&bank, forwarded(&[], &moveCall { code })), Declined { code });
}

#[motsu::test]
fn an_inherited_or_unknown_function_is_no_action(bank: Contract<Bank>) {
    for action in [supportsInterfaceCall::SELECTOR.into(), [0; 4].into()] {
        let call = forwardActionCall { action, ..forwarded(&[ANN], &deposit(GAME, ANN)) };
        assert_refused(from_game(&bank, call), UnknownAction { action });
    }
}

#[motsu::test]
fn a_payload_must_be_exactly_the_arguments(bank: Contract<Bank>) {
    let call = forwarded(&[ANN], &deposit(GAME, ANN));
    let good = &call.payload[..];
    let (long, dirty) = ([good, &[0]].concat(), [&[1], &good[1..]].concat());
    for payload in [Vec::new(), good[..95].to_vec(), long, dirty] {
        let call = forwardActionCall { payload: payload.into(), ..call.clone() };
        assert_refused(from_game(&bank, call), MalformedPayload {});
    }
}

#[motsu::test]
fn a_direct_call_with_short_arguments_is_refused(bank: Contract<Bank>) {
    let selector = u32::from_be_bytes(depositCall::SELECTOR);
    let result = <Bank as Router<Bank>>::route(&mut *bank.sender(GAME), selector, &[0; 95]);
    assert_refused(result.unwrap().map_err(Error::from_revert), MalformedCalldata {});
}

#[motsu::test]
fn forwarding_does_not_nest(bank: Contract<Bank>) {
    let inner = forwarded(&[ANN], &deposit(GAME, ANN));
    assert_refused(from_game(&bank, forwarded(&[ANN], &inner)), NestedForwarding {});
    assert_refused(from_game(&bank, forwarded(&[ANN], &nestCall {})), NestedForwarding {});
}

#[motsu::test]
fn value_is_refused(bank: Contract<Bank>) {
    GAME.fund(U256::from(2));
    let paying = || bank.sender_and_value(GAME, U256::from(1));
    let action = deposit(GAME, ANN);
    assert_refused(send(&mut *paying(), forwarded(&[ANN], &action)), ValueNotAccepted {});
    assert_refused(send(&mut *paying(), action), ValueNotAccepted {});
}

#[motsu::test]
fn an_action_carries_at_most_sixteen_identities(bank: Contract<Bank>) {
    let with = |count| from_game(&bank, forwarded(&vec![ANN; count], &deposit(GAME, ANN)));
    assert!(with(16).is_ok());
    assert_refused(with(17), TooManyIdentities {});
}

#[motsu::test]
fn a_receiver_answers_erc165(bank: Contract<Bank>) {
    let supports = |id: [u8; 4]| {
        send(&mut *bank.sender(GAME), supportsInterfaceCall { interfaceId: id.into() }).unwrap().0
    };
    assert!(supports(forwardActionCall::SELECTOR) && supports(supportsInterfaceCall::SELECTOR));
    assert!(!supports(ISubaccountAttester::checkAccountCall::SELECTOR) && !supports([0xff; 4]));
}

#[test]
fn its_actions_are_declared_for_the_contracts_interface() {
    let declared = <Bank as stylus_auth::subaccounts::Receiver>::MIXIN.solidity.declared;
    assert_eq!(
        (declared[0].solidity)(),
        "function deposit(address attester, bytes32 ident, uint256 value) external returns (uint256);"
    );
}
