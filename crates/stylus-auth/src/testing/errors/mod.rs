//! Prints an [`Error`] by its name and arguments. The WASM has none of this, and prints the bytes.

mod arguments;
mod known;
#[cfg(test)]
mod tests;

use core::fmt;

use alloy_primitives::{hex, U256};

use crate::{abi::error::origins, Error};

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let data = Vec::from(self.clone());
        f.write_str(&describe(&data).unwrap_or_else(|| format!("Error(0x{})", hex::encode(&data))))
    }
}

fn describe(data: &[u8]) -> Option<String> {
    let (&selector, encoded) = data.split_first_chunk()?;
    let origin = origins::of(selector);
    let Some(error) = known::declaration(selector, origin) else {
        // Only the Rust type is known, which may be an enum of several errors.
        let (words, []) = encoded.as_chunks::<32>() else { return None };
        let words =
            Vec::from_iter(words.iter().map(|it| format!("{:#x}", U256::from_be_bytes(*it))));
        return Some(format!("{}[0x{}]({})", origin?, hex::encode(selector), words.join(", ")));
    };
    let values = arguments::read(error.parameters.types(), encoded)?;
    let named = error.parameters.names().zip(values).map(|(name, value)| match name {
        Some(name) => format!("{}: {value}", name.as_string()),
        None => value,
    });
    Some(format!("{}({})", error.name, Vec::from_iter(named).join(", ")))
}
