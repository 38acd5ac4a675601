//! Solidity's selectors for functions that take a struct. It runs while compiling.
//!
//! SDK 0.9 hashes a struct's name into a selector, and Solidity hashes the types of its fields. Callers
//! may rely on the SDK's selector, so such a function answers to both.

use keccak_const::Keccak256;

use super::mixin::{Declared, Selector};

/// The name of each type that `sol!` declares, and what stands for it in a signature.
type Layouts<'a> = &'a [(&'a str, &'a str)];

/// Ends the search in a struct that holds itself.
const MAX_DEPTH: u8 = 32;

/// The selectors of `N` functions that a host declares.
pub struct Overloads<const N: usize> {
    by_the_sdk: [Selector; N],
    /// Solidity's selector for each, unless another function answers to it already.
    pub added: [Option<Selector>; N],
    /// Whether the fields of every struct were known.
    pub is_whole: bool,
}

impl<const N: usize> Overloads<N> {
    /// Works out Solidity's selector for each of the `declared` functions.
    pub const fn new(
        by_the_sdk: [Selector; N],
        declared: &[Declared; N],
        layouts: Layouts,
    ) -> Self {
        let (mut found, mut position) = (Self { by_the_sdk, added: [None; N], is_whole: true }, 0);
        while position < N {
            let Declared { name, types, .. } = declared[position];
            let hasher = Keccak256::new().update(name.as_bytes());
            if let Some(hasher) = hash(hasher, types.as_bytes(), layouts, MAX_DEPTH) {
                let [a, b, c, d, ..] = hasher.finalize();
                if !found.has([a, b, c, d]) {
                    found.added[position] = Some([a, b, c, d]);
                }
            } else {
                found.is_whole = false;
            }
            position += 1;
        }
        found
    }

    const fn has(&self, selector: Selector) -> bool {
        let mut position = 0;
        while position < N {
            let is_added = matches!(&self.added[position], Some(it) if is_same(it, &selector));
            if is_added || is_same(&self.by_the_sdk[position], &selector) {
                return true;
            }
            position += 1;
        }
        false
    }

    /// The SDK's selectors, and then the added ones.
    pub const fn selectors(&self) -> List<Selector, N> {
        let (mut list, mut position) = (List::new(self.by_the_sdk), 0);
        while position < N {
            if let Some(selector) = self.added[position] {
                list.push(selector);
            }
            position += 1;
        }
        list
    }

    /// The function of each of those.
    pub const fn declared(&self, declared: [Declared; N]) -> List<Declared, N> {
        let (mut list, mut position) = (List::new(declared), 0);
        while position < N {
            if self.added[position].is_some() {
                list.push(declared[position]);
            }
            position += 1;
        }
        list
    }
}

/// `N` items, and room for as many more.
pub struct List<T, const N: usize> {
    items: [[T; N]; 2],
    added: usize,
}

impl<T: Copy, const N: usize> List<T, N> {
    const fn new(items: [T; N]) -> Self {
        Self { items: [items; 2], added: 0 }
    }

    const fn push(&mut self, item: T) {
        self.items[1][self.added] = item;
        self.added += 1;
    }

    /// The items that it has.
    pub const fn as_slice(&self) -> &[T] {
        self.items.as_flattened().split_at(N + self.added).0
    }
}

/// Raises a warning, unless the fields of every struct were found.
pub struct Fields<const ARE_FOUND: bool>;

impl Fields<true> {
    /// They were.
    pub const fn require() {}
}

impl Fields<false> {
    /// They were not.
    #[deprecated = "Solidity cannot call a function of this `callable!`, because the fields of a struct \
        that it takes were not found. Declare the struct with `sol!`, in this crate or a direct \
        dependency, under a name that no other has. Or take a tuple"]
    pub const fn require() {}
}

