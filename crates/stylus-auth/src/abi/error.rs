//! The one error type.

use alloc::vec::Vec;

use alloy_sol_types::SolError;

#[cfg(not(feature = "openzeppelin-errors"))]
use super::codec;

/// A refusal: the revert data of a Solidity custom error.
///
/// Any error declared with `sol!` converts into it, so one type serves a contract's own errors and
/// those of all its mixins. An enum of errors converts both ways if it derives
/// [`HostError`](crate::HostError). In a test, `Debug` prints the error's name and arguments.
///
/// ```
/// use stylus_auth::{abi::ExpiryPassed, Error};
///
/// let error = Error::from(ExpiryPassed {});
/// assert!(error.is::<ExpiryPassed>());
/// assert_eq!(format!("{error:?}"), "ExpiryPassed()");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Vec<u8>);

impl Error {
    /// Wraps revert data, or an error of another library, such as OpenZeppelin's.
    pub fn from_revert(data: impl Into<Vec<u8>>) -> Self {
        Self(data.into())
    }

    /// The selector is a number, because as bytes it would be static data, which every call pays for.
    #[cfg(not(feature = "openzeppelin-errors"))]
    #[inline(never)]
    fn of(selector: u32, arguments: &[u8]) -> Self {
        Self([&selector.to_be_bytes(), arguments].concat())
    }

    /// Whether this is an `E`, whatever its arguments.
    #[must_use]
    pub fn is<E: SolError>(&self) -> bool {
        self.0.starts_with(&E::SELECTOR)
    }
}

#[cfg(not(feature = "openzeppelin-errors"))]
impl<E: SolError> From<E> for Error {
    fn from(error: E) -> Self {
        #[cfg(not(target_arch = "wasm32"))]
        origins::note(&E::SELECTOR, E::SIGNATURE);
        Self::of(u32::from_be_bytes(E::SELECTOR), &codec::encode(&error.tokenize()))
    }
}

/// Every `sol!` error is one, and so are OpenZeppelin's enums.
#[cfg(feature = "openzeppelin-errors")]
#[allow(deprecated)]
impl<E: stylus_sdk::call::MethodError> From<E> for Error {
    fn from(error: E) -> Self {
        let data = error.encode();
        #[cfg(not(target_arch = "wasm32"))]
        origins::note(&data, core::any::type_name::<E>());
        Self(data)
    }
}

impl From<Error> for Vec<u8> {
    fn from(error: Error) -> Self {
        error.0
    }
}

// Everywhere else, `testing` has one that knows the names.
#[cfg(target_arch = "wasm32")]
impl core::fmt::Debug for Error {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Error(0x{})", alloy_primitives::hex::encode(&self.0))
    }
}

/// What each selector was converted from: a signature, or else the name of a Rust type. It is not in
/// the error, since a router hands on only the bytes.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) mod origins {
    use std::{
        collections::BTreeMap,
        sync::{Mutex, PoisonError},
    };

    static ORIGINS: Mutex<BTreeMap<[u8; 4], &str>> = Mutex::new(BTreeMap::new());

    pub(super) fn note(data: &[u8], origin: &'static str) {
        if let Some(selector) = data.first_chunk() {
            ORIGINS.lock().unwrap_or_else(PoisonError::into_inner).insert(*selector, origin);
        }
    }

    pub(crate) fn of(selector: [u8; 4]) -> Option<&'static str> {
        ORIGINS.lock().unwrap_or_else(PoisonError::into_inner).get(&selector).copied()
    }
}
