//! Named rights and amounts, with the ABI of delegate.xyz v2, on the registry's state.

mod events;
mod mixin;
mod multicall;
mod routes;
mod signed;
mod subject;

pub use mixin::{DelegationRights, Right};
pub use multicall::MAX_MULTICALL_DEPTH;
pub use subject::{Fungible, Subject};
