//! Roles, on the compiled WASM.

mod administrators;
mod guards;
#[path = "../keys/host.rs"]
mod host;
mod limits;
mod listing;
mod minter;
mod openzeppelin;
mod support;
