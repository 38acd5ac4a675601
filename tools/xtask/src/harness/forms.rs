//! The forms in which wallets send a signature, for [`Signer::in_form`](crate::harness::Signer::in_form).

use alloy_primitives::{Address, Bytes, Signature, U256, uint};
use alloy_sol_types::SolValue;

pub type Form = fn(Signature) -> Vec<u8>;

const CURVE_ORDER: U256 =
    uint!(0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141_U256);

/// The factory that [`wrapped`] names.
pub const FACTORY: Address = Address::repeat_byte(0xfa);

/// A `v` of 27 or 28, a `v` of 0 or 1, and the 64 bytes of ERC-2098.
pub const OF_A_KEY: [Form; 3] = [usual, |it| it.as_rsy().into(), |it| it.as_erc2098().into()];

pub fn usual(signature: Signature) -> Vec<u8> {
    signature.as_bytes().into()
}

/// The same signature with a high `s`.
pub fn mirrored(signature: Signature) -> Signature {
    Signature::new(signature.r(), CURVE_ORDER - signature.s(), !signature.v())
}

/// A signature in an ERC-6492 wrapper.
pub fn wrapped(inner: &[u8]) -> Vec<u8> {
    let fields = (FACTORY, Bytes::from_static(b"deploy"), Bytes::copy_from_slice(inner));
    [fields.abi_encode_params(), [0x64, 0x92].repeat(16)].concat()
}
