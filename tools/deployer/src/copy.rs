//! A copy of a program's code, which is stored only so that its hash can be checked and activated.
//!
//! Once the hash is active the copy answers calls, and whoever ran its constructor would own a
//! look-alike from our account. So its creation fills the slot by which the SDK knows that the
//! constructor has run. A real constructor sets one byte there, so the full slot also marks the copy.

use alloy_primitives::{Address, Bytes, U256, hex};

use crate::{Result, Rpc, program::constructor_slot};

pub(crate) fn init_code(code: &[u8]) -> Bytes {
    // PUSH0, NOT, PUSH32 of the slot; then SSTORE, and PUSH2 of the length.
    const FILL: [u8; 3] = hex!("5f 19 7f");
    const STORE: [u8; 2] = hex!("55 61");
    // DUP1, CODECOPY from offset 46 to address 0, and RETURN.
    const COPY_AND_RETURN: [u8; 7] = hex!("80 602e 5f 39 5f f3");
    let (slot, length) =
        (constructor_slot().to_be_bytes::<32>(), (code.len() as u16).to_be_bytes());
    [&FILL[..], &slot, &STORE, &length, &COPY_AND_RETURN, code].concat().into()
}

pub(crate) fn is_copy(rpc: &Rpc, program: Address) -> Result<bool> {
    Ok(rpc.storage(program, constructor_slot())? == U256::MAX)
}
