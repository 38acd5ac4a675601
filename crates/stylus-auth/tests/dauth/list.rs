//! The callable list.

use alloy_sol_types::SolEvent;
use motsu::prelude::*;
use stylus_auth::{dauth::abi::*, testing::send};

use crate::{grant, poll::*, update, ADMIN, ALICE};

fn names(poll: &Contract<Poll>) -> String {
    send(&mut *poll.sender(ALICE), IDAuthViews::callableFuncNamesCall {}).unwrap().0
}

#[motsu::test]
fn every_declared_function_starts_callable() {
    assert_eq!(names(&poll()), "vote abstain");
}

#[motsu::test]
fn only_the_administrator_updates_the_list_and_each_update_is_logged() {
    let poll = poll();
    let refused = send(&mut *poll.sender(ALICE), update("abstain"));
    assert_eq!(refused, Err(NotDAuthAdmin { sender: ALICE }.into()));
    assert_eq!(names(&poll), "vote abstain");

    assert_eq!(send(&mut *poll.sender(ADMIN), update("veto abstain")), Ok((true,)));
    assert_eq!(names(&poll), "abstain veto");
    let updated =
        IDAuthListEvents::CallableFuncNamesUpdated { admin: ADMIN, invokes: "veto abstain".into() };
    assert_eq!(poll.all_events(), [updated.encode_log_data()]);
}

#[motsu::test]
fn an_unlisted_name_stops_for_old_and_new_grants_until_it_returns() {
    let (poll, not_callable) = (granted("vote"), NotCallable { name: "vote".into() });
    send(&mut *poll.sender(ADMIN), update("abstain")).unwrap();
    assert_eq!(bob_votes(&poll), Err(not_callable.clone().into()));
    assert_eq!(send(&mut *poll.sender(ALICE), grant("vote")), Err(not_callable.into()));

    send(&mut *poll.sender(ADMIN), update("abstain vote")).unwrap();
    assert_eq!(bob_votes(&poll), Ok(()));
    assert_eq!(bob_abstains(&poll), Err(NotGranted { name: "abstain".into() }.into()));
}

#[motsu::test]
fn a_bad_list_names_its_fault_and_keeps_the_old_one() {
    let poll = poll();
    let many = Vec::from_iter((0..65).map(|number| format!("f{number}"))).join(" ");
    for (list, error) in [
        ("veto vote,abstain", InvalidName { name: "vote,abstain".into() }.into()),
        (&*many, TooManyNames {}.into()),
        (&*"v".repeat(65), NameTooLong {}.into()),
        (&*" ".repeat(16_385), NameListTooLong {}.into()),
    ] {
        assert_eq!(send(&mut *poll.sender(ADMIN), update(list)), Err(error));
    }
    assert_eq!(names(&poll), "vote abstain");
}
