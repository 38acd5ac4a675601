//! The registry with both ABIs, and the calls that its tests share.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;
use devnet::Tx;
use xtask::harness::World;
pub use xtask::harness::abi::delegation::{IDelegateV2::*, IERC5639 as V1, IRightsExtensions::*};

pub use crate::delegation::support::*;

pub const ALL: B256 = B256::ZERO;
pub const VOTE: B256 = B256::repeat_byte(b'v');

pub const ERC20: Scope = (4, NFT, U256::ZERO);
pub const ERC1155: Scope = (5, NFT, ID);
pub const SUBJECTS: [Scope; 5] = [WALLET, CONTRACT, TOKEN, ERC20, ERC1155];

impl Registry {
    pub fn v2() -> Self {
        let mut world = World::new();
        Self { address: world.install("delegation_registry_v2"), world }
    }

    /// What the check for the subject answers. `true` is 1.
    pub fn answer(&self, to: Address, from: Address, subject: Scope, rights: B256) -> U256 {
        let call = Tx::raw(to, self.address, check(to, from, subject, rights));
        U256::from_be_slice(&self.world.simulate(call.read_only()).unwrap().ok().unwrap().output)
    }
}

pub fn n(number: u64) -> U256 {
    U256::from(number)
}

/// The amount, if the subject's type has one.
pub fn fitting((type_, ..): Scope, amount: u64) -> U256 {
    n(if type_ > 3 { amount } else { 0 })
}

/// The write for the subject. For a type with no amount, any but 0 switches it on.
pub fn set(to: Address, (type_, contract, id): Scope, rights: B256, amount: U256) -> Vec<u8> {
    let enable = !amount.is_zero();
    match type_ {
        1 => delegateAllCall::new((to, rights, enable)).abi_encode(),
        2 => delegateContractCall::new((to, contract, rights, enable)).abi_encode(),
        3 => delegateERC721Call::new((to, contract, id, rights, enable)).abi_encode(),
        4 => delegateERC20Call::new((to, contract, rights, amount)).abi_encode(),
        _ => delegateERC1155Call::new((to, contract, id, rights, amount)).abi_encode(),
    }
}

pub fn check(to: Address, from: Address, (type_, contract, id): Scope, rights: B256) -> Vec<u8> {
    match type_ {
        1 => checkDelegateForAllCall::new((to, from, rights)).abi_encode(),
        2 => checkDelegateForContractCall::new((to, from, contract, rights)).abi_encode(),
        3 => checkDelegateForERC721Call::new((to, from, contract, id, rights)).abi_encode(),
        4 => checkDelegateForERC20Call::new((to, from, contract, rights)).abi_encode(),
        _ => checkDelegateForERC1155Call::new((to, from, contract, id, rights)).abi_encode(),
    }
}

pub fn timed(
    to: Address,
    (type_, contract, id): Scope,
    rights: B256,
    amount: U256,
    expiry: u64,
) -> delegateRightsUntilCall {
    delegateRightsUntilCall::new((type_, to, contract, id, rights, amount, expiry))
}

pub fn multicall(calls: impl IntoIterator<Item = Vec<u8>>) -> multicallCall {
    multicallCall { data: calls.into_iter().map(Bytes::from).collect() }
}
