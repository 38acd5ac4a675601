//! Generalised authorisations (ERC-927) with the metadata registry (ERC-926).
//!
//! An owner names its [`Provider`] in the [`MetadataRegistry`], and tells that provider who may
//! call what. A callee asks them both through its [`Guard`].

pub mod abi;
mod listing;
mod managers;
mod mixin;
mod peers;
mod provider;
mod registry;
mod routes;

pub use listing::AuthorisationListing;
pub use mixin::{checked_registry, Guard, PROVIDER_GAS};
pub use provider::{LastRight, Provider};
pub use registry::MetadataRegistry;
pub use stylus_auth_core::authorisations::MAX_LINKS;
