//! The one error type.

use alloc::vec::Vec;
use core::fmt;

use alloy_primitives::hex;
use alloy_sol_types::SolError;

#[cfg(not(feature = "openzeppelin-errors"))]
use super::codec;

/// A refusal: the revert data of a Solidity custom error.
///
/// Any error declared with `sol!` converts into it, so one type serves a contract's own errors and
/// those of all its mixins. An enum of errors converts both ways if it derives
/// [`HostError`](crate::HostError).
///
/// ```
/// use stylus_auth::{abi::ExpiryPassed, Error};
///
/// let error = Error::from(ExpiryPassed {});
/// assert!(error.is::<ExpiryPassed>());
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
        Self::of(u32::from_be_bytes(E::SELECTOR), &codec::encode(&error.tokenize()))
    }
}

/// Every `sol!` error is one, and so are OpenZeppelin's enums.
#[cfg(feature = "openzeppelin-errors")]
#[allow(deprecated)]
impl<E: stylus_sdk::call::MethodError> From<E> for Error {
    fn from(error: E) -> Self {
        Self(error.encode())
    }
}

impl From<Error> for Vec<u8> {
    fn from(error: Error) -> Self {
        error.0
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error(0x{})", hex::encode(&self.0))
    }
}
