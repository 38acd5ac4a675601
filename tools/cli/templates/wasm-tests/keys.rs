use alloy_primitives::Address;
use alloy_sol_types::{SolValue, sol};
use wasm_tests::{START, chain, deploy};

// `cargo stylus-auth abi` prints every declaration.
sol! {
    function setPaused(bool paused);
    function paused() returns (bool);

    error Locked(address sender);
}

const OWNER: Address = Address::repeat_byte(0x11);

#[test]
fn the_pause_and_the_power_to_pause_end_together() {
    let (mut chain, last_second) = (chain(), START + 3_600);
    let switch = deploy(&mut chain, &(OWNER, last_second).abi_encode_params());
    let pause = setPausedCall { paused: true };

    chain.set_time(last_second);
    let receipt = chain.send(OWNER, switch, &pause);
    assert!(receipt.is_success() && receipt.gas < 20_000, "{receipt:?}");
    assert!(chain.view(switch, &pausedCall {}).unwrap());

    chain.set_time(last_second + 1);
    assert!(!chain.view(switch, &pausedCall {}).unwrap());
    assert!(chain.send(OWNER, switch, &pause).error::<Locked>().is_some());
}
