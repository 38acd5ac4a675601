//! Key-based access control, on the compiled WASM.

mod administrators;
mod assigning;
mod box_office;
mod custody;
mod draft;
mod emergency_owner;
#[path = "../../crates/stylus-auth/tests/keys/lock_ids.rs"]
mod lock_ids;
mod reentry;
mod solidity;
mod suppliers;
mod support;
mod treasury;
