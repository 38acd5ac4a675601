//! Limited grants, and the ways to end grants that come with them.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolCall, SolEvent, sol};
use xtask::harness::{
    START, World,
    abi::{
        common::{ExpiryPassed, IERC165, TimeNotInSeconds},
        dauth::{IDAuthLimits::*, *},
        token::{ERC20InsufficientBalance, IERC20, IERC20Granted},
    },
};

use crate::dauth::support::*;

sol! {
    function tip(uint8 coins, address authorizer) returns (bool);
}

const LIMIT: limitOfCall = limitOfCall { authorizer: HOLDER, grantee: GRANTEE };

fn naming(invokes: &str) -> grantLimitedCall {
    grantLimitedCall { invokes: invokes.into(), ..limited(10) }
}

/// Spends `remainder`, having shown that one unit more is refused.
#[track_caller]
fn spend_exactly(token: &mut Token, remainder: u128) {
    assert_eq!(token.remaining(HOLDER), U256::from(remainder));
    let refusal: AllowanceExceeded = token.refused(GRANTEE, &pay(remainder + 1));
    assert_eq!(refusal.remaining, U256::from(remainder));
    token.write(GRANTEE, &pay(remainder));
}

#[test]
fn it_logs_the_standards_grant_and_then_its_limit() {
    for mut token in hosts_with_limits() {
        let logs = token.write(HOLDER, &limited(10)).logs;
        let (authorizer, grantee, until) = (HOLDER, GRANTEE, U256::from(TOMORROW));
        let standard =
            IDAuth::Grant { authorizer, grantee, invokes: "transfer".into(), expireAt: until };
        let limit = GrantLimited { authorizer, grantee, allowance: U256::from(10), period: 3_600 };
        let data = Vec::from_iter(logs.into_iter().map(|log| log.data));
        assert_eq!(data, [standard.encode_log_data(), limit.encode_log_data()]);
        assert_eq!(token.terms(), ("transfer".into(), until));
    }
}

#[test]
fn each_period_starts_at_its_boundary_and_not_the_second_before() {
    for mut token in hosts_with_limits() {
        // Off the hour, so that periods which followed the clock would show.
        let start = START + 7;
        token.world.set_time(start);
        token.write(HOLDER, &limited(10));
        token.write(GRANTEE, &pay(4));
        // Nothing carries over the gap, and the late payments move no boundary.
        for (period, left) in [(0, 6), (1, 7), (5, 10), (6, 7)] {
            let end = start + (period + 1) * HOUR;
            token.world.set_time(end - 1);
            spend_exactly(&mut token, left);
            assert_eq!(token.read(&LIMIT).nextRefill, U256::from(end));
            spend_exactly(&mut token, 0);
            token.world.set_time(end);
            assert_eq!(token.remaining(HOLDER), U256::from(10));
            token.write(GRANTEE, &pay(3));
        }
        assert_eq!(token.balance(OTHER), 46);
    }
}

#[test]
fn it_holds_the_second_before_its_expiry_and_not_at_it() {
    for mut token in hosts_with_limits() {
        token.write(HOLDER, &limited(10));
        token.world.set_time(TOMORROW - 1);
        token.write(GRANTEE, &PAY);
        assert_eq!(token.read(&LIMIT).nextRefill, U256::ZERO);
        token.world.set_time(TOMORROW);
        token.refused::<GrantExpired>(GRANTEE, &PAY);
        let limitOfReturn { allowance, period, remaining, .. } = token.read(&LIMIT);
        assert_eq!((allowance, period, remaining), (U256::from(10), 3_600, U256::ZERO));
        token.refused::<ExpiryPassed>(HOLDER, &limited(10));
    }
}

#[test]
fn a_period_of_zero_never_refills() {
    for mut token in hosts_with_limits() {
        token.write(HOLDER, &grantLimitedCall { period: 0, expireAt: U256::MAX, ..limited(10) });
        token.write(GRANTEE, &pay(4));
        token.world.set_time(1 << 41);
        spend_exactly(&mut token, 6);
        assert_eq!((token.read(&LIMIT).nextRefill, token.terms().1), (U256::ZERO, U256::MAX));
    }
}

