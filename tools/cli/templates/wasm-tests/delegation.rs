use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{answer_with, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function claim(uint256 id, uint8 hint);
    function balanceOf(address account) returns (uint256);

    error NotDelegated(address delegate, address vault);
}

const VAULT: Address = Address::repeat_byte(0x11);
const HOT_WALLET: Address = Address::repeat_byte(0x22);
const NFT: Address = Address::repeat_byte(0x33);
const REGISTRY: Address = Address::repeat_byte(0x44);

#[test]
fn a_delegate_claims_and_the_vault_is_paid() {
    let mut chain = chain();
    answer_with(&mut chain, NFT, VAULT.into_word());
    let reward = deploy(&mut chain, &(NFT, REGISTRY, false).abi_encode_params());
    let claim = claimCall { id: U256::from(7), hint: 0 };

    answer_with(&mut chain, REGISTRY, B256::ZERO);
    assert!(chain.send(HOT_WALLET, reward, &claim).error::<NotDelegated>().is_some());

    answer_with(&mut chain, REGISTRY, B256::with_last_byte(1));
    let receipt = chain.send(HOT_WALLET, reward, &claim);
    assert!(receipt.is_success() && receipt.gas < 100_000, "{receipt:?}");
    assert_eq!(chain.view(reward, &balanceOfCall { account: VAULT }).unwrap(), U256::from(100));
}
