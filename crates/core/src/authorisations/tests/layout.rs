//! Where the words lie, and what they hold.

use super::{NOW, OWNER, RIGHT};
use crate::{
    metadata::{provider, set_provider},
    store::namespace,
    test_support::{account, Memory},
    Expiry, Store, Word,
};

pub(super) fn key(system: &str, path: &[&[u8]]) -> Word {
    let root = namespace(&format!("stylus-auth.{system}"));
    Memory::default().keccak(&[&root.word()[..], &path.concat()].concat())
}

pub(super) fn word(first_bytes: &[u8]) -> Word {
    let mut word = [0; 32];
    word[..first_bytes.len()].copy_from_slice(first_bytes);
    word
}

pub(super) fn set_epoch(store: &mut Memory, epoch: u64) {
    store.save(&key("authorisations", &[b"e", &OWNER]), &word(&epoch.to_be_bytes()[2..]));
}

#[test]
fn an_authorisation_is_its_expiry_in_one_word_under_the_owners_epoch() {
    let mut store = Memory::default();
    set_epoch(&mut store, 0x0102_0304_0506);
    let mut expected = store.clone();
    RIGHT.give(&mut store, Expiry(0x1112_1314_1516_1718), Expiry::NEVER, NOW).unwrap();

    let path: [&[u8]; 6] =
        [b"a", &OWNER, &[1, 2, 3, 4, 5, 6], &RIGHT.caller, &RIGHT.callee, &RIGHT.func];
    let expiry = [0x11, 0x12, 0x13, 0x14, 0x15, 0x16, 0x17, 0x18];
    expected.save(&key("authorisations", &path), &word(&expiry));
    assert_eq!(store, expected);
}

#[test]
fn each_account_has_one_provider_word_which_zero_clears() {
    let mut store = Memory::default();
    set_provider(&mut store, &OWNER, account(7));
    set_provider(&mut store, &OWNER, account(8));
    assert_eq!(provider(&store, &OWNER), account(8));
    assert_eq!(provider(&store, &account(2)), account(0));
    assert_eq!(store.0, [(key("metadata", &[b"p", &OWNER]), word(&account(8)))].into());

    set_provider(&mut store, &OWNER, account(0));
    assert_eq!(store, Memory::default());
}
