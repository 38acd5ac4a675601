//! A registry and a wallet in one contract, which can return their errors instead of reverting.
//!
//! That is safe because a refusal by either mixin leaves nothing spent or logged. It has two EIP-712
//! domains, so it answers no `eip712Domain()`.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use stylus_auth::{
    abi::MalformedCalldata,
    calldata::public,
    delegation::DelegationRegistry,
    inherit,
    subaccounts::{Attester, Wallet},
    Error, Mixins,
};
use stylus_sdk::{
    abi::{Bytes, Router},
    prelude::*,
};

stylus_auth::trap_on_panic!();

/// The contract.
#[entrypoint]
#[storage]
pub struct Host {}

impl DelegationRegistry for Host {}
impl Wallet for Host {}
inherit!(Host: DelegationRegistry, Wallet, Attester);

#[public]
#[implements(Mixins)]
impl Host {
    /// Makes an encoded call to a mixin. It returns the call's error, or nothing if there is none.
    pub fn attempt(&mut self, call: Bytes) -> Bytes {
        let result = call.split_first_chunk().and_then(|(selector, input)| {
            <Self as Router<Self, dyn Mixins>>::route(self, u32::from_be_bytes(*selector), input)
        });
        let result = result.unwrap_or_else(|| Err(Error::from(MalformedCalldata {}).into()));
        result.err().unwrap_or_default().into()
    }
}
