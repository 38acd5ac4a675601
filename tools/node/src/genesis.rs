//! The chain as the node starts it.

use alloy_primitives::{Address, U256, utils::Unit};
use builder::solidity;
use devnet::{
    ArbOs, Chain, DEV_ACCOUNT,
    arbos::{CACHE_MANAGER, CREATE2_DEPLOYER, STYLUS_DEPLOYER},
};

use crate::{StartError, clock::wall_clock};

const DEV_ETHER: u64 = 1_000_000;
/// 0.1 gwei.
const BASE_FEE: u64 = 100_000_000;

const CONTRACTS: [(Address, &str, &str); 3] = [
    (STYLUS_DEPLOYER, "StylusDeployer", include_str!("../solidity/StylusDeployer.sol")),
    (CREATE2_DEPLOYER, "Create2Deployer", include_str!("../solidity/Create2Deployer.sol")),
    (CACHE_MANAGER, "CacheManager", include_str!("../solidity/CacheManager.sol")),
];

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

    let compiled = solidity::compile_files(&CONTRACTS.map(|(_, name, source)| (name, source)))?;
    for (address, name, _) in CONTRACTS {
        chain.set_code(address, &compiled[name].deployed_bytecode);
        chain.set_nonce(address, 1);
    }
    Ok(chain)
}
