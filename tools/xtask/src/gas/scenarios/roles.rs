//! Roles.

use alloy_primitives::{aliases::U48, keccak256};

use super::Group;
use crate::{
    gas::meter::Meter,
    harness::{
        abi::roles::{IAccessControl, IRoleMembers},
        account,
    },
};

pub const GROUP: Group = Group { contracts: &["roles"], runs: &[roles] };

fn roles(meter: &mut Meter) {
    let [admin, first, second] = ["admin", "first", "second"].map(account);
    let roles = meter.world.construct("roles", (admin, U48::from(3_600)));
    let role = keccak256("MINTER_ROLE");

    for (id, account) in [("roles.grant.first", first), ("roles.grant.second", second)] {
        meter.send(id, admin, roles, &IAccessControl::grantRoleCall { role, account });
    }
    let members = meter.world.read(roles, &IRoleMembers::getRoleMembersCall { role });
    assert_eq!(members, [first, second]);
    let has_role = IAccessControl::hasRoleCall { role, account: second };
    assert!(meter.send("roles.has_role", second, roles, &has_role));
}
