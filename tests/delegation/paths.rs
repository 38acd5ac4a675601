//! Chains of delegations.

use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use xtask::harness::{
    START,
    abi::delegation::{
        IDelegationExtensions::checkDelegationPathCall, IERC5639::revokeDelegateCall, PathTooLong,
    },
};

use crate::delegation::support::*;

fn question(path: &[Address], type_: u8) -> checkDelegationPathCall {
    checkDelegationPathCall::new((path.to_vec(), type_, NFT, ID))
}

#[test]
fn a_path_covers_only_what_every_hop_covers() {
    for (first, second, expected) in [
        (WALLET, WALLET, [true, true, true]),
        (WALLET, CONTRACT, [false, true, true]),
        (TOKEN, WALLET, [false, false, true]),
    ] {
        let mut registry = Registry::new();
        registry.write_raw(VAULT, &switch(HOT, first, true));
        registry.write_raw(HOT, &switch(OTHER, second, true));
        assert_eq!(
            [1, 2, 3].map(|type_| registry.read(&question(&[VAULT, HOT, OTHER], type_))),
            expected
        );
        assert_eq!(registry.checks(OTHER), [false; 3], "the standard checks are one hop");
    }
}

#[test]
fn cutting_the_root_or_its_expiry_ends_the_tree() {
    let mut registry = Registry::new();
    let leaves = [OTHER, Address::ZERO];
    registry.write(VAULT, &until(HOT, WALLET, START + 1));
    registry.write(HOT, &batch(leaves.map(|leaf| switch(leaf, WALLET, true))));
    let tree =
        |registry: &Registry| leaves.map(|leaf| registry.read(&question(&[VAULT, HOT, leaf], 1)));
    assert_eq!(tree(&registry), [true; 2]);

    let mut expired = registry.clone();
    expired.world.set_time(START + 1);
    registry.write(VAULT, &revokeDelegateCall { delegate: HOT });
    assert_eq!([tree(&registry), tree(&expired)], [[false; 2]; 2]);
}

#[test]
fn a_path_has_two_to_sixteen_addresses() {
    let mut registry = Registry::new();
    let path: Vec<_> = (1..=17).map(Address::repeat_byte).collect();
    for hop in path.windows(2) {
        registry.write_raw(hop[0], &switch(hop[1], WALLET, true));
    }
    let answers = [0, 1, 2, 16].map(|len| registry.read(&question(&path[..len], 1)));
    assert_eq!(answers, [false, false, true, true]);
    registry.refused::<PathTooLong>(HOT, &question(&path, 1));
}
