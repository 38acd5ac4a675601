//! Asking a registry whether the sender stands for a vault.

use alloc::vec::Vec;

use alloy_primitives::{address, Address, B256, U256};
use alloy_sol_types::SolCall;

use super::{
    abi::{IDelegateV2 as V2, IERC5639 as V1},
    Fungible, Scope,
};
use crate::{
    abi::codec::Calldata,
    host::{
        calls::{self, ALL_GAS},
        sdk::vm::HostAccess,
    },
    Actor, Error,
};
pub use sol::NotDelegated;

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        /// The registry did not confirm that the delegate stands for the vault.
        #[derive(Debug, PartialEq, Eq)]
        error NotDelegated(address delegate, address vault);
    }
}

/// A delegation registry that an application trusts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Registry {
    /// One with the ABI of ERC-5639: ours, or delegate.xyz v1.
    V1(Address),
    /// One with the ABI of delegate.xyz v2: theirs, or ours with named rights and amounts.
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

/// Proof that the sender stands for some of a vault's balance of one token.
///
/// Like [`Ownership`], it is no right to move that balance. Nothing is spent by asking, and a vault
/// may delegate the same units to many, so count what was claimed for each [`vault`](Self::vault).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Portion {
    vault: Address,
    limit: U256,
}

impl Portion {
    /// The account whose balance it is.
    #[must_use]
    pub fn vault(self) -> Address {
        self.vault
    }

    /// How much of the vault's `balance` the sender stands for.
    ///
    /// It takes the balance because a vault can delegate more than it has: the registry answers
    /// `U256::MAX` for a whole wallet, even an empty one. Pass `U256::MAX` for that bare answer.
    #[must_use]
    pub fn amount_of(self, balance: U256) -> U256 {
        self.limit.min(balance)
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
    /// It does not check that the vault owns anything. [`Scope::hinted`] makes it cheaper. To a
    /// [`V2`](Self::V2) registry a token is an ERC-721: for others, see [`Self::stands_for_amount`].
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

    /// Requires that the sender is `vault`, or its delegate for some of an ERC-20 or an ERC-1155.
    ///
    /// A [`V1`](Self::V1) registry has no amounts, so only a wallet or contract delegation passes.
    ///
    /// # Errors
    ///
    /// [`NotDelegated`] if the amount is zero, the call fails or its reply is malformed.
    pub fn stands_for_amount(
        self,
        host: &impl HostAccess,
        vault: Address,
        token: Fungible,
    ) -> Result<Portion, Error> {
        self.stands_for_amount_as(host, Actor::sender(host)?, vault, token)
    }

    /// [`Self::stands_for_amount`] for the account that a call acts for.
    ///
    /// # Errors
    ///
    /// [`NotDelegated`].
    pub fn stands_for_amount_as(
        self,
        host: &impl HostAccess,
        actor: Actor,
        vault: Address,
        token: Fungible,
    ) -> Result<Portion, Error> {
        let (Fungible::Erc20(contract) | Fungible::Erc1155(contract, _)) = token;
        let delegate = actor.address();
        let limit = match self {
            Self::V2 { address, rights } if delegate != vault => {
                let question = amount_question(delegate, vault, token, rights);
                let reply = calls::ask(host, address, &question, ALL_GAS);
                reply.filter(|it| !it.is_zero()).ok_or(NotDelegated { delegate, vault })?.into()
            }
            _ => self
                .stands_for_as(host, actor, vault, Scope::Contract(contract))
                .map(|_| U256::MAX)?,
        };
        Ok(Portion { vault, limit })
    }

    fn question(self, to: Address, from: Address, scope: Scope) -> Vec<u8> {
        match (self, scope) {
            (Self::V1(_), Scope::Wallet) => V1::checkDelegateForAllCall::new((to, from)).calldata(),
            (Self::V1(_), Scope::Contract(contract)) => {
                V1::checkDelegateForContractCall::new((to, from, contract)).calldata()
            }
            (Self::V1(_), Scope::Token(contract, id)) => {
                V1::checkDelegateForTokenCall::new((to, from, contract, id)).calldata()
            }
            (Self::V2 { rights, .. }, Scope::Wallet) => {
                V2::checkDelegateForAllCall { to, from, rights }.calldata()
            }
            (Self::V2 { rights, .. }, Scope::Contract(contract_)) => {
                V2::checkDelegateForContractCall { to, from, contract_, rights }.calldata()
            }
            (Self::V2 { rights, .. }, Scope::Token(contract_, id)) => {
                V2::checkDelegateForERC721Call { to, from, contract_, tokenId: id, rights }
                    .calldata()
            }
        }
    }
}

fn amount_question(to: Address, from: Address, token: Fungible, rights: B256) -> Vec<u8> {
    match token {
        Fungible::Erc20(contract) => {
            V2::checkDelegateForERC20Call::new((to, from, contract, rights)).calldata()
        }
        Fungible::Erc1155(contract, id) => {
            V2::checkDelegateForERC1155Call::new((to, from, contract, id, rights)).calldata()
        }
    }
}
