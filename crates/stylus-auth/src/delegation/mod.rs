//! The delegation registry (ERC-5639): a vault names hot wallets that may prove its ownership.
//!
//! A delegation is no right to move the vault's assets. An application asks a [`Registry`]; the
//! registry contract itself is the [`DelegationRegistry`] mixin, to which [`DelegationRights`] adds
//! the named rights and amounts of delegate.xyz v2.

pub mod abi;
mod client;
mod mixin;
mod rights;
mod routes;
mod scope;
mod signed;

pub use client::{NotDelegated, Ownership, Portion, Registry};
pub use mixin::{Delegation, DelegationRegistry, Page, Side};
pub use rights::{DelegationRights, Fungible, Right, Subject, MAX_MULTICALL_DEPTH};
pub use scope::Scope;
pub use signed::RegistryDomain;
pub use stylus_auth_core::delegation::{MAX_PAGE_STEPS, MAX_PATH_LEN};