/// Hashes `types` with each name replaced by its layout. `None` if a name has none.
const fn hash(
    mut hasher: Keccak256,
    mut types: &[u8],
    layouts: Layouts,
    depth: u8,
) -> Option<Keccak256> {
    while !types.is_empty() {
        let word;
        (word, types) = split_word(types);
        hasher = match layout(layouts, word) {
            _ if is_canonical(word) => hasher.update(word),
            Some(layout) if depth > 0 => match hash(hasher, layout, layouts, depth - 1) {
                Some(hasher) => hasher,
                None => return None,
            },
            _ => return None,
        };
    }
    Some(hasher)
}

/// The first name or number, or else the first character.
const fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let mut end = 0;
    while end < text.len() && (text[end].is_ascii_alphanumeric() || text[end] == b'_') {
        end += 1;
    }
    text.split_at(if end == 0 { 1 } else { end })
}

/// Whether a signature may hold this word.
const fn is_canonical(word: &[u8]) -> bool {
    let mut stem = word;
    while let [rest @ .., b'0'..=b'9'] = stem {
        stem = rest;
    }
    if stem.len() < word.len() {
        return matches!(stem, b"" | b"bytes" | b"int" | b"uint");
    }
    matches!(word, b"(" | b")" | b"[" | b"]" | b"," | b"address" | b"bool" | b"bytes" | b"string")
}

const fn layout<'a>(mut layouts: Layouts<'a>, word: &[u8]) -> Option<&'a [u8]> {
    while let [(name, layout), rest @ ..] = layouts {
        if is_same(name.as_bytes(), word) {
            return Some(layout.as_bytes());
        }
        layouts = rest;
    }
    None
}

const fn is_same(one: &[u8], other: &[u8]) -> bool {
    let mut at = 0;
    while at < one.len() && at < other.len() && one[at] == other[at] {
        at += 1;
    }
    at == one.len() && at == other.len()
}

#[cfg(test)]
mod tests {
    use stylus_sdk::abi::ConstString;

    use super::*;
    use crate::abi::solidity::selector;

    const LAYOUTS: Layouts = &[
        ("Order", "(address,line_2[3])"),
        ("Twin", "(address,line_2[3])"),
        ("line_2", "(bytes4,string,Colour)"),
        ("Colour", "uint8"),
        ("Loop", "(Loop[])"),
        ("Sized", "(bool[2 * 3])"),
    ];
    const ORDER: &str = "(address,(bytes4,string,uint8)[3])";

    /// Of functions named `f`, with these parameters.
    fn overloads<const N: usize>(types: [&str; N]) -> (Overloads<N>, [Declared; N]) {
        let declared = types.map(|types| Declared {
            name: "f",
            types: Box::leak(Box::new(ConstString::new(types))),
            unguarded_handler: None,
            solidity: String::new,
        });
        let by_the_sdk = types.map(|types| selector(&format!("f{types}")));
        (Overloads::new(by_the_sdk, &declared, LAYOUTS), declared)
    }

    #[test]
    fn a_function_that_takes_a_struct_is_listed_again_under_soliditys_selector() {
        let (found, declared) = overloads(["(int8,bool,bytes)", "(Order[],uint256)"]);
        let signatures =
            ["f(int8,bool,bytes)", "f(Order[],uint256)", &format!("f({ORDER}[],uint256)")];
        assert_eq!(found.selectors().as_slice(), signatures.map(selector));
        let list = found.declared(declared);
        let types = Vec::from_iter(list.as_slice().iter().map(|it| it.types.as_str()));
        assert_eq!(types, ["(int8,bool,bytes)", "(Order[],uint256)", "(Order[],uint256)"]);
        assert!(found.is_whole);
    }

    #[test]
    fn a_selector_stays_with_the_function_that_has_it() {
        assert_eq!(overloads(["(Order)", &format!("({ORDER})")]).0.added, [None, None]);
        let first = Some(selector(&format!("f({ORDER})")));
        assert_eq!(overloads(["(Order)", "(Twin)"]).0.added, [first, None]);
    }

    #[test]
    fn a_struct_whose_fields_are_not_known_gets_no_selector() {
        for types in ["(Unknown)", "(Orde)", "(Order2)", "(Loop)", "(Sized)", "(uint)"] {
            let (found, _) = overloads([types]);
            assert_eq!((found.added, found.is_whole), ([None], false), "{types}");
        }
    }
}
