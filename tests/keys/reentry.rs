//! A token that calls the treasury back, in a build without the SDK's re-entry guard.

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::{SolCall, SolError};
use xtask::harness::{Recipe, World, abi::keys::*, account};

use crate::keys::{support::*, treasury::*};

/// A treasury whose token is a clerk, for this many payments to the baker.
fn with_calling_clerk(payments: u64) -> (Host, Address) {
    let (mut host, coin) = paying_in(World::new().with_recipe(Recipe::Reentrant), "CallingCoin");
    host.send("owner", &appointCall { clerk: coin, expiration: END, payments });
    host.send("owner", &allowCall { clerk: coin, supplier: account("baker"), payments: 9 });
    (host, coin)
}

/// The token pays the baker one unit, and makes `inner` meanwhile. Returns how that ended.
fn pay_around(host: &mut Host, coin: Address, inner: &impl SolCall) -> (bool, Bytes) {
    let (outer, inner) = (pay("baker", 1).abi_encode().into(), inner.abi_encode().into());
    let both = CallingCoin::callTwiceCall { payer: host.address, outer, inner };
    host.world.write(account("anyone"), coin, &both);
    let succeeded = host.world.read(coin, &CallingCoin::succeededCall {});
    (succeeded, host.world.read(coin, &CallingCoin::replyCall {}))
}

fn has_clerk_key(host: &Host, owner: Address) -> bool {
    host.read(&IKeysExtensions::keysCall { id: named("clerk"), owner }).exists
}

#[test]
fn a_key_with_one_use_cannot_be_spent_twice() {
    let (mut host, coin) = with_calling_clerk(1);
    let refusal = Locked { sender: coin }.abi_encode().into();
    assert_eq!(pay_around(&mut host, coin, &pay("baker", 1)), (false, refusal));
    assert_eq!(paid(&host, coin, "baker"), U256::ONE);
}

#[test]
fn a_use_that_is_being_spent_cannot_be_passed_on() {
    let (mut host, coin) = with_calling_clerk(1);
    let outcome = pay_around(&mut host, coin, &assign_full(named("clerk"), "friend"));
    assert_eq!(outcome, (false, NoKey {}.abi_encode().into()));
}

#[test]
fn the_outer_call_does_not_undo_what_the_inner_one_spent() {
    let (mut host, coin) = with_calling_clerk(2);
    assert!(pay_around(&mut host, coin, &pay("baker", 1)).0);
    assert_eq!(paid(&host, coin, "baker"), U256::from(2));
    assert!(!has_clerk_key(&host, coin));
}

#[test]
fn the_outer_call_does_not_undo_a_revocation_or_an_assignment() {
    let (mut host, coin) = with_calling_clerk(5);
    assert!(pay_around(&mut host, coin, &IKeys::revokeKeyCall { id: named("clerk") }).0);
    assert!(!has_clerk_key(&host, coin));

    let (mut host, coin) = with_calling_clerk(5);
    assert!(pay_around(&mut host, coin, &assign_full(named("clerk"), "friend")).0);
    assert!(!has_clerk_key(&host, coin));
    assert_eq!(host.key(named("clerk"), "friend"), Some((true, END, 4)));
}
