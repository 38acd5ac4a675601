//! `agent-token`. Its views walk every level, so the theorems read the words of `docs/storage.md`.

use alloy_primitives::U256;
use prover::{
    Data, Term,
    theorem::{Change, Claim, State},
};

use crate::dauth::a_payment_moves_exactly_its_value;
use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{account, any_account, claim, field, key, same_amount, table},
};

/// By their numbers.
const PAYING: [&str; 2] = ["transfer", "transferFrom"];
const LEVELS: u64 = 4;
const NAMESPACE: &str = "stylus-auth.dauth";

// The children of a budget's mark.
const HEAD: u64 = 1;
const LEFT: u64 = 2;
const LINK: u64 = 3;
const CAPS: u64 = 4;
const DETAILS: u64 = 5;

/// The words of the budget that one grantee has from the authorizer.
struct Level {
    pair: [Term; 2],
    mark: Term,
}

impl Level {
    fn of(authorizer: Term, grantee: Term) -> Self {
        let pair = [authorizer, grantee];
        Self { pair, mark: key(&table(NAMESPACE, b'g'), &pair) }
    }

    /// One more than its level, or zero if it is no budget.
    fn rank(&self, state: &State) -> Term {
        let mark = state.slot(self.mark);
        field(mark, 31..32).is_zero().choose(field(mark, 24..25), Term::number(0, 8))
    }

    fn word(&self, state: &State, child: u64) -> Term {
        state.slot(Data::new([self.mark, Term::number(child, 64)]).keccak())
    }

    fn serial(&self, state: &State) -> Term {
        field(self.word(state, HEAD), 25..31)
    }

    /// What is left of its allowance and of its total.
    fn left(&self, state: &State) -> [Term; 2] {
        [0..16, 16..32].map(|bytes| field(self.word(state, LEFT), bytes))
    }

    /// Whether its times, functions, recipients and cap for each call allow the payment.
    fn allows(&self, change: &Change, function: u32) -> Term {
        let (before, now) = (change.before(), change.call().time);
        let head = self.word(&before, HEAD);
        let (start, expiry) = (field(head, 0..8), field(head, 16..21).resize(64));
        let is_live = start.at_most(now) & (expiry.is_zero() | now.less_than(expiry));
        let is_named = field(head, 8..16).extract(function, 1).is_set();

        let path = [account(change, "to"), self.pair[0], self.pair[1]];
        let entry = before.slot(key(&table(NAMESPACE, b'y'), &path));
        let pays_anyone = head.extract(0, 1);
        let is_listed = pays_anyone | field(entry, 0..6).equals(self.serial(&before));
        let cap =
            pays_anyone.choose(field(self.word(&before, DETAILS), 0..16), field(entry, 6..22));
        is_live & is_named & is_listed & (cap.is_zero() | change.word("value").at_most(cap.word()))
    }

    /// Whether the payment is taken from its total and from its allowance. That is new only after a whole
    /// period, and then a period starts that holds the present second.
    fn counts(&self, change: &Change) -> Term {
        let (before, after, now) = (change.before(), change.after(), change.call().time);
        let (value, [head, new_head]) =
            (change.word("value"), [&before, &after].map(|it| self.word(it, HEAD)));
        let [no_allowance, no_total] = [1, 2].map(|bit| head.extract(bit, 1));
        let [start, new_start] = [head, new_head].map(|it| field(it, 0..8));
        let period = field(head, 21..25).resize(64);
        let refills =
            !no_allowance & period.is_set() & period.at_most(now - start) & value.is_set();
        let is_present = new_start.at_most(now) & (now - new_start).less_than(period);
        let keeps_time = refills.choose(is_present, new_start.equals(start));

        let ([in_period, in_all], left) = (self.left(&before), self.left(&after));
        let allowance = field(self.word(&before, CAPS), 0..16);
        let refill = allowance.is_zero().choose(Term::constant(U256::MAX, 128), allowance);
        let falls = |had: Term, has: Term| {
            value.at_most(had.word()) & same_amount(has, had - value.resize(128))
        };
        let terms = |head: Term| Term::concat([field(head, 8..31), head.extract(0, 3)]);
        (no_total | falls(in_all, left[1]))
            & (no_allowance | falls(refills.choose(refill, in_period), left[0]))
            & keeps_time
            & terms(new_head).equals(terms(head))
    }
}

/// That `holds` is true of the sender's budget, and of each above it. Each of those is the very budget from
/// which the one below was passed on.
fn at_every_level(change: &Change, holds: impl Fn(&Level) -> Term) -> Option<Claim> {
    change.argument("authorizer")?;
    let (before, authorizer) = (change.before(), account(change, "authorizer"));
    let mut level = Level::of(authorizer, change.call().sender);
    let rank = level.rank(&before);
    let mut then = holds(&level);
    for steps in (1..LEVELS).map(|steps| Term::number(steps, 8)) {
        let link = level.word(&before, LINK);
        level = Level::of(authorizer, field(link, 0..20));
        let is_the_parent = level.rank(&before).equals(rank - steps)
            & level.serial(&before).equals(field(link, 20..26));
        then = then & (rank.at_most(steps) | is_the_parent & holds(&level));
    }
    claim(rank.is_set() & rank.at_most(Term::number(LEVELS, 8)), then)
}

