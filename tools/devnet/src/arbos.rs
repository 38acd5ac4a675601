//! The addresses and ABIs of the parts of Arbitrum that deal with Stylus programs.

use alloy_primitives::{Address, U256, address, uint};
use alloy_sol_types::sol;

pub use crate::activation::ARBOS_STATE;

/// The precompile that activates programs.
pub const ARB_WASM: Address = address!("0x0000000000000000000000000000000000000071");
/// The precompile that caches programs, on the word of a cache manager.
pub const ARB_WASM_CACHE: Address = address!("0x0000000000000000000000000000000000000072");
/// The precompile that shows what the chain's owner has set.
pub const ARB_OWNER_PUBLIC: Address = address!("0x000000000000000000000000000000000000006b");
/// The usual address of the deterministic deployment proxy.
pub const CREATE2_DEPLOYER: Address = address!("0x4e59b44847b379578588920cA78FbF26c0B4956C");
/// Where cargo-stylus expects [`StylusDeployer`] on every chain.
pub const STYLUS_DEPLOYER: Address = address!("0xcEcba2F1DC234f70Dd89F2041029807F8D03A990");
/// This chain's only cache manager. Every Arbitrum chain has its own.
pub const CACHE_MANAGER: Address = address!("0x2F8Bd4EaB69764c105aDd7dE7CB0402557a44E6f");

/// The wei that an activation or a keepalive costs here. Nitro's fee varies with size and demand:
/// see [`Chain::price_activations_by_size`](crate::Chain::price_activations_by_size).
pub const DATA_FEE: U256 = uint!(100_000_000_000_000_U256);
/// The fixed part of Nitro's activation gas.
pub const ACTIVATION_GAS: u64 = 1_659_168;
/// Above this [`ArbWasmSince59::activationGasCall`], cargo-stylus calls activations paused.
pub const MOST_OPEN_ACTIVATION_GAS: u64 = 30_000_000;
/// What a node says when it will not simulate an activation.
pub const ACTIVATION_NOT_ALLOWED: &str = "stylus activations not allowed for this request";
/// How a node begins the reason for which it refuses a module.
pub const ACTIVATION_FAILED: &str = "program activation failed";
/// The days that must pass between an activation and a keepalive.
pub const KEEPALIVE_DAYS: u16 = 31;

sol! {
    /// The functions of [`ARB_WASM`] that this chain has.
    #[derive(Debug, PartialEq, Eq)]
    interface ArbWasm {
        function activateProgram(address program) external payable returns (uint16 version, uint256 dataFee);
        function codehashKeepalive(bytes32 codehash) external payable;
        function stylusVersion() external view returns (uint16);
        function codehashVersion(bytes32 codehash) external view returns (uint16);
        function programVersion(address program) external view returns (uint16);
        function programTimeLeft(address program) external view returns (uint64);
        function programInitGas(address program) external view returns (uint64 gas, uint64 gasWhenCached);
        function programMemoryFootprint(address program) external view returns (uint16);
        function expiryDays() external view returns (uint16);
        function keepaliveDays() external view returns (uint16);

        event ProgramActivated(bytes32 indexed codehash, bytes32 moduleHash, address program, uint256 dataFee, uint16 version);
        event ProgramLifetimeExtended(bytes32 indexed codehash, uint256 dataFee);

        error ProgramNotWasm();
        error ProgramNotActivated();
        error ProgramNeedsUpgrade(uint16 version, uint16 stylusVersion);
        error ProgramExpired(uint64 ageInSeconds);
        error ProgramUpToDate();
        error ProgramKeepaliveTooSoon(uint64 ageInSeconds);
        error ProgramInsufficientValue(uint256 have, uint256 want);
    }

    /// What ArbOS 59 added to [`ARB_WASM`].
    interface ArbWasmSince59 {
        /// The gas that `activateProgram` burns before it does anything else.
        function activationGas() external view returns (uint64);
    }

    /// The function of [`ARB_OWNER_PUBLIC`] that this chain has. It reverts before ArbOS 60.
    interface ArbOwnerPublic {
        function getMaxStylusContractFragments() external view returns (uint8);
    }

    /// The functions of [`ARB_WASM_CACHE`] that this chain has.
    interface ArbWasmCache {
        function isCacheManager(address manager) external view returns (bool);
        function allCacheManagers() external view returns (address[] memory);
        function codehashIsCached(bytes32 codehash) external view returns (bool);
        function cacheProgram(address program) external;
        function evictCodehash(bytes32 codehash) external;

        event UpdateProgramCache(address indexed manager, bytes32 indexed codehash, bool cached);
    }

    /// The auction for places in the cache.
    interface CacheManager {
        function getMinBid(address program) external view returns (uint192);
        function placeBid(address program) external payable;
    }

    /// Deploys, activates and initialises a program in one transaction.
    #[derive(Debug, PartialEq, Eq)]
    interface StylusDeployer {
        function deploy(bytes bytecode, bytes initData, uint256 initValue, bytes32 salt) external payable returns (address);

        event ContractDeployed(address deployedContract);

        error ContractDeploymentError(bytes bytecode);
        error ContractInitializationError(address newContract, bytes data);
        error RefundExcessValueError(uint256 excessValue);
        error EmptyBytecode();
        error InitValueButNotInitData();
    }
}
