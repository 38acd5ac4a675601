//! `examples/subscription`, collecting under a limited grant.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolValue, sol};
use devnet::Chain;
use xtask::harness::{
    START, World,
    abi::{common::MalformedReply, dauth::*},
};

use crate::dauth::support::*;

sol! {
    #![sol(all_derives)]

    function subscribe();
    function unsubscribe();
    function terms() view returns (uint256 price, uint64 period);
    function reply() view returns (bytes);
    function collect(address subscriber);
    function paidUntil(address subscriber) view returns (uint64);

    event Collected(address indexed subscriber, uint64 paidUntil);
    event Unsubscribed(address indexed subscriber);
    event Resumed(address indexed subscriber);

    error InvalidTerms();
    error NotSubscribed(address subscriber);
    error NotDue(uint64 paidUntil);
    error TransferRefused();
}

pub const MERCHANT: Address = OTHER;
const PRICE: U256 = U256::from_limbs([30, 0, 0, 0]);
pub const COLLECT: collectCall = collectCall { subscriber: HOLDER };

/// A subscription to which [`HOLDER`] has granted its price in each period, until [`TOMORROW`].
fn offered(token: &mut Token) -> Address {
    let plan = token.world.construct("subscription", (token.address, MERCHANT, PRICE, HOUR));
    let termsReturn { price, period } = token.world.read(plan, &termsCall);
    assert_eq!(period, HOUR);
    token.write(HOLDER, &IDAuthLimits::grantLimitedCall { grantee: plan, ..limited(price.to()) });
    plan
}

fn subscribed(token: &mut Token) -> Address {
    let plan = offered(token);
    token.world.write(HOLDER, plan, &subscribeCall);
    plan
}

/// A subscription that is paid in the token `name` of `Tokens.sol`.
pub fn paid_in(mut world: World, name: &str) -> (Token, Address) {
    let address = world.solidity(include_str!("Tokens.sol"), name, ());
    let plan = world.construct("subscription", (address, MERCHANT, PRICE, HOUR));
    (Token { world, address }, plan)
}

#[test]
fn it_collects_once_a_period() {
    for mut token in hosts_with_limits() {
        let plan = subscribed(&mut token);
        token.world.set_time(START + HOUR - 1);
        assert_eq!(token.world.refused::<NotDue>(MERCHANT, plan, &COLLECT).paidUntil, START + HOUR);
        token.world.refused::<NotDue>(HOLDER, plan, &subscribeCall);

        token.world.set_time(START + HOUR);
        let collected = token.world.write(MERCHANT, plan, &COLLECT).events::<Collected>();
        assert_eq!(collected, [Collected { subscriber: HOLDER, paidUntil: START + 2 * HOUR }]);
        assert_eq!(token.balance(MERCHANT), 60);
    }
}

#[test]
fn the_limit_never_refuses_a_charge_that_is_due_and_refuses_a_dearer_plan() {
    for mut token in hosts_with_limits() {
        let plan = offered(&mut token);
        // Late in the limit's period, so that the two kinds of period never line up.
        token.world.set_time(START + HOUR - 1);
        token.world.write(HOLDER, plan, &subscribeCall);
        for hours in 2..5 {
            token.world.set_time(START + hours * HOUR - 1);
            token.world.write(MERCHANT, plan, &COLLECT);
        }
        token.write(HOLDER, &IDAuthLimits::grantLimitedCall { grantee: plan, ..limited(29) });
        token.world.set_time(START + 6 * HOUR);
        token.world.refused::<AllowanceExceeded>(MERCHANT, plan, &COLLECT);
        assert_eq!(token.balance(MERCHANT), 120);
    }
}

