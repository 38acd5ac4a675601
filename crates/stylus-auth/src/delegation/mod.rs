//! The delegation registry (ERC-5639): a vault names hot wallets that may prove its ownership.
//!
//! A delegation is no right to move the vault's assets. An application asks a [`Registry`]; the
//! registry contract itself is the [`DelegationRegistry`] mixin.

mod client;
mod registry;
mod routes;
mod scope;
mod signed;

pub use client::{NotDelegated, Ownership, Registry};
pub use registry::{Delegation, DelegationRegistry, Page, Side};
pub use scope::Scope;
pub use signed::RegistryDomain;
pub use stylus_auth_core::delegation::{MAX_PAGE_STEPS, MAX_PATH_LEN};

/// The registry's functions, events and errors.
#[allow(missing_docs, clippy::too_many_arguments)]
pub mod abi {
    alloy_sol_types::sol!(#![sol(all_derives)] "src/delegation/abi.sol");
}
