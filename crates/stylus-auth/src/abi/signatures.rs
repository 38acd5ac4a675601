//! The Solidity of a host's functions, from their Rust types. Only `export-abi` runs it.

use alloc::{format, string::String};

use alloy_sol_types::SolType;
use stylus_sdk::abi::{internal::AbiResult, AbiType};

use crate::host::sdk::ENCODES_AS_SOLIDITY;

/// A function that writes, and is not payable.
pub fn signature(name: &str, parameters: &[String], returns: String) -> String {
    format!("function {name}({}) external{returns};", parameters.join(", "))
}

/// One parameter of type `T`.
pub fn parameter<T: AbiType>(name: &str) -> String {
    format!("{} {}", T::ABI.as_str(), name.trim_start_matches("r#"))
}

/// The `returns` clause of a function that gives a `T`, which may be a `Result`.
fn returns<T: AbiResult<OkType: AbiType>>() -> String {
    match T::OkType::ABI.as_str() {
        "()" => String::new(),
        several if several.ends_with(')') => format!(" returns {several}"),
        one => format!(" returns ({one})"),
    }
}

/// The clause for a function that the SDK routes.
pub fn returns_by_the_sdk<T: AbiResult<OkType: AbiType>>() -> String {
    if !ENCODES_AS_SOLIDITY && <T::OkType as AbiType>::SolType::DYNAMIC {
        return format!(" returns ({})", T::OkType::ABI.as_str());
    }
    returns::<T>()
}

/// The clause for a handler, whose result the macros cannot name. It is never called.
pub fn returned_by<H, P, A, T: AbiType, E>(_handler: fn(&mut H, P, A) -> Result<T, E>) -> String {
    returns::<Result<T, E>>()
}
