//! `dauth-token`.

use alloy_primitives::U256;
use prover::{
    Argument, Data, Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{
        account, any_account, any_later_time, any_word, claim, digest, hash_of, invariant,
        is_signed, same_amount,
    },
};

/// With the number of arguments before `authorizer`.
const CALLABLE: [(&str, usize); 3] = [("transfer", 2), ("transferFrom", 3), ("approve", 2)];

/// Any balance but the recipient's changes only in a call for its holder, or in a `transferFrom` of
/// that holder whose value is within the allowance. A grantee acts for its authorizer, and only under
/// a live grant.
fn a_balance_moves_only_by_its_holder_an_allowance_or_a_grant(change: &Change) -> Option<Claim> {
    let (before, holder, sender) = (change.before(), any_account("holder"), change.call().sender);
    let [had, has] = [&before, &change.after()].map(|state| state.view("balanceOf", &[holder]));
    let holder_is = |name| {
        change.argument(name).map_or(Term::truth(false), |_| account(change, name).equals(holder))
    };
    let actor = actor(change);
    let is_granted = authorizer(change).map_or(Term::truth(true), |authorizer| {
        before.view("remainingAllowance", &[authorizer, sender]).is_set()
    });
    let mut may_spend = actor.equals(holder);
    if change.is(&["transferFrom"]) {
        may_spend = holder_is("from")
            & change.word("value").at_most(before.view("allowance", &[holder, actor]));
    }
    claim(!has.equals(had) & !holder_is("to"), is_granted & may_spend)
}

/// A payment takes exactly its value from the payer, and adds that to the recipient. A `transferFrom`
/// takes it from the allowance too, unless that is the greatest number.
pub fn a_payment_moves_exactly_its_value(change: &Change) -> Option<Claim> {
    change.is(&["transfer", "transferFrom"]).then_some(())?;
    let (actor, to, value) = (actor(change), account(change, "to"), change.word("value"));
    let from = if change.is(&["transfer"]) { actor } else { account(change, "from") };
    let both = |view, of: &[Term]| [change.before(), change.after()].map(|it| it.view(view, of));
    let falls = |[had, has]: [Term; 2]| value.at_most(had) & same_amount(has, had - value);
    let (payer, payee) = (both("balanceOf", &[from]), both("balanceOf", &[to]));
    let moves = falls(payer) & same_amount(payee[1], payee[0] + value);
    let mut is_exact = from.equals(to).choose(same_amount(payer[0], payer[1]), moves);
    if change.is(&["transferFrom"]) {
        let allowance = both("allowance", &[from, actor]);
        let is_endless = allowance[0].equals(Term::constant(U256::MAX, 256));
        is_exact =
            is_exact & is_endless.choose(same_amount(allowance[0], allowance[1]), falls(allowance));
    }
    claim(Term::truth(true), is_exact)
}

/// An allowance changes only in an `approve` for its owner, or in a `transferFrom` that spends from it.
fn only_its_owner_sets_an_allowance(change: &Change) -> Option<Claim> {
    let [owner, spender] = ["owner", "spender"].map(any_account);
    let [old, new] =
        [change.before(), change.after()].map(|it| it.view("allowance", &[owner, spender]));
    let may_change = if change.is(&["transferFrom"]) {
        account(change, "from").equals(owner) & actor(change).equals(spender)
    } else {
        Term::truth(change.is(&["approve"])) & actor(change).equals(owner)
    };
    claim(!new.equals(old), may_change)
}

/// A limited grantee pays no more than is left, and that falls by the payment until the next refill. The
/// refill after that is at least a whole period later.
fn a_grantee_moves_at_most_its_allowance_in_a_period(change: &Change) -> Option<Claim> {
    let grant = [authorizer(change)?, change.call().sender];
    let (value, later) = (change.word("value"), any_later_time(change));
    let [allowance, period, left, refill] = change.before().view_words("limitOf", &grant);
    let [_, _, left_later, next_refill] = change.after().at(later).view_words("limitOf", &grant);
    let is_before_refill = |time: Term| refill.is_zero() | time.word().less_than(refill);
    let keeps_count = is_before_refill(later).choose(
        left_later.at_most(left - value) & same_amount(next_refill, refill),
        next_refill.is_zero() | (refill + period).at_most(next_refill),
    );
    claim(
        allowance.is_set() & value.is_set(),
        value.at_most(left) & is_before_refill(change.call().time) & keeps_count,
    )
}

/// A limited grant never has more left than its allowance, now or later.
fn always_at_most_the_allowance_is_left(change: &Change) -> Option<Claim> {
    let (grant, later) = (["authorizer", "grantee"].map(any_account), any_later_time(change));
    let holds = |state: State| {
        let [allowance, _, left] = state.at(later).view_words("limitOf", &grant);
        allowance.is_zero() | left.at_most(allowance)
    };
    invariant(change, || holds(change.before()), holds(change.after()))
}

