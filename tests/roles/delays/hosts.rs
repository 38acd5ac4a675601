//! The wait holds through grantees, lock expressions, batches and re-entry.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolCall, SolError, sol};
use xtask::harness::abi::{dauth::IDAuth, keys::Locked};

use super::support::*;

sol! {
    /// `fixtures/every-mixin`.
    function act(bytes32 role);
    function openOrAct(bytes32 lock, bytes32 role);
    function enrol(bytes32 role, address account);
    function setBlocked(address account, bool isBlocked);
    function setPaused(bool isPaused);

    /// `fixtures/delayed-host`.
    function actTwice(bytes32 role, bytes32 other, address relay);
    function actWithBoth(bytes32 role, bytes32 other);
    function grantEach(bytes32 role, address[] accounts) returns (uint32);

    interface Granted {
        function act(bytes32 role, address authorizer);
    }

    interface Echo {
        function send(address host, bytes data);
        function repeated() returns (bool);
        function refusal() returns (bytes);
    }
}

const NO_KEY: B256 = B256::repeat_byte(9);

/// Ann is a minter and a boss. Only the minter's role has a delay and a guardian.
fn with_roles(mut host: Host) -> Host {
    for (role, to) in [(MINTER, "ann"), (BOSS, "ann"), (GUARDIAN, "guard")] {
        host.send("admin", &grant(role, to));
    }
    host.send("admin", &set_delay(MINTER, DELAY));
    host.send("admin", &set_guardian(MINTER, GUARDIAN));
    host
}

fn every_mixin() -> Host {
    with_roles(Host::new(World::new(), "every_mixin", (Address::ZERO, account("admin"))))
}

fn delayed_host() -> Host {
    with_roles(Host::new(World::new(), "delayed_host", (account("admin"),)))
}

fn twice(role: B256, other: B256) -> actTwiceCall {
    actTwiceCall { role, other, relay: Address::ZERO }
}

#[test]
fn a_grantee_waits_for_the_holders_announcement_of_its_very_call() {
    let (mut host, call) = (every_mixin(), Granted::actCall::new((MINTER, account("ann"))));
    host.send("ann", &IDAuth::grantCall::new((account("bob"), "act".into(), U256::MAX)));
    host.refused::<AccessManagerUnauthorizedCall>("bob", &host.scheduling(&call, 0));
    host.announce("ann", &actCall { role: MINTER });
    host.refused_later::<AccessManagerNotScheduled>("bob", &call);

    host.announce("ann", &call);
    host.refused::<AccessManagerNotReady>("bob", &call);
    host.wait(DELAY);
    host.send("bob", &call);
    host.refused::<AccessManagerNotScheduled>("bob", &call);
}

#[test]
fn a_role_in_a_lock_expression_waits() {
    let (mut host, call) = (every_mixin(), openOrActCall { lock: NO_KEY, role: MINTER });
    host.refused::<Locked>("ann", &call);
    host.announce("ann", &call);
    host.wait(DELAY - 1);
    host.refused::<Locked>("ann", &call);
    host.wait(1);
    assert_eq!(host.send("ann", &call).events::<OperationExecuted>().len(), 1);
    host.refused::<Locked>("ann", &call);
}

#[test]
fn one_announcement_passes_every_guard_of_its_call() {
    let mut host = delayed_host();
    host.send_after(DELAY, "ann", &twice(MINTER, MINTER));
    host.send_after(DELAY, "ann", &twice(BOSS, MINTER));
    // Even once the first guard has taken the last use of its role.
    host.send("admin", &until(BOSS, "ann", (0, 1)));
    host.send("admin", &set_delay(BOSS, 2 * DELAY));
    host.fork().send_after(2 * DELAY, "ann", &twice(BOSS, MINTER));

    let both = actWithBothCall { role: BOSS, other: MINTER };
    host.announce("ann", &both);
    host.wait(2 * DELAY);
    assert_eq!(host.send("ann", &both).events::<OperationExecuted>().len(), 1);
}

