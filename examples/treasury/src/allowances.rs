//! Which appointment each key to a supplier belongs to.
//!
//! Those keys are to many locks, so no change of one lock ends them all. They are numbered in the
//! order in which they were given instead, and one write ends all those below a number.

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256};
use stylus_sdk::{
    prelude::*,
    storage::{StorageMap, StorageU256},
};

const ONE: U256 = U256::from_limbs([1, 0, 0, 0]);

#[storage]
pub struct Allowances {
    next: StorageU256,
    /// Those below this number have ended, for every clerk.
    first_valid: StorageU256,
    /// How often all the clerks have been dismissed.
    dismissals: StorageU256,
    clerks: StorageMap<Address, Clerk>,
}

/// The appointment and its count are kept here, because a clerk can pass its key away and get it back.
#[storage]
pub struct Clerk {
    first_valid: StorageU256,
    /// Those from this number on were given while it was out of office, for its next appointment.
    first_waiting: StorageU256,
    /// The first second after its appointment.
    leaves_at: StorageU256,
    /// The count of dismissals when it was appointed.
    dismissals: StorageU256,
    numbers: StorageMap<Address, StorageU256>,
    /// One more than the payments that it has left, or 0 if earlier code appointed it.
    payments: StorageU256,
}

impl Allowances {
    #[must_use]
    pub fn is_valid(&self, clerk: Address, supplier: Address, now: u64) -> bool {
        let record = self.clerks.getter(clerk);
        let number = record.numbers.get(supplier);
        // Code that kept no appointments left neither a number nor a record.
        let is_unrecorded = number.is_zero() && record.leaves_at.get().is_zero();
        number >= record.first_valid.get().max(self.first_valid.get())
            && (is_unrecorded || self.is_in_office(clerk, now))
            && record.payments.get() != ONE
    }

    pub fn count_payment(&mut self, clerk: Address) {
        let mut record = self.clerks.setter(clerk);
        let payments = record.payments.get();
        record.payments.set(payments.saturating_sub(ONE));
    }

    pub fn add(&mut self, clerk: Address, supplier: Address, now: u64) {
        let (number, is_in_office) = (self.next.get().max(ONE), self.is_in_office(clerk, now));
        let next = number + ONE;
        self.next.set(next);
        let mut record = self.clerks.setter(clerk);
        record.numbers.insert(supplier, number);
        if is_in_office {
            record.first_waiting.set(next);
        }
    }

    /// Ends those of the clerk's earlier appointments. An `expiration` of 0 is none.
    pub fn start_appointment(&mut self, clerk: Address, expiration: u64, payments: u64) {
        let last_second = if expiration == 0 { u64::MAX } else { expiration };
        let mut record = self.clerks.setter(clerk);
        let first_waiting = record.first_waiting.get();
        record.first_valid.set(first_waiting);
        record.first_waiting.set(self.next.get());
        record.leaves_at.set(U256::from(last_second) + ONE);
        record.dismissals.set(self.dismissals.get());
        record.payments.set(U256::from(payments) + ONE);
    }

    pub fn dismiss(&mut self, clerk: Address) {
        let next = self.advance();
        let mut record = self.clerks.setter(clerk);
        record.first_valid.set(next);
        record.first_waiting.set(next);
        record.leaves_at.set(U256::ZERO);
    }

    pub fn dismiss_all(&mut self) {
        self.dismissals.set(self.dismissals.get() + ONE);
        self.end_all();
    }

    /// Also ends the keys that have no number, which were stored by code that gave them none.
    pub fn end_all(&mut self) {
        let next = self.advance();
        self.first_valid.set(next);
    }

    fn is_in_office(&self, clerk: Address, now: u64) -> bool {
        let record = self.clerks.getter(clerk);
        U256::from(now) < record.leaves_at.get() && record.dismissals.get() == self.dismissals.get()
    }

    fn advance(&mut self) -> U256 {
        let next = self.next.get() + ONE;
        self.next.set(next);
        next
    }
}
