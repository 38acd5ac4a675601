use stylus_sdk::testing::TestVM;

use super::*;

const ALICE: Address = Address::repeat_byte(0x11);
const SHOP: Address = Address::repeat_byte(0x22);

#[test]
fn an_allowance_is_spent_without_asking_a_provider() {
    let vm = TestVM::new();
    let mut token = Token::from(&vm);
    token.ledger.mint(ALICE, U256::from(100)).unwrap();
    vm.set_sender(ALICE);
    token.approve(SHOP, U256::from(50)).unwrap();

    vm.set_sender(SHOP);
    token.transfer_from(ALICE, SHOP, U256::from(30)).unwrap();
    assert_eq!(token.balance_of(SHOP), U256::from(30));
    assert_eq!(token.allowance(ALICE, SHOP), U256::from(20));
}