#[test]
fn missed_periods_are_not_collected_later() {
    for mut token in hosts_with_limits() {
        let plan = subscribed(&mut token);
        token.world.set_time(START + 10 * HOUR);
        token.world.write(MERCHANT, plan, &COLLECT);
        token.world.refused::<NotDue>(MERCHANT, plan, &COLLECT);
        let paid_until = token.world.read(plan, &paidUntilCall { subscriber: HOLDER });
        assert_eq!(paid_until, START + 11 * HOUR);
    }
}

#[test]
fn it_stops_when_the_grant_expires_or_is_revoked() {
    for mut token in hosts_with_limits() {
        let plan = subscribed(&mut token);
        token.world.set_time(TOMORROW);
        token.world.refused::<GrantExpired>(MERCHANT, plan, &COLLECT);
        token.write(HOLDER, &IDAuth::revokeCall { grantee: plan });
        token.world.refused::<NoGrant>(MERCHANT, plan, &COLLECT);
    }
}

#[test]
fn it_needs_both_a_grant_and_a_subscription() {
    for mut token in hosts_with_limits() {
        let plan = offered(&mut token);
        token.world.refused::<NotSubscribed>(MERCHANT, plan, &COLLECT);
        token.world.refused::<NoGrant>(GRANTEE, plan, &subscribeCall);
    }
}

#[test]
fn terms_that_cannot_be_paid_are_refused() {
    let (mut world, no_code) = (World::new(), Address::repeat_byte(0x70));
    let plan = world.install("subscription");
    for terms in [
        (Address::ZERO, MERCHANT, PRICE, HOUR),
        (no_code, Address::ZERO, PRICE, HOUR),
        (no_code, MERCHANT, PRICE, 0),
    ] {
        let receipt = Chain::construct(&mut world, MERCHANT, plan, &terms.abi_encode_params());
        assert_eq!(receipt.error(), Some(InvalidTerms));
    }
    let plan = world.construct("subscription", (no_code, MERCHANT, PRICE, HOUR));
    world.refused::<MalformedReply>(HOLDER, plan, &subscribeCall);
}

#[test]
fn no_grant_brings_a_cancelled_subscription_back() {
    let mut token = Token::openzeppelin();
    let plan = subscribed(&mut token);
    token.world.refused::<NotSubscribed>(MERCHANT, plan, &unsubscribeCall);
    let receipt = token.world.write(HOLDER, plan, &unsubscribeCall);
    assert_eq!(receipt.events::<Unsubscribed>(), [Unsubscribed { subscriber: HOLDER }]);
    assert_eq!(token.world.read(plan, &paidUntilCall { subscriber: HOLDER }), START + HOUR);

    token.world.set_time(START + HOUR);
    token.write(HOLDER, &IDAuth::grantCall { grantee: plan, ..grant(ALL) });
    token.world.refused::<NotSubscribed>(MERCHANT, plan, &COLLECT);
}

#[test]
fn subscribing_again_pays_only_once_the_paid_period_is_over() {
    for (wait, takings) in [(HOUR - 1, 30), (HOUR, 60)] {
        let mut token = Token::openzeppelin();
        let plan = subscribed(&mut token);
        token.world.write(HOLDER, plan, &unsubscribeCall);
        token.world.set_time(START + wait);
        let receipt = token.world.write(HOLDER, plan, &subscribeCall);
        assert_eq!(receipt.events::<Resumed>(), [Resumed { subscriber: HOLDER }]);
        assert_eq!(token.balance(MERCHANT), takings);

        token.world.set_time(START + 2 * HOUR);
        token.world.write(MERCHANT, plan, &COLLECT);
    }
}

#[test]
fn a_token_that_returns_nothing_has_paid_only_if_the_merchant_gained() {
    let (mut token, plan) = paid_in(World::new(), "Silent");
    token.world.write(HOLDER, plan, &subscribeCall);
    assert_eq!(token.balance(MERCHANT), 30);

    for name in ["Swallowing", "Refusing"] {
        let (mut token, plan) = paid_in(World::new(), name);
        token.world.refused::<TransferRefused>(HOLDER, plan, &subscribeCall);
    }
}
