//! ERC-3009: a holder signs one transfer, and someone else sends it. x402 settles payments this way.
//!
//! ```
//! # extern crate alloc;
//! use alloy_primitives::{Address, U256};
//! use stylus_auth::{
//!     calldata::public,
//!     erc3009::{Erc3009, Erc3009Domain},
//!     inherit, Actor, Error, Mixins,
//! };
//! use stylus_sdk::prelude::*;
//!
//! #[entrypoint]
//! #[storage]
//! struct Token {}
//!
//! impl Erc3009 for Token {
//!     fn domain_name(&self) -> String {
//!         self.name()
//!     }
//!
//!     fn before_authorized_transfer(&self, _: Address, _: Address, _: Address) -> Result<(), Error> {
//!         // The token's pause and its blocklist, if it has them.
//!         Ok(())
//!     }
//!
//!     fn transfer_authorized(&mut self, from: Actor, to: Address, value: U256) -> Result<(), Error> {
//!         // The handler of the token's own `transfer`.
//! #       Ok(())
//!     }
//! }
//! inherit!(Token: Erc3009, Erc3009Domain);
//!
//! #[public]
//! #[implements(Mixins)]
//! impl Token {
//!     fn name(&self) -> String {
//!         "Gold".into()
//!     }
//! }
//! # fn main() {}
//! ```

pub mod abi;
mod domain;
mod mixin;
mod routes;

pub use domain::Erc3009Domain;
pub use mixin::Erc3009;
