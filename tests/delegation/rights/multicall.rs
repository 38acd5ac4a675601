//! Many calls in one, views included.

use alloy_primitives::{U256, keccak256};
use alloy_sol_types::SolCall;
use devnet::Tx;
use xtask::harness::{
    START,
    abi::{
        common::{ExpiryPassed, IERC165, IERC5267, MalformedCalldata, ValueNotAccepted},
        delegation::{IDelegationExtensions::signatureNonceCall, MulticallTooDeep, UnknownCall},
    },
};

use super::support::*;

fn nested(levels: usize, call: Vec<u8>) -> multicallCall {
    (1..levels).fold(multicall([call]), |inner, _| multicall([inner.abi_encode()]))
}

#[test]
fn it_returns_stores_and_logs_what_its_calls_would_one_by_one() {
    let calls = [
        check(HOT, VAULT, ERC20, VOTE),
        set(HOT, ERC20, VOTE, n(9)),
        check(HOT, VAULT, ERC20, VOTE),
        batch([switch(OTHER, WALLET, true)]).abi_encode(),
        multicall([set(HOT, TOKEN, ALL, n(1)), check(HOT, VAULT, TOKEN, VOTE)]).abi_encode(),
        V1::revokeDelegateCall { delegate: OTHER }.abi_encode(),
        V1::getDelegationsByDelegateCall { delegate: HOT }.abi_encode(),
        getOutgoingDelegationsCall { from: VAULT }.abi_encode(),
        signatureNonceCall::new((VAULT, OTHER)).abi_encode(),
        IERC165::supportsInterfaceCall::new((IERC165::supportsInterfaceCall::SELECTOR.into(),))
            .abi_encode(),
        IERC5267::eip712DomainCall {}.abi_encode(),
        multicall([]).abi_encode(),
    ];
    let mut together = Registry::v2();
    let mut single = together.clone();
    let receipts = calls.each_ref().map(|call| single.write_raw(VAULT, call));
    let receipt = together.write(VAULT, &multicall(calls));
    assert_eq!(logs(&receipt), receipts.iter().flat_map(logs).collect::<Vec<_>>());
    assert_eq!(receipt.returns::<multicallCall>().unwrap(), receipts.map(|it| it.output));
    assert_eq!(together.world.state(), single.world.state());
    assert_eq!(together.answer(HOT, VAULT, ERC20, VOTE), n(9));
}

#[test]
fn views_alone_answer_a_static_call() {
    let mut registry = Registry::v2();
    registry.write_raw(VAULT, &set(HOT, ERC20, ALL, n(9)));
    let results = registry.read(&multicall([check(HOT, VAULT, ERC20, VOTE)]));
    assert_eq!(U256::from_be_slice(&results[0]), n(9));
}

#[test]
fn one_bad_call_undoes_them_all_and_gives_its_own_error() {
    let mut registry = Registry::v2();
    let good = set(HOT, ERC20, VOTE, n(9));
    let after_good = |bad: &[u8]| multicall([good.clone(), bad.to_vec()]);
    let late = timed(HOT, TOKEN, VOTE, n(0), START).abi_encode();
    registry.refused::<ExpiryPassed>(VAULT, &after_good(&late));
    registry.refused::<ExpiryPassed>(VAULT, &after_good(&nested(2, late).abi_encode()));
    registry.refused::<MalformedCalldata>(VAULT, &after_good(&good[..40]));
    let constructor = &keccak256("stylus_constructor()")[..4];
    for unknown in [&[][..], &good[..3], &[0xff; 4], constructor] {
        assert_eq!(registry.refused::<UnknownCall>(VAULT, &after_good(unknown)).index, n(1));
    }
    assert_eq!(registry.answer(HOT, VAULT, ERC20, VOTE), n(0));
}

#[test]
fn it_nests_eight_deep_and_no_deeper() {
    let mut registry = Registry::v2();
    let give = set(HOT, ERC20, VOTE, n(9));
    for levels in [9, 200] {
        registry.refused::<MulticallTooDeep>(VAULT, &nested(levels, give.clone()));
    }
    registry.write(VAULT, &nested(8, give));
    assert_eq!(registry.answer(HOT, VAULT, ERC20, VOTE), n(9));
}

#[test]
fn it_takes_no_value_even_with_no_calls() {
    let mut registry = Registry::v2();
    registry.world.set_balance(VAULT, n(1));
    let paid = Tx::call(VAULT, registry.address, &multicall([])).value(n(1));
    assert!(registry.world.execute(paid).unwrap().error::<ValueNotAccepted>().is_some());
}
