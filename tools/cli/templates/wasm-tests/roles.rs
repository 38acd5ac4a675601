use alloy_primitives::{Address, U256, keccak256};
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{START, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function mint(address to, uint256 value);
    function getRoleMembers(bytes32 role) returns (address[]);

    error AccessControlUnauthorizedAccount(address account, bytes32 neededRole);
}

const ADMIN: Address = Address::repeat_byte(0x11);
const MINTER: Address = Address::repeat_byte(0x22);

#[test]
fn the_minter_stops_minting_and_leaves_the_list_when_its_role_lapses() {
    let (mut chain, last_second) = (chain(), START + 3_600);
    let token = deploy(&mut chain, &(ADMIN, 86_400, MINTER, last_second).abi_encode_params());
    let mint = mintCall { to: ADMIN, value: U256::from(5) };
    let minters = getRoleMembersCall { role: keccak256("MINTER_ROLE") };

    chain.set_time(last_second);
    let receipt = chain.send(MINTER, token, &mint);
    assert!(receipt.is_success() && receipt.gas < 55_000, "{receipt:?}");
    assert_eq!(chain.view(token, &minters).unwrap(), [MINTER]);

    chain.set_time(last_second + 1);
    assert!(chain.send(MINTER, token, &mint).error::<AccessControlUnauthorizedAccount>().is_some());
    assert!(chain.view(token, &minters).unwrap().is_empty());
}
