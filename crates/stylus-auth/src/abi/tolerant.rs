//! stylus-sdk 0.9 as the router of [`public`](crate::calldata::public) sees it: the same but for its decoder.

pub use stylus_sdk::*;

/// alloy, but for the one trait.
pub mod alloy_sol_types {
    pub use ::alloy_sol_types::*;

    use crate::abi::codec::Tuple;

    /// The one method of alloy's trait that the router calls.
    pub trait SolType: Tuple {
        /// Accepts the standard encoding alone, and ignores any bytes after it.
        fn abi_decode_params(data: &[u8], _validate: bool) -> Result<Self::RustType> {
            let (values, _) = <Self as Tuple>::decode(data).ok_or(Error::ReserMismatch)?;
            Ok(values)
        }
    }

    impl<T: Tuple> SolType for T {}
}