#[test]
fn all_of_a_grants_functions_share_its_allowance() {
    let mut token = Token::openzeppelin();
    token.write(HOLDER, &IERC20::approveCall { spender: HOLDER, value: U256::MAX });
    token.write(HOLDER, &naming("transfer transferFrom"));
    let from =
        |value| IERC20Granted::transferFromCall::new((HOLDER, OTHER, U256::from(value), HOLDER));
    token.write(GRANTEE, &from(7));
    token.refused::<AllowanceExceeded>(GRANTEE, &from(4));
    spend_exactly(&mut token, 3);

    let mut token = Token::acting(World::new());
    token.write(HOLDER, &naming("tip transfer"));
    token.write(GRANTEE, &tipCall { coins: 7, authorizer: HOLDER });
    spend_exactly(&mut token, 3);
}

#[test]
fn it_can_neither_name_nor_call_a_function_that_is_not_metered() {
    let mut token = Token::openzeppelin();
    assert_eq!(token.read(&meteredFuncNamesCall), "transfer transferFrom");
    assert_eq!(token.refused::<NotMetered>(HOLDER, &naming("transfer approve")).name, "approve");
    token.refused::<NotCallable>(HOLDER, &naming("burn"));
    token.refused::<EmptyGrant>(HOLDER, &naming(" "));
    token.write(HOLDER, &limited(10));
    token.refused::<NotGranted>(GRANTEE, &APPROVE);
    token.write(HOLDER, &update("approve"));
    token.refused::<NotCallable>(GRANTEE, &PAY);
}

#[test]
fn an_allowance_or_an_expiry_that_does_not_fit_is_refused() {
    for mut token in hosts_with_limits() {
        token.refused::<ZeroAllowance>(HOLDER, &limited(0));
        for allowance in [U256::ONE << 128, (U256::ONE << 128) + U256::ONE, U256::MAX] {
            let call = grantLimitedCall { allowance, ..limited(1) };
            assert_eq!(
                token.refused::<AllowanceTooLarge>(HOLDER, &call),
                AllowanceTooLarge { allowance }
            );
        }
        for time in [U256::ONE << 40, U256::from(u64::MAX), U256::MAX - U256::ONE] {
            let call = grantLimitedCall { expireAt: time, ..limited(1) };
            assert_eq!(token.refused::<TimeNotInSeconds>(HOLDER, &call), TimeNotInSeconds { time });
        }
    }
}

#[test]
fn the_greatest_allowance_works_and_no_sum_wraps() {
    let mut token = Token::acting(World::new());
    token.write(HOLDER, &limited(u128::MAX));
    for value in [U256::ONE << 128, U256::MAX] {
        token.refused::<AllowanceExceeded>(GRANTEE, &IERC20Granted::transferCall { value, ..PAY });
    }
    token.write(GRANTEE, &pay(u128::MAX - 2));
    token.refused::<AllowanceExceeded>(GRANTEE, &pay(u128::MAX));
    spend_exactly(&mut token, 2);
}

#[test]
fn neither_a_failed_call_nor_the_holders_own_spends_anything() {
    let mut token = Token::openzeppelin();
    token.write(HOLDER, &limited(2_000));
    token.refused::<ERC20InsufficientBalance>(GRANTEE, &pay(1_001));
    token.write(HOLDER, &IERC20::transferCall { to: OTHER, value: SUPPLY });
    assert_eq!(token.remaining(HOLDER), U256::from(2_000));
}

#[test]
fn any_new_grant_replaces_the_limit_and_starts_afresh() {
    for mut token in hosts_with_limits() {
        assert_eq!(token.remaining(HOLDER), U256::ZERO);
        token.write(HOLDER, &limited(10));
        token.write(GRANTEE, &pay(9));
        token.write(HOLDER, &grant("transfer"));
        token.write(GRANTEE, &pay(50));
        let limitOfReturn { allowance, remaining, stamp, .. } = token.read(&LIMIT);
        assert_eq!((allowance, remaining, stamp), (U256::ZERO, U256::MAX, B256::ZERO));

        token.world.set_time(START + 5);
        token.write(HOLDER, &limited(3));
        spend_exactly(&mut token, 3);
        assert_eq!(token.read(&LIMIT).nextRefill, U256::from(START + 5 + HOUR));
        token.write(HOLDER, &REVOKE);
        token.refused::<NoGrant>(GRANTEE, &pay(0));
    }
}

