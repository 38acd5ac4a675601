//! The words of a budget, and where they are.
//!
//! At each level a payment reads the mark, the head, what is left and one word for the recipient, and
//! the link if there is a parent. Only a refill and the views read the rest.

use alloc::vec::Vec;

use super::Cap;
use crate::{
    dauth::{
        layout::{grant_slot, ROOT},
        Grant,
    },
    epoch::{Moment, Serial},
    packed::{packed, Field},
    store::Slot,
    Address, Expiry, Store, Word,
};

packed! {
    /// A grant's word, as a host with budgets reads it.
    pub(super) struct MarkWord {
        /// Zeros in a budget, so that other code sees no names and no expiry.
        grant: [u8; 24] = 24,
        /// One more than the budget's level. A limited grant has a part of its period here.
        rank: u8 = 1,
        /// That of limited grants. Passing on leaves it, and so leaves the nonce.
        change: Moment = 6,
        is_limited: bool = 1,
    }
}

packed! {
    /// It means nothing without a mark, but its `serial` outlasts that.
    pub(super) struct HeadWord {
        /// Of the last period in which anything was spent, or of the first, which may be yet to come.
        period_start: u64 = 8,
        /// None, once the parent has revoked it.
        names: u64 = 8,
        /// Zero for never.
        expiry: u64 = 5,
        period: u32 = 4,
        /// Of the pair's budgets, from 1.
        serial: Serial = 6,
        open: Open = 1,
    }
}

packed! {
    /// Where there is no cap, it falls by one with each payment, so that the stamp changes.
    pub(super) struct LeftWord {
        /// In the period from `period_start`.
        of_allowance: u128 = 16,
        of_total: u128 = 16,
    }
}

packed! {
    /// The budget from which this one was last passed on.
    pub(super) struct LinkWord {
        parent: Address = 20,
        serial: Serial = 6,
    }
}

packed! {
    pub(super) struct CapsWord {
        allowance: Cap = 16,
        total: Cap = 16,
    }
}

packed! {
    pub(super) struct DetailsWord {
        per_call: Cap = 16,
        start: u64 = 5,
        depth: u8 = 1,
        recipients: u8 = 1,
    }
}

packed! {
    /// The grantee's own choice, which outlasts its budgets.
    pub(super) struct AcceptedWord {
        parent: Address = 20,
    }
}

packed! {
    /// One recipient of the budget with this `serial`, and of no later one.
    pub(super) struct RecipientWord {
        serial: Serial = 6,
        /// A copy, which saves each payment a read.
        per_call: Cap = 16,
    }
}

/// The terms that bound nothing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Open {
    pub(super) recipients: bool,
    pub(super) allowance: bool,
    pub(super) total: bool,
}

impl Field<1> for Open {
    fn to_bytes(&self) -> [u8; 1] {
        [u8::from(self.recipients) | u8::from(self.allowance) << 1 | u8::from(self.total) << 2]
    }

    fn from_bytes([bits]: [u8; 1]) -> Self {
        Self { recipients: bits & 1 != 0, allowance: bits & 2 != 0, total: bits & 4 != 0 }
    }
}

/// No cap is zero, which no term can be.
impl Field<16> for Cap {
    fn to_bytes(&self) -> [u8; 16] {
        match self {
            Self::AtMost(amount) => amount.to_bytes(),
            Self::Unlimited => [0; 16],
        }
    }

    fn from_bytes(bytes: [u8; 16]) -> Self {
        match u128::from_bytes(bytes) {
            0 => Self::Unlimited,
            amount => Self::AtMost(amount),
        }
    }
}

impl MarkWord {
    pub(super) fn new(level: u8, change: Moment) -> Self {
        Self { rank: level + 1, change, ..Self::default() }
    }

    /// If it marks a budget, which may have ended with its parent.
    pub(super) fn level(&self) -> Option<u8> {
        self.rank.checked_sub(1).filter(|_| !self.is_limited)
    }
}

impl HeadWord {
    pub(super) fn expiry(&self) -> Expiry {
        match self.expiry {
            0 => Expiry::NEVER,
            time => Expiry(time),
        }
    }
}

/// Where the budgets of one pair are kept. Child 0 of the mark is a limited grant's.
pub(super) struct Place {
    pub(super) grant: Grant,
    pub(super) mark: Slot<MarkWord>,
}

impl Place {
    const FIRST_OF_LIST: u64 = 7;

    pub(super) fn of(store: &impl Store, grant: &Grant) -> Self {
        Self { grant: *grant, mark: grant_slot(store, grant) }
    }

    pub(super) fn level(&self, store: &impl Store) -> Option<u8> {
        self.mark.read(store).level()
    }

    pub(super) fn head(&self, store: &impl Store) -> Slot<HeadWord> {
        self.mark.child(store, 1)
    }

    pub(super) fn left(&self, store: &impl Store) -> Slot<LeftWord> {
        self.mark.child(store, 2)
    }

    pub(super) fn link(&self, store: &impl Store) -> Slot<LinkWord> {
        self.mark.child(store, 3)
    }

    pub(super) fn caps(&self, store: &impl Store) -> Slot<CapsWord> {
        self.mark.child(store, 4)
    }

    pub(super) fn details(&self, store: &impl Store) -> Slot<DetailsWord> {
        self.mark.child(store, 5)
    }

    pub(super) fn accepted(&self, store: &impl Store) -> Slot<AcceptedWord> {
        self.mark.child(store, 6)
    }

    /// The recipient comes first, so that the path does not end in bytes that anyone can choose.
    pub(super) fn recipient(&self, store: &impl Store, account: &Address) -> Slot<RecipientWord> {
        let Grant { authorizer, grantee } = &self.grant;
        Slot::at(store, &[&ROOT.word(), b"y", account, authorizer, grantee])
    }

    /// The recipients follow each other with no padding, across words.
    pub(super) fn write_list(&self, store: &mut impl Store, list: &[Address]) {
        for (index, bytes) in (Self::FIRST_OF_LIST..).zip(list.as_flattened().chunks(32)) {
            let mut word = [0; 32];
            word.iter_mut().zip(bytes).for_each(|(place, byte)| *place = *byte);
            self.mark.child::<Word>(store, index).write(store, &word);
        }
    }

    pub(super) fn read_list(&self, store: &impl Store) -> Vec<Address> {
        let length = usize::from(self.details(store).read(store).recipients);
        let mut bytes = Vec::new();
        for index in (Self::FIRST_OF_LIST..).take((length * size_of::<Address>()).div_ceil(32)) {
            bytes.extend_from_slice(&self.mark.child::<Word>(store, index).read(store));
        }
        bytes.truncate(length * size_of::<Address>());
        bytes.as_chunks().0.to_vec()
    }
}
