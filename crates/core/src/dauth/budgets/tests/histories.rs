//! Seeded histories, and every short one in three small worlds.

use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    model::{Host, Step, GRANTEES},
    *,
};
use crate::test_support::{explore, run, seeded, Twin};

/// At this depth. The smaller that is, the narrower they tend to be, so that many can be passed on.
fn terms(depth: u8) -> impl Strategy<Value = Terms<'static>> {
    let size = u128::from(depth) + 1;
    let cap = move |unit: u128| {
        let [usual, less] = [unit * size, unit * size - 1].map(Cap::AtMost);
        select(vec![usual, usual, usual, usual, less, less, Cap::Unlimited])
    };
    let times = (
        prop_oneof![6 => Just(u64::from(MAX_DEPTH - depth)), 1 => 0..12u64],
        prop_oneof![8 => Just(Expiry(30 + u64::from(depth))), 1 => (1..30u64).prop_map(Expiry), 1 => Just(Expiry::NEVER)],
    );
    let usual = [only(&SHOPS[..1]), only(&SHOPS[..2]), only(&SHOPS), Recipients::Anyone]
        [usize::from(depth)];
    let recipients =
        prop_oneof![6 => Just(usual), 1 => Just(only(&SHOPS[1..])), 1 => Just(Recipients::Anyone)];
    let usual = if depth < 2 { "transfer" } else { "transfer tip" };
    let names = prop_oneof![8 => Just(usual), 1 => Just("transfer burn tip")];
    (names, times, (cap(3), cap(2), cap(5)), 0..5u32, recipients).prop_map(
        move |(names, (start, expiry), (allowance, per_call, total), period, recipients)| {
            let bounds = Bounds { start, expiry, allowance, period, per_call, total, depth };
            Terms { names, bounds, recipients }
        },
    )
}

fn step() -> impl Strategy<Value = Step> {
    let anyone = || select(&GRANTEES[..]);
    let given = || (prop_oneof![2 => Just(1), 1 => anyone()], (2..=MAX_DEPTH).prop_flat_map(terms));
    let limit = || {
        (anyone(), select(vec![Expiry(20), Expiry::NEVER]), select(vec![3, 20]), 0..3u32).prop_map(
            |(it, expiry, allowance, period)| {
                (it, limits::Terms { names: "transfer tip", expiry, allowance, period })
            },
        )
    };
    let down = (1..=MAX_DEPTH).prop_flat_map(|it| {
        terms(MAX_DEPTH - it).prop_map(move |terms| Step::Pass(it, it + 1, terms))
    });
    let across =
        (anyone(), select(vec![1, 2, 3, 4, 5, HOLDER]), (0..MAX_DEPTH).prop_flat_map(terms));
    let calls = [(0, &SHOPS[..1]), (0, &SHOPS[..1]), (0, &SHOPS[1..2]), (3, &SHOPS[..]), (2, &[])];
    let payment = (anyone(), select(calls.to_vec()), 0..5u128);
    prop_oneof![
        2 => given().prop_map(|(it, terms)| Step::Give(it, terms)),
        2 => given().prop_map(|(it, terms)| Step::GiveSigned(it, terms)),
        16 => down,
        8 => across.prop_map(|(parent, child, terms)| Step::Pass(parent, child, terms)),
        1 => (anyone(), 1..30u64).prop_map(|(it, time)| Step::GivePlain(it, Expiry(time))),
        1 => limit().prop_map(|(it, terms)| Step::GiveLimited(it, terms)),
        1 => limit().prop_map(|(it, terms)| Step::GiveLimitedSigned(it, terms)),
        30 => payment.prop_map(|(it, (function, recipients), amount)| {
            Step::Pay(it, Payment { function, recipients, amount: word(amount) })
        }),
        1 => anyone().prop_map(Step::Revoke),
        1 => anyone().prop_map(Step::Renounce),
        3 => (anyone(), anyone()).prop_map(|(parent, child)| Step::RevokePassed(parent, child)),
        1 => (anyone(), 0..4u8).prop_map(|(it, parent)| Step::Accept(it, parent)),
        10 => (1..4u64).prop_map(Step::Wait),
    ]
}

