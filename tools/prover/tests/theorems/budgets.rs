//! `agent-token`'s payments. Its views walk every level, so the theorem reads the words of docs/storage.md.

use std::fs;

use alloy_json_abi::JsonAbi;
use alloy_primitives::U256;
use prover::{
    Data, Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, theorem},
    faults::Fault,
    terms::{account, any_account, claim, field, key, same_amount, table},
};

/// By their numbers.
const PAYING: [&str; 2] = ["transfer", "transferFrom"];
const LEVELS: u64 = 4;

/// The words of the budget that one grantee has from the authorizer.
struct Level {
    pair: [Term; 2],
    mark: Term,
}

impl Level {
    fn of(authorizer: Term, grantee: Term) -> Self {
        let pair = [authorizer, grantee];
        Self { pair, mark: key(&table("stylus-auth.dauth", b'g'), &pair) }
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
        field(self.word(state, 1), 25..31)
    }

    /// Whether the payment meets its terms, and is taken from what it has left.
    fn is_met(&self, change: &Change, function: u32) -> Term {
        let (before, after, now) = (change.before(), change.after(), change.call().time);
        let (head, value) = (self.word(&before, 1), change.word("value"));
        let [pays_anyone, no_allowance, no_total] =
            [0, 1, 2].map(|bit| head.extract(bit, 1).is_set());
        let (start, expiry) = (field(head, 0..8), field(head, 16..21).resize(64));
        let is_live = start.at_most(now) & (expiry.is_zero() | now.less_than(expiry));
        let is_named = field(head, 8..16).extract(function, 1).is_set();

        let path = [account(change, "to"), self.pair[0], self.pair[1]];
        let entry = before.slot(key(&table("stylus-auth.dauth", b'y'), &path));
        let is_listed = pays_anyone | field(entry, 0..6).equals(self.serial(&before));
        let per_call = pays_anyone.choose(field(self.word(&before, 5), 0..16), field(entry, 6..22));
        let is_small = per_call.is_zero() | value.at_most(per_call.word());

        let (period, allowance) =
            (field(head, 21..25).resize(64), field(self.word(&before, 4), 0..16));
        let refills = period.is_set() & period.at_most(now - start) & value.is_set();
        let [had, has] = [&before, &after].map(|state| self.word(state, 2));
        let falls = |had: Term, has: Term| {
            value.at_most(had.word()) & same_amount(has, had - value.resize(128))
        };
        let refill =
            allowance.is_zero().choose(Term::constant(U256::from(u128::MAX), 128), allowance);
        let is_counted = (no_total | falls(field(had, 16..32), field(has, 16..32)))
            & (no_allowance | falls(refills.choose(refill, field(had, 0..16)), field(has, 0..16)));
        is_live & is_named & is_listed & is_small & is_counted
    }
}

/// Under a budget, each level up to the authorizer's own is the very budget from which the one below was
/// passed on. The payment meets that level's times, functions, recipients and cap for each call. It is
/// taken from that level's total, and from its allowance, which is new only after a whole period.
/// A holder's own payment counts against no budget.
fn a_payment_meets_the_terms_of_every_level(change: &Change) -> Option<Claim> {
    let function = PAYING.iter().position(|name| change.is(&[name]))? as u32;
    let before = change.before();
    if change.argument("authorizer").is_none() {
        let any = Level::of(any_account("authorizer"), any_account("grantee"));
        return claim(Term::truth(true), any.word(&change.after(), 2).equals(any.word(&before, 2)));
    }
    let authorizer = account(change, "authorizer");
    let mut level = Level::of(authorizer, change.call().sender);
    let rank = level.rank(&before);
    let mut holds = level.is_met(change, function);
    for steps in (1..LEVELS).map(|steps| Term::number(steps, 8)) {
        let link = level.word(&before, 3);
        level = Level::of(authorizer, field(link, 0..20));
        let is_the_parent = level.rank(&before).equals(rank - steps)
            & level.serial(&before).equals(field(link, 20..26));
        holds = holds & (rank.at_most(steps) | is_the_parent & level.is_met(change, function));
    }
    claim(rank.is_set() & rank.at_most(Term::number(LEVELS, 8)), holds)
}

/// It follows from that, and its witness and its fault show that the proof reaches a payment of something
/// through all four levels.
fn at_the_lowest_level_too(change: &Change) -> Option<Claim> {
    change.argument("authorizer").filter(|_| change.is(&["transfer"]))?;
    let Claim { when, then } = a_payment_meets_the_terms_of_every_level(change)?;
    let rank =
        Level::of(account(change, "authorizer"), change.call().sender).rank(&change.before());
    claim(when & rank.equals(Term::number(LEVELS, 8)) & change.word("value").is_set(), then)
}

#[test]
fn agent_token() {
    let abi = fs::read(builder::root().join("interfaces/agent_token.json")).unwrap();
    let abi: &JsonAbi = Box::leak(serde_json::from_slice(&abi).unwrap());
    let others = abi.functions.keys().map(String::as_str).filter(|name| !PAYING.contains(name));
    let contract = Contract {
        name: "agent_token",
        theorems: &[
            theorem!(a_payment_meets_the_terms_of_every_level, witness: "transfer(address,uint256,address)",
                fault: Fault::WrongClock, in: "transfer(address,uint256,address)"),
            theorem!(at_the_lowest_level_too, witness: "transfer(address,uint256,address)",
                fault: Fault::LosesWrites, in: "transfer(address,uint256,address)"),
        ],
        not_covered: Vec::from_iter(others).leak(),
        set_bounds: |prover| prover.merges = true,
    };
    contract.prove();
}
