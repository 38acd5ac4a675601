//! An attester whose users prove themselves by signature. It has no administrator.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use stylus_auth::{
    attester_entrypoint,
    calldata::public,
    inherit,
    subaccounts::{Attester, KeyControl, Wallet, WalletDomain},
    Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The contract. Its state is in the mixin's namespace.
#[storage]
pub struct SubaccountWallet {}

attester_entrypoint!(SubaccountWallet);

impl Wallet for SubaccountWallet {}
impl KeyControl for SubaccountWallet {}
inherit!(SubaccountWallet: Wallet, Attester, KeyControl, WalletDomain);

#[public]
#[implements(Mixins)]
impl SubaccountWallet {
    /// Sets nothing. `cargo stylus verify` accepts a StylusDeployer transaction only if it calls one.
    #[constructor]
    pub fn constructor(&mut self) {}
}
