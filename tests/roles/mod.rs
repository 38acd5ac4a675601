//! Roles, on the compiled WASM.

mod administrators;
mod delays;
mod guards;
mod limits;
mod listing;
mod minter;
mod openzeppelin;
mod support;
