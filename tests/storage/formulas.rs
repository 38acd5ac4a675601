//! The formulas of docs/storage.md, written without the core's code.

use alloy_primitives::{Address, B256, U256, keccak256};

/// The ERC-7201 root of a namespace.
pub fn root(id: &str) -> B256 {
    let before = U256::from_be_bytes(keccak256(id).0) - U256::ONE;
    keccak256(B256::from(before)) & !B256::with_last_byte(0xff)
}

/// The hash of the parts, with nothing between them.
macro_rules! key {
    ($($part:expr),+ $(,)?) => {
        alloy_primitives::keccak256([$(AsRef::<[u8]>::as_ref(&$part)),+].concat())
    };
}
pub(crate) use key;

/// The fields from the first byte, and zeros after them.
macro_rules! word {
    ($($field:expr),+ $(,)?) => {
        alloy_primitives::B256::right_padding_from(&[$(AsRef::<[u8]>::as_ref(&$field)),+].concat())
    };
}
pub(crate) use word;

/// A big-endian number of `bytes` bytes.
pub fn number(bytes: usize, value: impl Into<u128>) -> Vec<u8> {
    value.into().to_be_bytes()[16 - bytes..].to_vec()
}

pub fn epoch(value: u64) -> Vec<u8> {
    number(6, value)
}

pub fn expiry(time: u64) -> Vec<u8> {
    number(8, time)
}

pub fn child(parent: B256, index: u64) -> B256 {
    key!(parent, number(8, index))
}

/// The key of a sealed path, from that of the open one.
pub fn sealed(open: B256) -> B256 {
    key!(open, root("stylus-auth.sealed"))
}

/// The end of the word of DAuth's list.
pub fn fingerprint(names: &str) -> Vec<u8> {
    [&number(2, names.len() as u64), &keccak256(names)[..13]].concat()
}

/// A host's own slot, or a number in one.
pub fn uint(value: u64) -> B256 {
    U256::from(value).into()
}

/// An entry of a host's own map, as Solidity places it.
pub fn entry(map: B256, account: Address) -> B256 {
    key!(account.into_word(), map)
}

/// The slot in which the SDK notes that the constructor has run.
pub fn constructed() -> (B256, B256) {
    (keccak256("stylus_constructor"), word!([1]))
}

#[test]
fn the_root_of_erc_7201s_own_example_is_reproduced() {
    let expected = "0x183a6125c38840424c4a85fa12bab2ab606c4b6d0e7cc73c0c06ba5300eab500";
    assert_eq!(root("example.main").to_string(), expected);
}

#[test]
fn the_manual_gives_each_namespaces_root() {
    let manual = include_str!("../../docs/storage.md");
    let systems = "dauth erc3009 metadata authorisations delegation keys roles wallet sealed";
    for system in systems.split(' ') {
        let id = format!("stylus-auth.{system}");
        let row = format!("| `{id}` | `{}` |", root(&id));
        assert!(manual.contains(&row), "docs/storage.md lacks {row}");
    }
}
