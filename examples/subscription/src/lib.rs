//! A DAuth client: a subscription that collects a price each period, until its grant ends.
//!
//! The subscriber grants this contract `transfer` on the token, then calls `subscribe`. A grant has
//! no spending limit, so it is this code that holds the merchant to the price.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256, U64};
use stylus_auth::{calldata::public, host, Error};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageMap, StorageU256, StorageU64},
};

use abi::{Collected, InvalidTerms, NotDue, NotSubscribed, TransferRefused};

stylus_auth::trap_on_panic!();

/// The subscription's events and errors, and the token's function that it calls.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function transfer(address to, uint256 value, address authorizer) external returns (bool);

        event Collected(address indexed subscriber, uint64 paidUntil);

        error InvalidTerms();
        error NotSubscribed(address subscriber);
        error NotDue(uint64 paidUntil);
        error TransferRefused();
    }
}

/// The contract.
#[entrypoint]
#[storage]
pub struct Subscription {
    paid_until: StorageMap<Address, StorageU64>,
    token: StorageAddress,
    merchant: StorageAddress,
    period: StorageU64,
    price: StorageU256,
}

#[public]
impl Subscription {
    /// Sets the terms for good: `price` units of `token` to `merchant` every `period` seconds.
    #[constructor]
    pub fn constructor(
        &mut self,
        token: Address,
        merchant: Address,
        price: U256,
        period: u64,
    ) -> Result<(), Error> {
        if token.is_zero() || merchant.is_zero() || period == 0 {
            return Err(InvalidTerms {}.into());
        }
        self.token.set(token);
        self.merchant.set(merchant);
        self.price.set(price);
        self.period.set(U64::from(period));
        Ok(())
    }

    /// Pays the sender's first period.
    pub fn subscribe(&mut self) -> Result<(), Error> {
        self.charge(host::sender(self)?)
    }

    /// Collects a period that is due. Anyone may ask. It fails once the grant has ended.
    pub fn collect(&mut self, subscriber: Address) -> Result<(), Error> {
        if self.paid_until(subscriber) == 0 {
            return Err(NotSubscribed { subscriber }.into());
        }
        self.charge(subscriber)
    }

    /// When the subscriber's next payment is due, or 0 if it never subscribed.
    pub fn paid_until(&self, subscriber: Address) -> u64 {
        self.paid_until.get(subscriber).to()
    }
}

impl Subscription {
    /// A period starts when it is paid, so missed periods cannot be collected in a heap.
    fn charge(&mut self, subscriber: Address) -> Result<(), Error> {
        let (now, due) = (host::now(self), self.paid_until(subscriber));
        if now < due {
            return Err(NotDue { paidUntil: due }.into());
        }
        let until = now.saturating_add(self.period.get().to());
        self.paid_until.insert(subscriber, U64::from(until));

        let (token, to, value) = (self.token.get(), self.merchant.get(), self.price.get());
        let (paid,) =
            host::call(self, token, abi::transferCall { to, value, authorizer: subscriber })?;
        if !paid {
            return Err(TransferRefused {}.into());
        }
        host::emit(self, Collected { subscriber, paidUntil: until });
        Ok(())
    }
}
