//! Budgets in a host with hooks, lists, batches and a function that marks no recipient.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolError};
use xtask::harness::{
    Signer,
    abi::{
        dauth::{IDAuth::revokeCall, IDAuthBudgets::*, *},
        lists::IDAuthListing::*,
    },
};

use super::stage::*;

const SHOP: Address = Address::repeat_byte(0x51);

/// 12 at a time, and nothing else. An empty list stands for anyone.
fn budget(grantee: Address, invokes: &str, depth: u8, list: &[Address]) -> grantBudgetCall {
    let (start, none, twelve) = (U256::ZERO, U256::MAX, U256::from(12));
    let (invokes, any) = (invokes.into(), list.is_empty());
    SolCall::new((grantee, invokes, start, none, none, 0, twelve, none, depth, any, list.into()))
}

/// Ann's budget has gone to Bob, from him to Cat, and from her to [`SHOP`].
fn family() -> Stage {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &budget(bob, "pay", 3, &[]));
    stage.write(bob, &budget(cat, "pay", 2, &[]).passed_for(ann));
    stage.write(cat, &budget(SHOP, "pay", 1, &[]).passed_for(ann));
    stage
}

#[test]
fn a_hook_that_stops_a_grantee_stops_all_that_it_passed_on() {
    let [ann, bob, cat] = *PEOPLE;
    let preview = previewPaymentCall::new((ann, SHOP, "pay".into(), cat, U256::ONE));
    let pass = budget(Address::repeat_byte(0x52), "pay", 0, &[]).passed_for(ann);
    for account in [ann, bob, cat, SHOP] {
        let mut stage = family();
        assert!(stage.can(SHOP, &stage.payment(1)) && stage.can(SHOP, &pass));
        stage.write(ann, &Host::setBlockedCall::new((account, true)));
        assert_eq!(stage.refused::<Blocked>(SHOP, &stage.payment(1)).account, account);
        assert_eq!(stage.refused::<Blocked>(SHOP, &pass).account, account);
        assert_eq!(stage.read(&preview).refusal, Blocked { account }.abi_encode());
        stage.write(cat, &revokePassedBudgetCall::new((ann, SHOP)));
    }
}

#[test]
fn the_hook_sees_every_way_of_giving_a_budget() {
    let (mut stage, [ann, bob, cat]) = (family(), *PEOPLE);
    let terms = budget(cat, "pay", 0, &[]);
    let message = stage.world.budget_message(stage.host, ann, terms.clone());
    let signed = stage.world.signed_budget(stage.host, &Signer::named("ann"), message);
    stage.write(ann, &Host::setBlockedCall::new((cat, true)));
    stage.refused::<Blocked>(ann, &terms);
    stage.refused::<Blocked>(bob, &signed);
    stage.refused::<Blocked>(bob, &terms.passed_for(ann));
}

#[test]
fn the_lists_have_a_budget_that_was_passed_on_until_one_above_it_ends() {
    let (mut stage, [ann, bob, cat]) = (family(), *PEOPLE);
    let given = getOutgoingGrantsCall::new((ann, 0, 9));
    assert_eq!(stage.read(&given).grantees, [bob, cat, SHOP]);
    assert_eq!(stage.read(&getIncomingGrantsCall::new((SHOP, 0, 9))).authorizers, [ann]);
    stage.write(ann, &revokeCall { grantee: cat });
    assert_eq!(stage.read(&given).grantees, [bob]);
}

#[test]
fn a_batch_meets_the_list_with_each_recipient_and_the_cap_as_a_whole() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    stage.write(ann, &budget(bob, "payEach", 0, &[cat, SHOP]));
    let each =
        |to: &[Address], value: u8| Granted::payEachCall::new((to.into(), U256::from(value), ann));
    stage.write(bob, &each(&[cat, SHOP, cat], 4));
    stage.refused::<PerCallExceeded>(bob, &each(&[cat, SHOP], 7));
    for to in [[bob, cat, SHOP], [cat, bob, SHOP], [cat, SHOP, bob]] {
        assert_eq!(stage.refused::<RecipientNotAllowed>(bob, &each(&to, 1)).recipient, bob);
    }
}

#[test]
fn only_a_budget_for_anyone_names_a_function_whose_recipient_is_not_marked() {
    let (mut stage, [ann, bob, cat]) = (Stage::new(), *PEOPLE);
    assert_eq!(stage.read(&payingFuncNamesCall), "pay payEach");
    let error: RecipientNotMarked = stage.refused(ann, &budget(bob, "pay payAll", 0, &[cat]));
    assert_eq!(error.name, "payAll");
    stage.write(ann, &budget(bob, "payAll", 0, &[]));
    let all = |values: [u8; 2]| Granted::payAllCall::new((values.map(U256::from).into(), ann));
    stage.write(bob, &all([5, 7]));
    stage.refused::<PerCallExceeded>(bob, &all([6, 7]));
}
