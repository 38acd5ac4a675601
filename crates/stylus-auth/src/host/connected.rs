//! Contracts that a unit test has put at an address, for a test host that runs only one.

use std::{cell::RefCell, collections::BTreeMap, rc::Rc};

use alloy_primitives::Address;
use stylus_sdk::ArbResult;

type Contract = Rc<RefCell<dyn FnMut(&[u8]) -> ArbResult>>;

thread_local! {
    static CONTRACTS: RefCell<BTreeMap<Address, Contract>> = RefCell::default();
    static REPLY: RefCell<Option<Vec<u8>>> = RefCell::default();
}

pub(crate) fn connect(address: Address, contract: impl FnMut(&[u8]) -> ArbResult + 'static) {
    CONTRACTS.with_borrow_mut(|all| all.insert(address, Rc::new(RefCell::new(contract))));
}

pub(super) fn exists(address: Address) -> bool {
    CONTRACTS.with_borrow(|all| all.contains_key(&address))
}

/// Whether the call succeeded and the length of its reply, if such a contract is at `to`.
pub(super) fn call(to: Address, data: &[u8]) -> Option<(bool, usize)> {
    REPLY.take();
    let contract = CONTRACTS.with_borrow(|all| all.get(&to).cloned())?;
    // One that is running refuses, as under the SDK's re-entry guard.
    let result = contract.try_borrow_mut().map_or(Err(Vec::new()), |mut run| run(data));
    let succeeded = result.is_ok();
    let (Ok(reply) | Err(reply)) = result;
    let length = reply.len();
    REPLY.set(Some(reply));
    Some((succeeded, length))
}

/// The reply to the last call, if such a contract gave it.
pub(super) fn take_reply() -> Option<Vec<u8>> {
    REPLY.take()
}
