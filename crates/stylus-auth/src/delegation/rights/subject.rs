//! What a right is over, and how the ABI spells it.

use alloy_primitives::{Address, U256};
use stylus_auth_core::delegation::rights as rules;

use crate::{
    delegation::{abi::InvalidSubject, Scope},
    Error,
};

const ERC20: u8 = 4;
const ERC1155: u8 = 5;

/// A token of which a vault can delegate an amount.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fungible {
    /// The ERC-20 at this address.
    Erc20(Address),
    /// One id of the ERC-1155 at this address.
    Erc1155(Address, U256),
}

/// What a right is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// All of a scope, whose token is an ERC-721.
    Whole(Scope),
    /// An amount of a token.
    Part(Fungible),
}

impl Subject {
    /// The subject that a read asks about. Fields that the type does not use are ignored.
    pub(super) fn to_read(type_: u8, contract: Address, id: U256) -> Result<Self, Error> {
        let stored = rules::Subject::of_type(type_, contract.into(), id.to_be_bytes());
        Ok(Self::from_stored(stored.ok_or(InvalidSubject {})?))
    }

    /// The subject of a write. A stray field is refused: whoever set it meant to give less.
    pub(super) fn to_write(type_: u8, contract: Address, id: U256) -> Result<Self, Error> {
        let subject = Self::to_read(type_, contract, id)?;
        if subject.fields() != (type_, contract, id) {
            return Err(InvalidSubject {}.into());
        }
        Ok(subject)
    }

    /// The ABI's `type_`, `contract_` and `tokenId`.
    pub(super) fn fields(self) -> (u8, Address, U256) {
        match self {
            Self::Whole(scope) => scope.fields(),
            Self::Part(Fungible::Erc20(contract)) => (ERC20, contract, U256::ZERO),
            Self::Part(Fungible::Erc1155(contract, id)) => (ERC1155, contract, id),
        }
    }

    pub(super) fn stored(self) -> rules::Subject {
        match self {
            Self::Whole(scope) => rules::Subject::Whole(scope.stored()),
            Self::Part(Fungible::Erc20(contract)) => rules::Subject::Erc20(contract.into()),
            Self::Part(Fungible::Erc1155(contract, id)) => {
                rules::Subject::Erc1155(contract.into(), id.to_be_bytes())
            }
        }
    }

    pub(super) fn from_stored(subject: rules::Subject) -> Self {
        match subject {
            rules::Subject::Whole(scope) => Self::Whole(Scope::from_stored(&scope)),
            rules::Subject::Erc20(contract) => Self::Part(Fungible::Erc20(contract.into())),
            rules::Subject::Erc1155(contract, id) => {
                Self::Part(Fungible::Erc1155(contract.into(), U256::from_be_bytes(id)))
            }
        }
    }
}
