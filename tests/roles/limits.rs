//! Expiry, and the terms of a grant.

use alloy_primitives::{U256, aliases::U80};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START,
    abi::{
        common::{ExpiryPassed, TimeNotInSeconds},
        roles::{IAccessControl::*, IRoleTerms::*, *},
    },
    account,
};

use crate::roles::support::*;

#[test]
fn a_role_holds_through_its_last_second_and_keeps_its_numbers_after() {
    let mut host = roles();
    host.send("admin", &until(MINTER, "ann", (END, 3)));
    host.world.set_time(END);
    assert_eq!(held(&host, MINTER, "ann"), Some((END, 3)));
    host.world.set_time(END + 1);
    let terms = host.read(&roleTermsCall { role: MINTER, account: account("ann") });
    assert_eq!((held(&host, MINTER, "ann"), terms.expiration), (None, U80::from(END)));
}

#[test]
fn a_grant_replaces_the_terms_and_logs_only_what_changed() {
    let mut host = roles();
    let mut logged = |time, limits: Option<Limits>| {
        host.world.set_time(time);
        let receipt = match limits {
            Some(limits) => host.send("admin", &until(MINTER, "ann", limits)),
            None => host.send("admin", &grant(MINTER, "ann")),
        };
        assert_eq!(held(&host, MINTER, "ann"), Some(limits.unwrap_or_default()));
        let terms = receipt.events::<RoleTermsChanged>().pop();
        (receipt.events::<RoleGranted>().len(), terms.map(|it| (it.expiration.to(), it.uses.to())))
    };
    assert_eq!(logged(START, Some((END, 3))), (1, Some((END, 3))));
    assert_eq!(logged(START, Some((END, 3))), (0, None));
    assert_eq!(logged(START, None), (0, Some((0, 0))));
    assert_eq!(logged(START, Some((0, 0))), (0, None));
    assert_eq!(logged(END, Some((END, 0))), (0, Some((END, 0))));
    assert_eq!(logged(END + 1, None), (1, Some((0, 0))));
}

#[test]
fn a_past_expiration_and_one_in_milliseconds_are_refused() {
    let mut host = roles();
    host.refused::<ExpiryPassed>("admin", &until(MINTER, "ann", (START - 1, 0)));
    for time in [U80::from(1_u64 << 40), U80::MAX] {
        let call = grantRoleUntilCall { expiration: time, ..until(MINTER, "ann", (0, 0)) };
        assert_eq!(host.refused::<TimeNotInSeconds>("admin", &call).time, U256::from(time));
    }
    let widest = grantRoleUntilCall { uses: U80::MAX, ..until(MINTER, "ann", ((1 << 40) - 1, 0)) };
    host.send("admin", &widest);
    let terms = host.read(&roleTermsCall { role: MINTER, account: account("ann") });
    assert_eq!((terms.held, terms.expiration, terms.uses), (true, widest.expiration, U80::MAX));
}

#[test]
fn the_default_administrators_role_takes_no_limits() {
    let (mut ruled, mut plain) = (roles(), plain_host());
    for limits in [(END, 0), (0, 5)] {
        for to in ["admin", "ann"] {
            let call = until(ADMIN, to, limits);
            ruled.refused::<AccessControlEnforcedDefaultAdminRules>("admin", &call);
            plain.refused::<LimitedDefaultAdminRole>("admin", &call);
        }
    }
    ruled.refused::<AccessControlEnforcedDefaultAdminRules>("admin", &until(ADMIN, "ann", (0, 0)));
    plain.send("admin", &until(ADMIN, "ann", (0, 0)));
    plain.send("ann", &revoke(ADMIN, "admin"));
    plain.send("ann", &renounceRoleCall::new((ADMIN, account("ann"))));
    assert_eq!(["admin", "ann"].map(|who| held(&plain, ADMIN, who)), [None; 2]);
}

#[test]
fn revoking_or_renouncing_a_lapsed_role_deletes_it_and_tells_monitors() {
    let mut host = roles();
    let empty = host.world.state();
    for holder in ["ann", "bob"] {
        host.send("admin", &until(MINTER, holder, (END, 0)));
    }
    host.world.set_time(END + 1);
    let receipt = host.send("admin", &revoke(MINTER, "ann"));
    assert_eq!(receipt.events::<RoleRevoked>(), [revoked(MINTER, "ann", "admin")]);
    let receipt = host.send("bob", &renounceRoleCall::new((MINTER, account("bob"))));
    assert_eq!(receipt.events::<RoleRevoked>(), [revoked(MINTER, "bob", "bob")]);
    assert_eq!(host.world.state(), empty);
}
