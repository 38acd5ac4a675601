//! What only a host's own Rust can reach of roles. The compiled contracts are tested for the rest.

extern crate alloc;

use alloy_primitives::{aliases::U48, b256, Address};
use motsu::prelude::*;
use stylus_auth::{
    keys::{Keys, Lock},
    roles::{
        abi::{
            AccessControlEnforcedDefaultAdminRules, AccessControlUnauthorizedAccount,
            IAccessControl::RoleRevoked, InvalidRoleUses,
        },
        all, any, DefaultAdminRules, DefaultAdmins, Members, Role, RoleExpression, RoleListing,
        Roles, Terms, Uses, DEFAULT_ADMIN_ROLE,
    },
    testing::actor,
};
use stylus_sdk::prelude::*;

const MINTER: Role = Role::named("MINTER_ROLE");
const PAUSER: Role = Role::named("PAUSER_ROLE");
const DOOR: Lock = Lock::named("door");
const SAFE: Lock = Lock::named("safe");
const ONCE: Terms = Terms { uses: Uses::Counted(1), ..Terms::PERMANENT };

#[entrypoint]
#[storage]
struct Host {}

#[public]
impl Host {}

impl Roles for Host {
    const MEMBERS: Members = Members::Listed;
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
}
impl RoleListing for Host {}
impl DefaultAdminRules for Host {}
impl Keys for Host {}

#[test]
fn a_roles_id_is_the_hash_of_its_name() {
    assert_eq!(MINTER.0, b256!("9f2df0fed2c77648de5860a4cc508cd0818c85b8b8a1ab4ceeef8d981c8956a6"));
}

#[test]
fn every_pair_of_operands_joins_in_order() {
    macro_rules! assert_joins {
        ($(($left:expr, $right:expr))+) => {$(
            let parts = || [RoleExpression::from($left), RoleExpression::from($right)];
            assert_eq!(($left & $right, $left | $right), (all(parts()), any(parts())));
        )+};
    }
    assert_joins! {
        (MINTER, PAUSER) (MINTER, DOOR) (MINTER, DOOR | SAFE) (MINTER, PAUSER | DOOR)
        (DOOR, MINTER) (DOOR, PAUSER | SAFE) (DOOR | SAFE, MINTER) (DOOR | SAFE, MINTER & PAUSER)
        (MINTER | DOOR, PAUSER) (MINTER | DOOR, SAFE)
    }
}

#[motsu::test]
fn an_actors_own_role_is_spent_and_the_senders_does_not_count(
    host: Contract<Host>,
    ann: Address,
    app: Address,
) {
    for holder in [ann, app] {
        host.sender(app).grant_role_unchecked(MINTER, holder, ONCE).unwrap();
    }
    host.sender(app).require_role_as(actor(ann), MINTER).unwrap();
    host.assert_emitted(&RoleRevoked { role: MINTER.0, account: ann, sender: ann });
    let lacks = AccessControlUnauthorizedAccount { account: ann, neededRole: MINTER.0 };
    assert_eq!(host.sender(app).require_role_as(actor(ann), MINTER), Err(lacks.into()));
    assert_eq!(host.sender(app).get_role_members(MINTER), [app]);

    assert!(host.sender(app).unlock(MINTER) && !host.sender(app).unlock(MINTER));
    assert_eq!(host.sender(app).get_role_member_count(MINTER), 0);
}

#[motsu::test]
fn no_unchecked_method_passes_the_hand_over_by(host: Contract<Host>, ann: Address, bob: Address) {
    host.sender(ann).init_default_admin(ann, U48::ZERO).unwrap();
    let refused = Err(AccessControlEnforcedDefaultAdminRules {}.into());
    let role = DEFAULT_ADMIN_ROLE;
    assert_eq!(host.sender(ann).grant_role_unchecked(role, bob, Terms::PERMANENT), refused);
    assert_eq!(host.sender(ann).revoke_role_unchecked(role, ann), refused);
    assert_eq!(host.sender(ann).set_role_admin_unchecked(role, MINTER), refused);
    assert_eq!(host.sender(ann).init_default_admin(bob, U48::ZERO), refused);
    assert_eq!(host.sender(ann).get_role_members(role), [ann]);
}

#[motsu::test]
fn the_unchecked_methods_ask_for_no_authority_and_still_check_the_terms(
    host: Contract<Host>,
    ann: Address,
    bob: Address,
) {
    let none = Terms { uses: Uses::Counted(0), ..ONCE };
    let refused = host.sender(bob).grant_role_unchecked(MINTER, ann, none);
    assert_eq!(refused, Err(InvalidRoleUses {}.into()));
    host.sender(bob).grant_role_unchecked(MINTER, ann, ONCE).unwrap();
    assert_eq!(host.sender(bob).role_terms(MINTER, ann), Some(ONCE));

    host.sender(bob).revoke_role_unchecked(MINTER, ann).unwrap();
    host.assert_emitted(&RoleRevoked { role: MINTER.0, account: ann, sender: bob });
    assert!(!host.sender(bob).has_role(MINTER, ann));
}
