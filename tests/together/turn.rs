//! What a system makes its moves from.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use fastrand::Rng;
use xtask::harness::Signer;

use super::{
    ledger::{Effect, Holdings, NO_LIMIT, Right},
    stage::Stage,
};

/// One system, as an outsider meets it.
pub struct System {
    pub name: &'static str,
    /// The files of `interfaces/` that have its functions. Another system's moves must change no
    /// answer of their views.
    pub interfaces: &'static [&'static str],
    pub moves: &'static [fn(&mut Turn) -> Move],
    pub holdings: fn(&Stage) -> Holdings,
}

/// A call, and what it means if it succeeds.
#[derive(Clone)]
pub struct Move {
    pub from: Address,
    pub to: Address,
    pub data: Vec<u8>,
    pub signature: &'static str,
    pub effects: Vec<Effect>,
    /// Anyone may send it, at any later time.
    pub is_signed: bool,
}

impl Move {
    pub fn at(self, to: Address) -> Self {
        Self { to, ..self }
    }

    pub fn signed(self) -> Self {
        Self { is_signed: true, ..self }
    }

    pub fn with(mut self, effects: impl IntoIterator<Item = Effect>) -> Self {
        self.effects.extend(effects);
        self
    }
}

pub struct Turn<'a> {
    pub stage: &'a Stage,
    pub holdings: &'a Holdings,
    pub dice: &'a mut Rng,
    /// Some of the accounts other than Ann. With fewer, moves meet more often.
    pub cast: &'a [Address],
}

impl Turn<'_> {
    /// A call to the host, which means nothing yet.
    pub fn call<C: SolCall>(&self, from: Address, call: C) -> Move {
        let (to, data) = (self.stage.host, call.abi_encode());
        Move { from, to, data, signature: C::SIGNATURE, effects: Vec::new(), is_signed: false }
    }

    pub fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.dice.usize(..options.len())].clone()
    }

    pub fn other(&mut self) -> Address {
        self.pick(self.cast)
    }

    pub fn anyone(&mut self) -> Address {
        if self.dice.u8(..4) == 0 { self.stage.ann } else { self.other() }
    }

    /// Mostly one who is seen to hold such a right, and sometimes anyone.
    pub fn holder_of(&mut self, what: &str) -> Address {
        let rights = self.holdings.keys().filter(|right| right.what.starts_with(what));
        let holders = Vec::from_iter(rights.map(|right| right.holder));
        if holders.is_empty() || self.dice.u8(..6) == 0 {
            self.anyone()
        } else {
            self.pick(&holders)
        }
    }

    pub fn holds(&self, right: &Right) -> bool {
        self.holdings.contains_key(right)
    }

    /// An expiry that a few jumps of the clock reach, or none.
    pub fn until(&mut self) -> u64 {
        self.stage.world.time().saturating_add(self.pick(&[10, 25, 60, NO_LIMIT]))
    }

    /// The current nonce, or the one after it.
    pub fn ahead(&mut self) -> u8 {
        self.dice.u8(..2)
    }

    pub fn signer(&self, account: Address) -> Signer {
        Signer::named(self.stage.name(account))
    }
}

pub fn wide(number: u64) -> U256 {
    if number == NO_LIMIT { U256::MAX } else { U256::from(number) }
}

/// In keys and roles, 0 stands for no limit.
pub fn limit(number: u64) -> u64 {
    if number == 0 { NO_LIMIT } else { number }
}

/// The `until` of a key or a role with this expiration.
pub fn through(expiration: u64) -> u64 {
    limit(expiration).saturating_add(1)
}

/// The expiration of a key or a role with this `until`.
pub fn last_second(until: u64) -> u64 {
    if until == NO_LIMIT { 0 } else { until - 1 }
}
