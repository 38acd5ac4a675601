//! The keyring's admin lock.

use alloy_primitives::Address;
use alloy_sol_types::SolValue;
use devnet::{Chain, Receipt};
use xtask::harness::{World, abi::keys::*, account};

use crate::keys::support::*;

fn construct(chain: &mut Chain, keyring: Address, admin: Address) -> Receipt {
    chain.construct(account("ann"), keyring, &admin.abi_encode())
}

#[test]
fn the_constructor_gives_the_administrator_a_full_key_once() {
    let mut ring = Host::keyring(&[]);
    assert_eq!(ring.read(&IKeyring::adminLockCall {}), named("admin"));
    assert_eq!(ring.key(named("admin"), "admin"), Some(FULL));
    let again = construct(&mut ring.world, ring.address, account("ann"));
    assert!(!again.is_success());
}

#[test]
fn the_zero_address_cannot_be_the_administrator() {
    let mut world = World::new();
    let keyring = world.install("keyring");
    assert_eq!(construct(&mut world, keyring, Address::ZERO).error(), Some(InvalidKeyRecipient {}));
}

#[test]
fn without_an_admin_key_nobody_grants_or_revokes() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    for id in [DOOR, named("admin")] {
        assert_eq!(ring.refused::<Locked>("ann", &grant(id, "ann", FULL)).sender, account("ann"));
        ring.refused::<Locked>("ann", &revoke(id, "admin"));
    }
}

#[test]
fn a_limited_administrator_can_neither_promote_itself_nor_remove_another() {
    let admin = named("admin");
    for limited in [(true, END, 0), (true, 0, 5), (false, 0, 0)] {
        let mut ring = Host::keyring(&[]);
        ring.send("admin", &assign(admin, "deputy", limited));
        ring.refused::<NeedsFullAdminKey>("deputy", &grant(admin, "deputy", FULL));
        ring.refused::<NeedsFullAdminKey>("deputy", &grant(admin, "admin", (false, END, 1)));
        ring.refused::<NeedsFullAdminKey>("deputy", &revoke(admin, "admin"));
        if limited.0 {
            ring.refused::<KeyTermsDiffer>("deputy", &assign(admin, "admin", (false, END, 1)));
        }
        ring.send("admin", &revoke(admin, "deputy"));
        ring.refused::<Locked>("deputy", &grant(DOOR, "deputy", FULL));
    }
}

#[test]
fn a_limited_administrator_has_every_power_over_other_locks_while_its_key_lasts() {
    let mut ring = Host::keyring(&[("ann", FULL)]);
    ring.send("admin", &assign(named("admin"), "deputy", (false, END, 3)));
    ring.send("deputy", &grant(DOOR, "deputy", FULL));
    ring.send("deputy", &revoke(DOOR, "ann"));
    assert_eq!(ring.key(named("admin"), "deputy"), Some((false, END, 1)));

    ring.world.set_time(END + 1);
    ring.refused::<Locked>("deputy", &grant(DOOR, "ann", FULL));
    assert_eq!([ring.unlock("deputy"), ring.unlock("ann")], [true, false]);
}

#[test]
fn administration_is_handed_over_by_a_grant_and_a_revocation() {
    let (mut ring, admin) = (Host::keyring(&[]), named("admin"));
    ring.send("admin", &grant(admin, "heir", FULL));
    ring.send("heir", &revoke(admin, "admin"));
    ring.refused::<Locked>("admin", &grant(DOOR, "ann", FULL));
    ring.send("heir", &grant(DOOR, "ann", FULL));
}
