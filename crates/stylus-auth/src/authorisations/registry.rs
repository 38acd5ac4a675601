//! The metadata registry (ERC-926).

use alloy_primitives::Address;
use stylus_auth_core::metadata;

use super::abi::IERC926;
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    host::{sdk::vm::HostAccess, sender, storage::Storage},
    Error,
};

const STANDARD: &[Selector] = IERC926::IERC926Calls::SELECTORS;

/// The registry mixin: each account names the provider that answers for it.
pub trait MetadataRegistry: HostAccess + Sized {
    /// The provider of `target`, or zero.
    #[must_use]
    fn provider(&self, target: Address) -> Address {
        metadata::provider(&Storage(self), &target.0).into()
    }

    /// Sets the sender's provider. Zero clears it.
    fn set_provider(&mut self, provider: Address) -> Result<(), Error> {
        metadata::set_provider(&mut Storage(self), &sender(self)?.0, provider.into());
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[STANDARD],
        interfaces: &[interface_id(STANDARD)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                IERC926::providerCall(target) => (host.provider(target),),
                IERC926::setProviderCall(provider) => host.set_provider(provider)?,
            }
        },
        solidity: Solidity::new(&[include_str!("registry.sol")], &[]),
    };
}
