//! Many writes in one transaction.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use xtask::harness::{
    START,
    abi::{
        common::{ExpiryPassed, MalformedCalldata},
        delegation::{IDelegationExtensions::cancelSignaturesCall, IERC5639::*, NotBatchable},
    },
};

use crate::delegation::support::*;

#[test]
fn a_batch_stores_and_logs_what_its_calls_would_one_by_one() {
    let calls = [
        switch(OTHER, WALLET, true),
        revokeAllDelegatesCall {}.abi_encode(),
        switch(OTHER, CONTRACT, true),
        until(HOT, WALLET, START + 5).abi_encode(),
        switch(HOT, TOKEN, true),
        switch(HOT, WALLET, false),
        revokeDelegateCall { delegate: OTHER }.abi_encode(),
        revokeSelfCall { vault: OTHER }.abi_encode(),
        cancelSignaturesCall {}.abi_encode(),
    ];
    let (mut batched, mut single) = (Registry::new(), Registry::new());
    let events: Vec<_> =
        calls.iter().flat_map(|call| logs(&single.write_raw(VAULT, call))).collect();
    assert_eq!(logs(&batched.write(VAULT, &batch(calls))), events);
    assert_eq!(batched.world.state(), single.world.state());
    assert_eq!([HOT, OTHER].map(|to| batched.checks(to)), [[false, false, true], [false; 3]]);
}

#[test]
fn one_bad_call_undoes_the_whole_batch() {
    let mut registry = Registry::new();
    let good = switch(HOT, WALLET, true);
    let after_good = |bad: &[u8]| batch([good.clone(), bad.to_vec()]);
    registry.refused::<ExpiryPassed>(VAULT, &after_good(&until(HOT, TOKEN, START).abi_encode()));
    registry.refused::<MalformedCalldata>(VAULT, &after_good(&good[..40]));

    let view = checkDelegateForAllCall::new((HOT, VAULT)).abi_encode();
    for bad in [view, batch([]).abi_encode(), vec![0; 4], vec![]] {
        let error: NotBatchable = registry.refused(VAULT, &after_good(&bad));
        assert_eq!(error.index, U256::from(1));
    }
}
