//! EIP-712 signatures, from keys and from ERC-1271 contracts.
//!
//! Structs are hashed word by word, because alloy's EIP-712 code builds type strings at run time.

mod domain;
mod forms;

use alloc::vec::Vec;

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{
    abi::token::{PackedSeqToken, WordToken},
    sol, SolCall,
};
use keccak_const::Keccak256;
use stylus_auth_core::{ends, Constant};

use crate::{
    abi::{codec, InvalidSignature, SignatureExpired, TimeNotInSeconds, WalletNotDeployed},
    host::{
        self,
        calls::{self, ALL_GAS},
        sdk::vm::*,
    },
    Error,
};
pub(crate) use domain::{domain_mixin, named_separator, Domain};
use forms::KeySignature;

sol! {
    function isValidSignature(bytes32 hash, bytes signature) external view returns (bytes4);
}

const ECRECOVER: Address = Address::with_last_byte(1);

/// The hash of a type or a name, at compile time.
pub(crate) const fn text_hash(text: &str) -> Constant {
    Constant::new(Keccak256::new().update(text.as_bytes()).finalize())
}

pub(crate) fn hash_words(host: &impl HostAccess, words: &[B256]) -> B256 {
    let mut bytes = Vec::with_capacity(32 * words.len());
    for word in words {
        bytes.extend_from_slice(word.as_slice());
    }
    host.vm().native_keccak256(&bytes)
}

pub(crate) fn number(value: u64) -> B256 {
    ends::ending_with(0, value.to_be_bytes()).into()
}

/// Refuses a time that is surely in milliseconds. The greatest number stands for none.
pub(crate) fn require_seconds(time: U256) -> Result<(), Error> {
    if time.bit_len() > 40 && time != U256::MAX {
        return Err(TimeNotInSeconds { time }.into());
    }
    Ok(())
}

/// A struct to be signed for this contract on this chain.
pub(crate) struct Message(B256);

impl Message {
    /// `fields` are the struct's type hash and its fields but the last, which is always `deadline`.
    /// A signature is good up to and including that second.
    pub(crate) fn new<D: Domain>(
        host: &impl HostAccess,
        fields: &[B256],
        deadline: U256,
    ) -> Result<Self, Error> {
        if deadline.saturating_to::<u64>() < host::now(host) {
            return Err(SignatureExpired { deadline }.into());
        }
        let domain = domain::separator::<D>(host);
        let message = hash_words(host, &[fields, &[deadline.into()]].concat());
        Ok(Self::in_domain(host, domain, message))
    }

    /// From a domain's separator and a struct's hash.
    #[inline(always)]
    pub(crate) fn in_domain(host: &impl HostAccess, domain: B256, message: B256) -> Self {
        Self(host.vm().native_keccak256(&[b"\x19\x01", &domain[..], &message[..]].concat()))
    }

    /// The key is tried first, so that an account with EIP-7702 code can still sign with it.
    pub(crate) fn require_signed_by(
        &self,
        host: &impl HostAccess,
        signer: Address,
        signature: &[u8],
    ) -> Result<(), Error> {
        let inner = forms::unwrap(signature)?;
        // The wrapper's factory is never called: a stranger chose its address and calldata.
        if inner.is_some() && !calls::has_code(host, signer) {
            return Err(WalletNotDeployed { signer }.into());
        }
        let signature = inner.unwrap_or(signature);
        if self.recover(host, signature) == Some(signer)
            || self.is_approved(host, signer, signature)
        {
            return Ok(());
        }
        Err(InvalidSignature { signer }.into())
    }

    fn recover(&self, host: &impl HostAccess, signature: &[u8]) -> Option<Address> {
        let KeySignature { r, s, v } = KeySignature::parse(signature)?;
        let input = [&self.0[..], &number(v.into())[..], &r[..], &s[..]].concat();
        let key = Address::new(ends::last(&calls::ask(host, ECRECOVER, &input, ALL_GAS)?.0));
        (!key.is_zero()).then_some(key)
    }

    /// The bytes go as they came: to a Safe, a `v` of 0 or 1 means another kind of signature.
    fn is_approved(&self, host: &impl HostAccess, signer: Address, signature: &[u8]) -> bool {
        let selector = &isValidSignatureCall::SELECTOR;
        let arguments = codec::encode(&(WordToken(self.0), PackedSeqToken(signature)));
        calls::has_code(host, signer)
            && calls::ask(host, signer, &[selector, &arguments[..]].concat(), ALL_GAS)
                == Some(ends::starting_with(*selector, 0).into())
    }
}
