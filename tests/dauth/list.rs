//! Names and the callable list, in both hosts.

use alloy_primitives::U256;
use xtask::harness::abi::{
    dauth::{IDAuthListEvents::CallableFuncNamesUpdated as Updated, *},
    token::IERC20,
};

use crate::{
    dauth::support::*,
    storage::formulas::{key, root},
};

/// The most names that an administrator can add, each of the greatest length.
fn longest_added_names() -> String {
    Vec::from_iter((0..64).map(|number| format!("f{number:063}"))).join(" ")
}

#[test]
fn white_space_order_and_repeats_give_the_storage_of_a_clean_list() {
    for (mut clean, mut untidy) in hosts().zip(hosts()) {
        clean.write(HOLDER, &update("transfer approve mint"));
        clean.write(HOLDER, &grant("transfer approve"));
        untidy.write(HOLDER, &update("\nmint approve\t\ttransfer mint "));
        untidy.write(HOLDER, &grant("  approve\r\ntransfer\tapprove\n"));
        assert_eq!(untidy.world.state(), clean.world.state());
        assert_eq!(untidy.terms().0, "transfer approve");
    }
}

#[test]
fn a_grant_needs_names_that_are_all_callable() {
    for mut token in hosts() {
        token.write(HOLDER, &grant("approve"));
        token.refused::<EmptyGrant>(HOLDER, &grant(""));
        token.refused::<EmptyGrant>(HOLDER, &grant(" \t\r\n"));
        for name in ["Transfer", "transferFro", "mint", "transfer,approve", "trànsfer"] {
            let refused: NotCallable = token.refused(HOLDER, &grant(&format!("transfer {name}")));
            assert_eq!(refused.name, name);
        }
    }
}

#[test]
fn only_the_administrator_updates_the_list_and_each_update_is_logged() {
    for mut token in hosts() {
        assert_eq!(token.callable(), ALL);
        token.write(HOLDER, &grant(ALL));
        assert_eq!(token.refused::<NotDAuthAdmin>(GRANTEE, &update("")).sender, GRANTEE);
        let logged = token.write(HOLDER, &update("mint approve")).events::<Updated>();
        assert_eq!(logged, [Updated { admin: HOLDER, invokes: "mint approve".into() }]);
        assert_eq!(token.callable(), "approve mint");
    }
}

#[test]
fn an_unlisted_name_stops_at_once_and_resumes_when_listed_again() {
    for mut token in hosts() {
        token.write(HOLDER, &grant("transfer approve"));
        token.write(HOLDER, &update("approve"));
        assert_eq!(token.refused::<NotCallable>(GRANTEE, &PAY).name, "transfer");
        token.refused::<NotCallable>(HOLDER, &grant("transfer"));
        token.write(GRANTEE, &APPROVE);

        token.write(HOLDER, &update(ALL));
        token.write(GRANTEE, &PAY);
    }
}

#[test]
fn an_empty_list_blocks_neither_the_holder_nor_a_revocation() {
    for mut token in hosts() {
        token.write(HOLDER, &grant(ALL));
        token.write(HOLDER, &update(""));
        token.write(HOLDER, &IERC20::transferCall { to: OTHER, value: U256::ONE });
        token.write(HOLDER, &REVOKE);
        token.write(HOLDER, &update(ALL));
        token.refused::<NoGrant>(GRANTEE, &PAY);
    }
}

#[test]
fn no_list_makes_a_grant_cover_a_function_that_it_did_not_name() {
    for mut token in hosts() {
        token.write(HOLDER, &update("mint transfer"));
        token.write(HOLDER, &grant("mint transfer"));
        for list in ["approve transferFrom transfer", "approve", "burn approve", "approve mint"] {
            token.write(HOLDER, &update(list));
            token.refused::<NotGranted>(GRANTEE, &APPROVE);
            assert_eq!(token.terms().0, "transfer mint");
        }
    }
}

#[test]
fn lists_work_at_every_limit_and_are_refused_past_it() {
    let all = format!("{ALL} {}", longest_added_names());
    let padded = format!("{all:16384}");
    for mut token in hosts() {
        token.write(HOLDER, &update(&padded));
        token.write(HOLDER, &grant(&padded));
        assert_eq!((token.callable(), token.terms().0), (all.clone(), all.clone()));
        token.write(GRANTEE, &PAY);

        token.refused::<TooManyNames>(HOLDER, &update("mint"));
        assert_eq!(token.refused::<InvalidName>(HOLDER, &update("mint()")).name, "mint()");
        let (long_name, long_list) = ("f".repeat(65), format!("{padded} "));
        token.refused::<NameTooLong>(HOLDER, &update(&long_name));
        token.refused::<NameTooLong>(HOLDER, &grant(&long_name));
        token.refused::<NameListTooLong>(HOLDER, &update(&long_list));
        token.refused::<NameListTooLong>(HOLDER, &grant(&long_list));
        token.write(HOLDER, &REVOKE);
    }
}

#[test]
fn the_mixin_changes_none_of_the_hosts_slots() {
    for mut token in hosts() {
        token.write(HOLDER, &IERC20::transferCall { to: GRANTEE, value: U256::ONE });
        token.write(HOLDER, &IERC20::approveCall { spender: GRANTEE, value: SUPPLY });
        let mut own = token.world.slots(token.address);
        // The constructor has pinned the callable functions in the list's word.
        own.remove(&key!(root("stylus-auth.dauth"), "l").into()).unwrap();

        token.write(HOLDER, &update(&longest_added_names()));
        token.write(HOLDER, &grant(&longest_added_names()));
        let all = token.world.slots(token.address);
        assert!(own.iter().all(|(slot, value)| all.get(slot) == Some(value)));
        // The list, the grant, and two words for each name.
        assert_eq!(all.len(), own.len() + 2 + 2 * 64);
        assert_eq!(token.read(&IERC20::totalSupplyCall), SUPPLY);
    }
}
