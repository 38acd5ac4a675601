use alloy_primitives::{U256, aliases::U48, keccak256};
use alloy_sol_types::{SolCall, sol};
use anyhow::Result;

use crate::{
    demo::{Stage, Story, decoder::day},
    harness::abi::{
        roles::{
            AccessControlUnauthorizedAccount, AccessManagerNotReady, AccessManagerNotScheduled,
            IAccessControl::grantRoleCall, IAccessControlDefaultAdminRules as Rules,
            IDelayedRoles::*,
        },
        token::IERC20::totalSupplyCall,
    },
};

pub const STORY: Story = Story {
    name: "delays",
    title: "a stolen administrator's key mints nothing",
    contracts: &["oz_minter"],
    steps,
};

sol! {
    function mint(address to, uint256 value);
}

fn steps(stage: &mut Stage) -> Result<()> {
    let [admin, ann, gus, thief] = stage.accounts(["admin", "ann", "gus", "mal"]);
    let arguments = (admin, U48::from(day(2) - day(0)), ann, day(30));
    let token = stage.construct("token", "oz_minter", arguments)?;
    let [minter, guardian] = ["MINTER_ROLE", "GUARDIAN_ROLE"].map(keccak256);
    let theft = grantRoleCall { role: minter, account: thief };
    let loot = mintCall { to: thief, value: U256::from(1_000_000) };
    let wage = mintCall { to: ann, value: U256::from(5) };
    let announce = |data: Vec<u8>| scheduleCall::new((token, data.into(), U48::ZERO));
    stage.decoder.name(minter, "minter");
    stage.decoder.name(guardian, "guardian");
    for (caller, data, id, call) in
        [(admin, theft.abi_encode(), "A", "grant"), (ann, wage.abi_encode(), "B", "mint")]
    {
        stage.decoder.name(keccak256(&data), call);
        let hash = stage.world.read(token, &hashOperationCall::new((caller, token, data.into())));
        stage.decoder.name(hash, id);
    }

    let appoint = grantRoleCall { role: guardian, account: gus };
    stage.act("admin makes gus the guardian", admin, token, &appoint)?;
    stage.act("ann announces a mint of 5", ann, token, &announce(wage.abi_encode()))?;
    stage.refuse::<AccessManagerNotReady>("she mints too soon", ann, token, &wage)?;

    let step = "admin's stolen key appoints mal";
    stage.refuse::<AccessManagerNotScheduled>(step, admin, token, &theft)?;
    stage.act("so the thief announces it", admin, token, &announce(theft.abi_encode()))?;
    let hand_over = Rules::beginDefaultAdminTransferCall { newAdmin: thief };
    stage.act("and begins a hand-over", admin, token, &hand_over)?;
    let cancel = cancelAllCall { caller: admin, roles: vec![minter] };
    stage.act("gus cancels the announcements", gus, token, &cancel)?;
    stage.act("and the hand-over", gus, token, &Rules::cancelDefaultAdminTransferCall)?;

    stage.wait_until_day(2)?;
    stage.refuse::<AccessManagerNotScheduled>("the thief tries again", admin, token, &theft)?;
    stage.refuse::<AccessControlUnauthorizedAccount>("and tries to mint", thief, token, &loot)?;
    stage.act("ann mints", ann, token, &wage)?;
    stage.ask("how many units are there?", token, &totalSupplyCall, U256::from(5))
}
