//! What each write returns, logs and refuses.

use alloy_primitives::{Address, B256, LogData, Selector, U256, keccak256};
use alloy_sol_types::{SolCall, SolEvent, SolValue};
use xtask::harness::{
    START,
    abi::{
        common::{ExpiryPassed, IERC165::supportsInterfaceCall, TimeNotInSeconds},
        delegation::{InvalidAmount, InvalidPageSize, InvalidSubject},
    },
};

use super::support::*;

fn hash((type_, contract, id): Scope, rights: B256) -> B256 {
    let packed = match type_ {
        1 => (rights, VAULT, HOT).abi_encode_packed(),
        2 | 4 => (rights, VAULT, HOT, contract).abi_encode_packed(),
        _ => (rights, VAULT, HOT, contract, id).abi_encode_packed(),
    };
    B256::from((U256::from_be_bytes(keccak256(packed).0) << 8) | U256::from(type_))
}

fn event((type_, contract_, id): Scope, rights: B256, amount: U256) -> LogData {
    let (from, to, enable) = (VAULT, HOT, !amount.is_zero());
    match type_ {
        1 => DelegateAll { from, to, rights, enable }.encode_log_data(),
        2 => DelegateContract { from, to, contract_, rights, enable }.encode_log_data(),
        3 => DelegateERC721 { from, to, contract_, tokenId: id, rights, enable }.encode_log_data(),
        4 => DelegateERC20 { from, to, contract_, rights, amount }.encode_log_data(),
        _ => DelegateERC1155 { from, to, contract_, tokenId: id, rights, amount }.encode_log_data(),
    }
}

#[test]
fn each_write_returns_its_hash_and_logs_its_event_even_if_nothing_changes() {
    let mut registry = Registry::v2();
    for (subject, rights) in SUBJECTS.into_iter().flat_map(|it| [(it, ALL), (it, VOTE)]) {
        for amount in [0, 9, 9, 0].map(n) {
            let receipt = registry.write_raw(VAULT, &set(HOT, subject, rights, amount));
            assert_eq!(receipt.output[..], hash(subject, rights));
            assert_eq!(logs(&receipt), [event(subject, rights, amount)]);

            let listed = Vec::from_iter((amount == n(9)).then(|| hash(subject, rights)));
            assert_eq!(registry.read(&getIncomingDelegationHashesCall { to: HOT }), listed);
            assert_eq!(registry.read(&getOutgoingDelegationHashesCall { from: VAULT }), listed);
        }
    }
}

#[test]
fn a_timed_right_logs_its_expiry_and_holds_until_the_second_before_it() {
    let (fresh, expiry) = (Registry::v2(), START + 5);
    for subject @ (type_, contract, id) in SUBJECTS {
        let mut registry = fresh.clone();
        let receipt =
            registry.write(VAULT, &timed(HOT, subject, VOTE, fitting(subject, 1), expiry));
        let hash = hash(subject, VOTE);
        let until = DelegateRightsUntil { from: VAULT, to: HOT, delegationHash: hash, expiry };
        assert_eq!(logs(&receipt), [event(subject, VOTE, n(1)), until.encode_log_data()]);
        assert_eq!(receipt.output[..], hash);

        for (time, answer) in [(expiry - 1, 1), (expiry, 0)] {
            registry.world.set_time(time);
            assert_eq!(registry.answer(HOT, VAULT, subject, VOTE), n(answer));
            let stored = |rights| rightsExpiryCall::new((type_, HOT, VAULT, contract, id, rights));
            assert_eq!([VOTE, ALL].map(|rights| registry.read(&stored(rights))), [expiry, 0]);
        }
    }
}

#[test]
fn a_timed_write_refuses_what_does_not_fit_its_type() {
    let mut registry = Registry::v2();
    let stray = [(1, NFT, n(0)), (1, Address::ZERO, ID), (2, NFT, ID), (4, NFT, ID)];
    for subject in stray.into_iter().chain([(0, Address::ZERO, n(0)), (6, NFT, ID)]) {
        let call = timed(HOT, subject, VOTE, fitting(subject, 1), NEVER);
        registry.refused::<InvalidSubject>(VAULT, &call);
    }
    for (subject, rights) in SUBJECTS.into_iter().flat_map(|it| [(it, ALL), (it, VOTE)]) {
        let unfit = n(1) - fitting(subject, 1);
        registry.refused::<InvalidAmount>(VAULT, &timed(HOT, subject, rights, unfit, NEVER));
    }
    registry.refused::<InvalidSubject>(HOT, &rightsExpiryCall::new((6, HOT, VAULT, NFT, ID, ALL)));
    registry.refused::<InvalidPageSize>(HOT, &getIncomingRightsCall::new((HOT, 0, 101)));
    registry.refused::<InvalidPageSize>(HOT, &getOutgoingRightsCall::new((HOT, 0, 0)));
}

#[test]
fn an_expiry_must_be_in_the_future_and_in_seconds() {
    let mut registry = Registry::v2();
    let until = |expiry| timed(HOT, ERC20, VOTE, n(1), expiry);
    registry.refused::<ExpiryPassed>(VAULT, &until(START));
    for expiry in [1 << 40, START * 1_000, NEVER - 1] {
        assert_eq!(registry.refused::<TimeNotInSeconds>(VAULT, &until(expiry)).time, n(expiry));
    }
    for expiry in [START + 1, (1 << 40) - 1, NEVER] {
        registry.write(VAULT, &until(expiry));
    }
}

#[test]
fn it_claims_its_own_interface_ids_and_not_that_of_delegate_xyz() {
    let id = |selectors: &[[u8; 4]]| {
        selectors.iter().fold(Selector::ZERO, |id, it| id ^ Selector::from(*it))
    };
    let left_out =
        ["getDelegationsFromHashes(bytes32[])", "readSlot(bytes32)", "readSlots(bytes32[])"]
            .map(|signature| Selector::from_slice(&keccak256(signature)[..4]).0);
    let (ours, extensions) =
        (id(IDelegateV2Calls::SELECTORS), id(IRightsExtensionsCalls::SELECTORS));
    let ids = [ours, extensions, id(V1::IERC5639Calls::SELECTORS), ours ^ id(&left_out)];

    let registry = Registry::v2();
    let supports = |id| registry.read(&supportsInterfaceCall::new((id,)));
    assert_eq!(ids.map(supports), [true, true, true, false]);
    let manual = include_str!("../../../docs/delegation-rights.md");
    for id in [ours, extensions] {
        assert!(manual.contains(&format!("`{id}`")), "the manual lacks {id}");
    }
}
