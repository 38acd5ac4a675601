//! A mint with a delay and without. `tests/roles/delays/access_manager.rs` measures the peer.

use alloy_primitives::{U256, aliases::U48, keccak256};
use alloy_sol_types::{SolCall, sol};

use super::{Group, TOMORROW};
use crate::{
    gas::meter::Meter,
    harness::{
        START,
        abi::{
            roles::{IAccessControl::grantRoleCall, IDelayedRoles::*},
            token::IERC20::totalSupplyCall,
        },
        account,
    },
};

pub const GROUP: Group = Group { contracts: &["oz_minter"], runs: &[mint] };

const DELAY: u32 = 3_600;

sol! {
    function mint(address to, uint256 value);
}

fn mint(meter: &mut Meter) {
    let [admin, minter, guardian, to] = ["admin", "minter", "guardian", "holder"].map(account);
    let token = meter.world.construct("oz_minter", (admin, U48::ZERO, minter, TOMORROW));
    let (role, appoint) = (keccak256("MINTER_ROLE"), (keccak256("GUARDIAN_ROLE"), guardian));
    let mint = |value: u8| mintCall { to, value: U256::from(value) };
    let announce = |value| scheduleCall::new((token, mint(value).abi_encode().into(), U48::ZERO));
    meter.world.write(admin, token, &grantRoleCall::new(appoint));
    meter.world.write(minter, token, &mint(1));
    meter.send("delays.mint.at_once", minter, token, &mint(1));

    meter.world.write(admin, token, &setRoleDelayCall { role, delay: DELAY });
    meter.send("delays.schedule.first", minter, token, &announce(1));
    meter.send("delays.schedule.next", minter, token, &announce(2));
    let cancel = cancelCall::new((minter, token, mint(2).abi_encode().into()));
    assert_eq!(meter.send("delays.cancel", guardian, token, &cancel), 1);
    meter.world.set_time(START + u64::from(DELAY));
    meter.send("delays.mint.announced", minter, token, &mint(1));
    assert_eq!(meter.world.read(token, &totalSupplyCall), U256::from(3));

    let id = meter.world.write(minter, token, &announce(3)).returns::<scheduleCall>().unwrap();
    meter.send("delays.cancel_all", guardian, token, &cancelAllCall::new((minter, vec![role])));
    assert!(meter.world.read(token, &getScheduleCall { id: id.operationId }).is_zero());
}
