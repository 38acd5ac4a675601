//! `roles`.

use prover::{
    Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{any_account, any_later_time, any_word, claim, invariant},
};

/// An account gains a role, or time in it, only from a holder of that role's administrator. The one
/// exception is the pending default administrator, who takes its own role.
fn only_a_roles_administrator_grants_it(change: &Change) -> Option<Claim> {
    let (before, sender, later) = (change.before(), change.call().sender, any_later_time(change));
    let (role, account) = (any_word("role"), any_account("account"));
    let holds = |state: &State| state.at(later).view("hasRole", &[role, account]).is_set();
    let administers =
        before.view("hasRole", &[before.view("getRoleAdmin", &[role]), sender]).is_set();
    let is_successor = before.view("pendingDefaultAdmin", &[]).equals(sender.word());
    let takes_over = role.is_zero() & account.equals(sender) & is_successor;
    claim(holds(&change.after()) & !holds(&before), administers | takes_over)
}

/// At no time does anyone but `defaultAdmin()` hold the default administrator's role.
fn always_at_most_one_default_administrator(change: &Change) -> Option<Claim> {
    let (account, time) = (any_account("account"), Term::unknown("any time", 64));
    let holds = |state: State| {
        let has_role = state.at(time).view("hasRole", &[Term::number(0, 256), account]).is_set();
        has_role.implies(state.view("defaultAdmin", &[]).equals(account.word()))
    };
    invariant(change, || holds(change.before()), holds(change.after()))
}

/// The default administrator changes only to the pending one, after its schedule.
fn the_default_administrator_changes_only_on_schedule(change: &Change) -> Option<Claim> {
    let [old, new] = [change.before(), change.after()].map(|state| state.view("defaultAdmin", &[]));
    let [pending, schedule] = change.before().view_words("pendingDefaultAdmin", &[]);
    let is_due = schedule.is_set() & schedule.less_than(change.call().time.word());
    claim(!new.equals(old), new.equals(pending) & is_due)
}

/// Only the default administrator schedules a hand-over, and for a whole delay from now.
fn a_schedule_is_a_whole_delay_away(change: &Change) -> Option<Claim> {
    let (before, call) = (change.before(), change.call());
    let [was_pending, was_due] = before.view_words("pendingDefaultAdmin", &[]);
    let [pending, due] = change.after().view_words("pendingDefaultAdmin", &[]);
    claim(
        due.is_set() & !(pending.equals(was_pending) & due.equals(was_due)),
        before.view("defaultAdmin", &[]).equals(call.sender.word())
            & due.equals(call.time.word() + before.view("defaultAdminDelay", &[])),
    )
}

#[test]
fn roles() {
    let contract = Contract {
        name: "roles",
        theorems: &[
            theorem!(only_a_roles_administrator_grants_it, witness: "grantRole", fault: Fault::WrongSender, in: "grantRole"),
            theorem!(always_at_most_one_default_administrator, witness: "acceptDefaultAdminTransfer",
                unguarded: "AccessControlEnforcedDefaultAdminRules", in: "grantRole"),
            theorem!(the_default_administrator_changes_only_on_schedule, witness: "acceptDefaultAdminTransfer",
                fault: Fault::WrongClock, in: "acceptDefaultAdminTransfer"),
            theorem!(a_schedule_is_a_whole_delay_away, witness: "beginDefaultAdminTransfer",
                fault: Fault::WrongClock, in: "beginDefaultAdminTransfer"),
        ],
        covers: Covers::AllBut(&["getRoleMember", "getRoleMemberCount", "getRoleMembers"]),
        set_bounds: |prover| (prover.turns, prover.merges) = (Some(2), true),
    };
    contract.prove();
}
