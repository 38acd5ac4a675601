//! `examples/emergency-owner`.

use alloy_sol_types::{SolValue, sol};
use xtask::harness::{START, World, abi::keys::*, account};

use crate::keys::support::*;

sol! {
    function setPaused(bool paused) external;
    function paused() external view returns (bool);
}

fn pausable() -> Host {
    Host::new(World::new(), "emergency_owner", (account("owner"), END))
}

#[test]
fn only_the_owner_pauses_and_resumes() {
    let mut host = pausable();
    for paused in [true, false] {
        host.refused::<Locked>("stranger", &setPausedCall { paused });
        host.send("owner", &setPausedCall { paused });
        assert_eq!(host.read(&pausedCall {}), paused);
    }
}

#[test]
fn the_powers_and_the_pause_end_after_the_last_second_whoever_holds_the_key() {
    let (mut host, emergency) = (pausable(), named("emergency"));
    host.refused::<OutlastsKey>("owner", &assign(emergency, "heir", FULL));
    host.send("owner", &assign_full(emergency, "heir"));
    host.world.set_time(END);
    host.send("heir", &setPausedCall { paused: true });
    assert!(host.read(&pausedCall {}));

    host.world.set_time(END + 1);
    assert!(!host.read(&pausedCall {}));
    for holder in ["owner", "heir"] {
        host.refused::<Locked>(holder, &setPausedCall { paused: true });
    }
}

#[test]
fn granting_is_internal() {
    let mut host = pausable();
    let call = grant(named("emergency"), "owner", FULL);
    assert!(!host.world.send(account("owner"), host.address, &call).is_success());
}

#[test]
fn a_last_second_of_zero_is_refused_and_not_taken_for_ever() {
    let mut world = World::new();
    let address = world.install("emergency_owner");
    for last_second in [0, START - 1] {
        let arguments = (account("owner"), last_second).abi_encode();
        let receipt = devnet::Chain::construct(&mut world, account("owner"), address, &arguments);
        assert_eq!(receipt.error(), Some(UnusableKey {}));
    }
}
