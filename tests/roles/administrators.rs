//! Administrators whose own roles have limits.

use alloy_primitives::B256;
use xtask::harness::{
    abi::roles::{IAccessControl::RoleRevoked, *},
    account,
};

use crate::roles::support::*;

/// "boss" has these limits, and administers the minters.
fn with_boss(limits: Limits) -> Host {
    let mut host = roles();
    host.send("admin", &until(BOSS, "boss", limits));
    host.send("admin", &set_admin(MINTER, BOSS));
    host
}

#[test]
fn an_expiring_administrator_neither_grants_nor_lifts_a_limit_past_its_own_end() {
    let mut host = with_boss((END, 0));
    host.send("admin", &set_admin(BOSS, BOSS));
    host.send("boss", &until(MINTER, "ann", (END - 1, 2)));
    for (role, to) in [(MINTER, "ann"), (MINTER, "bob"), (BOSS, "boss"), (BOSS, "bob")] {
        assert_eq!(host.refused::<OutlastsAdminRole>("boss", &grant(role, to)).expiration, END);
        for limits in [(END + 1, 1), (0, 1), (0, 0)] {
            host.refused::<OutlastsAdminRole>("boss", &until(role, to, limits));
        }
        host.send("boss", &until(role, to, (END, 0)));
        assert_eq!(held(&host, role, to), Some((END, 0)));
    }
}

#[test]
fn an_expiring_administrator_revokes_anyone_until_it_lapses() {
    let mut host = with_boss((END, 0));
    host.send("admin", &grant(BOSS, "chief"));
    for holder in ["ann", "bob"] {
        host.send("chief", &grant(MINTER, holder));
    }
    host.world.set_time(END);
    host.send("boss", &revoke(MINTER, "ann"));
    host.world.set_time(END + 1);
    let lacks = AccessControlUnauthorizedAccount { account: account("boss"), neededRole: BOSS };
    assert_eq!(lacks, host.refused("boss", &revoke(MINTER, "bob")));
    assert_eq!(lacks, host.refused("boss", &until(MINTER, "ann", (END + 1, 0))));
    assert_members(&host, MINTER, &["bob"]);
}

#[test]
fn each_grant_and_revocation_spends_a_use_and_the_last_ends_the_role() {
    for ends_by_granting in [true, false] {
        let mut host = with_boss((0, 3));
        assert!(host.send("boss", &grant(MINTER, "ann")).events::<RoleRevoked>().is_empty());
        host.send("boss", &revoke(MINTER, "ann"));
        assert_eq!(held(&host, BOSS, "boss"), Some((0, 1)));
        assert_members(&host, BOSS, &["boss"]);

        let last = match ends_by_granting {
            true => host.send("boss", &grant(MINTER, "bob")),
            false => host.send("boss", &revoke(MINTER, "bob")),
        };
        assert_eq!(last.events::<RoleRevoked>(), [revoked(BOSS, "boss", "boss")]);
        assert_eq!(held(&host, BOSS, "boss"), None);
        assert_members(&host, BOSS, &[]);
        host.refused::<AccessControlUnauthorizedAccount>("boss", &grant(MINTER, "cat"));
    }
}

#[test]
fn a_counted_administrator_grants_no_role_that_leads_back_to_its_own() {
    let third = B256::repeat_byte(3);
    for (above_boss, role) in [(BOSS, BOSS), (MINTER, MINTER), (third, MINTER)] {
        let mut host = with_boss((0, 3));
        host.send("admin", &set_admin(third, MINTER));
        host.send("admin", &set_admin(BOSS, above_boss));
        for (to, limits) in [("boss", (0, 0)), ("boss", (0, 4)), ("ann", (END, 1))] {
            let refusal = host.refused::<RenewsAdminRole>("boss", &until(role, to, limits));
            assert_eq!(refusal.adminRole, BOSS);
        }
        host.send("boss", &revoke(role, "ann"));
    }
}

#[test]
fn a_counted_administrator_grants_no_role_that_leads_to_the_default_administrators() {
    for (above_default, role) in [(BOSS, ADMIN), (MINTER, MINTER)] {
        let mut host = plain_host();
        host.send("admin", &until(BOSS, "boss", (0, 3)));
        for (role, admin) in [(BOSS, BOSS), (MINTER, BOSS), (ADMIN, above_default)] {
            host.send("admin", &set_admin(role, admin));
        }
        host.refused::<RenewsAdminRole>("boss", &grant(role, "boss"));
    }
}

#[test]
fn only_a_default_administrator_changes_who_administers() {
    for mut host in [roles(), plain_host()] {
        host.send("admin", &grant(BOSS, "boss"));
        host.send("admin", &set_admin(MINTER, BOSS));
        let refusal: AccessControlUnauthorizedAccount =
            host.refused("boss", &set_admin(MINTER, MINTER));
        assert_eq!(refusal.neededRole, ADMIN);
        host.send("admin", &set_admin(MINTER, ADMIN));
        host.refused::<AccessControlUnauthorizedAccount>("boss", &grant(MINTER, "ann"));
    }
}
