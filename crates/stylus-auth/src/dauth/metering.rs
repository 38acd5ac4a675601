//! What `#[spends(amount)]` does in a grantee's call.

use alloy_primitives::{Address, Uint, U256};

use super::{
    mixin::{between, meters},
    refusals::limit_error,
    Callable, DAuth,
};
use crate::{
    host::{calls, now, sender, storage::Storage},
    Actor, Error,
};

/// What a limit can count.
#[diagnostic::on_unimplemented(
    message = "a limit cannot count `{Self}`",
    note = "`spends` takes a parameter that is an unsigned integer"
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
amounts!(u8, u16, u32, u64, u128);

impl<const BITS: usize, const LIMBS: usize> Amount for Uint<BITS, LIMBS> {
    fn widened(&self) -> U256 {
        U256::saturating_from_limbs_slice(self.as_limbs())
    }
}

/// The authorizer, if the sender may call `function` for it and spend `amount`, which is then spent.
pub fn metered<T: DAuth>(
    host: &mut T,
    authorizer: Address,
    function: T::Function,
    amount: &impl Amount,
) -> Result<Actor, Error> {
    let (grant, amount) = (between(authorizer, sender(host)?), amount.widened().to_be_bytes());
    let is_written = meters::<T>()
        .spend(&mut Storage(host), &grant, function.number(), &amount, now(host))
        .map_err(|refusal| limit_error(refusal, &grant))?;
    if is_written {
        // The handler may make a raw call, which would not show the spending to a call back.
        calls::flush(host);
    }
    Ok(Actor::checked(authorizer))
}
