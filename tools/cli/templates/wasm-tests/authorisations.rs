use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{answer_with, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function transferFrom(address from, address to, uint256 value) returns (bool);

    error NotAuthorised(address owner, address caller, bytes4 func);
}

const ALICE: Address = Address::repeat_byte(0x11);
const SHOP: Address = Address::repeat_byte(0x22);
const REGISTRY: Address = Address::repeat_byte(0x33);
const PROVIDER: Address = Address::repeat_byte(0x44);

#[test]
fn a_caller_spends_only_while_the_holders_provider_agrees() {
    let mut chain = chain();
    answer_with(&mut chain, REGISTRY, PROVIDER.into_word());
    answer_with(&mut chain, PROVIDER, B256::with_last_byte(1));
    let token = deploy(&mut chain, &(REGISTRY, ALICE, U256::from(100)).abi_encode_params());

    let charge = transferFromCall { from: ALICE, to: SHOP, value: U256::from(30) };
    let receipt = chain.send(SHOP, token, &charge);
    assert!(receipt.is_success() && receipt.gas < 50_000, "{receipt:?}");

    answer_with(&mut chain, PROVIDER, B256::ZERO);
    assert!(chain.send(SHOP, token, &charge).error::<NotAuthorised>().is_some());
}
