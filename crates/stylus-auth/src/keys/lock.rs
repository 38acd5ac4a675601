//! Locks' ids, and expressions of them.

use alloc::vec::Vec;
use core::ops::{BitAnd, BitOr};

use alloy_primitives::{keccak256, Address, B256};
use alloy_sol_types::SolValue;
use keccak_const::Keccak256;
use stylus_auth_core::keys::Expression;

use super::{
    mixin::{may_use, Storage},
    Keys,
};
use crate::host::now;

/// A lock's id. `&` and `|` join locks into an [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Lock(pub B256);

impl Lock {
    /// The lock `keccak256(abi.encode(name))`. In a `const`, it is hashed at compile time.
    #[must_use]
    pub const fn named(name: &str) -> Self {
        let padding = [0; 32].split_at(name.len().next_multiple_of(32) - name.len()).0;
        let hasher = Keccak256::new().update(&word(32)).update(&word(name.len()));
        Self(B256::new(hasher.update(name.as_bytes()).update(padding).finalize()))
    }

    /// The lock `keccak256(abi.encode(self, a, b, …))`, for a key to these parameters alone.
    #[must_use]
    pub fn bind(self, parameters: impl Parameters) -> Self {
        Self(keccak256(parameters.encode_after(self)))
    }
}

const fn word(number: usize) -> [u8; 32] {
    let mut word = [0; 32];
    word.split_at_mut(24).1.copy_from_slice(&(number as u64).to_be_bytes());
    word
}

/// A tuple of one to six Solidity values, for [`Lock::bind`].
#[diagnostic::on_unimplemented(note = "write one parameter as a tuple too: `(supplier,)`")]
pub trait Parameters {
    #[doc(hidden)]
    fn encode_after(self, lock: Lock) -> Vec<u8>;
}

macro_rules! parameters {
    ($(($($type:ident $index:tt),+))+) => {$(
        impl<$($type: SolValue),+> Parameters for ($($type,)+) {
            fn encode_after(self, lock: Lock) -> Vec<u8> {
                (lock.0, $(self.$index),+).abi_encode_params()
            }
        }
    )+};
}
parameters! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}

/// Holds if every part does. With no parts, it never holds.
pub fn all(parts: impl IntoIterator<Item: Into<Expression>>) -> Expression {
    Expression::All(parts.into_iter().map(Into::into).collect())
}

/// Holds if a part does. The parts are tried in order.
pub fn any(parts: impl IntoIterator<Item: Into<Expression>>) -> Expression {
    Expression::Any(parts.into_iter().map(Into::into).collect())
}

impl From<Lock> for Expression {
    fn from(lock: Lock) -> Self {
        Self::Lock(lock.0.into())
    }
}

impl<T: Into<Expression>> BitAnd<T> for Lock {
    type Output = Expression;

    fn bitand(self, other: T) -> Expression {
        Expression::from(self) & other
    }
}

impl<T: Into<Expression>> BitOr<T> for Lock {
    type Output = Expression;

    fn bitor(self, other: T) -> Expression {
        Expression::from(self) | other
    }
}

/// What [`Keys::unlock`] takes: a [`Lock`] or an [`Expression`].
pub trait Condition {
    #[doc(hidden)]
    #[must_use]
    fn spend<T: Keys>(self, host: &mut T, holder: Address) -> bool;
}

impl Condition for Lock {
    fn spend<T: Keys>(self, host: &mut T, holder: Address) -> bool {
        may_use(host, self, holder)
            && T::LOCKS.unlock(&mut Storage(host), &self.0, &holder.0, now(host))
    }
}

impl Condition for Expression {
    fn spend<T: Keys>(self, host: &mut T, holder: Address) -> bool {
        let (store, is_allowed) =
            (&mut Storage(host), |id: &_| may_use(host, Lock(B256::new(*id)), holder));
        let holds =
            T::LOCKS.unlock_expression_where(store, &self, &holder.0, now(host), is_allowed);
        self.dismantle();
        holds
    }
}
