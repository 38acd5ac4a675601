//! `dauth-token`.

use prover::{
    Argument, Data, Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, theorem},
    faults::Fault,
    terms::{account, any_account, any_later_time, any_word, claim, hash_of},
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
    let actor = authorizer(change).unwrap_or(sender);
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

/// After a grant, the grantee can call no function that the grant does not name.
fn a_grant_covers_only_what_it_names(change: &Change) -> Option<Claim> {
    change.is(&["grant", "regrant", "grantLimited", "replaceLimit"]).then_some(())?;
    let (after, grantee) = (change.after().at(any_later_time(change)), account(change, "grantee"));
    let is_named = |name: &str| hash_of(change, "invokes") == Data::known(name.as_bytes()).keccak();
    let calls = CALLABLE.into_iter().filter(|(name, _)| !is_named(name)).map(|(name, count)| {
        let arguments = (0..count).map(|at| any_word(&format!("argument {at}")));
        let arguments = arguments.chain([change.call().sender]).map(Argument::from);
        after.send(grantee, name, &Vec::from_iter(arguments)).succeeds
    });
    claim(Term::truth(true), !Term::any(calls))
}

/// What a grantee can spend, now or later, rises only in the authorizer's call. It leaves out
/// the calls under a grant, whose sums the solver does not finish.
fn only_the_authorizer_widens_a_grant(change: &Change) -> Option<Claim> {
    if authorizer(change).is_some() {
        return None;
    }
    let grant = [any_account("authorizer"), any_account("grantee")];
    let left = |state: State| state.at(any_later_time(change)).view("remainingAllowance", &grant);
    let (had, has, sender) = (left(change.before()), left(change.after()), change.call().sender);
    claim(had.less_than(has), sender.equals(grant[0]))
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
            theorem!(only_the_authorizer_widens_a_grant, witness: "grantLimited",
                fault: Fault::WrongSender, in: "grant"),
        ],
        not_covered: &[
            "name",
            "symbol",
            "callableFuncNames",
            "meteredFuncNames",
            "grantOf",
            "grantBySignature",
        ],
        set_bounds: |prover| {
            prover.bounds.strings = vec!["transfer".into(), "approve".into()];
            prover.bounds.items = vec![1];
            prover.turns = Some(3);
        },
    };
    contract.prove();
}
