//! Gives a program's fragments their addresses, and creates accounts that hold code.

use alloy_primitives::{Address, B256, Bytes, U256, hex};

use super::ProgramCode;
use crate::arbos::CREATE2_DEPLOYER;

/// EVM code that returns `code`, in the form that cargo-stylus and explorers expect.
#[must_use]
pub fn init_code(code: &[u8]) -> Bytes {
    const PUSH32: [u8; 1] = [0x7F];
    // DUP1, CODECOPY from offset 43 to address 0, RETURN, and a version byte.
    const COPY_AND_RETURN: [u8; 10] = hex!("80 602b 6000 39 6000 f3 00");
    let length = U256::from(code.len()).to_be_bytes::<32>();
    [&PUSH32[..], &length, &COPY_AND_RETURN, code].concat().into()
}

/// Where [`CREATE2_DEPLOYER`] puts a fragment, with a salt of zero. It is the same on every chain.
#[must_use]
pub fn fragment_address(fragment: &[u8]) -> Address {
    CREATE2_DEPLOYER.create2_from_code(B256::ZERO, init_code(fragment))
}

impl ProgramCode {
    /// The code of the account that is called, with each fragment at its [`fragment_address`].
    #[must_use]
    pub fn account_code(&self) -> Bytes {
        self.join(self.fragments().iter().map(|fragment| fragment_address(fragment)))
    }
}
