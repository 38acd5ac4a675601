//! Asking a registry whether the sender stands for a vault.

use alloc::vec::Vec;

use alloy_primitives::{address, Address, B256};
use alloy_sol_types::SolCall;

use super::{abi::IERC5639 as V1, Scope};
use crate::{
    host::{
        calls::{self, ALL_GAS},
        sdk::vm::HostAccess,
    },
    Actor, Error,
};
pub use sol::NotDelegated;
use sol::V2;

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        /// The registry did not confirm that the delegate stands for the vault.
        #[derive(Debug, PartialEq, Eq)]
        error NotDelegated(address delegate, address vault);

        interface V2 {
            function checkDelegateForAll(address to, address from, bytes32 rights);
            function checkDelegateForContract(address to, address from, address contract_, bytes32 rights);
            function checkDelegateForERC721(address to, address from, address contract_, uint256 id, bytes32 rights);
        }
    }
}

/// A delegation registry that an application trusts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Registry {
    /// One with the ABI of ERC-5639: ours, or delegate.xyz v1.
    V1(Address),
    /// One with the ABI of delegate.xyz v2.
    V2 {
        /// Where it is.
        address: Address,
        /// The rights to ask for. A delegation with zero rights has them all.
        rights: B256,
    },
}

/// Proof that the sender stands for a vault.
///
/// It shows ownership and is no right to move or spend the vault's assets: a hot wallet is the one
/// that gets stolen. Send anything of value to [`vault`](Self::vault), not to the sender.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Ownership {
    vault: Address,
}

impl Ownership {
    /// The account whose ownership was proved.
    #[must_use]
    pub fn vault(self) -> Address {
        self.vault
    }
}

impl Registry {
    /// delegate.xyz v1, on the chains that have it.
    pub const DELEGATE_XYZ_V1: Self =
        Self::V1(address!("00000000000076A84feF008CDAbe6409d2FE638B"));
    /// delegate.xyz v2, on the chains that have it, asked for full rights.
    pub const DELEGATE_XYZ_V2: Self = Self::V2 {
        address: address!("00000000000000447e69651d841bD8D104Bed493"),
        rights: B256::ZERO,
    };

    /// Requires that the sender is `vault`, or its delegate in `scope`.
    ///
    /// It does not check that the vault owns anything. [`Scope::hinted`] makes it cheaper.
    ///
    /// # Errors
    ///
    /// [`NotDelegated`], also if the call fails or its reply is anything but `true`.
    pub fn stands_for(
        self,
        host: &impl HostAccess,
        vault: Address,
        scope: Scope,
    ) -> Result<Ownership, Error> {
        self.stands_for_as(host, Actor::sender(host)?, vault, scope)
    }

    /// [`Self::stands_for`] for the account that a call acts for. It proves ownership and nothing more,
    /// so it makes no [`Actor`] of the vault.
    ///
    /// # Errors
    ///
    /// [`NotDelegated`].
    pub fn stands_for_as(
        self,
        host: &impl HostAccess,
        actor: Actor,
        vault: Address,
        scope: Scope,
    ) -> Result<Ownership, Error> {
        let delegate = actor.address();
        let (Self::V1(address) | Self::V2 { address, .. }) = self;
        if delegate == vault
            || calls::confirms(host, address, &self.question(delegate, vault, scope), ALL_GAS)
        {
            return Ok(Ownership { vault });
        }
        Err(NotDelegated { delegate, vault }.into())
    }

    fn question(self, to: Address, from: Address, scope: Scope) -> Vec<u8> {
        match (self, scope) {
            (Self::V1(_), Scope::Wallet) => {
                V1::checkDelegateForAllCall::new((to, from)).abi_encode()
            }
            (Self::V1(_), Scope::Contract(contract)) => {
                V1::checkDelegateForContractCall::new((to, from, contract)).abi_encode()
            }
            (Self::V1(_), Scope::Token(contract, id)) => {
                V1::checkDelegateForTokenCall::new((to, from, contract, id)).abi_encode()
            }
            (Self::V2 { rights, .. }, Scope::Wallet) => {
                V2::checkDelegateForAllCall { to, from, rights }.abi_encode()
            }
            (Self::V2 { rights, .. }, Scope::Contract(contract_)) => {
                V2::checkDelegateForContractCall { to, from, contract_, rights }.abi_encode()
            }
            (Self::V2 { rights, .. }, Scope::Token(contract_, id)) => {
                V2::checkDelegateForERC721Call { to, from, contract_, id, rights }.abi_encode()
            }
        }
    }
}
