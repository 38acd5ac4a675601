//! The chain as the node starts it.

use alloy_primitives::{Address, U256, address, hex, utils::Unit};
use devnet::{
    ArbOs, Chain, DEV_ACCOUNT,
    arbos::{CACHE_MANAGER, CREATE2_DEPLOYER, STYLUS_DEPLOYER},
};

use crate::{StartError, clock::wall_clock};

/// Where live chains have Multicall3, and so has a node that is [like](crate::Like) theirs.
pub const MULTICALL3: Address = address!("0xcA11bde05977b3631167028862bE2a173976CA11");

const DEV_ETHER: u64 = 1_000_000;
/// 0.1 gwei.
const BASE_FEE: u64 = 100_000_000;

/// A chain at the present time, with a funded development account and the contracts that
/// deployment tools expect.
pub fn genesis() -> Result<Chain, StartError> {
    genesis_under(ArbOs::default())
}

/// Like [`genesis`], with another version's rules.
pub fn genesis_under(arbos: ArbOs) -> Result<Chain, StartError> {
    let mut chain = Chain::with_arbos(arbos);
    chain.set_time(wall_clock());
    chain.block_mut().basefee = BASE_FEE;
    chain.set_balance(DEV_ACCOUNT, U256::from(DEV_ETHER) * Unit::ETHER.wei());
    place(&mut chain, STYLUS_DEPLOYER, include_str!("../solidity/StylusDeployer.hex"));
    place(&mut chain, CREATE2_DEPLOYER, include_str!("../solidity/Create2Deployer.hex"));
    place(&mut chain, CACHE_MANAGER, include_str!("../solidity/CacheManager.hex"));
    Ok(chain)
}

/// Adds what a live chain has, and a new one lacks.
pub(crate) fn make_live(chain: &mut Chain) {
    place(chain, MULTICALL3, include_str!("../solidity/Multicall3.hex"));
    chain.price_activations_by_size();
}

fn place(chain: &mut Chain, address: Address, code: &str) {
    chain
        .set_code(address, hex::decode(code.trim()).expect("a test holds each file to its source"));
    chain.set_nonce(address, 1);
}
