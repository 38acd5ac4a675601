//! The tests that need nothing but the compiled WASM. They are one program, so that it links once.
//!
//! A test that needs another build than the one under test is behind the feature `every-build`.
// Its helpers are then left without a caller.
#![cfg_attr(not(feature = "every-build"), allow(dead_code, unused_imports))]

mod actors;
mod authorisations;
mod calldata;
mod composition;
mod dauth;
mod delegation;
mod erc3009;
mod gas;
mod interfaces;
mod keys;
mod lists;
mod roles;
mod stablecoin;
mod storage;
mod subaccounts;
mod together;
