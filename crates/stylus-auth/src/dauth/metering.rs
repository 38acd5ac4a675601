//! What `#[spends(amount)]` does in a grantee's call.

use alloc::vec::Vec;

use alloy_primitives::{Address, Uint, U256};

use super::{mixin::in_use, refusals::limit_error, rules::meters, Callable, DAuth};
use crate::{
    host::{
        calls, now,
        storage::{word_of, Storage},
    },
    Actor, Error,
};

/// What a limit can count. An overflow counts as `U256::MAX`, which is more than any allowance.
#[diagnostic::on_unimplemented(
    message = "a limit cannot count `{Self}`",
    note = "`spends` takes an unsigned integer, a list of them, or an `Option` whose `None` is an overflow"
)]
pub trait Amount {
    fn widened(&self) -> U256;
}

macro_rules! amounts {
    ($($type:ty),+) => {$(
        impl Amount for $type {
            fn widened(&self) -> U256 {
                U256::from(*self)
            }
        }
    )+};
}
amounts!(u8, u16, u32, u64, u128, usize);

impl<const BITS: usize, const LIMBS: usize> Amount for Uint<BITS, LIMBS> {
    fn widened(&self) -> U256 {
        U256::saturating_from_limbs_slice(self.as_limbs())
    }
}

impl<T: Amount + ?Sized> Amount for &T {
    fn widened(&self) -> U256 {
        T::widened(self)
    }
}

impl<T: Amount> Amount for Option<T> {
    fn widened(&self) -> U256 {
        self.as_ref().map_or(U256::MAX, T::widened)
    }
}

impl<T: Amount> Amount for [T] {
    fn widened(&self) -> U256 {
        self.iter().fold(U256::ZERO, |total, item| sum(&total, item))
    }
}

impl<T: Amount, const N: usize> Amount for [T; N] {
    fn widened(&self) -> U256 {
        self.as_slice().widened()
    }
}

impl<T: Amount> Amount for Vec<T> {
    fn widened(&self) -> U256 {
        self.as_slice().widened()
    }
}

/// What `+` means in `spends`.
pub fn sum(left: &impl Amount, right: &impl Amount) -> U256 {
    left.widened().saturating_add(right.widened())
}

/// What `*` means in `spends`.
pub fn product(left: &impl Amount, right: &impl Amount) -> U256 {
    left.widened().saturating_mul(right.widened())
}

/// The authorizer, if the sender may call `function` for it and spend `amount`, which is then spent.
pub fn metered<T: DAuth>(
    host: &mut T,
    authorizer: Address,
    function: T::Function,
    amount: &impl Amount,
) -> Result<Actor, Error> {
    let (grant, amount) = (in_use(host, authorizer, &function)?, word_of(amount.widened()));
    let is_written = meters::<T>()
        .spend(&mut Storage(host), &grant, function.number(), &amount, now(host))
        .map_err(|refusal| limit_error(refusal, &grant))?;
    Ok(spent(host, authorizer, is_written))
}

/// The authorizer, once its grant has paid for the call.
#[inline(always)]
pub(super) fn spent<T: DAuth>(host: &mut T, authorizer: Address, is_written: bool) -> Actor {
    if is_written {
        // The handler may make a raw call, which would not show the spending to a call back.
        calls::flush(host);
    }
    Actor::checked(authorizer)
}
