use stylus_sdk::testing::TestVM;

use super::*;

#[test]
fn a_token_earns_its_reward_once() {
    let vm = TestVM::new();
    let (mut reward, id) = (Claim::from(&vm), U256::from(7));
    reward.claimed.insert(id, true);
    assert_eq!(reward.claim(id, 0), Err(abi::AlreadyClaimed { id }.into()));
}
