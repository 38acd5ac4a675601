//! No path to a role's calls is shorter than its delay.

use alloy_primitives::{aliases::U48, keccak256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::roles::IAccessControlDefaultAdminRules::*;

use super::support::*;

#[test]
fn granting_a_role_waits_as_long_as_its_calls_and_as_its_administrators() {
    let mut host = delayed_roles();
    host.send_after(DELAY, "admin", &grant(MINTER, "admin"));
    host.send_after(DELAY, "admin", &until(MINTER, "bob", (0, 1)));
    host.send_after(DELAY, "admin", &set_admin(MINTER, BOSS));
    host.send("admin", &grant(BOSS, "boss"));
    host.send_after(DELAY, "boss", &grant(MINTER, "cat"));
    host.send("admin", &set_delay(BOSS, 2 * DELAY));
    host.send_after(2 * DELAY, "boss", &grant(MINTER, "dan"));
    // Or the default administrator could take the role back, and grant it sooner.
    host.send_after(2 * DELAY, "admin", &set_admin(MINTER, ADMIN));
}

#[test]
fn a_shorter_delay_waits_out_the_difference() {
    let mut token = token();
    token.send("admin", &set_delay(MINTER, 100));
    token.wait(DELAY - 101);
    let id = token.announce("ann", &mint(1));
    assert_eq!(token.due(id), token.world.time() + DELAY);
    token.wait(1);
    token.send_after(100, "ann", &mint(2));
    assert_eq!(token.world.time(), START + DELAY);
}

#[test]
fn a_delay_is_at_most_30_days_and_only_the_default_administrator_sets_it() {
    let (mut host, limit) = (delayed_roles(), 30 * 86_400);
    let refusal = host.refused::<RoleDelayTooLong>("admin", &set_delay(MINTER, limit + 1));
    assert_eq!(u64::from(refusal.limit), limit);
    for sender in ["ann", "guard"] {
        host.refused::<AccessControlUnauthorizedAccount>(sender, &set_delay(BOSS, 1));
        host.refused::<AccessControlUnauthorizedAccount>(sender, &set_guardian(BOSS, MINTER));
        host.refused::<AccessControlUnauthorizedAccount>(sender, &set_admin(BOSS, MINTER));
    }
    host.send("admin", &set_delay(MINTER, limit));
    host.send_after(limit, "admin", &grant(MINTER, "bob"));

    // The template takes any delay for its hand-over, as it always has.
    let arguments = (account("admin"), U48::MAX, account("ann"), START + 100 * WEEK);
    let mut token = Host::new(World::new(), "oz_minter", arguments);
    token.fork().send_after(limit, "admin", &set_guardian(ADMIN, ADMIN));
    token.send_after(limit, "ann", &mint(1));
}

#[test]
fn every_way_to_be_rid_of_a_guardian_waits_for_the_slowest_role_that_it_guards() {
    let mut host = delayed_roles();
    host.send("admin", &set_delay(BOSS, 3 * DELAY));
    host.send("admin", &set_guardian(BOSS, GUARDIAN));
    host.send("admin", &grant(GUARDIAN, "second"));

    host.fork().send_after(DELAY, "admin", &set_guardian(MINTER, keccak256("OTHER_ROLE")));
    host.fork().send_after(3 * DELAY, "admin", &revoke(GUARDIAN, "guard"));
    host.fork().send_after(3 * DELAY, "admin", &until(GUARDIAN, "guard", (START + WEEK, 0)));
    host.fork().send_after(3 * DELAY, "admin", &set_admin(GUARDIAN, BOSS));
    host.fork().send_after(3 * DELAY, "admin", &set_delay(GUARDIAN, 1));

    let receipt = host.send_after(3 * DELAY, "admin", &set_guardian(BOSS, ADMIN));
    let event = RoleGuardianChanged { role: BOSS, guardian: ADMIN };
    assert_eq!(receipt.events::<RoleGuardianChanged>(), [event]);
    host.send_after(DELAY, "admin", &revoke(GUARDIAN, "guard"));
    host.send_after(DELAY, "admin", &set_guardian(MINTER, ADMIN));
    host.send("admin", &revoke(GUARDIAN, "second"));
}

#[test]
fn each_power_of_a_delayed_default_administrator_waits() {
    let mut host = delayed_roles();
    host.send("admin", &set_delay(ADMIN, 2 * DELAY));
    host.send_after(2 * DELAY, "admin", &grant(BOSS, "bob"));
    host.send_after(2 * DELAY, "admin", &revoke(GUARDIAN, "guard"));
    host.send_after(2 * DELAY, "admin", &set_admin(BOSS, MINTER));
    host.send_after(2 * DELAY, "admin", &set_delay(BOSS, 1));
    host.send_after(2 * DELAY, "admin", &set_guardian(BOSS, GUARDIAN));
    host.send_after(2 * DELAY, "admin", &changeDefaultAdminDelayCall::new((U48::ZERO,)));
    host.send_after(2 * DELAY, "admin", &beginDefaultAdminTransferCall::new((account("heir"),)));
}

/// What docs/delays.md says of a stolen administrator's key.
#[test]
fn against_a_watchful_guardian_a_thief_needs_two_delays() {
    let mut token = token();
    token.announce("admin", &revoke(GUARDIAN, "guard"));
    token.announce("admin", &grant(MINTER, "thief"));
    token.send("admin", &set_delay(MINTER, 0));
    token.wait(DELAY - 1);
    token.send("guard", &cancelRoleDelayChangeCall { role: MINTER });
    token.send("guard", &cancel_all("admin", &[MINTER]));
    token.wait(1);
    token.send("admin", &revoke(GUARDIAN, "guard"));

    token.send("admin", &set_delay(MINTER, 0));
    token.send_after(DELAY, "admin", &grant(MINTER, "thief"));
    token.send("thief", &mint(1));
    assert_eq!(token.world.time(), START + 2 * DELAY);
}

/// An announcement keeps its second, so in the other order the thief could announce in between.
#[test]
fn nothing_is_early_once_the_guardian_has_undone_a_cut_and_then_cancelled_all() {
    let mut token = token();
    token.send("admin", &set_delay(MINTER, 10));
    token.wait(DELAY - 10);
    let early = token.announce("admin", &grant(MINTER, "thief"));
    token.send("guard", &cancelRoleDelayChangeCall { role: MINTER });
    let between = token.announce("admin", &grant(MINTER, "fence"));
    let now = token.world.time();
    assert_eq!([early, between].map(|id| token.due(id)), [now + 10, now + DELAY]);

    token.send("guard", &cancel_all("admin", &[MINTER]));
    token.send_after(DELAY, "admin", &grant(MINTER, "thief"));
}
