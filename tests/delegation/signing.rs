//! Signed delegations, for the tests that need one.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer,
    abi::{common::InvalidSignature, delegation::IDelegationExtensions::*},
    typed_data::Delegation,
};

use crate::delegation::support::{HOT, ID, NEVER, NFT, Registry};

pub const WALLETS: &str = include_str!("Wallet.sol");
pub const RELAYER: Address = Address::repeat_byte(0xb1);
pub const DEADLINE: u64 = START + 3_600;

impl Registry {
    /// A permanent delegation of `TOKEN` to `HOT`, at the current nonce.
    pub fn message(&self, vault: Address) -> Delegation {
        let nonce = self.read(&signatureNonceCall { vault, delegate: HOT });
        let deadline = U256::from(DEADLINE);
        Delegation {
            vault,
            type_: 3,
            delegate: HOT,
            contract_: NFT,
            tokenId: ID,
            expiry: NEVER,
            nonce,
            deadline,
        }
    }

    /// The message, signed with the key of `account("vault")`.
    pub fn sign(&self, message: &Delegation) -> delegateBySignatureCall {
        let signature =
            Signer::named("vault").sign(message, &self.world.registry_domain(self.address));
        let &Delegation {
            vault, type_, delegate, contract_, tokenId: id, expiry, deadline, ..
        } = message;
        delegateBySignatureCall::new((
            vault, type_, delegate, contract_, id, expiry, deadline, signature,
        ))
    }

    /// Signs for the nonce that is `ahead` of the current one.
    pub fn sign_ahead(&self, vault: Address, ahead: u8) -> delegateBySignatureCall {
        let message = self.message(vault);
        self.sign(&Delegation { nonce: message.nonce + U256::from(ahead), ..message })
    }

    #[track_caller]
    pub fn assert_invalid(&mut self, request: &delegateBySignatureCall) {
        assert_eq!(self.refused::<InvalidSignature>(RELAYER, request).signer, request.vault);
    }
}
