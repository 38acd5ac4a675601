//! The guard's ABI.

use super::{abi::IAuthorisationGuard, Guard};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

const VIEWS: &[Selector] = IAuthorisationGuard::IAuthorisationGuardCalls::SELECTORS;

pub(super) const fn mixin<T: Guard>() -> Mixin<T> {
    Mixin {
        selectors: &[VIEWS],
        interfaces: const { &[interface_id(VIEWS)] },
        route,
        solidity: Solidity::new(&[include_str!("abi.sol")], &[]),
    }
}

fn route(host: &mut impl Guard, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IAuthorisationGuard::metadataRegistryCall() => (host.metadata_registry(),),
    }
}
