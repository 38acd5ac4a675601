use alloy_sol_types::SolCall;
use stylus_auth::{subaccounts::abi::MissingSubaccountAuth, testing::send};
use stylus_sdk::testing::TestVM;

use super::*;

alloy_sol_types::sol! {
    function withdraw(address attester, bytes32 ident, address to, uint256 value) returns (bool);
}

const GAME: Address = Address::repeat_byte(0x11);
const PLAYER: B256 = B256::repeat_byte(0x22);

#[test]
fn a_direct_call_has_no_sub_accounts_authority() {
    let vm = TestVM::new();
    let mut token = Token::from(&vm);
    token.constructor(GAME, PLAYER, U256::from(100)).unwrap();
    vm.set_sender(GAME);
    let refusal = send(&mut token, withdrawCall::new((GAME, PLAYER, GAME, U256::from(30))));
    assert!(refusal.unwrap_err().is::<MissingSubaccountAuth>());
}
