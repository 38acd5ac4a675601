//! The ABI of limited grants, function by function.

use alloy_primitives::U256;

use super::{DAuthLimits, Limit, LimitedGrant};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    dauth::{abi::IDAuthLimits as Abi, Callable},
};

const FUNCTIONS: &[Selector] = Abi::IDAuthLimitsCalls::SELECTORS;

pub(super) const fn mixin<T: DAuthLimits>() -> Mixin<T> {
    assert!(
        T::Function::METERED != 0,
        "DAuthLimits has nothing to limit: mark a function in `callable!` with `#[spends(amount)]`"
    );
    Mixin {
        selectors: &[FUNCTIONS],
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route,
        solidity: Solidity::new(
            &[include_str!("../limits.sol")],
            &[
                "CounterExhausted",
                "InvalidSignature",
                "MalformedSignatureWrapper",
                "SignatureExpired",
                "TimeNotInSeconds",
                "WalletNotDeployed",
            ],
        ),
    }
}

fn route(host: &mut impl DAuthLimits, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Abi::grantLimitedCall(grantee, invokes, expire_at, allowance, period) => {
            let offer = LimitedGrant { grantee, invokes, expire_at, allowance, period };
            host.grant_limited(offer).map(|()| (true,))?
        },
        Abi::replaceLimitCall(grantee, invokes, expire_at, allowance, period, stamp) => {
            let offer = LimitedGrant { grantee, invokes, expire_at, allowance, period };
            host.replace_limit(offer, stamp).map(|()| (true,))?
        },
        Abi::grantBySignatureCall(
            authorizer, grantee, invokes, expire_at, allowance, period, deadline, signature
        ) => {
            let offer = LimitedGrant { grantee, invokes, expire_at, allowance, period };
            host.grant_by_signature(authorizer, offer, deadline, signature).map(|()| (true,))?
        },
        Abi::revokeManyCall(grantees) => host.revoke_many(&grantees).map(|()| (true,))?,
        Abi::renounceGrantCall(authorizer) => host.renounce_grant(authorizer).map(|()| (true,))?,
        Abi::cancelGrantSignaturesCall() => host.cancel_grant_signatures().map(|()| (true,))?,
        Abi::remainingAllowanceCall(authorizer, grantee) =>
            (host.remaining_allowance(authorizer, grantee),),
        Abi::limitOfCall(authorizer, grantee) => {
            let Limit { allowance, period, remaining, next_refill, stamp } =
                host.limit_of(authorizer, grantee);
            (allowance, period, remaining, U256::from(next_refill), stamp)
        },
        Abi::meteredFuncNamesCall() => (host.metered_func_names(),),
        Abi::grantNonceCall(authorizer, grantee) => (host.grant_nonce(authorizer, grantee),),
    }
}
