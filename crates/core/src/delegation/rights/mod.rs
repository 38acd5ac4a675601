//! Named rights and amounts, as delegate.xyz v2 has them.
//!
//! They are items in the same links as the standard's delegations. So whatever ends a link ends
//! them too, and the code that does so needs no knowledge of them.

mod edit;
mod item;
mod layout;
mod listing;

pub use listing::{list, page};

use super::{link::Link, Delegation, Scope};
use crate::{ends, Address, Expiry, Store, Word};
use layout::Record;

/// The rights that include every named one.
pub const ALL_RIGHTS: Word = [0; 32];

const NO_AMOUNT: Word = [0; 32];
const ANY_AMOUNT: Word = [0xff; 32];

/// What a right is over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    /// All of a scope, whose token is an ERC-721.
    Whole(Scope),
    /// An amount of an ERC-20.
    Erc20(Address),
    /// An amount of one id of an ERC-1155.
    Erc1155(Address, Word),
}

/// One vault's delegation of one subject to one delegate, for one purpose or for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Right {
    /// Who delegates.
    pub vault: Address,
    /// Who may stand for the vault.
    pub delegate: Address,
    /// Over what.
    pub subject: Subject,
    /// The purpose, or [`ALL_RIGHTS`].
    pub name: Word,
}

/// How much of a right is given, and for how long. The default is a right that was not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Terms {
    /// Zero for a [`Subject::Whole`].
    pub amount: Word,
    /// Until when.
    pub expiry: Expiry,
}

/// Why a right was not given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A whole scope has an amount, or another subject has none.
    BadAmount,
    /// As for any delegation.
    Registry(super::Refusal),
}

impl Subject {
    /// The subject with this type number. Fields that the type does not use are ignored.
    #[must_use]
    pub fn of_type(type_: u8, contract: Address, id: Word) -> Option<Self> {
        Some(match type_ {
            1 => Self::Whole(Scope::Wallet),
            2 => Self::Whole(Scope::Contract(contract)),
            3 => Self::Whole(Scope::Token(contract, id)),
            4 => Self::Erc20(contract),
            5 => Self::Erc1155(contract, id),
            _ => return None,
        })
    }

    /// The type number, the contract and the id. What the type does not use is empty.
    fn parts(&self) -> (u8, &[u8], &[u8]) {
        match self {
            Self::Whole(Scope::Wallet) => (1, &[], &[]),
            Self::Whole(Scope::Contract(contract)) => (2, contract, &[]),
            Self::Whole(Scope::Token(contract, id)) => (3, contract, id),
            Self::Erc20(contract) => (4, contract, &[]),
            Self::Erc1155(contract, id) => (5, contract, id),
        }
    }
}

impl Right {
    /// Whether the delegate has all of the subject, for this purpose.
    #[must_use]
    pub fn holds(&self, store: &impl Store, now: u64) -> bool {
        self.is_covered(store, &self.link(store), now)
    }

    /// How much of the subject the delegate has for this purpose: the greatest number if it has
    /// all, or else the larger of the named amount and the amount for all rights.
    #[must_use]
    pub fn amount(&self, store: &impl Store, now: u64) -> Word {
        let link = self.link(store);
        if self.is_covered(store, &link, now) {
            return ANY_AMOUNT;
        }
        let amount = |name| match Record::terms(store, &link, &self.subject, name) {
            Terms { amount, expiry } if expiry.holds_at(now) => amount,
            _ => NO_AMOUNT,
        };
        let general = amount(&ALL_RIGHTS);
        if self.name == ALL_RIGHTS {
            return general;
        }
        general.max(amount(&self.name))
    }

    /// The terms stored for exactly this right, expired or not.
    #[must_use]
    pub fn terms(&self, store: &impl Store) -> Terms {
        self.terms_in(store, &self.link(store))
    }

    /// What delegate.xyz v2 calls this right: a hash, shifted left to end in the type number.
    #[must_use]
    pub fn hash(&self, store: &impl Store) -> Word {
        let (type_, contract, id) = self.subject.parts();
        let packed = [&self.name[..], &self.vault, &self.delegate, contract, id].concat();
        ends::starting_with::<31>(ends::last(&store.keccak(&packed)), type_)
    }

    fn link(&self, store: &impl Store) -> Link {
        Link::load(store, self.vault, self.delegate)
    }

    /// The standard's delegation that this right is, if it is one.
    fn standard(&self) -> Option<Delegation> {
        let Self { vault, delegate, subject: Subject::Whole(scope), name } = *self else {
            return None;
        };
        (name == ALL_RIGHTS).then_some(Delegation { vault, delegate, scope })
    }

    fn terms_in(&self, store: &impl Store, link: &Link) -> Terms {
        match self.standard() {
            Some(Delegation { scope, .. }) => {
                Terms { amount: NO_AMOUNT, expiry: link.expiry(store, &scope) }
            }
            None => Record::terms(store, link, &self.subject, &self.name),
        }
    }

    /// Whether a whole scope that contains the subject is delegated, for this purpose or for all.
    fn is_covered(&self, store: &impl Store, link: &Link, now: u64) -> bool {
        let scope = match self.subject {
            Subject::Whole(scope) => scope,
            Subject::Erc20(contract) | Subject::Erc1155(contract, _) => Scope::Contract(contract),
        };
        let for_all = |scope: &Scope| {
            (matches!(scope, Scope::Wallet) || !layout::lists_only_rights(store, link))
                && link.expiry(store, scope).holds_at(now)
        };
        let by_name = |scope: &Scope| {
            Record::terms(store, link, &Subject::Whole(*scope), &self.name).expiry.holds_at(now)
        };
        scope.is_within(for_all) || (self.name != ALL_RIGHTS && scope.is_within(by_name))
    }
}
