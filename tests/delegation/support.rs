//! A registry on a chain of its own, and the calls that the tests share.

use alloy_primitives::{Address, Bytes, LogData, U256};
use alloy_sol_types::{SolCall, SolError};
use devnet::Receipt;
use xtask::harness::{
    World,
    abi::delegation::{IDelegationExtensions::*, IERC5639::*},
};

pub const VAULT: Address = Address::repeat_byte(0xa1);
pub const HOT: Address = Address::repeat_byte(0xa2);
pub const OTHER: Address = Address::repeat_byte(0xa3);
pub const NFT: Address = Address::repeat_byte(0xa4);
pub const ID: U256 = U256::from_limbs([7, 0, 0, 0]);
pub const NEVER: u64 = u64::MAX;

/// The ABI's `type_`, `contract_` and `tokenId`.
pub type Scope = (u8, Address, U256);

pub const WALLET: Scope = (1, Address::ZERO, U256::ZERO);
pub const CONTRACT: Scope = (2, NFT, U256::ZERO);
pub const TOKEN: Scope = (3, NFT, ID);
pub const SCOPES: [Scope; 3] = [WALLET, CONTRACT, TOKEN];

#[derive(Clone)]
pub struct Registry {
    pub world: World,
    pub address: Address,
}

impl Registry {
    pub fn new() -> Self {
        let mut world = World::new();
        Self { address: world.install("delegation_registry"), world }
    }

    #[track_caller]
    pub fn read<C: SolCall>(&self, call: &C) -> C::Return {
        self.world.read(self.address, call)
    }

    #[track_caller]
    pub fn write(&mut self, from: Address, call: &impl SolCall) -> Receipt {
        self.world.write(from, self.address, call)
    }

    /// Sends calldata that must succeed.
    #[track_caller]
    pub fn write_raw(&mut self, from: Address, data: &[u8]) -> Receipt {
        let receipt = self.world.send_raw(from, self.address, data);
        receipt.ok().unwrap();
        receipt
    }

    #[track_caller]
    pub fn refused<E: SolError>(&mut self, from: Address, call: &impl SolCall) -> E {
        self.world.refused(from, self.address, call)
    }

    /// The standard's check for the scope.
    pub fn holds(&self, delegate: Address, vault: Address, (type_, contract, id): Scope) -> bool {
        match type_ {
            1 => self.read(&checkDelegateForAllCall::new((delegate, vault))),
            2 => self.read(&checkDelegateForContractCall::new((delegate, vault, contract))),
            _ => self.read(&checkDelegateForTokenCall::new((delegate, vault, contract, id))),
        }
    }

    /// Whether `delegate` stands for [`VAULT`] in each of [`SCOPES`].
    pub fn checks(&self, delegate: Address) -> [bool; 3] {
        SCOPES.map(|scope| self.holds(delegate, VAULT, scope))
    }

    /// The standard's list of delegates for the scope.
    pub fn delegates(&self, vault: Address, (type_, contract, id): Scope) -> Vec<Address> {
        match type_ {
            1 => self.read(&getDelegatesForAllCall::new((vault,))),
            2 => self.read(&getDelegatesForContractCall::new((vault, contract))),
            _ => self.read(&getDelegatesForTokenCall::new((vault, contract, id))),
        }
    }

    pub fn expiry(&self, delegate: Address, vault: Address, (type_, contract, id): Scope) -> u64 {
        self.read(&delegationExpiryCall::new((type_, delegate, vault, contract, id)))
    }
}

/// The standard's call that switches the scope on or off.
pub fn switch(delegate: Address, (type_, contract, id): Scope, value: bool) -> Vec<u8> {
    match type_ {
        1 => delegateForAllCall::new((delegate, value)).abi_encode(),
        2 => delegateForContractCall::new((delegate, contract, value)).abi_encode(),
        _ => delegateForTokenCall::new((delegate, contract, id, value)).abi_encode(),
    }
}

pub fn until(delegate: Address, (type_, contract, id): Scope, expiry: u64) -> delegateUntilCall {
    delegateUntilCall::new((type_, delegate, contract, id, expiry))
}

pub fn batch(calls: impl IntoIterator<Item = Vec<u8>>) -> batchCall {
    batchCall { calls: calls.into_iter().map(Bytes::from).collect() }
}

pub fn logs(receipt: &Receipt) -> Vec<LogData> {
    receipt.logs.iter().map(|log| log.data.clone()).collect()
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// The rows of every page. `page` takes a cursor, and gives a page's rows and the next cursor.
pub fn all_pages<Row>(mut page: impl FnMut(u128) -> (Vec<Row>, u128)) -> Vec<Row> {
    let (mut rows, mut cursor) = page(0);
    while cursor != 0 {
        let (more, next) = page(cursor);
        assert!(next == 0 || next > cursor, "the cursor must move on");
        rows.extend(more);
        cursor = next;
    }
    rows
}
