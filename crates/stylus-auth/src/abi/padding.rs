//! Which bytes of a Solidity type's encoding must be zero. It is worked out while compiling, from the
//! type's name, since alloy's types say it in no other way.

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
            Self::Zeros { start, end } => has_zeros(word, start, end),
            Self::Bool => word[31] <= 1 && has_zeros(word, 0, 31),
            Self::Unknown => false,
        }
    }
}

/// Whether `word[start..end]` is all zeros. Inlined, it is a few masks, and Stylus charges for each turn
/// of a loop.
#[inline(always)]
pub(super) fn has_zeros(word: &[u8; 32], start: usize, end: usize) -> bool {
    let ([first, second], _) = word.as_chunks() else { return false };
    let first = u128::from_le_bytes(*first) & mask(end) & !mask(start);
    let (start, end) = (start.saturating_sub(16), end.saturating_sub(16));
    first | (u128::from_le_bytes(*second) & mask(end) & !mask(start)) == 0
}

/// The bits of a number's lowest `bytes`.
#[inline(always)]
const fn mask(bytes: usize) -> u128 {
    if bytes < 16 {
        (1 << (8 * bytes)) - 1
    } else {
        u128::MAX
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
    use super::{has_zeros, Padding};

    #[test]
    fn a_set_bit_is_seen_in_every_range_that_has_it_and_in_no_other() {
        for bit in 0..256 {
            let mut word = [0; 32];
            word[bit / 8] = 1 << (bit % 8);
            for (start, end) in (0..=32).flat_map(|end| (0..=end).map(move |start| (start, end))) {
                assert_eq!(has_zeros(&word, start, end), !(start..end).contains(&(bit / 8)));
            }
        }
    }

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
