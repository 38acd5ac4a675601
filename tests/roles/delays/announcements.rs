//! One announcement: whom and what it is for, when it works, and what ends it.

use alloy_primitives::{U256, aliases::U48};
use alloy_sol_types::SolCall;
use xtask::harness::abi::common::{CounterExhausted, TimeNotInSeconds};

use super::support::*;

#[test]
fn an_announcement_works_once_from_its_second_and_lapses_after_a_week() {
    let mut token = token();
    token.send_after(DELAY, "ann", &mint(1));
    token.refused::<AccessManagerNotScheduled>("ann", &mint(1));

    let id = token.announce("ann", &mint(1));
    token.wait(DELAY + WEEK - 1);
    token.fork().send("ann", &mint(1));
    token.wait(1);
    assert_eq!(token.refused::<AccessManagerExpired>("ann", &mint(1)).operationId, id);
    assert_eq!((token.due(id), token.read(&getNonceCall { id })), (0, 2));
}

#[test]
fn an_announcement_is_for_one_caller_and_one_exact_call() {
    let mut token = token();
    token.send_after(DELAY, "admin", &grant(MINTER, "bob"));
    token.announce("ann", &mint(1));
    token.wait(DELAY);
    token.refused::<AccessManagerNotScheduled>("bob", &mint(1));
    token.refused::<AccessControlUnauthorizedAccount>("cat", &mint(1));
    token.refused::<AccessManagerNotScheduled>("ann", &mint(2));
    let tagged = [&mint(1).abi_encode()[..], &[0]].concat();
    let receipt = token.world.send_raw(account("ann"), token.address, tagged);
    assert!(receipt.error::<AccessManagerNotScheduled>().is_some());
    token.send("ann", &mint(1));
}

#[test]
fn only_a_holder_announces_and_only_a_call_of_this_contract_that_waits() {
    let mut token = token();
    let valid = token.scheduling(&mint(1), 0);
    for (sender, call) in [
        ("admin", valid.clone()),
        ("ann", scheduleCall { target: account("cat"), ..valid.clone() }),
        ("ann", scheduleCall { data: mintCall::SELECTOR[..3].to_vec().into(), ..valid.clone() }),
        ("ann", token.scheduling(&expirationCall, 0)),
        ("ann", token.scheduling(&mint(1), START + DELAY - 1)),
        ("admin", token.scheduling(&revoke(MINTER, "ann"), 0)),
    ] {
        token.refused::<AccessManagerUnauthorizedCall>(sender, &call);
    }
    let milliseconds = scheduleCall { when: U48::from(START * 1_000), ..valid.clone() };
    token.refused::<TimeNotInSeconds>("ann", &milliseconds);
    token.send("ann", &valid);
    token.refused::<AccessManagerAlreadyScheduled>("ann", &valid);
}

#[test]
fn a_failed_call_does_not_use_it_up() {
    let mut token = token();
    token.send_after(DELAY, "ann", &mint(1));
    let too_many = mintCall { value: U256::MAX, ..mint(0) };
    let id = token.announce("ann", &too_many);
    token.wait(DELAY);
    token.refused::<CounterExhausted>("ann", &too_many);
    assert_eq!(token.due(id), token.world.time());
}

#[test]
fn a_call_that_succeeds_uses_it_up_even_after_the_delay_is_lifted() {
    for when in [0, START + 5 * DELAY] {
        let mut token = token();
        token.send("ann", &token.scheduling(&mint(1), when));
        token.send("admin", &set_delay(MINTER, 0));
        token.wait(DELAY);
        assert_eq!(token.send("ann", &mint(1)).events::<OperationExecuted>().len(), 1);
        assert!(token.send("ann", &mint(1)).events::<OperationExecuted>().is_empty());
        token.send("admin", &set_delay(MINTER, DELAY));
        token.refused_later::<AccessManagerNotScheduled>("ann", &mint(1));
    }
}

