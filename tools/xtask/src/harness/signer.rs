//! Named accounts, whose keys anyone can derive.

use alloy_primitives::{Address, Bytes, Signature, keccak256};
use alloy_sol_types::{Eip712Domain, SolStruct};
use k256::ecdsa::SigningKey;

use crate::harness::forms::{self, Form};

/// The address of the signer with this name.
pub fn account(name: &str) -> Address {
    Signer::named(name).address()
}

#[derive(Clone)]
pub struct Signer {
    key: SigningKey,
    form: Form,
}

impl Signer {
    pub fn named(name: &str) -> Self {
        let key = SigningKey::from_slice(&keccak256(name)[..]).expect("a hash is a valid key");
        Self { key, form: forms::usual }
    }

    /// The same key, sending its signatures in another form than the usual 65 bytes.
    #[must_use]
    pub fn in_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    pub fn address(&self) -> Address {
        Address::from_private_key(&self.key)
    }

    /// An EIP-712 signature, hashed by alloy and not by our code.
    pub fn sign(&self, message: &impl SolStruct, domain: &Eip712Domain) -> Bytes {
        let hash = message.eip712_signing_hash(domain);
        let signed = self.key.sign_prehash_recoverable(&hash[..]).expect("a hash has 32 bytes");
        (self.form)(Signature::from(signed)).into()
    }
}
