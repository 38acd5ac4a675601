//! The list of functions that can be forwarded.

use super::abi::MalformedPayload;
use crate::{abi::codec::Tuple, Error};

/// The arguments of a forwarded action. Nothing may follow them.
pub fn payload<T: Tuple>(payload: &[u8]) -> Result<T::RustType, Error> {
    match T::decode(payload) {
        Some((values, 0)) => Ok(values),
        _ => Err(MalformedPayload {}.into()),
    }
}

/// Declares the functions that `forwardAction` may run, and so implements
/// [`Receiver`](crate::subaccounts::Receiver). No other function of the contract can be forwarded.
///
/// A parameter of type [`Attested`](crate::subaccounts::Attested) stands for two in the ABI, an attester
/// and an identity. The handler runs only if that sub-account asked for the action. To decide for
/// yourself, list an `&Attestation`, which is no part of the ABI. Each action needs one or the other.
///
/// The handler takes what is listed, and returns a `Result`. It must not act for `vm().msg_sender()`,
/// which is the attester. An action can be called directly too, and then has no sub-account's
/// authority. The block may also hold the hook
/// [`before_action`](crate::subaccounts::Receiver::before_action).
///
/// ```
/// # extern crate alloc;
/// use alloy_primitives::{Address, B256, U256};
/// use stylus_auth::{actions, calldata::public, inherit, subaccounts::*, Error, Mixins};
/// use stylus_sdk::{prelude::*, storage::*};
///
/// #[entrypoint]
/// #[storage]
/// struct Poll {
///     votes: StorageMap<Address, StorageMap<B256, StorageU256>>,
/// }
///
/// actions!(impl Receiver for Poll {
///     vote(voter: Attested, choice: U256) => vote,
/// });
/// inherit!(Poll: Receiver);
///
/// impl Poll {
///     fn vote(&mut self, voter: Attested, choice: U256) -> Result<(), Error> {
///         let Subaccount { attester, ident } = voter.subaccount();
///         self.votes.setter(attester).insert(ident, choice);
///         Ok(())
///     }
/// }
///
/// #[public]
/// #[implements(Mixins)]
/// impl Poll {}
/// # fn main() {}
/// ```
///
/// # The deprecated form
///
/// `actions! { Poll { … } }` still works, with a warning. Each of its handlers takes an `&Attestation`
/// first, and nothing makes it look at that. To leave it, write `impl Receiver for Poll`, and list an
/// `Attested` or that `&Attestation` in each action.
#[macro_export]
macro_rules! actions {
    ($($input:tt)*) => { $crate::__with_context! { actions $($input)* } };
}
