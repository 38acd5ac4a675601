//! The forms in which wallets send a signature.

use alloy_primitives::{hex, B256};
use alloy_sol_types::sol_data;
use stylus_auth_core::Constant;

use crate::{
    abi::{
        codec::Tuple,
        reader::{ReadOwned, Readers},
        tokens::Sequence,
        MalformedSignatureWrapper,
    },
    Error,
};

/// Half the order of secp256k1. A signature with a greater `s` is the mirror image of another.
const MAX_S: Constant =
    Constant::new(hex!("7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0"));
/// Each half of the word that ends an ERC-6492 wrapper. As a number, it adds no static data.
const WRAPPER_MARK: u128 = 0x6492_6492_6492_6492_6492_6492_6492_6492;

/// What `ecrecover` takes.
pub(super) struct KeySignature {
    pub(super) r: B256,
    pub(super) s: B256,
    pub(super) v: u8,
}

impl KeySignature {
    /// Takes 65 bytes with a `v` of 0, 1, 27 or 28, or the 64 of ERC-2098, and only a low `s`.
    pub(super) fn parse(signature: &[u8]) -> Option<Self> {
        let (r, rest) = signature.split_first_chunk()?;
        let (s, rest) = rest.split_first_chunk()?;
        let (r, mut s) = (B256::new(*r), B256::new(*s));
        let v = match *rest {
            [v @ (27 | 28)] => v,
            [parity @ (0 | 1)] => 27 + parity,
            [] => {
                let parity = s[0] >> 7;
                s[0] &= 0x7f;
                27 + parity
            }
            _ => return None,
        };
        (s.0 <= MAX_S.word()).then_some(Self { r, s, v })
    }
}

/// The signature inside an ERC-6492 wrapper, or `None` if this is not wrapped.
pub(super) fn unwrap(signature: &[u8]) -> Result<Option<&[u8]>, Error> {
    let Some(wrapper) = strip_mark(signature).and_then(strip_mark) else { return Ok(None) };
    inner_signature(wrapper).map(Some).ok_or_else(|| MalformedSignatureWrapper {}.into())
}

fn inner_signature(wrapper: &[u8]) -> Option<&[u8]> {
    type Wrapper = (sol_data::Address, sol_data::Bytes, sol_data::Bytes);
    let (factory, calldata, signature) = Wrapper::READERS;
    let fields = &mut Sequence::open(wrapper, Wrapper::HEADS)?;
    factory.read(fields)?;
    calldata.read(fields)?;
    signature.read(fields).filter(|_| fields.rest().is_empty())
}

fn strip_mark(bytes: &[u8]) -> Option<&[u8]> {
    let (rest, end) = bytes.split_last_chunk()?;
    (u128::from_be_bytes(*end) == WRAPPER_MARK).then_some(rest)
}

#[cfg(test)]
mod tests {
    use alloy_primitives::{uint, U256};

    use super::*;

    const ORDER: U256 =
        uint!(0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141_U256);

    fn parse(s: U256, v: &[u8]) -> Option<(U256, u8)> {
        let parsed = KeySignature::parse(&[&[1; 32], &B256::from(s)[..], v].concat())?;
        Some((parsed.s.into(), parsed.v))
    }

    #[test]
    fn s_may_be_half_of_the_order_and_no_more_in_every_form() {
        let (half, odd) = (ORDER >> 1, U256::from(1) << 255);
        let forms: [(U256, &[u8], u8); 6] = [
            (half, &[27], 27),
            (half, &[28], 28),
            (half, &[0], 27),
            (half, &[1], 28),
            (half, &[], 27),
            (half | odd, &[], 28),
        ];
        for (s, v, expected) in forms {
            assert_eq!(parse(s, v), Some((half, expected)));
            assert_eq!(parse(s + U256::from(1), v), None);
        }
    }

    #[test]
    fn v_has_four_values() {
        let taken = (0..=u8::MAX).filter(|v| parse(U256::from(1), &[*v]).is_some());
        assert_eq!(Vec::from_iter(taken), [0, 1, 27, 28]);
    }
}
