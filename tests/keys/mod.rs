//! Key-based access control, on the compiled WASM.

mod administrators;
mod assigning;
mod box_office;
mod changing;
mod custody;
mod draft;
mod emergency_owner;
pub mod host;
#[path = "../../crates/stylus-auth/tests/keys/lock_ids.rs"]
mod lock_ids;
#[cfg(feature = "every-build")]
mod reentry;
mod solidity;
mod suppliers;
mod support;
mod treasury;