/// After a grant, the grantee can call no function that the grant does not name.
fn a_grant_covers_only_what_it_names(change: &Change) -> Option<Claim> {
    change.argument("invokes").and(change.argument("grantee"))?;
    let giver = if change.is(&["grantBySignature"]) {
        account(change, "authorizer")
    } else {
        change.call().sender
    };
    let (after, grantee) = (change.after().at(any_later_time(change)), account(change, "grantee"));
    let is_named = |name: &str| hash_of(change, "invokes") == Data::known(name.as_bytes()).keccak();
    let calls = CALLABLE.into_iter().filter(|(name, _)| !is_named(name)).map(|(name, count)| {
        let arguments = (0..count).map(|at| any_word(&format!("argument {at}")));
        let arguments = arguments.chain([giver]).map(Argument::from);
        after.send(grantee, name, &Vec::from_iter(arguments)).succeeds
    });
    claim(Term::truth(true), !Term::any(calls))
}

/// What a grantee can spend, now or later, rises only in the authorizer's call, or by terms that it has
/// signed with its current nonce.
fn only_the_authorizer_or_its_signature_widens_a_grant(change: &Change) -> Option<Claim> {
    let grant = [any_account("authorizer"), any_account("grantee")];
    let left = |state: State| state.at(any_later_time(change)).view("remainingAllowance", &grant);
    let widens = left(change.before()).less_than(left(change.after()));
    if !change.is(&["grantBySignature"]) {
        return claim(widens, change.call().sender.equals(grant[0]));
    }
    let type_ = "LimitedGrant(address authorizer,address grantee,string invokes,uint256 expireAt,\
        uint256 allowance,uint32 period,uint256 nonce,uint256 deadline)";
    let [signer, grantee] = ["authorizer", "grantee"].map(|name| account(change, name));
    let [expiry, allowance, period, deadline] =
        ["expireAt", "allowance", "period", "deadline"].map(|name| change.word(name));
    let (names, nonce) =
        (hash_of(change, "invokes"), change.before().view("grantNonce", &[signer, grantee]));
    let fields = [signer, grantee, names, expiry, allowance, period, nonce, deadline];
    let has_signed = is_signed(change, signer, digest(change, "DAuth", type_, &fields));
    claim(widens, signer.equals(grant[0]) & grantee.equals(grant[1]) & has_signed)
}

/// Whose tokens or allowance the call uses.
fn actor(change: &Change) -> Term {
    authorizer(change).unwrap_or(change.call().sender)
}

/// For whom a grantee calls.
fn authorizer(change: &Change) -> Option<Term> {
    let is_callable = change.is(&CALLABLE.map(|(name, _)| name));
    change.argument("authorizer").filter(|_| is_callable).map(|_| account(change, "authorizer"))
}

#[test]
fn dauth_token() {
    let contract = Contract {
        name: "dauth_token",
        theorems: &[
            theorem!(a_balance_moves_only_by_its_holder_an_allowance_or_a_grant, witness: "transfer(address,uint256,address)",
                fault: Fault::WrongSender, in: "transfer(address,uint256)"),
            theorem!(a_grant_covers_only_what_it_names, witness: "grant", fault: Fault::LosesWrites, in: "grant"),
            theorem!(a_payment_moves_exactly_its_value, witness: "transfer(address,uint256)",
                fault: Fault::LosesWrites, in: "transfer(address,uint256)"),
            theorem!(only_its_owner_sets_an_allowance, witness: "approve(address,uint256)",
                fault: Fault::WrongSender, in: "approve(address,uint256)"),
            theorem!(a_grantee_moves_at_most_its_allowance_in_a_period, witness: "transfer(address,uint256,address)",
                fault: Fault::LosesWrites, in: "transfer(address,uint256,address)"),
            theorem!(always_at_most_the_allowance_is_left, witness: "revoke",
                fault: Fault::WrongSign, in: "transfer(address,uint256,address)"),
            theorem!(only_the_authorizer_or_its_signature_widens_a_grant, witness: "grantLimited",
                fault: Fault::WrongSender, in: "grant"),
        ],
        covers: Covers::AllBut(&[
            "name",
            "symbol",
            "callableFuncNames",
            "meteredFuncNames",
            "grantOf",
        ]),
        set_bounds: |prover| {
            prover.bounds.strings = vec!["transfer".into(), "approve".into()];
            (prover.bounds.bytes, prover.bounds.items) = (vec![65], vec![1]);
            prover.merges = true;
            prover.turns = Some(3);
        },
    };
    contract.prove();
}
