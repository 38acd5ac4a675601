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
/// Each handler takes an [`Attestation`](crate::subaccounts::Attestation), then the arguments, and
/// returns a `Result`. It must not act for `vm().msg_sender()`, which is the attester. An action can
/// be called directly too, and then has no sub-account's authority.
///
/// ```
/// # extern crate alloc;
/// use alloy_primitives::{Address, B256, U256};
/// use stylus_auth::{actions, inherit, subaccounts::*, Error, Mixins};
/// use stylus_sdk::{prelude::*, storage::*};
///
/// #[entrypoint]
/// #[storage]
/// struct Poll {
///     votes: StorageMap<Address, StorageMap<B256, StorageU256>>,
/// }
///
/// actions! {
///     Poll {
///         vote(attester: Address, ident: B256, choice: U256) => vote,
///     }
/// }
/// inherit!(Poll: Receiver);
///
/// impl Poll {
///     fn vote(
///         &mut self,
///         attestation: &Attestation,
///         attester: Address,
///         ident: B256,
///         choice: U256,
///     ) -> Result<(), Error> {
///         attestation.require_subaccount_auth(Subaccount { attester, ident })?;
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
#[macro_export]
macro_rules! actions {
    ($host:ty {
        $($name:ident($($argument:ident: $type:ty),* $(,)?) => $handler:ident),+ $(,)?
    }) => {
        const _: () = {
            use $crate::{__private as p, subaccounts::Attestation};

            impl $crate::subaccounts::Receiver for $host {
                const ACTIONS: &'static [p::Selector] =
                    &[$(p::function_selector!(stringify!($name) $(, $type)*)),+];

                const ACTION_SIGNATURES: fn() -> p::Vec<p::String> = || {
                    p::Vec::from([$(p::signature(
                        stringify!($name),
                        &[$(p::parameter::<$type>(stringify!($argument))),*],
                        p::returned_by(|host: &mut Self, ($($argument,)*): ($($type,)*)| {
                            host.$handler(&Attestation::NONE $(, $argument)*)
                        }),
                    )),+])
                };

                fn run_action(
                    &mut self,
                    attestation: Option<&Attestation>,
                    action: p::Selector,
                    input: &[u8],
                ) -> p::Routed {
                    $(if action == const { p::function_selector!(stringify!($name) $(, $type)*) } {
                        type Parameters = <($($type,)*) as p::AbiType>::SolType;
                        let (attestation, arguments) = match attestation {
                            Some(attestation) => (attestation, p::payload::<Parameters>(input)),
                            None => (&Attestation::NONE, p::arguments::<Parameters>(self, input)),
                        };
                        return Some(arguments.and_then(|($($argument,)*)| {
                            p::output(self.$handler(attestation $(, $argument)*))
                        }));
                    })+
                    None
                }
            }
        };
    };
}
