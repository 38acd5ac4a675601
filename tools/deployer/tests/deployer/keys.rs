//! Keys, as editors, shells and wallets save them.

use std::{fs, path::Path};

use alloy_primitives::{Address, hex};
use deployer::{Error, Key, Result, read_password};
use devnet::{DEV_ACCOUNT, DEV_KEY};
use k256::elliptic_curve::rand_core::OsRng;
use serde_json::{Value, json};

use crate::support::message;

fn with_file<T>(contents: impl AsRef<[u8]>, read: impl FnOnce(&Path) -> T) -> T {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, contents).unwrap();
    read(file.path())
}

fn account_in(contents: impl AsRef<[u8]>) -> Result<Address> {
    with_file(contents, Key::from_file).map(|key| key.address())
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_key_file_may_have_a_byte_order_mark_a_prefix_and_blank_space() {
    let key = hex::encode(DEV_KEY);
    let from_windows = format!("\u{FEFF}0x{key}\r\n");
    for contents in [
        key.clone().into_bytes(),
        format!("\n \t0x{key}\u{A0}\n\n").into(),
        format!("0x{key}").to_uppercase().into(),
        utf16(&from_windows, u16::to_le_bytes),
        utf16(&from_windows, u16::to_be_bytes),
        from_windows.into(),
    ] {
        assert_eq!(account_in(contents).unwrap(), DEV_ACCOUNT);
    }
}

#[test]
fn anything_else_is_refused_without_being_quoted() {
    let key = hex::encode(DEV_KEY);
    for contents in
        ["", &key[1..], &format!("{key}00"), &format!("KEY={key}"), &format!("{key}\n{key}")]
    {
        let refusal = message(account_in(contents));
        assert_eq!(refusal, "the key must be 64 hex digits, with or without 0x, and nothing else");
    }
    assert!(matches!(account_in("0".repeat(64)), Err(Error::KeyRange)));
    assert!(matches!(account_in("f".repeat(64)), Err(Error::KeyRange)));
    assert!(matches!(account_in(utf16(&key, u16::to_le_bytes)), Err(Error::NotText(_))));
    assert!(!message(Key::from_file(Path::new(&key))).contains(&key));
}

#[test]
fn a_password_keeps_its_spaces_but_not_its_line_ending() {
    for ending in ["", "\n", "\r\n", "\r", "\u{1A}"] {
        let read = with_file(format!("\u{FEFF} pass word {ending}"), read_password);
        assert_eq!(read.unwrap(), " pass word ");
    }
}

/// The development key, under a password.
fn keystore(password: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    eth_keystore::encrypt_key(&folder, &mut OsRng, DEV_KEY, password, Some("key")).unwrap();
    let mut json: Value =
        serde_json::from_slice(&fs::read(folder.path().join("key")).unwrap()).unwrap();
    json["address"] = hex::encode(DEV_ACCOUNT).into();
    json
}

fn open(contents: impl AsRef<[u8]>, password: &str) -> Result<Address> {
    with_file(contents, |path| Key::from_keystore(path, password)).map(|key| key.address())
}

#[test]
fn a_keystore_opens_however_it_was_spelled_and_saved() {
    let text = format!("{:#}\n", keystore("right"));
    let from_windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    for contents in [
        text.replace("crypto", "Crypto").into_bytes(),
        text.replace(r#""mac": ""#, r#""mac": "0x"#).replace(r#""id""#, r#""x-id""#).into(),
        utf16(&from_windows, u16::to_le_bytes),
        utf16(&from_windows, u16::to_be_bytes),
        from_windows.into(),
    ] {
        assert_eq!(open(contents, "right").unwrap(), DEV_ACCOUNT);
    }
    assert!(matches!(open(&text, "wrong"), Err(Error::Password)));
    assert!(message(account_in(text)).contains("--keystore"));
}

#[test]
fn a_password_is_tried_as_typed_and_as_ethers_normalises_it() {
    for stored in ["e\u{301}", "\u{E9}"] {
        assert_eq!(open(keystore(stored).to_string(), "e\u{301}").unwrap(), DEV_ACCOUNT);
    }
}

#[test]
fn a_space_that_a_shell_left_after_a_password_is_ignored() {
    assert_eq!(open(keystore("right").to_string(), "right ").unwrap(), DEV_ACCOUNT);
    assert_eq!(open(keystore("right ").to_string(), "right ").unwrap(), DEV_ACCOUNT);
    assert!(matches!(open(keystore("right ").to_string(), "right"), Err(Error::Password)));
}

#[test]
fn a_damaged_keystore_is_refused_and_never_gives_another_key() {
    let whole = keystore("right");
    let damaged = |pointer, value| {
        let mut keystore = whole.clone();
        *keystore.pointer_mut(pointer).unwrap() = value;
        keystore.to_string()
    };
    for contents in [
        damaged("/crypto/cipherparams/iv", json!("00")),
        damaged("/crypto/cipher", json!("aes-128-cbc")),
        damaged("/crypto/kdfparams/dklen", json!(16)),
        damaged("/crypto/kdfparams/n", json!(1_u32 << 31)),
        damaged("/version", json!(4)),
        DEV_KEY.to_string(),
    ] {
        assert!(matches!(open(contents, "right"), Err(Error::Keystore)));
    }
    let other_vector = damaged("/crypto/cipherparams/iv", json!("00".repeat(16)));
    assert!(message(open(other_vector, "right")).contains("does not belong to its address"));
}
