//! `cargo stylus-auth`, installed and used outside the checkout as a new user would.
#![cfg(unix)]

mod advice;
mod interface;
mod messages;
mod mistakes;
mod openzeppelin;
mod portable;
mod project;
mod proofs;
mod quick_start;
mod source;
mod templates;
mod tutorial;
mod variations;

// The templates' tests run in the projects. Here they are only linted.
#[cfg(clippy)]
extern crate self as wasm_tests;
#[cfg(clippy)]
use linted::lib::*;
#[cfg(clippy)]
#[path = "../../tools/cli/templates/wasm-tests"]
mod linted {
    mod agents;
    mod authorisations;
    mod dauth;
    mod delegation;
    mod keys;
    pub mod lib;
    mod subaccounts;
}
