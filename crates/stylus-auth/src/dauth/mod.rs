//! DAuth (ERC-1207): a token's users grant named functions to another contract until a deadline.
//!
//! ```
//! # extern crate alloc;
//! use alloy_primitives::{Address, U256};
//! use stylus_auth::{callable, calldata::public, dauth::DAuth, inherit, Actor, Error, Mixins};
//! use stylus_sdk::{prelude::*, storage::{StorageAddress, StorageMap, StorageU256}};
//!
//! #[entrypoint]
//! #[storage]
//! struct Poll {
//!     votes: StorageMap<Address, StorageU256>,
//!     admin: StorageAddress,
//! }
//!
//! callable!(impl DAuth for Poll {
//!     vote(choice: U256) => vote_as,
//!
//!     fn is_dauth_admin(&self, account: Address) -> bool {
//!         account == self.admin.get()
//!     }
//! });
//! inherit!(Poll: DAuth);
//!
//! impl Poll {
//!     fn vote_as(&mut self, voter: Actor, choice: U256) -> Result<(), Error> {
//!         self.votes.insert(voter.address(), choice);
//!         Ok(())
//!     }
//! }
//!
//! #[public]
//! #[implements(Mixins)]
//! impl Poll {}
//! # fn main() {}
//! ```

pub mod abi;
mod administration;
pub(crate) mod budgets;
pub(crate) mod callable;
#[cfg(doctest)]
mod compile_errors;
mod limits;
mod listing;
pub(crate) mod metering;
pub(crate) mod mixin;
mod refusals;
mod routes;
mod rules;

pub use administration::DAuthAdministration;
pub use budgets::{Budget, DAuthBudgets, Recipients, StoredBudget};
pub use callable::Callable;
pub use limits::{DAuthDomain, DAuthLimits, Limit, LimitedGrant};
pub use listing::DAuthListing;
pub use mixin::DAuth;
pub use stylus_auth_core::dauth::{
    budgets::{MAX_DEPTH, MAX_RECIPIENTS},
    MAX_ADDED_NAMES, MAX_DECLARED_NAMES, MAX_LIST_BYTES, MAX_NAME_BYTES,
};