#[test]
fn it_passes_no_role_under_which_it_was_not_announced_or_has_not_waited() {
    let (mut host, call) = (delayed_host(), twice(MINTER, BOSS));
    host.announce("ann", &call);
    host.send("admin", &set_delay(BOSS, 3 * DELAY));
    host.refused_later::<AccessManagerNotScheduled>("ann", &call);

    // Under both, the guardian of either can cancel it.
    host.send("guard", &host.cancelling("ann", &call));
    host.announce("ann", &call);
    host.send("admin", &set_delay(MINTER, 0));
    host.wait(DELAY);
    host.refused::<AccessManagerNotScheduled>("ann", &call);
    host.wait(2 * DELAY);
    host.send("ann", &call);
}

#[test]
fn a_batch_waits_as_a_whole_and_a_refusal_that_it_catches_uses_nothing_up() {
    let mut host = delayed_host();
    let batch = grantEachCall { role: MINTER, accounts: ["bob", "cat"].map(account).into() };
    let granted =
        |host: &mut Host, from| host.send(from, &batch).returns::<grantEachCall>().unwrap();
    host.announce("admin", &grant(MINTER, "bob"));
    host.wait(DELAY);
    assert_eq!(granted(&mut host, "admin"), 0);

    // An administrator whose role expires cannot grant for ever.
    host.send_after(DELAY, "admin", &set_admin(MINTER, BOSS));
    host.send("admin", &until(BOSS, "ann", (START + WEEK, 0)));
    host.announce("ann", &batch);
    host.wait(DELAY);
    let before = host.world.state();
    assert_eq!((granted(&mut host, "ann"), host.world.state()), (0, before));

    host.send("admin", &grant(BOSS, "ann"));
    assert_eq!([(); 2].map(|()| granted(&mut host, "ann")), [2, 0]);
}

#[test]
fn re_entry_cannot_use_an_announcement_twice() {
    let mut host = delayed_host();
    let echo = host.world.solidity(include_str!("Echo.sol"), "Echo", ());
    host.send_after(DELAY, "admin", &IAccessControl::grantRoleCall::new((MINTER, echo)));
    let call = actTwiceCall { relay: echo, ..twice(MINTER, MINTER) };
    for data in [host.scheduling(&call, 0).abi_encode(), call.abi_encode()] {
        host.world.write(account("ann"), echo, &Echo::sendCall::new((host.address, data.into())));
        host.wait(DELAY);
    }
    assert!(!host.world.read(echo, &Echo::repeatedCall));
    // With the SDK's guard, the second call does not get so far.
    let refusal = host.world.read(echo, &Echo::refusalCall);
    assert_eq!(refusal.starts_with(&AccessManagerNotScheduled::SELECTOR), !host.world.has_guard());
}

#[test]
fn no_hook_stops_a_cancellation_and_it_takes_no_use() {
    let (mut host, call) = (every_mixin(), actCall { role: MINTER });
    host.send("admin", &until(GUARDIAN, "counted", (0, 1)));
    host.announce("ann", &call);
    host.send("admin", &setPausedCall::new((true,)));
    host.send("admin", &setBlockedCall::new((account("counted"), true)));
    host.send("counted", &host.cancelling("ann", &call));
    host.send("counted", &cancel_all("ann", &[MINTER]));
    assert_eq!(held(&host, GUARDIAN, "counted"), Some((0, 1)));
}

#[test]
fn an_unchecked_grant_brings_no_announcement_back() {
    let (mut host, call) = (every_mixin(), actCall { role: MINTER });
    host.announce("ann", &call);
    host.send("admin", &revoke(MINTER, "ann"));
    host.send("admin", &enrolCall { role: MINTER, account: account("ann") });
    host.refused_later::<AccessManagerNotScheduled>("ann", &call);
}

#[test]
fn among_many_default_administrators_a_new_one_waits_and_a_stolen_one_is_revoked_at_once() {
    let mut host = delayed_host();
    host.send("admin", &set_delay(ADMIN, DELAY));
    host.send_after(DELAY, "admin", &grant(ADMIN, "second"));
    let id = host.announce("second", &revoke(GUARDIAN, "guard"));
    host.send("admin", &revoke(ADMIN, "second"));
    assert_eq!(host.due(id), 0);
}
