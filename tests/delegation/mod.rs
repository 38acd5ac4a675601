//! The delegation registry and its client, as compiled WASM.

mod bad_input;
mod batches;
mod caught;
mod client;
mod expiry;
mod forms;
mod model;
mod paging;
mod paths;
#[cfg(feature = "every-build")]
mod reentry;
mod revocations;
mod rights;
mod signatures;
mod signing;
mod standard;
mod support;
