//! `contracts/changeable-keyring` and `contracts/bounded-keyring`.

use alloy_primitives::B256;
use alloy_sol_types::SolCall;
use xtask::harness::{
    World,
    abi::{
        common::IERC165::supportsInterfaceCall,
        keys::{IKeyringLocks::changeLockCall, IKeysExtensions::ChangeLock, *},
    },
    account,
};

use crate::keys::support::*;

fn keyring() -> Host {
    Host::new(World::new(), "changeable_keyring", (account("admin"),))
}

#[test]
fn changing_a_lock_ends_the_copy_from_which_a_revoked_key_would_return() {
    let (mut ring, other) = (keyring(), B256::repeat_byte(8));
    for (lock, holder) in [(DOOR, "ann"), (DOOR, "admin"), (other, "ann")] {
        ring.send("admin", &grant(lock, holder, FULL));
    }
    ring.send("ann", &assign_full(DOOR, "copy"));
    ring.send("admin", &revoke(DOOR, "ann"));
    ring.refused::<Locked>("copy", &changeLockCall { id: DOOR });

    let receipt = ring.send("admin", &changeLockCall { id: DOOR });
    assert_eq!(receipt.events::<ChangeLock>(), [ChangeLock { id: DOOR }]);
    ring.refused::<NoKey>("copy", &assign_full(DOOR, "ann"));
    ring.send("admin", &grant(DOOR, "bob", FULL));
    assert_eq!(["copy", "admin", "bob"].map(|it| ring.unlock(it)), [false, false, true]);
    assert_eq!(ring.key(other, "ann"), Some(FULL));
}

#[test]
fn changing_the_admin_lock_takes_a_full_key_and_leaves_only_that_one() {
    let (mut ring, admin) = (keyring(), named("admin"));
    ring.send("admin", &assign(admin, "deputy", (true, END, 5)));
    ring.send("admin", &grant(admin, "partner", FULL));
    ring.send("deputy", &changeLockCall { id: DOOR });
    assert_eq!(ring.key(admin, "deputy"), Some((true, END, 4)));
    ring.refused::<NeedsFullAdminKey>("deputy", &changeLockCall { id: admin });
    ring.refused::<Locked>("stranger", &changeLockCall { id: admin });

    ring.send("admin", &changeLockCall { id: admin });
    let keys = ["admin", "deputy", "partner"].map(|holder| ring.key(admin, holder));
    assert_eq!(keys, [Some(FULL), None, None]);
}

#[test]
fn what_a_limited_administrator_grants_ends_when_its_own_key_does() {
    let mut ring = Host::new(World::new(), "bounded_keyring", (account("admin"),));
    ring.send("admin", &grant(named("admin"), "deputy", (false, END, 2)));
    for expiration in [0, END + 1] {
        ring.refused::<OutlastsKey>("deputy", &grant(DOOR, "deputy", (true, expiration, 0)));
    }
    ring.send("deputy", &grant(DOOR, "deputy", (true, END, 0)));
    assert!(ring.unlock("deputy"));
    ring.world.set_time(END + 1);
    assert!(!ring.unlock("deputy"));
}

#[test]
fn only_a_keyring_that_opts_in_claims_the_interface() {
    let call = supportsInterfaceCall { interfaceId: changeLockCall::SELECTOR.into() };
    assert_eq!([keyring(), Host::keyring(&[])].map(|ring| ring.read(&call)), [true, false]);
}
