//! The callee's side of ERC-927.

use alloy_primitives::Address;
use alloy_sol_types::{sol_data, SolCall};

use super::{
    abi::{InvalidRegistry, NoProvider, NotAuthorised, IERC926, IERC927},
    routes,
};
use crate::{
    abi::{
        codec::{Calldata, Tuple},
        mixin::{Mixin, Selector},
    },
    host::{self, calls, sdk::vm::HostAccess},
    Actor, Error,
};

/// The most gas that a call to a provider or the registry gets. At most 32 bytes are copied back.
pub const PROVIDER_GAS: u64 = 200_000;

/// The guard mixin, for a contract that lets others act for an owner.
///
/// ```
/// # extern crate alloc;
/// use alloy_primitives::{Address, U256};
/// use stylus_auth::{authorisations::Guard, calldata::public, inherit, Error, Mixins};
/// use stylus_sdk::{function_selector, prelude::*, storage::*};
///
/// #[entrypoint]
/// #[storage]
/// struct Poll {
///     votes: StorageMap<Address, StorageU256>,
///     registry: StorageAddress,
/// }
///
/// impl Guard for Poll {
///     fn metadata_registry(&self) -> Address {
///         self.registry.get()
///     }
/// }
/// inherit!(Poll: Guard);
///
/// #[public]
/// #[implements(Mixins)]
/// impl Poll {
///     fn vote(&mut self, voter: Address, choice: U256) -> Result<(), Error> {
///         self.require_authorised(voter, function_selector!("vote", Address, U256))?;
///         self.votes.insert(voter, choice);
///         Ok(())
///     }
/// }
/// # fn main() {}
/// ```
pub trait Guard: HostAccess + Sized {
    /// The ERC-926 registry, which this contract trusts to name each owner's provider.
    ///
    /// The guard reaches both by a static call. If either is this contract, the SDK's re-entry
    /// guard refuses that call, unless the SDK's `reentrant` feature is on.
    fn metadata_registry(&self) -> Address;

    /// Runs before `caller` uses an authorisation of `owner`, by any path: in the guard, in a
    /// provider's `canCall`, and when a manager acts. An error refuses. The owner's own calls skip it.
    fn before_authorised_call(
        &self,
        _owner: Address,
        _caller: Address,
        _func: [u8; 4],
    ) -> Result<(), Error> {
        Ok(())
    }

    /// Requires that the sender is `owner`, or may call `func` of this contract for it.
    ///
    /// # Errors
    ///
    /// [`NoProvider`], or [`NotAuthorised`] unless the provider replies with exactly `true`.
    fn require_authorised(&self, owner: Address, func: [u8; 4]) -> Result<(), Error> {
        self.require_authorised_as(Actor::sender(self)?, owner, func).map(drop)
    }

    /// [`require_authorised`](Self::require_authorised) for the account that a call acts for. It returns
    /// `owner`, for whom the call may then act.
    ///
    /// # Errors
    ///
    /// [`NoProvider`] or [`NotAuthorised`].
    fn require_authorised_as(
        &self,
        actor: Actor,
        owner: Address,
        func: [u8; 4],
    ) -> Result<Actor, Error> {
        if actor.address() != owner {
            self.before_authorised_call(owner, actor.address(), func)?;
            ask_provider(self, provider_of(self, owner)?, owner, actor.address(), func)?;
        }
        Ok(Actor::checked(owner))
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

/// Returns `registry` if it answers as one. For a constructor, since a wrong address denies everyone.
///
/// ERC-926 asks no ERC-165 of a registry, so this looks up the contract's own provider. The answer
/// must be zero or a contract.
///
/// # Errors
///
/// [`InvalidRegistry`].
pub fn checked_registry(host: &impl HostAccess, registry: Address) -> Result<Address, Error> {
    let answers = calls::has_code(host, registry)
        && look_up(host, registry, host::address(host))
            .is_some_and(|provider| provider.is_zero() || calls::has_code(host, provider));
    answers.then_some(registry).ok_or_else(|| InvalidRegistry { registry }.into())
}

pub(super) fn provider_of(host: &impl Guard, owner: Address) -> Result<Address, Error> {
    match look_up(host, host.metadata_registry(), owner) {
        Some(provider) if !provider.is_zero() => Ok(provider),
        _ => Err(NoProvider { owner }.into()),
    }
}

/// What `registry` names as the provider of `target`, if it replies with exactly an address.
fn look_up(host: &impl HostAccess, registry: Address, target: Address) -> Option<Address> {
    let question = IERC926::providerCall::new((target,)).calldata();
    let word = calls::ask(host, registry, &question, PROVIDER_GAS)?;
    <(sol_data::Address,)>::decode(word.as_slice()).map(|((provider,), _)| provider)
}

pub(super) fn ask_provider(
    host: &impl HostAccess,
    provider: Address,
    owner: Address,
    caller: Address,
    func: Selector,
) -> Result<(), Error> {
    let (callee, func) = (host::address(host), func.into());
    let question = IERC927::canCallCall { owner, caller, callee, func }.calldata();
    if !calls::confirms(host, provider, &question, PROVIDER_GAS) {
        return Err(NotAuthorised { owner, caller, func }.into());
    }
    Ok(())
}
