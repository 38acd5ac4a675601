//! A new version of the host appends a function.

use super::*;
use crate::test_support::Watched;

const UPGRADED: Catalogue = Catalogue::new("transfer transferFrom approve burn");
const BURN: u8 = 3;

#[test]
fn old_grants_keep_their_functions_and_gain_none() {
    let store = granted("transfer transferFrom approve");
    assert_eq!(GRANT.verify(&store, UPGRADED, APPROVE, NOW), Ok(()));
    assert_eq!(GRANT.verify(&store, UPGRADED, BURN, NOW), Err(Refusal::NotGranted("burn")));
}

#[test]
fn a_new_function_is_callable_if_the_list_was_never_updated() {
    assert_eq!(UPGRADED.callable(&granted("transfer")), "transfer transferFrom approve burn");
}

#[test]
fn a_new_function_waits_for_the_administrator_once_the_list_was_updated() {
    let mut store = Memory::default();
    TOKEN.set_callable(&mut store, "transfer transferFrom approve").unwrap();
    let refused = refusal(&store, |store| GRANT.give(store, UPGRADED, "burn", LATER, NOW));
    assert_eq!(refused, Refusal::NotCallable("burn"));

    UPGRADED.set_callable(&mut store, "burn").unwrap();
    assert_eq!(GRANT.give(&mut store, UPGRADED, "burn", LATER, NOW), Ok(()));
}

#[test]
fn a_name_added_and_later_declared_must_be_listed_and_granted_afresh() {
    let mut store = Memory::default();
    TOKEN.set_callable(&mut store, "transfer burn").unwrap();
    GRANT.give(&mut store, TOKEN, "transfer burn", LATER, NOW).unwrap();
    assert_eq!(UPGRADED.callable(&store), "transfer");
    assert_eq!(GRANT.terms(&store, UPGRADED).0, "transfer");

    UPGRADED.set_callable(&mut store, "burn mint").unwrap();
    assert_eq!(GRANT.terms(&store, UPGRADED).0, "transfer", "`mint` took the retired number");
    assert_eq!(GRANT.verify(&store, UPGRADED, BURN, NOW), Err(Refusal::NotGranted("burn")));

    GRANT.give(&mut store, UPGRADED, "burn", LATER, NOW).unwrap();
    assert_eq!(GRANT.verify(&store, UPGRADED, BURN, NOW), Ok(()));
}

#[test]
fn a_grant_of_only_a_retired_name_can_be_revoked() {
    let mut store = Memory::default();
    TOKEN.set_callable(&mut store, "burn").unwrap();
    GRANT.give(&mut store, TOKEN, "burn", LATER, NOW).unwrap();
    assert_eq!(GRANT.terms(&store, UPGRADED), (String::new(), LATER));
    assert_eq!(GRANT.revoke(&mut store), Ok(()));
}

#[test]
fn any_change_but_appending_denies_all_but_revoking() {
    for names in [
        "transferFrom transfer approve",
        "transfer approve",
        "transfer transferFrom",
        "transfer transferFrom approveAll",
        "burn transfer transferFrom approve",
    ] {
        let (mut store, changed) = (granted("transfer approve"), Catalogue::new(names));
        assert_eq!(
            GRANT.verify(&store, changed, TRANSFER, NOW),
            Err(Refusal::REORDERED),
            "{names}"
        );
        assert_eq!(
            refusal(&store, |it| GRANT.give(it, changed, "transfer", LATER, NOW)),
            Refusal::REORDERED
        );
        assert_eq!(refusal(&store, |it| changed.set_callable(it, "transfer")), Refusal::REORDERED);
        assert_eq!([changed.callable(&store), GRANT.terms(&store, changed).0], ["", ""]);

        changed.pin(&mut store);
        assert_eq!(GRANT.verify(&store, TOKEN, TRANSFER, NOW), Ok(()));
        assert_eq!(GRANT.revoke(&mut store), Ok(()));
    }
}

#[test]
fn an_appended_function_is_pinned_by_the_next_grant() {
    let mut store = granted("transfer");
    GRANT.give(&mut store, UPGRADED, "burn", LATER, NOW).unwrap();
    let replaced = Catalogue::new("transfer transferFrom approve mint");
    assert_eq!(GRANT.verify(&store, replaced, BURN, NOW), Err(Refusal::REORDERED));
}

#[test]
fn only_the_first_grant_pays_to_pin_the_names() {
    let writes = [&mut Memory::default(), &mut granted("approve")].map(|memory| {
        let mut store = Watched::new(memory, 0);
        GRANT.give(&mut store, TOKEN, "transfer", LATER, NOW).unwrap();
        store.writes
    });
    assert_eq!(writes, [2, 1]);
}
