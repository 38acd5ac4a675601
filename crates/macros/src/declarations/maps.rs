//! Finds the maps whose keys have no fixed length, anywhere in a contract's storage.

use std::collections::BTreeSet;

use super::scan::Scan;

/// In Rust, and in `sol_storage!`.
const ANY_LENGTH: [&str; 6] = ["Vec", "String", "str", "Bytes", "bytes", "string"];

/// The types that `host` holds at any depth, itself included, which declare such a map.
pub fn with_free_keys(host: &str, own: &Scan, foreign: &[Scan]) -> Vec<String> {
    let sources = Sources { own, foreign };
    let has_free_key = |words: &[String]| {
        keys(words).any(|key| {
            // A slice has no length after its item.
            let is_slice = key.iter().any(|it| it == "[") && !key.iter().any(|it| it == ";");
            is_slice || sources.reached(key).iter().any(|word| ANY_LENGTH.contains(word))
        })
    };
    let host = [host.to_owned()];
    let held = sources.reached(&host).into_iter();
    held.filter(|name| sources.definitions(name).into_iter().any(has_free_key))
        .map(String::from)
        .collect()
}

struct Sources<'a> {
    own: &'a Scan,
    foreign: &'a [Scan],
}

impl<'a> Sources<'a> {
    /// The crate's own, or else those of the dependencies' files that have storage.
    fn definitions(&self, name: &str) -> Vec<&'a [String]> {
        let of = |scan: &'a Scan| {
            let named = scan.definitions.iter().filter(|(defined, _)| defined == name);
            Vec::from_iter(named.map(|(_, words)| &words[..]))
        };
        let own = of(self.own);
        if !own.is_empty() {
            return own;
        }
        self.foreign.iter().filter(|file| !file.storage_structs.is_empty()).flat_map(of).collect()
    }

    /// These words, and those in the definitions that they lead to.
    fn reached(&self, words: &'a [String]) -> BTreeSet<&'a str> {
        let (mut found, mut unread) = (BTreeSet::new(), Vec::from_iter(words));
        while let Some(word) = unread.pop() {
            if found.insert(word.as_str()) {
                unread.extend(self.definitions(word).into_iter().flatten());
            }
        }
        found
    }
}

/// The key of each `StorageMap<key, …>` and `mapping(key => …)`.
fn keys(words: &[String]) -> impl Iterator<Item = &[String]> {
    let maps = (0..words.len()).filter(|at| matches!(&*words[*at], "StorageMap" | "mapping"));
    maps.filter_map(|at| words[at + 1..].split(|word| word == "," || word == "=").next())
}