#[test]
fn a_limit_is_replaced_only_if_nothing_more_was_spent() {
    let replace = |token: &Token| {
        let grantLimitedCall { grantee, invokes, expireAt, allowance, period } = limited(5);
        let stamp = token.read(&LIMIT).stamp;
        replaceLimitCall { grantee, invokes, expireAt, allowance, period, stamp }
    };
    for mut token in hosts_with_limits() {
        token.write(HOLDER, &grant("transfer"));
        token.refused::<LimitChanged>(HOLDER, &replace(&token));

        token.write(HOLDER, &limited(10));
        let overtaken = replace(&token);
        token.write(GRANTEE, &pay(10));
        // The remainder is 10 again, which must not hide the payment.
        token.world.set_time(START + HOUR);
        token.refused::<LimitChanged>(HOLDER, &overtaken);

        let current = replace(&token);
        token.world.set_time(START + 2 * HOUR);
        token.write(GRANTEE, &pay(0));
        assert_eq!(token.write(HOLDER, &current).events::<GrantLimited>().len(), 1);
        spend_exactly(&mut token, 5);
    }
}

#[test]
fn a_grantee_cannot_make_a_revocation_fail_by_renouncing() {
    let revoked = |grantee| IDAuth::Revoke { authorizer: HOLDER, grantee };
    let [leaver, kept] = [1, 2].map(Address::repeat_byte);
    for mut token in hosts_with_limits() {
        token.write(HOLDER, &limited(10));
        for grantee in [OTHER, leaver, kept] {
            token.write(HOLDER, &IDAuth::grantCall { grantee, ..grant("transfer") });
        }
        let renounce = renounceGrantCall { authorizer: HOLDER };
        assert_eq!(token.write(leaver, &renounce).events::<IDAuth::Revoke>(), [revoked(leaver)]);
        assert_eq!(token.write(leaver, &renounce).logs, []);

        let many =
            revokeManyCall { grantees: vec![GRANTEE, leaver, GRANTEE, Address::ZERO, OTHER] };
        assert_eq!(token.write(kept, &many).logs, []);
        assert_eq!(
            token.write(HOLDER, &many).events::<IDAuth::Revoke>(),
            [GRANTEE, OTHER].map(revoked)
        );
        for grantee in [GRANTEE, OTHER, leaver] {
            token.refused::<NoGrant>(grantee, &PAY);
        }
        token.write(kept, &PAY);

        token.write(kept, &renounce);
        token.write(HOLDER, &IDAuth::revokeCall { grantee: kept });
    }
}

#[test]
fn only_a_limited_grant_pays_for_a_second_slot() {
    let storage_gas = |mut token: Token, grant: &[u8]| {
        token.world.send_raw(HOLDER, token.address, grant).ok().unwrap();
        token.write(GRANTEE, &PAY);
        token.write(GRANTEE, &PAY).profile.storage
    };
    let unlimited = grant("transfer").abi_encode();
    let without_the_mixin = storage_gas(Token::example(), &unlimited);
    assert_eq!(storage_gas(Token::openzeppelin(), &unlimited), without_the_mixin);
    assert_eq!(
        storage_gas(Token::openzeppelin(), &limited(9).abi_encode()),
        without_the_mixin + 5_000
    );
}

#[test]
fn only_a_host_with_the_mixin_answers_to_it() {
    let id = IDAuthLimitsCalls::SELECTORS.iter().fold(0, |id, it| id ^ u32::from_be_bytes(*it));
    assert!(include_str!("../../docs/limits.md").contains(&format!("`{id:#010x}`")), "{id:#010x}");
    let question = IERC165::supportsInterfaceCall::new((id.into(),));
    assert!(hosts_with_limits().all(|token| token.read(&question)));
    let mut plain = Token::example();
    assert!(!plain.read(&question));
    assert!(!plain.world.send(HOLDER, plain.address, &limited(10)).is_success());
}

#[test]
fn an_upgrade_that_drops_the_mixin_ends_limited_grants_and_lifts_no_limit() {
    let mut token = Token::openzeppelin();
    token.write(HOLDER, &limited(10));
    let without_limits = token.world.wasm("dauth_host");
    token.world.install_at(token.address, &without_limits).unwrap();
    token.refused::<GrantExpired>(GRANTEE, &PAY);
    token.write(HOLDER, &REVOKE);
}
