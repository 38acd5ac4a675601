//! DAuth's ABI, function by function.

use alloy_sol_types::SolCall;

use super::{
    abi::{IDAuth, IDAuthViews},
    Callable, DAuth,
};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

const STANDARD: &[Selector] = IDAuth::IDAuthCalls::SELECTORS;
const VIEWS: &[Selector] = IDAuthViews::IDAuthViewsCalls::SELECTORS;

pub(super) const fn mixin<T: DAuth>() -> Mixin<T> {
    Mixin {
        selectors: const { &[STANDARD, VIEWS, T::Function::SELECTORS] },
        interfaces: const { &[interface_id(STANDARD), interface_id(VIEWS)] },
        route: |host, selector, input| {
            T::Function::route(host, selector, input).or_else(|| route(host, selector, input))
        },
        solidity: Solidity {
            declared: T::Function::DECLARED,
            ..Solidity::new(&[include_str!("abi.sol")], &["ExpiryPassed"])
        },
    }
}

fn route(host: &mut impl DAuth, selector: Selector, input: &[u8]) -> Routed {
    // `regrant` takes what `grant` takes, and does the same.
    let regrant = selector == IDAuth::regrantCall::SELECTOR;
    let selector = if regrant { IDAuth::grantCall::SELECTOR } else { selector };
    dispatch! { host, selector, input;
        IDAuth::grantCall(grantee, invokes, expire_at) =>
            host.grant(grantee, invokes, expire_at).map(|()| (true,))?,
        IDAuth::revokeCall(grantee) => host.revoke(grantee).map(|()| (true,))?,
        IDAuth::updateCallableFuncNamesCall(invokes) =>
            host.update_callable_func_names(invokes).map(|()| (true,))?,
        IDAuthViews::callableFuncNamesCall() => (host.callable_func_names(),),
        IDAuthViews::grantOfCall(authorizer, grantee) => host.grant_of(authorizer, grantee),
    }
}
