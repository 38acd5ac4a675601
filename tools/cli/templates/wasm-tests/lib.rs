//! Puts the contract's compiled WASM on a local chain. Run the tests with `cargo stylus-auth test`.

use std::{env, fs};

use alloy_primitives::{Address, B256, hex};
use devnet::{Chain, DEV_ACCOUNT};

/// The time at which each chain starts.
pub const START: u64 = 1_800_000_000;

/// A chain with nothing on it.
pub fn chain() -> Chain {
    let mut chain = Chain::new();
    chain.set_time(START);
    chain
}

/// Installs the contract as a cached program, and runs its constructor on the encoded arguments.
pub fn deploy(chain: &mut Chain, arguments: &[u8]) -> Address {
    let path = env::var_os("STYLUS_AUTH_WASM").expect("run this through `cargo stylus-auth test`");
    let contract = chain.install(&fs::read(path).unwrap()).unwrap();
    chain.construct(DEV_ACCOUNT, contract, arguments).ok().unwrap();
    contract
}

/// Stands in for another contract: from now on, `address` gives `answer` to every call.
pub fn answer_with(chain: &mut Chain, address: Address, answer: B256) {
    // PUSH32 answer, PUSH0, MSTORE, PUSH1 32, PUSH0, RETURN.
    chain.set_code(address, [&[0x7f][..], &answer[..], &hex!("5f5260205ff3")].concat());
}
