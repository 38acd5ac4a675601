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

#[storage]
pub struct Allowances {
    next: StorageU256,
    /// Those below this number have ended, for every clerk.
    first_valid: StorageU256,
    clerks: StorageMap<Address, Clerk>,
}

#[storage]
pub struct Clerk {
    first_valid: StorageU256,
    /// Those from this number on were given while it was out of office, for its next appointment.
    first_waiting: StorageU256,
    numbers: StorageMap<Address, StorageU256>,
}

impl Allowances {
    #[must_use]
    pub fn is_valid(&self, clerk: Address, supplier: Address) -> bool {
        let clerk = self.clerks.getter(clerk);
        clerk.numbers.get(supplier) >= clerk.first_valid.get().max(self.first_valid.get())
    }

    pub fn add(&mut self, clerk: Address, supplier: Address, is_in_office: bool) {
        let number = self.next.get();
        let next = self.advance();
        let mut clerk = self.clerks.setter(clerk);
        clerk.numbers.insert(supplier, number);
        if is_in_office {
            clerk.first_waiting.set(next);
        }
    }

    /// Ends those of the clerk's earlier appointments.
    pub fn start_appointment(&mut self, clerk: Address) {
        let mut clerk = self.clerks.setter(clerk);
        let first_waiting = clerk.first_waiting.get();
        clerk.first_valid.set(first_waiting);
        clerk.first_waiting.set(self.next.get());
    }

    pub fn end_all_of(&mut self, clerk: Address) {
        let next = self.advance();
        let mut clerk = self.clerks.setter(clerk);
        clerk.first_valid.set(next);
        clerk.first_waiting.set(next);
    }

    pub fn end_all_so_far(&mut self) {
        self.first_valid.set(self.next.get());
    }

    /// Also ends the keys that have no number, which were stored by code that gave them none.
    pub fn end_all(&mut self) {
        self.advance();
        self.end_all_so_far();
    }

    fn advance(&mut self) -> U256 {
        let next = self.next.get() + U256::from(1);
        self.next.set(next);
        next
    }
}
