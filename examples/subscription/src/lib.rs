//! A DAuth client: a subscription that collects a price each period, until it is cancelled or its
//! grant ends.
//!
//! The subscriber reads `terms`, gives this contract a limited grant of `transfer` with that price and
//! period, and calls `subscribe`. The token then holds the merchant to the price, whatever this code
//! does. Charges are at least a period apart, so no two fall in one period of the limit.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, U256, U64};
use stylus_auth::{abi::MalformedReply, calldata::public, host, Error};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageBool, StorageMap, StorageU256, StorageU64},
};

use abi::{Collected, InvalidTerms, NotDue, NotSubscribed, Resumed, TransferRefused, Unsubscribed};

stylus_auth::trap_on_panic!();

/// The subscription's events and errors, and the token's functions that it calls.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function transfer(address to, uint256 value, address authorizer) external returns (bool);
        function balanceOf(address account) external view returns (uint256);

        event Collected(address indexed subscriber, uint64 paidUntil);
        event Unsubscribed(address indexed subscriber);
        event Resumed(address indexed subscriber);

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
    cancelled: StorageMap<Address, StorageBool>,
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

    /// Pays the sender's first period. One who cancelled pays only if its last period is over.
    pub fn subscribe(&mut self) -> Result<(), Error> {
        let subscriber = host::sender(self)?;
        if self.cancelled.get(subscriber) {
            self.cancelled.delete(subscriber);
            host::emit(self, Resumed { subscriber });
            if host::now(self) < self.paid_until(subscriber) {
                return Ok(());
            }
        }
        self.charge(subscriber)
    }

    /// Stops the sender's payments, whatever becomes of its grant. The paid period runs on.
    pub fn unsubscribe(&mut self) -> Result<(), Error> {
        let subscriber = host::sender(self)?;
        self.require_subscribed(subscriber)?;
        self.cancelled.insert(subscriber, true);
        host::emit(self, Unsubscribed { subscriber });
        Ok(())
    }

    /// Collects a period that is due. Anyone may ask. It fails once the grant has ended.
    pub fn collect(&mut self, subscriber: Address) -> Result<(), Error> {
        self.require_subscribed(subscriber)?;
        self.charge(subscriber)
    }

    /// The price and the period, which are the allowance and the period to grant.
    pub fn terms(&self) -> (U256, u64) {
        (self.price.get(), self.period.get().to())
    }

    /// When the subscriber's paid period ends, in Unix seconds, or 0 if it never subscribed.
    pub fn paid_until(&self, subscriber: Address) -> u64 {
        self.paid_until.get(subscriber).to()
    }
}

impl Subscription {
    fn require_subscribed(&self, subscriber: Address) -> Result<(), Error> {
        if self.paid_until(subscriber) == 0 || self.cancelled.get(subscriber) {
            return Err(NotSubscribed { subscriber }.into());
        }
        Ok(())
    }

    /// A period starts when it is paid, so missed periods cannot be collected in a heap.
    fn charge(&mut self, subscriber: Address) -> Result<(), Error> {
        let (now, due) = (host::now(self), self.paid_until(subscriber));
        if now < due {
            return Err(NotDue { paidUntil: due }.into());
        }
        let until = now.saturating_add(self.period.get().to());
        // Written before the token is called, so a token that calls back finds nothing due.
        self.paid_until.insert(subscriber, U64::from(until));
        self.take_price(subscriber)?;
        host::emit(self, Collected { subscriber, paidUntil: until });
        Ok(())
    }

    fn take_price(&mut self, authorizer: Address) -> Result<(), Error> {
        let (token, to, value) = (self.token.get(), self.merchant.get(), self.price.get());
        let takings = |plan: &Self| host::query(plan, token, abi::balanceOfCall { account: to });
        let before = takings(self);
        let paid = match host::call(self, token, abi::transferCall { to, value, authorizer }) {
            Ok((paid,)) => paid,
            // Some tokens return nothing. So does a fallback that moved nothing, so look.
            Err(error) if error.is::<MalformedReply>() => {
                before? < takings(self)? || value.is_zero()
            }
            Err(error) => return Err(error),
        };
        paid.then_some(()).ok_or_else(|| TransferRefused {}.into())
    }
}
