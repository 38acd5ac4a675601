//! Lists and counts, as roles lapse.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use xtask::harness::{
    abi::roles::{
        IAccessControl::{RoleRevoked, hasRoleCall},
        IRolePruning::pruneRoleMembersCall,
    },
    account,
};

use crate::roles::support::*;

fn with_minters(minters: &[(&str, u64)]) -> Host {
    let mut host = roles();
    for (name, end) in minters {
        host.send("admin", &until(MINTER, name, (*end, 0)));
    }
    host
}

#[test]
fn a_lapsed_holder_is_in_no_list_and_is_listed_once_when_granted_again() {
    let mut host = with_minters(&[("ann", END), ("bob", 0), ("cat", END + 1), ("dan", 0)]);
    host.world.set_time(END);
    assert_members(&host, MINTER, &["ann", "bob", "cat", "dan"]);
    host.world.set_time(END + 1);
    assert_members(&host, MINTER, &["bob", "cat", "dan"]);
    host.world.set_time(END + 2);
    assert_members(&host, MINTER, &["bob", "dan"]);
    host.send("admin", &grant(MINTER, "cat"));
    assert_members(&host, MINTER, &["bob", "cat", "dan"]);
}

#[test]
fn anyone_prunes_the_lapsed_in_steps_and_no_one_else() {
    let mut host = with_minters(&[("ann", END), ("bob", END + 1), ("cat", END), ("dan", 0)]);
    host.world.set_time(END + 1);
    let mut prune = |start: U256, steps: U256| {
        let receipt = host.send("stranger", &pruneRoleMembersCall::new((MINTER, start, steps)));
        let result = receipt.returns::<pruneRoleMembersCall>().unwrap();
        (receipt.events::<RoleRevoked>(), result.done, result.next.to::<u64>())
    };
    let ended = |name| vec![revoked(MINTER, name, name)];
    assert_eq!(prune(U256::MAX, U256::MAX), (vec![], true, 0));
    assert_eq!(prune(U256::ZERO, U256::from(2)), (ended("ann"), false, 1));
    assert_eq!(prune(U256::ONE, U256::MAX), (ended("cat"), true, 0));

    let mut never_lapsed = with_minters(&[("dan", 0), ("bob", END + 1)]);
    never_lapsed.world.set_time(END + 1);
    assert_eq!(host.world.state(), never_lapsed.world.state());
}

#[test]
fn checking_and_revoking_cost_the_same_among_many_members() {
    let [few, many] = [4, 60].map(|count| {
        let names = Vec::from_iter((0..count).map(|number| number.to_string()));
        let mut host = with_minters(&Vec::from_iter(names.iter().map(|name| (&**name, END))));
        let check = host.send("1", &hasRoleCall { role: MINTER, account: account("1") });
        (check.gas, host.send("admin", &revoke(MINTER, "1")).gas)
    });
    assert_eq!(few, many);
}