fn after(steps: &[Step]) -> Host {
    let mut host = Host::default();
    steps.iter().for_each(|step| host.apply(step));
    host
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn random_histories_of_budgets_match_the_model(
        (root, child, grandchild) in (terms(3), terms(2), terms(1)),
        steps in vec(step(), 1..70),
    ) {
        let tree = [Step::Give(1, root), Step::Pass(1, 2, child), Step::Pass(2, 3, grandchild)];
        run(after(&tree), &steps);
    }
}

fn periodic(allowance: u128, period: u32, total: u128, depth: u8) -> Terms<'static> {
    let (allowance, total) = (Cap::AtMost(allowance), Cap::AtMost(total));
    with(|it| *it = Bounds { start: 1, expiry: Expiry(8), allowance, period, total, depth, ..*it })
}

#[test]
fn in_no_short_history_do_children_together_exceed_their_parent() {
    let tree = after(&[
        Step::Give(1, periodic(3, 3, 5, 2)),
        Step::Pass(1, 2, periodic(2, 1, 5, 1)),
        Step::Pass(1, 3, periodic(3, 0, 4, 0)),
        Step::Pass(2, 4, periodic(2, 2, 3, 0)),
    ]);
    let steps = [
        Step::Pay(1, transfer(1)),
        Step::Pay(2, transfer(2)),
        Step::Pay(3, transfer(2)),
        Step::Pay(4, transfer(1)),
        Step::Pass(1, 3, periodic(3, 1, 5, 0)),
        Step::Wait(1),
        Step::Wait(3),
    ];
    let states = explore(tree, &steps, 6);
    assert!(states > 1_000, "only {states} states");
}

#[test]
fn no_short_history_revives_a_branch_replaces_anothers_grant_or_forms_a_cycle() {
    let deep = |depth| with(|it| it.depth = depth);
    let tree = after(&[Step::Give(1, OPEN), Step::Pass(1, 2, deep(2)), Step::Pass(2, 3, deep(1))]);
    let steps = [
        Step::Give(1, OPEN),
        Step::Give(2, OPEN),
        Step::GivePlain(3, Expiry(1)),
        Step::Pass(1, 2, deep(2)),
        Step::Pass(1, 3, deep(1)),
        Step::Pass(2, 3, deep(1)),
        Step::Pass(3, 1, deep(0)),
        Step::Revoke(1),
        Step::Renounce(2),
        Step::RevokePassed(1, 2),
        Step::RevokePassed(2, 3),
        Step::Accept(3, 1),
    ];
    let states = explore(tree, &steps, 4);
    assert!(states > 1_000, "only {states} states");
}

#[test]
fn in_every_short_history_a_signature_that_takes_something_away_voids_the_next() {
    let limit = limits::Terms { names: "transfer", expiry: Expiry(8), allowance: 3, period: 3 };
    let base = with(|it| {
        *it = Bounds { expiry: Expiry(8), allowance: Cap::AtMost(3), period: 3, depth: 0, ..*it };
    });
    let changes: [fn(&mut Terms); 11] = [
        |_| {},
        |it| it.names = "transfer tip",
        |it| it.bounds.start = 1,
        |it| it.bounds.expiry = Expiry(9),
        |it| it.bounds.allowance = Cap::Unlimited,
        |it| it.bounds.period = 2,
        |it| it.bounds.per_call = Cap::AtMost(1),
        |it| it.bounds.total = Cap::AtMost(1),
        |it| it.bounds.depth = 1,
        |it| it.recipients = only(&SHOPS[..1]),
        |it| it.recipients = only(&SHOPS[..2]),
    ];
    let mut steps = Vec::from_iter(changes.map(|change| {
        let mut terms = base;
        change(&mut terms);
        Step::GiveSigned(2, terms)
    }));
    steps.extend([
        Step::GiveLimitedSigned(2, limit),
        Step::GiveLimited(2, limit),
        Step::GivePlain(2, Expiry(8)),
        Step::Pass(1, 2, with(|it| it.depth = 1)),
        Step::RevokePassed(1, 2),
        Step::Wait(8),
    ]);
    let states =
        explore(after(&[Step::Give(1, Terms { names: "transfer tip", ..OPEN })]), &steps, 3);
    assert!(states > 500, "only {states} states");
}
