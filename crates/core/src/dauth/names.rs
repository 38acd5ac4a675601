//! Lists of function names, as people type them.

use core::str::SplitAsciiWhitespace;

use super::Refusal;

/// The longest name.
pub const MAX_NAME_BYTES: usize = 64;
/// The longest list, white space and repeats included.
pub const MAX_LIST_BYTES: usize = 16_384;

/// The names in `list`, which any run of spaces, tabs and line ends divides.
///
/// # Errors
///
/// [`Refusal::ListTooLong`] or [`Refusal::NameTooLong`].
pub fn parse(list: &str) -> Result<SplitAsciiWhitespace<'_>, Refusal<'static>> {
    if list.len() > MAX_LIST_BYTES {
        return Err(Refusal::ListTooLong);
    }
    let is_too_long = |text: &str| text.len() > MAX_NAME_BYTES;
    if is_too_long(list) && list.split_ascii_whitespace().any(is_too_long) {
        return Err(Refusal::NameTooLong);
    }
    Ok(list.split_ascii_whitespace())
}

/// Whether `name` has only the characters of a Solidity identifier.
#[must_use]
pub const fn is_identifier(name: &str) -> bool {
    let mut bytes = name.as_bytes();
    while let [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'$', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes.is_empty()
}
