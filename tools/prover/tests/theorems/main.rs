//! The rules of this repository's contracts, proved on their compiled WASM. Each system has a file,
//! and `docs/proofs.md` says what is assumed.

mod authorisations;
mod budgets;
mod dauth;
mod delays;
mod delegation;
mod delegation_rights;
mod keys;
mod roles;
mod wallet;

mod support {
    pub mod contract;
    pub mod faults;
    pub mod terms;
}
