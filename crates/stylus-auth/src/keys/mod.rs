//! Key-based access control: expiring, counted, assignable keys, and boolean expressions of locks.
//!
//! ```
//! # extern crate alloc;
//! use alloy_primitives::Address;
//! use stylus_auth::{inherit, keys::{Keys, Lock}, calldata::public, Error, Mixins};
//! use stylus_sdk::prelude::*;
//!
//! const OWNER: Lock = Lock::named("owner");
//! const CLERK: Lock = Lock::named("clerk");
//! const PAY: Lock = Lock::named("pay");
//!
//! #[entrypoint]
//! #[storage]
//! struct Treasury {}
//!
//! impl Keys for Treasury {}
//! inherit!(Treasury: Keys);
//!
//! #[public]
//! #[implements(Mixins)]
//! impl Treasury {
//!     #[constructor]
//!     fn constructor(&mut self, owner: Address) -> Result<(), Error> {
//!         self.grant_full_key(OWNER, owner)
//!     }
//!
//!     fn pay(&mut self, supplier: Address) -> Result<(), Error> {
//!         self.require_unlock((CLERK & PAY.bind((supplier,))) | OWNER)
//!     }
//! }
//! # fn main() {}
//! ```

pub mod abi;
mod custody;
mod keyring;
mod keyring_locks;
mod lock;
pub(crate) mod mixin;
mod routes;

pub use custody::Custody;
pub use keyring::{Grants, Keyring, ADMIN_LOCK};
pub use keyring_locks::KeyringLocks;
pub use lock::{all, any, Condition, Lock, Parameters};
pub use mixin::{Keys, RoleLink};
pub use stylus_auth_core::keys::{Expiration, Expression, Key, Locks, Uses, MAX_NUMBER, MAX_STEPS};
