//! Forwarded sub-accounts under motsu.
//!
//! motsu has no gas and no re-entry guard, and gives every empty revert a message. So an attester
//! that fails without data is tested in `mixins/existence.rs`, and on the compiled WASM.

extern crate alloc;

mod attester;
mod domains;
mod hosts;
mod native_authority;
mod receiver;
mod wallet;

use std::fmt::Debug;

use alloy_primitives::B256;
use alloy_sol_types::{SolCall, SolError};
use stylus_auth::{subaccounts::abi::ISubaccountReceiver::forwardActionCall, Error};

fn forwarded<C: SolCall>(idents: &[B256], action: &C) -> forwardActionCall {
    let payload = action.abi_encode().split_off(4).into();
    forwardActionCall { action: C::SELECTOR.into(), idents: idents.to_vec(), payload }
}

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T, Error>, error: impl SolError) {
    assert_eq!(result.unwrap_err(), error.into());
}
