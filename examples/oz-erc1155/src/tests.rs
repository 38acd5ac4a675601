use motsu::prelude::*;
use openzeppelin_stylus::token::erc1155::ERC1155InsufficientBalance;
use stylus_auth::testing::send;

use super::*;

alloy_sol_types::sol! {
    function safeBatchTransferFrom(address from, address to, uint256[] ids, uint256[] values, bytes data, address authorizer);
}

#[motsu::test]
fn a_grantees_batch_moves_whole_or_not_at_all(
    items: Contract<Items>,
    alice: Address,
    shop: Address,
) {
    let ids = vec![U256::from(1), U256::from(2)];
    items.sender(alice).constructor(alice).unwrap();
    for id in &ids {
        items.sender(alice).mint(alice, *id, U256::from(10), vec![].into()).unwrap();
    }
    items.sender(alice).grant(shop, "safeBatchTransferFrom", U256::MAX).unwrap();
    let take = |values: [u8; 2]| {
        let (ids, values) = (ids.clone(), values.map(U256::from).into());
        let call = safeBatchTransferFromCall {
            from: alice,
            to: shop,
            ids,
            values,
            data: [].into(),
            authorizer: alice,
        };
        // Without motsu's rollback, which would hide a write that a refusal left.
        send(&mut *items.sender(shop), call)
    };
    let held = || items.sender(shop).balance_of_batch(vec![shop; 2], ids.clone()).unwrap();

    assert!(take([3, 11]).unwrap_err().is::<ERC1155InsufficientBalance>());
    assert_eq!(held(), [U256::ZERO; 2]);
    take([3, 10]).unwrap();
    assert_eq!(held(), [3, 10].map(U256::from));
}
