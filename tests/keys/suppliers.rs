//! `examples/treasury`: a supplier that was taken from a clerk stays taken.

use xtask::harness::abi::keys::*;

use crate::keys::{support::*, treasury::*};

/// Each way in which the clerk loses its key.
const ENDINGS: [fn(&mut Host); 6] = [
    |host| _ = host.send("owner", &replaceLockCall { id: named("clerk") }),
    |host| _ = host.send("owner", &appoint("clerk", 0)),
    |host| _ = host.send("clerk", &IKeys::revokeKeyCall { id: named("clerk") }),
    |host| _ = host.send("clerk", &assign_full(named("clerk"), "friend")),
    |host| host.world.set_time(END + 1),
    |host| {
        host.send("owner", &allow("clerk", "butcher", 3));
        (0..3).for_each(|_| _ = host.send("clerk", &pay("butcher", 1)));
    },
];

/// Those that the clerk cannot undo, which end its appointment too.
const FINAL_ENDINGS: [fn(&mut Host); 3] = [ENDINGS[0], ENDINGS[1], ENDINGS[4]];

fn appoint_for_longer(clerk: &str) -> appointCall {
    appointCall { expiration: END + 100, ..appoint(clerk, 5) }
}

#[test]
fn a_reappointed_clerk_has_no_old_suppliers() {
    for end in ENDINGS {
        let (mut host, ..) = treasury();
        end(&mut host);
        host.refused::<Locked>("clerk", &pay("baker", 1));
        host.send("owner", &appoint_for_longer("clerk"));
        host.refused::<Locked>("clerk", &pay("baker", 1));

        host.send("owner", &allow("clerk", "baker", 1));
        host.send("clerk", &pay("baker", 1));
        host.refused::<Locked>("clerk", &pay("baker", 1));
    }
}

#[test]
fn a_borrowed_key_does_not_bring_back_the_suppliers_of_a_dismissed_or_expired_clerk() {
    for end in FINAL_ENDINGS {
        let (mut host, ..) = treasury();
        end(&mut host);
        host.send("owner", &appoint_for_longer("colleague"));
        host.send("colleague", &assign_full(named("clerk"), "clerk"));
        host.refused::<Locked>("clerk", &pay("baker", 1));
    }
}

#[test]
fn a_supplier_allowed_between_appointments_is_for_the_next_alone() {
    for end in FINAL_ENDINGS {
        let (mut host, ..) = treasury();
        end(&mut host);
        host.send("owner", &allow("clerk", "grocer", 5));
        host.send("owner", &appoint_for_longer("clerk"));
        host.send("clerk", &pay("grocer", 1));
        host.refused::<Locked>("clerk", &pay("baker", 1));
        host.send("owner", &appoint_for_longer("clerk"));
        host.refused::<Locked>("clerk", &pay("grocer", 1));
    }
}

#[test]
fn a_clerk_cannot_carry_a_supplier_over_by_hiding_its_key() {
    let (mut host, ..) = treasury();
    host.send("clerk", &assign_full(named("clerk"), "friend"));
    host.send("owner", &allow("clerk", "grocer", 5));
    host.send("friend", &assign_full(named("clerk"), "clerk"));
    host.send("clerk", &pay("grocer", 1));
    host.send("owner", &appoint_for_longer("clerk"));
    host.refused::<Locked>("clerk", &pay("grocer", 1));
}

#[test]
fn a_supplier_allowed_before_an_appointment_ends_with_it() {
    let (mut host, ..) = treasury();
    host.send("owner", &allow("novice", "grocer", 5));
    host.send("owner", &appoint("novice", 5));
    host.world.set_time(END);
    host.send("novice", &pay("grocer", 1));
    host.world.set_time(END + 1);
    host.send("owner", &appoint_for_longer("colleague"));
    host.send("colleague", &assign_full(named("clerk"), "novice"));
    host.refused::<Locked>("novice", &pay("grocer", 1));
}

#[test]
fn one_clerks_dismissal_or_appointment_leaves_anothers_suppliers() {
    let (mut host, ..) = treasury();
    for payments in [1, 1, 0] {
        host.send("owner", &appoint("colleague", payments));
        host.send("owner", &allow("colleague", "baker", 1));
    }
    host.send("clerk", &pay("baker", 1));
}

#[test]
fn replacing_the_lock_on_paying_or_on_one_supplier_stops_every_clerk() {
    let (mut host, _, baker) = treasury();
    host.send("owner", &appoint("colleague", 9));
    for id in [named("pay"), baker, named("pay"), baker] {
        for clerk in ["clerk", "colleague"] {
            host.send("owner", &allow(clerk, "baker", 2));
        }
        host.send("colleague", &pay("baker", 1));
        host.send("owner", &replaceLockCall { id });
        for clerk in ["clerk", "colleague"] {
            host.refused::<Locked>(clerk, &pay("baker", 1));
        }
        host.send("owner", &pay("baker", 1));
    }
}

#[test]
fn no_payments_means_none() {
    let (mut host, _, baker) = treasury();
    for supplier in ["baker", "butcher"] {
        host.send("owner", &allow("clerk", supplier, 0));
        host.refused::<Locked>("clerk", &pay(supplier, 1));
    }
    assert_eq!(host.key(baker, "clerk"), None);

    host.send("owner", &appoint("friend", 0));
    host.send("owner", &allow("friend", "baker", 1));
    host.refused::<Locked>("friend", &pay("baker", 1));
}

#[test]
fn a_key_that_a_clerk_parks_with_a_friend_outlives_neither_its_dismissal_nor_its_count() {
    let (mut host, ..) = treasury();
    host.send("owner", &appoint("clerk", 50));
    host.send("clerk", &assign_full(named("clerk"), "friend"));
    host.send("owner", &appoint("clerk", 0));
    for account in ["clerk", "friend"] {
        host.send("owner", &allow(account, "baker", 50));
    }
    host.refused::<Locked>("friend", &pay("baker", 1));

    host.send("friend", &assign(named("clerk"), "clerk", (true, END, 3)));
    host.refused::<Locked>("clerk", &pay("baker", 1));

    host.send("owner", &appoint("clerk", 1));
    host.send("friend", &assign_full(named("clerk"), "clerk"));
    host.send("clerk", &pay("baker", 1));
    host.refused::<Locked>("clerk", &pay("baker", 1));
}