#[test]
fn it_dies_with_its_role_and_does_not_return_with_it() {
    let endings: [fn(&mut Host); 4] = [
        |token| _ = token.send("admin", &revoke(MINTER, "bob")),
        |token| {
            _ = token.send("bob", &IAccessControl::renounceRoleCall::new((MINTER, account("bob"))))
        },
        |token| _ = token.send_after(DELAY, "bob", &mint(2)),
        |token| token.wait(3 * DELAY),
    ];
    for end in endings {
        let mut token = token();
        token.send_after(DELAY, "admin", &until(MINTER, "bob", (START + 3 * DELAY, 1)));
        let [id, other] = ["bob", "ann"].map(|minter| token.announce(minter, &mint(1)));
        end(&mut token);
        assert_eq!((held(&token, MINTER, "bob"), token.due(id)), (None, 0));

        token.send_after(DELAY, "admin", &grant(MINTER, "bob"));
        assert_eq!((token.due(id), token.due(other)), (0, START + 2 * DELAY));
        token.send_after(DELAY, "bob", &mint(1));
    }
}

#[test]
fn new_terms_keep_it_and_announcing_takes_no_use() {
    let mut token = token();
    let id = token.announce("ann", &mint(1));
    token.send_after(DELAY, "admin", &until(MINTER, "ann", (0, 2)));
    token.announce("ann", &mint(2));
    assert_eq!((token.due(id), held(&token, MINTER, "ann")), (START + DELAY, Some((0, 2))));
    token.send("ann", &mint(1));
}

#[test]
fn an_administrators_announcement_dies_with_a_hand_over_and_its_return() {
    let mut host = delayed_roles();
    let id = host.announce("admin", &grant(MINTER, "bob"));
    for (from, to) in [("admin", "heir"), ("heir", "admin")] {
        let begin =
            IAccessControlDefaultAdminRules::beginDefaultAdminTransferCall::new((account(to),));
        host.send(from, &begin);
        host.wait(HAND_OVER + 1);
        host.send(to, &IAccessControlDefaultAdminRules::acceptDefaultAdminTransferCall);
        assert_eq!(host.due(id), 0);
    }
    host.refused_later::<AccessManagerNotScheduled>("admin", &grant(MINTER, "bob"));
}

#[test]
fn has_role_keeps_its_meaning_and_another_view_says_who_may_act_at_once() {
    let host = delayed_roles();
    let answers = [(MINTER, "ann"), (GUARDIAN, "guard"), (GUARDIAN, "ann")].map(|(role, name)| {
        let at_once = host.read(&canActAtOnceCall { role, account: account(name) });
        (held(&host, role, name).is_some(), at_once)
    });
    assert_eq!(answers, [(true, false), (true, true), (false, false)]);
}

#[test]
fn a_role_with_no_delay_reads_one_more_slot() {
    let reads = |mut host: Host| {
        let begin =
            IAccessControlDefaultAdminRules::beginDefaultAdminTransferCall::new((account("heir"),));
        host.send("admin", &begin).profile.storage
    };
    let plain = reads(crate::roles::support::roles());
    assert_eq!(reads(delayed_roles()), plain + 2_100);

    // So does one whose announcements have all lapsed.
    let mut host = delayed_roles();
    host.announce("admin", &grant(MINTER, "bob"));
    host.wait(DELAY + WEEK);
    assert_eq!(reads(host), plain + 2_100);
}

#[test]
fn using_an_announcement_costs_at_most_10_000_gas() {
    fn assert_cheap(mut host: Host, from: &str, call: &impl SolCall) {
        let mut lifted = host.fork();
        lifted.send("admin", &set_delay(MINTER, 0));
        lifted.wait(DELAY);
        host.announce(from, call);
        // A later announcement by another account makes this one the dearer to check.
        host.announce("bob", &mint(9));
        host.wait(DELAY);
        let more = host.send(from, call).gas - lifted.send(from, call).gas;
        assert!(more <= 10_000, "{more}");
    }
    let mut token = token();
    token.send_after(DELAY, "admin", &grant(MINTER, "bob"));
    token.wait(WEEK);
    assert_cheap(token.fork(), "ann", &mint(1));
    assert_cheap(token, "admin", &grant(MINTER, "cat"));
}