/// A payment under a budget is within the times, functions, recipients and cap for each call of every level.
fn a_payment_meets_the_terms_of_every_level(change: &Change) -> Option<Claim> {
    let function = PAYING.iter().position(|name| change.is(&[name]))? as u32;
    at_every_level(change, |level| level.allows(change, function))
}

/// It is taken from what every level has left.
fn a_payment_counts_against_every_level(change: &Change) -> Option<Claim> {
    change.is(&PAYING).then_some(())?;
    at_every_level(change, |level| level.counts(change))
}

/// Its witness and its fault show that the proofs reach a payment of something through all four levels.
fn from_the_lowest_level_too(change: &Change) -> Option<Claim> {
    change.is(&["transfer"]).then_some(())?;
    let Claim { when, then } = a_payment_meets_the_terms_of_every_level(change)?;
    let rank =
        Level::of(account(change, "authorizer"), change.call().sender).rank(&change.before());
    claim(when & rank.equals(Term::number(LEVELS, 8)) & change.word("value").is_set(), then)
}

/// An allowance would outlive the budget, and have none of its terms. A budget's mark starts with zeros.
fn no_budget_can_approve(change: &Change) -> Option<Claim> {
    change.is(&["approve"]).then_some(())?;
    change.argument("authorizer")?;
    let mark = Level::of(account(change, "authorizer"), change.call().sender).mark;
    claim(Term::truth(true), field(change.before().slot(mark), 0..24).is_set())
}

/// A budget's counters, period, parent and caps change only in a payment for its authorizer, or with a new budget
/// for that very grantee.
fn nothing_else_changes_what_is_left(change: &Change) -> Option<Claim> {
    let [authorizer, grantee] = ["authorizer", "grantee"].map(any_account);
    let any = Level::of(authorizer, grantee);
    let [old, new] = [change.before(), change.after()].map(|state| {
        let period_start = field(any.word(&state, HEAD), 0..8);
        Data::new([LEFT, LINK, CAPS, DETAILS].map(|it| any.word(&state, it)))
            .then(&Data::new([period_start]))
    });
    let names = |name, it| change.argument(name).map(|_| account(change, name).equals(it));
    let may_change = match () {
        () if change.is(&PAYING) => names("authorizer", authorizer),
        () if change.is(&["grantBudget", "passBudget"]) => {
            let is_own = change.call().sender.equals(authorizer);
            names("grantee", grantee)
                .map(|it| it & names("authorizer", authorizer).unwrap_or(is_own))
        }
        () => None,
    };
    claim(!new.equals(&old), may_change.unwrap_or(Term::truth(false)))
}

#[test]
fn agent_token() {
    let contract = Contract {
        name: "agent_token",
        theorems: &[
            theorem!(a_payment_meets_the_terms_of_every_level, witness: "transfer(address,uint256,address)",
                fault: Fault::WrongSender, in: "transfer(address,uint256,address)"),
            theorem!(a_payment_counts_against_every_level, witness: "transfer(address,uint256,address)",
                fault: Fault::LosesWrites, in: "transfer(address,uint256,address)"),
            theorem!(from_the_lowest_level_too, witness: "transfer(address,uint256,address)",
                fault: Fault::WrongClock, in: "transfer(address,uint256,address)"),
            theorem!(nothing_else_changes_what_is_left, witness: "grantBudget",
                fault: Fault::WrongSender, in: "grantBudget"),
            theorem!(no_budget_can_approve, witness: "approve(address,uint256,address)",
                fault: Fault::WrongSender, in: "approve(address,uint256,address)"),
            theorem!(a_payment_moves_exactly_its_value, witness: "transfer(address,uint256,address)",
                fault: Fault::LosesWrites, in: "transfer(address,uint256)"),
        ],
        // These loop over stored strings or lists. `turns` would bound the loop over the levels too.
        covers: Covers::AllBut(&[
            "DOMAIN_SEPARATOR",
            "budgetOf",
            "callableFuncNames",
            "cancelAuthorization",
            "eip712Domain",
            "grantBudgetBySignature",
            "grantBySignature",
            "grantOf",
            "meteredFuncNames",
            "name",
            "payingFuncNames",
            "receiveWithAuthorization",
            "symbol",
            "transferWithAuthorization",
            "updateCallableFuncNames",
        ]),
        set_bounds: |prover| {
            prover.bounds.strings = vec!["transfer".into()];
            (prover.bounds.bytes, prover.bounds.items) = (vec![65], vec![1]);
            prover.merges = true;
        },
    };
    contract.prove();
}
