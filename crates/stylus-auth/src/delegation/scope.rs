//! What a delegation covers, and how the ABI spells it.

use alloy_primitives::{Address, U256};
use stylus_auth_core::delegation as rules;

use super::abi::InvalidScope;
use crate::Error;

const WALLET: u8 = 1;
const CONTRACT: u8 = 2;
const TOKEN: u8 = 3;

/// What a delegation covers. Each scope contains those after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Everything that the vault holds.
    Wallet,
    /// Everything that it holds in one contract.
    Contract(Address),
    /// One token of one contract.
    Token(Address, U256),
}

impl Scope {
    /// The scope to check, given a hint that the delegation has this `type_`: 1 for a wallet, 2 for
    /// a contract. Any other hint changes nothing.
    ///
    /// A hint only ever widens the question, so it is safe to take from the caller.
    #[must_use]
    pub fn hinted(self, type_: u8) -> Self {
        match (type_, self) {
            (WALLET, _) => Self::Wallet,
            (CONTRACT, Self::Token(contract, _)) => Self::Contract(contract),
            _ => self,
        }
    }

    /// The scope that a read asks about. Fields that the type does not use are ignored.
    pub(super) fn to_read(type_: u8, contract: Address, id: U256) -> Result<Self, Error> {
        match type_ {
            WALLET | CONTRACT | TOKEN => Ok(Self::Token(contract, id).hinted(type_)),
            _ => Err(InvalidScope {}.into()),
        }
    }

    /// The scope of a write. A stray field is refused: whoever set it meant to give less.
    pub(super) fn to_write(type_: u8, contract: Address, id: U256) -> Result<Self, Error> {
        let scope = Self::to_read(type_, contract, id)?;
        if scope.fields() != (type_, contract, id) {
            return Err(InvalidScope {}.into());
        }
        Ok(scope)
    }

    /// The ABI's `type_`, `contract_` and `tokenId`.
    pub(super) fn fields(&self) -> (u8, Address, U256) {
        match *self {
            Self::Wallet => (WALLET, Address::ZERO, U256::ZERO),
            Self::Contract(contract) => (CONTRACT, contract, U256::ZERO),
            Self::Token(contract, id) => (TOKEN, contract, id),
        }
    }

    pub(super) fn stored(self) -> rules::Scope {
        match self {
            Self::Wallet => rules::Scope::Wallet,
            Self::Contract(contract) => rules::Scope::Contract(contract.into()),
            Self::Token(contract, id) => rules::Scope::Token(contract.into(), id.to_be_bytes()),
        }
    }

    pub(super) fn from_stored(scope: &rules::Scope) -> Self {
        match *scope {
            rules::Scope::Wallet => Self::Wallet,
            rules::Scope::Contract(contract) => Self::Contract(contract.into()),
            rules::Scope::Token(contract, id) => {
                Self::Token(contract.into(), U256::from_be_bytes(id))
            }
        }
    }
}
