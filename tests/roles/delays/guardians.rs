//! Who can cancel what, and how a guardian is replaced.

use alloy_primitives::{Address, aliases::U48, keccak256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::roles::IAccessControlDefaultAdminRules::*;

use super::support::*;

#[test]
fn its_caller_the_guardian_and_the_default_administrator_cancel_it() {
    let mut token = token();
    token.send_after(DELAY, "admin", &grant(MINTER, "bob"));
    let (id, cancel) = (token.announce("ann", &mint(1)), token.cancelling("ann", &mint(1)));
    assert_eq!(token.read(&getOperationRolesCall { id }), [MINTER]);
    for stranger in ["bob", "cat"] {
        token.refused::<AccessManagerUnauthorizedCancel>(stranger, &cancel);
        token.refused::<AccessControlUnauthorizedAccount>(stranger, &cancel_all("ann", &[MINTER]));
    }
    for sender in ["ann", "guard", "admin"] {
        let mut token = token.fork();
        let events = token.send(sender, &cancel).events::<OperationCanceled>();
        assert_eq!(events, [OperationCanceled { operationId: id, nonce: 1 }]);
        token.refused_later::<AccessManagerNotScheduled>("ann", &mint(1));
    }
}

#[test]
fn a_guardian_cancels_all_of_one_accounts_announcements_in_constant_gas() {
    let gas = [1, 40].map(|count| {
        let mut token = token();
        token.send_after(DELAY, "admin", &grant(MINTER, "bob"));
        let kept = token.announce("bob", &mint(0));
        let ids = Vec::from_iter((0..count).map(|value| token.announce("ann", &mint(value))));
        let one = token.fork().send("guard", &token.cancelling("ann", &mint(0))).gas;

        let receipt = token.send("guard", &cancel_all("ann", &[MINTER]));
        let (caller, sender) = (account("ann"), account("guard"));
        let event = OperationsCanceled { caller, role: MINTER, sender };
        assert_eq!(receipt.events::<OperationsCanceled>(), [event]);
        assert!(ids.iter().all(|id| token.due(*id) == 0) && token.due(kept) != 0);

        // A new announcement works, and brings no other back.
        token.send_after(DELAY, "ann", &mint(0));
        token.refused::<AccessManagerNotScheduled>("ann", &mint(count - 1));
        (one, receipt.gas)
    });
    assert_eq!(gas[0], gas[1]);
}

#[test]
fn a_guardian_cancels_only_under_the_roles_that_it_guards() {
    let mut host = delayed_roles();
    host.send("admin", &set_delay(BOSS, DELAY));
    let ids = [MINTER, BOSS].map(|role| host.announce("admin", &grant(role, "thief")));
    assert_eq!(host.read(&getOperationRolesCall { id: ids[0] }), [ADMIN, MINTER]);
    let cancel = host.cancelling("admin", &grant(BOSS, "thief"));
    host.refused::<AccessManagerUnauthorizedCancel>("guard", &cancel);
    host.refused::<AccessControlUnauthorizedAccount>(
        "guard",
        &cancel_all("admin", &[MINTER, BOSS]),
    );
    host.refused::<NoRolesNamed>("guard", &cancel_all("admin", &[]));

    let mut one = host.fork();
    one.send("guard", &cancel_all("admin", &[MINTER]));
    assert_eq!(ids.map(|id| one.due(id)), [0, START + DELAY]);
    one.refused_later::<AccessManagerNotScheduled>("admin", &grant(MINTER, "thief"));

    host.send("admin", &set_guardian(BOSS, GUARDIAN));
    host.send("guard", &cancel_all("admin", &[MINTER, BOSS]));
    assert_eq!(ids.map(|id| host.due(id)), [0, 0]);
}

#[test]
fn the_default_administrators_guardian_cancels_a_hand_over_and_a_change_of_its_delay() {
    let mut host = delayed_roles();
    host.send("admin", &beginDefaultAdminTransferCall::new((account("thief"),)));
    host.send("admin", &changeDefaultAdminDelayCall::new((U48::ZERO,)));
    host.refused::<AccessControlUnauthorizedAccount>("guard", &cancelDefaultAdminTransferCall);
    host.refused::<AccessControlUnauthorizedAccount>("guard", &rollbackDefaultAdminDelayCall);

    host.send("admin", &set_guardian(ADMIN, GUARDIAN));
    assert_eq!(host.send("guard", &cancelDefaultAdminTransferCall).logs.len(), 1);
    assert_eq!(host.send("guard", &rollbackDefaultAdminDelayCall).logs.len(), 1);
    let begin = beginDefaultAdminTransferCall::new((account("guard"),));
    host.refused::<AccessControlUnauthorizedAccount>("guard", &begin);
    host.refused_later::<AccessControlInvalidDefaultAdmin>(
        "thief",
        &acceptDefaultAdminTransferCall,
    );
    // That guardian stays for as long as a hand-over takes, though the role itself has no delay.
    host.send_after(HAND_OVER, "admin", &set_guardian(ADMIN, ADMIN));
}

#[test]
fn a_guardian_sees_and_withdraws_a_shorter_delay() {
    let mut host = delayed_roles();
    let effect = U48::from(START + DELAY - 10);
    let events = host.send("admin", &set_delay(MINTER, 10)).events::<RoleDelayChanged>();
    assert_eq!(events, [RoleDelayChanged { role: MINTER, delay: 10, effect }]);
    let seen = host.read(&getRoleDelayCall { role: MINTER });
    assert_eq!((seen.delay.into(), seen.pendingDelay, seen.effect), (DELAY, 10, effect));

    let withdraw = cancelRoleDelayChangeCall { role: MINTER };
    host.refused::<AccessControlUnauthorizedAccount>("ann", &withdraw);
    assert_eq!(host.send("guard", &withdraw).events::<RoleDelayChangeCanceled>().len(), 1);
    host.wait(WEEK);
    host.send_after(DELAY, "admin", &grant(MINTER, "bob"));
}

#[test]
fn a_guardian_undoes_a_delay_that_was_cut_in_steps_too_small_to_withdraw() {
    let (mut token, undo) = (token(), cancelRoleDelayChangeCall { role: MINTER });
    for step in 1..10 {
        token.send("admin", &set_delay(MINTER, DELAY - step * DELAY / 10));
        token.wait(DELAY / 10);
    }
    let mut late = token.fork();
    late.wait(DELAY / 10);
    let cuts = [&token, &late].map(|host| host.read(&getRoleDelayCutCall { role: MINTER }));
    let cuts = cuts.map(|cut| (u64::from(cut.formerDelay), cut.until.to::<u64>()));
    assert_eq!(cuts, [(DELAY, START + DELAY), (0, 0)]);
    assert!(late.send("guard", &undo).logs.is_empty());
    late.send_after(DELAY / 10, "ann", &mint(1));

    token.wait(DELAY / 10 - 1);
    let [restored] = &token.send("guard", &undo).events::<RoleDelayChanged>()[..] else { panic!() };
    assert_eq!(u64::from(restored.delay), DELAY);
    token.send_after(DELAY, "ann", &mint(1));
    // A guarded hand-over's delay cannot be cut so at all.
    token.send_after(DELAY, "admin", &changeDefaultAdminDelayCall::new((U48::from(DELAY - 1),)));
}

#[test]
fn the_guardian_of_an_administering_role_cancels_its_displacement() {
    let mut host = delayed_roles();
    host.send("admin", &set_admin(BOSS, MINTER));
    let id = host.announce("admin", &set_admin(BOSS, ADMIN));
    assert_eq!(host.read(&getOperationRolesCall { id }), [ADMIN, BOSS, MINTER]);
    host.send("guard", &cancel_all("admin", &[MINTER]));
    host.refused_later::<AccessManagerNotScheduled>("admin", &set_admin(BOSS, ADMIN));
}

#[test]
fn no_guardian_can_cancel_its_own_removal() {
    fn assert_unstoppable(removal: &impl SolCall) {
        let mut token = token();
        let (id, cancel) = (token.announce("admin", removal), token.cancelling("admin", removal));
        assert!(token.read(&getOperationRolesCall { id }).is_empty());
        token.refused::<AccessManagerUnauthorizedCancel>("guard", &cancel);
        token.send("guard", &cancel_all("admin", &[ADMIN, MINTER]));
        token.wait(DELAY);
        token.fork().send("admin", removal);

        // An owner who still has the administrator's key can.
        token.send("admin", &cancel_all("admin", &[ADMIN]));
        token.refused::<AccessManagerNotScheduled>("admin", removal);
    }
    assert_unstoppable(&revoke(GUARDIAN, "guard"));
    assert_unstoppable(&set_guardian(MINTER, ADMIN));
}

#[test]
fn a_stolen_administrators_key_cannot_shield_a_minter_by_making_it_a_guardian() {
    for mut host in [token(), delayed_roles()] {
        host.send("admin", &set_delay(BOSS, 30 * 86_400));
        let refusal = host.refused::<NotAGuardianRole>("admin", &set_guardian(BOSS, MINTER));
        assert_eq!(refusal.role, MINTER);
        host.send("admin", &revoke(MINTER, "ann"));
    }
}

#[test]
fn a_host_takes_no_guardian_that_it_has_not_allowed_though_calls_omits_the_role() {
    let (mut token, pauser) = (token(), keccak256("PAUSER_ROLE"));
    token.refused::<NotAGuardianRole>("admin", &set_guardian(BOSS, pauser));

    // A role that is a guardian already can guard more, though it could not become one now.
    let mut host = delayed_roles();
    host.send("admin", &set_guardian(BOSS, pauser));
    host.send("admin", &set_delay(pauser, 1));
    host.send("admin", &set_guardian(ADMIN, pauser));
}

#[test]
fn nothing_that_protects_waits_even_for_a_delayed_administrator() {
    let mut host = delayed_roles();
    host.send("admin", &set_delay(MINTER, 1));
    host.send("admin", &set_delay(ADMIN, DELAY));
    host.announce("admin", &grant(MINTER, "bob"));
    host.send("admin", &host.cancelling("admin", &grant(MINTER, "bob")));
    host.send("admin", &cancel_all("ann", &[MINTER]));
    host.send("admin", &cancelRoleDelayChangeCall { role: MINTER });
    host.send("admin", &revoke(MINTER, "ann"));
    host.send("admin", &beginDefaultAdminTransferCall::new((Address::ZERO,)));
    host.send("admin", &cancelDefaultAdminTransferCall);
    host.send("admin", &rollbackDefaultAdminDelayCall);
    host.send("guard", &IAccessControl::renounceRoleCall::new((GUARDIAN, account("guard"))));
    assert_eq!([held(&host, MINTER, "ann"), held(&host, GUARDIAN, "guard")], [None; 2]);
}
