use alloy_primitives::{Address, U256, aliases::U48, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use wasm_tests::{START, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function mint(address to, uint256 value);
    function grantRole(bytes32 role, address account);
    function schedule(address target, bytes data, uint48 when);
    function cancel(address caller, address target, bytes data);

    error AccessManagerNotReady(bytes32 operationId);
    error AccessManagerNotScheduled(bytes32 operationId);
}

const ADMIN: Address = Address::repeat_byte(0x11);
const MINTER: Address = Address::repeat_byte(0x22);
const GUARDIAN: Address = Address::repeat_byte(0x33);
const DAY: u64 = 86_400;

#[test]
fn a_mint_waits_for_a_day_in_which_the_guardian_can_cancel_it() {
    let mut chain = chain();
    let token = deploy(&mut chain, &(ADMIN, DAY, MINTER, START + 30 * DAY).abi_encode_params());
    let appoint = grantRoleCall { role: keccak256("GUARDIAN_ROLE"), account: GUARDIAN };
    chain.send(ADMIN, token, &appoint).ok().unwrap();

    let [fair, greedy] = [5, 5_000].map(|value| mintCall { to: MINTER, value: U256::from(value) });
    for data in [fair.abi_encode(), greedy.abi_encode()] {
        let announce = scheduleCall { target: token, data: data.into(), when: U48::ZERO };
        chain.send(MINTER, token, &announce).ok().unwrap();
    }
    assert!(chain.send(MINTER, token, &fair).error::<AccessManagerNotReady>().is_some());
    let cancel = cancelCall { caller: MINTER, target: token, data: greedy.abi_encode().into() };
    chain.send(GUARDIAN, token, &cancel).ok().unwrap();

    chain.set_time(START + DAY);
    assert!(chain.send(MINTER, token, &greedy).error::<AccessManagerNotScheduled>().is_some());
    let receipt = chain.send(MINTER, token, &fair);
    assert!(receipt.is_success() && receipt.gas < 65_000, "{receipt:?}");
}
