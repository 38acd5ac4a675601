use alloy_primitives::{
    U256,
    aliases::{U48, U80},
    keccak256,
};
use alloy_sol_types::SolCall;
use anyhow::Result;

use crate::{
    demo::{Stage, Story, decoder::day},
    harness::abi::roles::{
        AccessControlEnforcedDefaultAdminDelay, IAccessControl,
        IAccessControlDefaultAdminRules as Rules, IAccessControlEnumerable, IRoleHierarchy,
        IRoleTerms, OutlastsAdminRole,
    },
};

pub const STORY: Story = Story {
    name: "roles",
    title: "OpenZeppelin's roles, which can also lapse",
    contracts: &["roles"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [admin, ann, bob, cat] = stage.accounts(["admin", "ann", "bob", "cat"]);
    let roles = stage.construct("roles", "roles", (admin, U48::from(day(2) - day(0))))?;
    let [boss, minter] = ["BOSS_ROLE", "MINTER_ROLE"].map(keccak256);
    stage.decoder.name(boss, "boss");
    stage.decoder.name(minter, "minter");
    let until = |role, to, end| {
        IRoleTerms::grantRoleUntilCall::new((role, to, U80::from(day(end)), U80::ZERO))
    };
    let minters = IAccessControlEnumerable::getRoleMemberCountCall { role: minter };

    let hierarchy = IRoleHierarchy::setRoleAdminCall { role: minter, adminRole: boss };
    stage.act("admin lets bosses name minters", admin, roles, &hierarchy)?;
    stage.act("ann is a boss until day 30", admin, roles, &until(boss, ann, 30))?;
    let for_good = IAccessControl::grantRoleCall { role: minter, account: bob };
    stage.refuse::<OutlastsAdminRole>("ann makes bob a minter for good", ann, roles, &for_good)?;
    stage.act("ann makes him one until day 7", ann, roles, &until(minter, bob, 7))?;
    stage.ask("how many minters are there?", roles, &minters, U256::ONE)?;

    let accept = Rules::acceptDefaultAdminTransferCall {};
    let begin = Rules::beginDefaultAdminTransferCall { newAdmin: cat };
    stage.act("admin hands over to cat", admin, roles, &begin)?;
    stage.refuse::<AccessControlEnforcedDefaultAdminDelay>("cat accepts", cat, roles, &accept)?;
    stage.wait_until_day(8)?;
    stage.act("cat accepts", cat, roles, &accept)?;
    let may_mint = IAccessControl::hasRoleCall { role: minter, account: bob };
    stage.ask("is bob still a minter?", roles, &may_mint, false)?;
    stage.ask("how many minters are there?", roles, &minters, U256::ZERO)
}
