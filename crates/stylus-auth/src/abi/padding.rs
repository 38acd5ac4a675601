//! Which bytes of a Solidity type's encoding must be zero. It is worked out while compiling, from the
//! type's name, since alloy's types say it in no other way.

use super::tokens::is_zero;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Padding {
    /// Any bytes are a value.
    None,
    /// Each word, but for an array's length, has zeros from `start` up to `end`.
    Zeros { start: usize, end: usize },
    /// Each word is 0 or 1.
    Bool,
    /// The name does not say: a string, a signed number, a struct, or `uint8`, as which an enum passes.
    Unknown,
}

impl Padding {
    /// For a single value or a list of them.
    pub(super) const fn of(name: &str) -> Self {
        let ([name @ .., b'[', b']'] | name) = name.as_bytes();
        match name {
            b"bytes" | b"bytes32" | b"int256" | b"uint256" => Self::None,
            b"address" => Self::Zeros { start: 0, end: 12 },
            b"bool" => Self::Bool,
            [b'u', b'i', b'n', b't', bits @ ..] => match decimal(bits) {
                Some(bits @ 16..256) => Self::Zeros { start: 0, end: 32 - bits / 8 },
                _ => Self::Unknown,
            },
            [b'b', b'y', b't', b'e', b's', size @ ..] => match decimal(size) {
                Some(size @ 1..32) => Self::Zeros { start: size, end: 32 },
                _ => Self::Unknown,
            },
            _ => Self::Unknown,
        }
    }

    /// Whether a word is known to be padded as Solidity pads it.
    #[inline(always)]
    pub(super) fn is_clean(self, word: &[u8; 32]) -> bool {
        match self {
            Self::None => true,
            Self::Zeros { start, end } => word.get(start..end).is_some_and(is_zero),
            Self::Bool => word[31] <= 1 && is_zero(&word[..31]),
            Self::Unknown => false,
        }
    }
}

const fn decimal(digits: &[u8]) -> Option<usize> {
    let Ok(digits) = str::from_utf8(digits) else { return None };
    match usize::from_str_radix(digits, 10) {
        Ok(number) => Some(number),
        Err(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Padding;

    #[test]
    fn each_name_gives_the_padding_of_its_type() {
        let zeros = |start, end| Padding::Zeros { start, end };
        for (names, padding) in [
            ("bytes bytes[] bytes32 int256 uint256", Padding::None),
            ("address address[] uint160", zeros(0, 12)),
            ("uint16", zeros(0, 30)),
            ("uint248", zeros(0, 1)),
            ("bytes1", zeros(1, 32)),
            ("bytes31[]", zeros(31, 32)),
            ("bool", Padding::Bool),
            ("string uint8 int24 bool[2] bool[][] uint16[2] bytesAndMore Row", Padding::Unknown),
        ] {
            names.split(' ').for_each(|name| assert_eq!(Padding::of(name), padding, "{name}"));
        }
    }
}
