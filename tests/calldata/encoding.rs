//! Says whether calldata is well formed, with a decoder that the contracts do not use.

use alloy_dyn_abi::{DynSolType, DynSolValue};

use crate::calldata::scene::Seed;

/// The arguments, if `data` starts with the seed's selector and their standard encoding.
pub fn arguments(seed: &Seed, data: &[u8]) -> Option<DynSolValue> {
    let encoded = data.strip_prefix(&seed.data[..4])?;
    let parameters = seed.parameters.iter().map(|parameter| match parameter {
        DynSolType::Bool if seed.is_decoded_leniently() => DynSolType::Uint(8),
        other => other.clone(),
    });
    let values = DynSolType::Tuple(parameters.collect()).abi_decode_params(encoded).ok()?;
    (has_clean_padding(&values) && encoded.starts_with(&values.abi_encode_params()))
        .then_some(values)
}

/// These values keep their whole word, so encoding them again does not clean it.
fn has_clean_padding(value: &DynSolValue) -> bool {
    match value {
        DynSolValue::Uint(number, bits) => number.bit_len() <= *bits,
        DynSolValue::FixedBytes(word, size) => word[*size..].iter().all(|byte| *byte == 0),
        DynSolValue::Array(items) | DynSolValue::FixedArray(items) | DynSolValue::Tuple(items) => {
            items.iter().all(has_clean_padding)
        }
        _ => true,
    }
}
