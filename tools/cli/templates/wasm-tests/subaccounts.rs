use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolCall, SolValue, sol};
use wasm_tests::{chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function forwardAction(bytes4 action, bytes32[] idents, bytes payload) returns (bytes);
    function withdraw(address attester, bytes32 ident, address to, uint256 value) returns (bool);
    function balanceOf(address account) returns (uint256);

    error MissingSubaccountAuth(address attester, bytes32 ident);
}

const GAME: Address = Address::repeat_byte(0x11);
const FRIEND: Address = Address::repeat_byte(0x22);
const PLAYER: B256 = B256::repeat_byte(0x33);

#[test]
fn only_its_own_attester_speaks_for_a_sub_account() {
    let mut chain = chain();
    let token = deploy(&mut chain, &(GAME, PLAYER, U256::from(100)).abi_encode_params());
    let forward = forwardActionCall {
        action: withdrawCall::SELECTOR.into(),
        idents: vec![PLAYER],
        payload: (GAME, PLAYER, FRIEND, U256::from(30)).abi_encode_params().into(),
    };
    assert!(chain.send(FRIEND, token, &forward).error::<MissingSubaccountAuth>().is_some());

    let receipt = chain.send(GAME, token, &forward);
    assert!(receipt.is_success() && receipt.gas < 45_000, "{receipt:?}");
    assert_eq!(chain.view(token, &balanceOfCall { account: FRIEND }).unwrap(), U256::from(30));
}
