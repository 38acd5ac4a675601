//! Reads a text file as an editor or a shell may have saved it.

use std::{fs, path::Path};

use crate::{Error, Result};

/// Reads UTF-8, or UTF-16 with a byte-order mark. The text has no such mark, and its lines end in
/// `\n`. `what` names the file in errors.
pub fn read_text(path: &Path, what: &'static str) -> Result<String> {
    let bytes = fs::read(path).map_err(|cause| Error::File { what, cause })?;
    let text = match bytes.as_slice() {
        // Windows PowerShell writes UTF-16 for `>`.
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8(bytes).ok(),
    };
    let text = text.filter(|text| !text.contains('\0')).ok_or(Error::NotText(what))?;
    // `copy` on Windows ends a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().ok()
}
