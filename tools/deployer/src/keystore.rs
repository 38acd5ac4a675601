//! Opens a version 3 keystore, in the spellings of geth, Foundry and ethers.

use std::{fs, io, path::Path};

use alloy_primitives::Address;
use eth_keystore::{EthKeystore, KdfparamsType, KeystoreError};
use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use crate::{Error, Key, Result, read_text};

/// Eight times what geth's keystores need.
const MOST_SCRYPT_BYTES: u128 = 2 << 30;

pub(crate) fn open(path: &Path, password: &str) -> Result<Key> {
    let json = serde_json::from_str(&read_text(path, "keystore")?).map_err(|_| Error::Keystore)?;
    let Value::Object(mut fields) = respell(json) else {
        return Err(Error::Keystore);
    };
    let address = fields.get("address").and_then(|text| text.as_str()?.parse::<Address>().ok());
    // Wallets differ on the id, and nothing depends on it.
    fields.insert("id".into(), "0".repeat(32).into());
    let json = Value::from(fields).to_string();
    if !serde_json::from_str(&json).is_ok_and(is_usual) {
        return Err(Error::Keystore);
    }

    let bytes = decrypt(&json, password)?;
    let key = Key::from_bytes(bytes.as_slice().try_into().map_err(|_| Error::Keystore)?)?;
    // The password's check does not cover the cipher's vector, so damage there gives another key.
    if address.is_some_and(|address| address != key.address()) {
        let cause = io::Error::other("it is damaged: its key does not belong to its address");
        return Err(Error::File { what: "keystore", cause });
    }
    Ok(key)
}

/// ethers writes `Crypto`, and some wallets put `0x` before hex.
fn respell(json: Value) -> Value {
    match json {
        Value::Object(fields) => {
            fields.into_iter().map(|(name, value)| (name.to_lowercase(), respell(value))).collect()
        }
        Value::String(text) => text.to_lowercase().trim_start_matches("0x").into(),
        other => other,
    }
}

/// On any other, `eth_keystore` panics, exhausts the memory or silently gives a wrong key.
fn is_usual(EthKeystore { crypto, version, .. }: EthKeystore) -> bool {
    let derivable = match crypto.kdfparams {
        KdfparamsType::Pbkdf2 { dklen, prf, .. } => dklen >= 32 && prf == "hmac-sha256",
        KdfparamsType::Scrypt { dklen, n, p, r, .. } => {
            let bytes = 128 * u128::from(r) * u128::from(n.max(p));
            dklen >= 32 && n.is_power_of_two() && bytes <= MOST_SCRYPT_BYTES
        }
    };
    derivable
        && version == 3
        && crypto.cipher == "aes-128-ctr"
        && crypto.cipherparams.iv.len() == 16
}

fn decrypt(json: &str, password: &str) -> Result<Vec<u8>> {
    // `eth_keystore` reads only files. The copy is private, and as encrypted as the original.
    let copy = tempfile::NamedTempFile::new()
        .and_then(|copy| fs::write(&copy, json).map(|()| copy))
        .map_err(|cause| Error::File { what: "keystore through a temporary file", cause })?;
    // ethers normalises a password, and geth does not. Windows' `echo` leaves a space after one.
    let mut forms =
        vec![password.to_owned(), password.nfkc().collect(), password.trim_end().into()];
    forms.dedup();
    for password in forms {
        match eth_keystore::decrypt_key(&copy, password) {
            Err(KeystoreError::MacMismatch) => {}
            opened => return opened.map_err(|_| Error::Keystore),
        }
    }
    Err(Error::Password)
}
