//! ERC-3009's messages, written from the specification, and the calls that submit them.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{Eip712Domain, SolCall, sol};

use crate::harness::{
    Signer,
    abi::erc3009::{IERC3009, IERC3009Bytes as Whole},
};

sol! {
    #![sol(all_derives)]

    struct TransferWithAuthorization { address from; address to; uint256 value; uint256 validAfter; uint256 validBefore; bytes32 nonce; }
    struct ReceiveWithAuthorization { address from; address to; uint256 value; uint256 validAfter; uint256 validBefore; bytes32 nonce; }
    struct CancelAuthorization { address authorizer; bytes32 nonce; }
}

pub type Payment = TransferWithAuthorization;

impl Payment {
    /// One that works at any time. Its nonce is that byte, 32 times.
    pub fn new(from: Address, to: Address, value: u64, nonce: u8) -> Self {
        let (value, nonce) = (U256::from(value), B256::repeat_byte(nonce));
        Self { from, to, value, validAfter: U256::ZERO, validBefore: U256::MAX, nonce }
    }
}

impl Signer {
    pub fn signed_transfer(
        &self,
        payment: &Payment,
        domain: &Eip712Domain,
    ) -> Whole::transferWithAuthorizationCall {
        let Payment { from, to, value, validAfter: after, validBefore: before, nonce } = *payment;
        SolCall::new((from, to, value, after, before, nonce, self.sign(payment, domain)))
    }

    pub fn signed_receipt(
        &self,
        payment: &Payment,
        domain: &Eip712Domain,
    ) -> Whole::receiveWithAuthorizationCall {
        let Payment { from, to, value, validAfter: after, validBefore: before, nonce } = *payment;
        let message = ReceiveWithAuthorization::from((from, to, value, after, before, nonce));
        SolCall::new((from, to, value, after, before, nonce, self.sign(&message, domain)))
    }

    pub fn signed_cancellation(
        &self,
        &Payment { from, nonce, .. }: &Payment,
        domain: &Eip712Domain,
    ) -> Whole::cancelAuthorizationCall {
        let message = CancelAuthorization { authorizer: from, nonce };
        SolCall::new((from, nonce, self.sign(&message, domain)))
    }
}

/// A call whose signature has 65 bytes.
pub trait Split: SolCall {
    type Call: SolCall;

    /// The same call, with `v`, `r` and `s`.
    fn split(&self) -> Self::Call;
}

macro_rules! split {
    ($($call:ident($($field:ident),+);)+) => {$(
        impl Split for Whole::$call {
            type Call = IERC3009::$call;

            fn split(&self) -> Self::Call {
                let [r, s] = [0, 32].map(|at| B256::from_slice(&self.signature[at..][..32]));
                SolCall::new(($(self.$field,)+ self.signature[64], r, s))
            }
        }
    )+};
}

split! {
    transferWithAuthorizationCall(from, to, value, validAfter, validBefore, nonce);
    receiveWithAuthorizationCall(from, to, value, validAfter, validBefore, nonce);
    cancelAuthorizationCall(authorizer, nonce);
}
