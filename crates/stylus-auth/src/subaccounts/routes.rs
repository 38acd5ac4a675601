//! The receiver's ABI.

use super::{abi::ISubaccountReceiver, Receiver};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

pub(super) const FUNCTIONS: &[Selector] = ISubaccountReceiver::ISubaccountReceiverCalls::SELECTORS;

pub(super) const fn mixin<T: Receiver>() -> Mixin<T> {
    Mixin {
        selectors: const { &[FUNCTIONS, T::ACTIONS] },
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route,
        solidity: Solidity {
            declared: T::DECLARED_ACTIONS,
            ..Solidity::new(
                &[include_str!("abi.sol"), include_str!("attester.sol")],
                &["NativeAuthorityInForwardedAction"],
            )
        },
    }
}

fn route(host: &mut impl Receiver, selector: Selector, input: &[u8]) -> Routed {
    host.run_action(None, selector, input).or_else(|| {
        dispatch! { host, selector, input;
            ISubaccountReceiver::forwardActionCall(action, idents, payload) =>
                (host.forward_action(action, &idents, payload)?.into(),),
        }
    })
}
