//! The clock, the sender, events and calls, written the same way on both SDK lines.
//!
//! Each function takes the contract: `host::now(self)`.

pub(crate) mod authority;
pub(crate) mod calls;
pub(crate) mod chain;
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod connected;
mod panic;
pub(crate) mod raw;
pub(crate) mod sdk;
pub(crate) mod signature;
pub(crate) mod storage;
pub(crate) mod this_call;

pub use authority::sender;
pub use calls::{call, query};
pub use chain::{address, emit, now};

pub use crate::abi::codec::Returns;
