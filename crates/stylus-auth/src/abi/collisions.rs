//! Finds the selectors that two mixins share, and names their functions. It runs while compiling.

use keccak_const::Keccak256;

use super::mixin::{Declared, Mixin, Selector, ERC165, SHARED};

/// What a message needs to know of a mixin.
pub struct Listing<'a> {
    /// As `inherit!` lists it.
    pub name: &'static str,
    /// Every function that it answers.
    pub selectors: &'a [&'a [Selector]],
    files: &'static [&'static str],
    /// The functions of its last list of selectors, if the host declares them.
    pub declared: &'static [Declared],
}

impl Listing<'_> {
    /// What `inherit!` answers itself.
    pub const ERC165: Self =
        Self { name: "ERC-165", selectors: &[ERC165], files: &[], declared: &[] };

    /// A mixin under its name.
    pub const fn of<T>(name: &'static str, mixin: &Mixin<T>) -> Self {
        let Mixin { selectors, solidity, .. } = mixin;
        Self { name, selectors, files: solidity.files, declared: solidity.declared }
    }

    /// "`transfer(address,uint256)` of DAuth", for the function at this position.
    pub(crate) const fn describe(&self, position: usize, text: &mut Text) {
        text.push(b"`");
        match position.checked_sub(count(self.selectors) - self.declared.len()) {
            Some(declared) => {
                text.push(self.declared[declared].name.as_bytes());
                text.push(self.declared[declared].types.as_bytes());
            }
            None => {
                let (selector, mut file) = (nth(self.selectors, position), 0);
                while file < self.files.len() && !find(self.files[file], selector, text) {
                    file += 1;
                }
                if file == self.files.len() {
                    find(SHARED, selector, text);
                }
            }
        }
        text.push(b"` of ");
        text.push(self.name.as_bytes());
    }
}

/// Fails the build with every pair of functions that share a selector.
pub const fn check_collisions(mixins: &[Listing]) {
    let (mut report, mut one) = (Text::new(), 0);
    while one < mixins.len() {
        let mut other = one;
        while other < mixins.len() {
            report_pairs(&mixins[one], &mixins[other], one == other, &mut report);
            other += 1;
        }
        one += 1;
    }
    assert!(report.length == 0, "{}", report.as_str());
}

const fn report_pairs(one: &Listing, other: &Listing, is_same: bool, report: &mut Text) {
    let mut first = 0;
    while first < count(one.selectors) {
        let mut second = if is_same { first + 1 } else { 0 };
        while second < count(other.selectors) {
            if nth(one.selectors, first) == nth(other.selectors, second) && report.has_room() {
                report.push(b"\ntwo inherited functions have the same selector: ");
                one.describe(first, report);
                report.push(b" and ");
                other.describe(second, report);
                report.push(match one.declared.is_empty() && other.declared.is_empty() {
                    true => b". List only one of these mixins in `inherit!`.",
                    false => {
                        b". Rename yours in `callable!` or `actions!`, or change its parameters."
                    }
                });
            }
            second += 1;
        }
        first += 1;
    }
}

/// The same check for bare lists of selectors.
#[cfg(not(target_arch = "wasm32"))]
pub fn check_unique(mixins: &[&[&[Selector]]]) {
    let unnamed = |&selectors| Listing { name: "a mixin", selectors, files: &[], declared: &[] };
    check_collisions(&Vec::from_iter(mixins.iter().map(unnamed)));
}

const fn count(lists: &[&[Selector]]) -> usize {
    match lists {
        [list, rest @ ..] => list.len() + count(rest),
        [] => 0,
    }
}

const fn nth(lists: &[&[Selector]], position: usize) -> u32 {
    match position.checked_sub(lists[0].len()) {
        Some(later) => nth(lists.split_at(1).1, later),
        None => u32::from_be_bytes(lists[0][position]),
    }
}

/// Writes the signature of the function of a `.sol` file that has this selector, if one does.
const fn find(file: &str, selector: u32, text: &mut Text) -> bool {
    let mut rest = file.as_bytes();
    while let [_, after @ ..] = rest {
        if let [b' ', b' ', b'f', b'u', b'n', b'c', b't', b'i', b'o', b'n', b' ', function @ ..] =
            rest
        {
            let signature = signature(function);
            let [a, b, c, d, ..] =
                Keccak256::new().update(signature.as_str().as_bytes()).finalize();
            if u32::from_be_bytes([a, b, c, d]) == selector {
                text.push(signature.as_str().as_bytes());
                return true;
            }
        }
        rest = after;
    }
    false
}

/// `f(a,b)` of `f(a memory x, b y)`.
const fn signature(mut function: &[u8]) -> Text {
    let (mut text, mut is_type) = (Text::new(), true);
    while let [letter, rest @ ..] = function {
        (function, is_type) = match (*letter, rest) {
            (b',', [b' ', rest @ ..]) => (rest, true),
            (b')', _) => (&[] as &[u8], true),
            _ => (rest, is_type && *letter != b' '),
        };
        if is_type {
            text.push(&[*letter]);
        }
    }
    text
}

/// A string that can grow while compiling. What does not fit is dropped.
pub(crate) struct Text {
    bytes: [u8; 8_192],
    length: usize,
}

impl Text {
    pub(crate) const fn new() -> Self {
        Self { bytes: [0; 8_192], length: 0 }
    }

    /// Whether another collision fits. The first time that none does, it says so.
    const fn has_room(&mut self) -> bool {
        let has_room = self.length + 1_024 < self.bytes.len();
        if !has_room && self.bytes[self.length - 1] == b'.' {
            self.push(b"\nThere are more: mend these to see them");
        }
        has_room
    }

    const fn push(&mut self, bytes: &[u8]) {
        if let Some((place, _)) =
            self.bytes.split_at_mut(self.length).1.split_at_mut_checked(bytes.len())
        {
            place.copy_from_slice(bytes);
            self.length += bytes.len();
        }
    }

    pub(crate) const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

#[cfg(test)]
mod tests {
    use stylus_sdk::{abi::ConstString, function_selector};

    use super::{check_collisions, Declared, Listing};

    const PAIR: [u8; 4] = function_selector!("pair", bool, u8);
    const FILES: &[&str] =
        &["  function other() external;", "  function pair(bool a, uint8 b) external;"];
    const MIXIN: Listing =
        Listing { name: "A", selectors: &[&[PAIR]], files: FILES, declared: &[] };

    #[test]
    #[should_panic = "`pair(bool,uint8)` of A and `pair(bool,uint8)` of B. List only one"]
    fn a_function_is_named_from_whichever_file_has_it() {
        check_collisions(&[MIXIN, Listing { name: "B", ..MIXIN }]);
    }

    #[test]
    #[should_panic = "`pair(bool,uint8)` of A and `own()` of B. Rename yours"]
    fn a_function_of_the_host_is_the_one_to_rename() {
        const OWN: Declared = Declared {
            name: "own",
            types: &ConstString::new("()"),
            unguarded_handler: None,
            solidity: String::new,
        };
        check_collisions(&[MIXIN, Listing { name: "B", declared: &[OWN], ..MIXIN }]);
    }

    #[test]
    #[should_panic = "There are more: mend these to see them"]
    fn a_report_that_is_cut_short_says_so() {
        super::check_unique(&[&[&[crate::abi::mixin::ERC165[0]; 20]]]);
    }
}
