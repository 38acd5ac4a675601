//! Generalised authorisations (ERC-927) with the metadata registry (ERC-926).
//!
//! An owner names its [`Provider`] in the [`MetadataRegistry`], and tells that provider who may
//! call what. A callee asks them both through its [`Guard`].

mod guard;
mod managers;
mod peers;
mod provider;
mod registry;

pub use guard::{checked_registry, Guard, PROVIDER_GAS};
pub use provider::Provider;
pub use registry::MetadataRegistry;
pub use stylus_auth_core::authorisations::MAX_LINKS;

/// The functions, events and errors of the registry, the provider and the guard.
#[allow(missing_docs)]
pub mod abi {
    alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/registry.sol");
    alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/guard.sol");
    alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/provider.sol");
}
