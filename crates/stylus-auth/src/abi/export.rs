//! What cargo-stylus asks of a contract's binary: its interface and its constructor.
//!
//! A contract that returns [`Error`] must switch this feature on with its own, since
//! `cargo stylus deploy` builds that too:
//!
//! ```toml
//! [features]
//! export-abi = ["stylus-auth/export-abi"]
//! ```

use stylus_sdk::abi::{export::internal::InnerTypes, GenerateAbi};

use crate::{host::sdk, Error};

/// It holds any error, so it names none.
impl InnerTypes for Error {}

/// The `main` of a contract's binary. It prints the whole interface if the contract uses
/// [`public`](crate::calldata::public).
pub fn main<T: GenerateAbi>() {
    sdk::print_from_args::<T>();
}

/// Like [`main`], but `cargo stylus export-abi` gets `interface`, a Solidity source of your own.
pub fn print_from_args<T: GenerateAbi>(interface: &str) {
    match std::env::args().nth(1).as_deref() {
        None | Some("abi") => print!("{interface}"),
        Some(_) => main::<T>(),
    }
}
