//! A host's own functions, behind roles and behind roles beside keys.

use alloy_primitives::{B256, aliases::U80};
use alloy_sol_types::{SolCall, sol};
use xtask::harness::{
    abi::{
        common::IERC165::supportsInterfaceCall,
        keys::{IKeyring, IKeys, IKeysExtensions, NoKey},
        roles::{IAccessControl::RoleRevoked, *},
    },
    account,
};

use crate::roles::support::*;

sol! {
    /// `fixtures/role-host`.
    function act(bytes32 role);
    function tryGrant(bytes32 role, address account) returns (bool);
    function enter(bytes32 lock, bytes32 role, bytes32 master) returns (bool);
}

const ENTER: enterCall = enterCall { lock: MINTER, role: MINTER, master: BOSS };

fn key(id: B256, to: &str, uses: u64) -> IKeyring::grantKeyCall {
    IKeyring::grantKeyCall::new((id, account(to), true, U80::ZERO, U80::from(uses)))
}

fn enters(host: &mut Host, sender: &str) -> bool {
    host.send(sender, &ENTER).returns::<enterCall>().unwrap()
}

#[test]
fn a_guard_spends_a_use_until_the_role_runs_out_or_lapses() {
    let (mut host, act) = (plain_host(), actCall { role: MINTER });
    host.send("admin", &until(MINTER, "ann", (0, 2)));
    host.send("admin", &until(MINTER, "bob", (END, 0)));
    assert!(host.send("ann", &act).logs.is_empty());
    assert_eq!(host.send("ann", &act).events::<RoleRevoked>(), [revoked(MINTER, "ann", "ann")]);
    host.send("bob", &act);
    host.world.set_time(END + 1);
    for sender in ["ann", "bob", "admin"] {
        let lacks =
            AccessControlUnauthorizedAccount { account: account(sender), neededRole: MINTER };
        assert_eq!(lacks, host.refused(sender, &act));
    }
}

#[test]
fn a_refused_grant_that_the_host_catches_spends_nothing() {
    let mut host = plain_host();
    host.send("admin", &until(BOSS, "expiring", (END, 1)));
    host.send("admin", &until(BOSS, "counted", (0, 1)));
    host.send("admin", &set_admin(BOSS, BOSS));
    let before = host.world.state();
    for sender in ["expiring", "counted", "stranger"] {
        let receipt = host.send(sender, &tryGrantCall::new((BOSS, account("ann"))));
        assert!(!receipt.returns::<tryGrantCall>().unwrap() && receipt.logs.is_empty());
    }
    assert_eq!(host.world.state(), before);
}

#[test]
fn a_role_is_no_key_so_it_cannot_be_assigned_and_no_key_is_a_role() {
    let mut host = plain_host();
    host.send("admin", &grant(MINTER, "ann"));
    host.send("admin", &key(MINTER, "bob", 0));
    host.refused::<NoKey>("ann", &IKeys::assignFullKeyCall { id: MINTER, to: account("cat") });
    assert!(!host.read(&IKeys::unlockableCall { id: MINTER, owner: account("ann") }));
    host.refused::<AccessControlUnauthorizedAccount>("bob", &actCall { role: MINTER });

    host.send("admin", &key(BOSS, "bob", 0));
    assert_eq!(["ann", "bob"].map(|sender| enters(&mut host, sender)), [false; 2]);
    host.send("admin", &IKeyring::revokeKeyOfCall { id: MINTER, owner: account("ann") });
    assert_eq!(held(&host, MINTER, "ann"), Some((0, 0)));
}

#[test]
fn an_expression_spends_only_the_branch_that_holds() {
    let mut host = plain_host();
    let key_uses = |host: &Host| {
        host.read(&IKeysExtensions::keysCall { id: MINTER, owner: account("ann") }).uses
    };
    host.send("admin", &key(MINTER, "ann", 5));
    host.send("admin", &until(MINTER, "ann", (0, 1)));
    host.send("admin", &until(BOSS, "ann", (END, 2)));

    assert_eq!(host.send("ann", &ENTER).events::<RoleRevoked>(), [revoked(MINTER, "ann", "ann")]);
    assert_eq!((key_uses(&host), held(&host, BOSS, "ann")), (U80::from(4), Some((END, 2))));
    assert!(enters(&mut host, "ann"));
    assert_eq!((key_uses(&host), held(&host, BOSS, "ann")), (U80::from(4), Some((END, 1))));
    host.world.set_time(END + 1);
    assert!(!enters(&mut host, "ann"));
}

#[test]
fn a_host_stores_and_claims_only_what_it_lists() {
    let mut host = plain_host();
    let ids = [0x7965_db0b_u32, 0x5a05_180f, 0x3149_8786];
    let claims = ids.map(|id| host.read(&supportsInterfaceCall { interfaceId: id.into() }));
    assert_eq!(claims, [true, false, false]);
    let before = host.world.slots(host.address).len();
    host.send("admin", &grant(MINTER, "ann"));
    assert_eq!(host.world.slots(host.address).len(), before + 1);
}
