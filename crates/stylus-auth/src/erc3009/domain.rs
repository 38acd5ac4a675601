//! The mixin that shows the domain of ERC-3009's signatures.

use super::{abi::IERC3009Domain as Abi, mixin::separator, Erc3009};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

const FUNCTIONS: &[Selector] = Abi::IERC3009DomainCalls::SELECTORS;

/// The mixin that answers `version()` and `DOMAIN_SEPARATOR()` for [`Erc3009`]. It needs only to be
/// listed in [`inherit!`](crate::inherit).
///
/// It stands apart because a token with `permit` has a `DOMAIN_SEPARATOR()` already.
pub trait Erc3009Domain: Erc3009 {
    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route,
        solidity: Solidity::new(&[include_str!("domain.sol")], &[]),
    };
}

impl<T: Erc3009> Erc3009Domain for T {}

fn route<T: Erc3009>(host: &mut T, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Abi::versionCall() => (T::DOMAIN_VERSION.into(),),
        Abi::DOMAIN_SEPARATORCall() => (separator(host),),
    }
}
