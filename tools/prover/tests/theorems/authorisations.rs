//! `metadata-registry` and `authorisation-provider`.

use alloy_primitives::{U256, keccak256};
use prover::{
    Argument, Data, Term, Zeros,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{account, any_account, any_later_time, claim, field, invariant, key, table},
};

const NAMESPACE: &str = "stylus-auth.authorisations";
const MANAGING: [&str; 5] = [
    "authoriseCaller(address,address,address,bytes4)",
    "authoriseCallerUntil(address,address,address,bytes4,uint64)",
    "revokeCaller(address,address,address,bytes4)",
    "revokeAllCallers(address)",
    "revokeManager(address,address)",
];

/// An owner, a caller, a callee and the 32 bits of a function's selector.
type Right = [Term; 4];

/// An account's provider changes only in that account's own call.
fn only_an_account_chooses_its_provider(change: &Change) -> Option<Claim> {
    let account = any_account("account");
    let [old, new] =
        [change.before(), change.after()].map(|state| state.view("provider", &[account]));
    claim(!new.equals(old), change.call().sender.equals(account))
}

/// `canCall` becomes true, now or later, only in the call of the owner or of one of its managers.
fn only_the_owner_or_a_manager_makes_can_call_true(change: &Change) -> Option<Claim> {
    let (right, later) = (any_right(), any_later_time(change));
    let [before, after] =
        [change.before(), change.after()].map(|it| can_call(&it.at(later), right));
    if change.argument("owner").is_none() || before == after {
        return claim(!before & after, Term::truth(false));
    }
    let owner = account(change, "owner");
    claim(
        !before & after,
        owner.equals(right[0]) & (change.call().sender.equals(owner) | is_manager(change, owner)),
    )
}

/// After a revocation, `canCall` is false for good: for all the owner's callers, for each function with which
/// a manager manages, or for one function unless the caller has them all.
fn a_revocation_makes_can_call_false(change: &Change) -> Option<Claim> {
    change.is(&["revokeAllCallers", "revokeManager", "revokeCaller"]).then_some(())?;
    let (owner, [_, caller, callee, func]) = (account(change, "owner"), any_right());
    let can_call = |right| can_call(&change.after().at(any_later_time(change)), right);
    let every = Term::number(0, 32);
    if change.is(&["revokeAllCallers"]) {
        let (before, next) = (change.before(), |it: Term| it + (!is_last(it)).resize(48));
        let is_unused =
            |func| is_unused(&before, next(epoch(&before, owner)), [owner, caller, callee, func]);
        return claim(is_unused(func) & is_unused(every), !can_call([owner, caller, callee, func]));
    }
    if change.is(&["revokeManager"]) {
        let manages = Term::any(
            MANAGING.map(|it| Data::new([func]).equals(&Data::known(&keccak256(it)[..4]))),
        );
        return claim(
            manages,
            !can_call([owner, account(change, "manager"), change.call().contract, func]),
        );
    }
    let [caller, callee] = ["caller", "callee"].map(|name| account(change, name));
    let func = field(change.word("func"), 0..4);
    claim(
        can_call([owner, caller, callee, func]),
        func.is_set() & can_call([owner, caller, callee, every]),
    )
}

/// If a manager gives an authorisation and the owner's next call revokes that manager, then that call
/// succeeds, and the authorisation is gone.
fn what_a_manager_gave_ends_with_the_manager(change: &Change) -> Option<Claim> {
    change.is(&["authoriseCaller", "authoriseCallerUntil"]).then_some(())?;
    let [owner, caller, callee] = ["owner", "caller", "callee"].map(|name| account(change, name));
    let (manager, later) = (change.call().sender, change.after().at(any_later_time(change)));
    let revocation = later.send(owner, "revokeManager", &[owner.into(), manager.into()]);
    let right = [owner, caller, callee, field(change.word("func"), 0..4)];
    let expiry = revocation.after.view("authorisationExpiry", &words(right));
    claim(!manager.equals(owner), revocation.succeeds & expiry.is_zero())
}

/// The theorem on revocations assumes this of the storage before a call.
fn always_no_right_waits_in_a_later_epoch(change: &Change) -> Option<Claim> {
    let holds = |state: State| is_unused(&state, Term::unknown("epoch", 48), any_right());
    invariant(change, || holds(change.before()), holds(change.after()))
}

/// If an epoch is after the owner's, or is the last, the right has no word in it. No view shows this, so it
/// reads the words as `docs/storage.md` lays them out.
fn is_unused(state: &State, other: Term, [owner, caller, callee, func]: Right) -> Term {
    let word = state.slot(key(&table(NAMESPACE, b'a'), &[owner, other, caller, callee, func]));
    (epoch(state, owner).less_than(other) | is_last(other)).implies(word.is_zero())
}

fn epoch(state: &State, owner: Term) -> Term {
    field(state.slot(key(&table(NAMESPACE, b'e'), &[owner])), 0..6)
}

fn is_last(epoch: Term) -> Term {
    epoch.equals(Term::constant(U256::MAX, 48))
}

/// Whether the provider that the registry names for `owner` lets the sender make this call. That is this
/// contract or another.
fn is_manager(change: &Change, owner: Term) -> Term {
    let (call, before) = (change.call(), change.before());
    let right = [owner, call.sender, call.contract, call.data.number(0, 4).unwrap()];
    let has_answered = |to: Term, function: &str, arguments: &[Term], answer: Term| {
        let arguments = Vec::from_iter(arguments.iter().copied().map(Argument::from));
        let question = Argument::encode_call(&keccak256(function)[..4], &arguments);
        Term::any(change.outgoing().map(|out| {
            out.succeeds
                & out.to.equals(to)
                & out.data.equals(&question)
                & out.reply.equals(&Data::new([answer.word()]))
        }))
    };
    let registry = before.slot(Term::number(0, 256)).resize(160);
    let is_named = |provider| has_answered(registry, "provider(address)", &[owner], provider);
    let admits = |it| {
        has_answered(
            it,
            "canCall(address,address,address,bytes4)",
            &words(right),
            Term::truth(true),
        )
    };
    is_named(call.contract) & can_call(&before, right)
        | Term::any(change.outgoing().map(|out| is_named(out.to) & admits(out.to)))
}

fn can_call(state: &State, right: Right) -> Term {
    let reply = state.ask("canCall", &words(right));
    reply.succeeds & reply.words::<1>()[0].is_set()
}

fn words([owner, caller, callee, func]: Right) -> [Term; 4] {
    [owner, caller, callee, Term::concat([func, Term::number(0, 224)])]
}

fn any_right() -> Right {
    [any_account("owner"), any_account("caller"), any_account("callee"), Term::unknown("func", 32)]
}

#[test]
fn authorisation_provider() {
    let contract = Contract {
        name: "authorisation_provider",
        theorems: &[
            theorem!(only_the_owner_or_a_manager_makes_can_call_true, witness: "authoriseCaller",
                fault: Fault::WrongSender, in: "authoriseCaller"),
            theorem!(a_revocation_makes_can_call_false, witness: "revokeManager",
                fault: Fault::LosesWrites, in: "revokeAllCallers"),
            theorem!(what_a_manager_gave_ends_with_the_manager, witness: "authoriseCaller",
                fault: Fault::LosesWrites, in: "authoriseCaller"),
            theorem!(always_no_right_waits_in_a_later_epoch, witness: "revokeAllCallers",
                unguarded: "CounterExhausted", in: "authoriseCaller"),
        ],
        covers: Covers::AllBut(&[]),
        set_bounds: |prover| {
            // A stored authorisation has at most one link, and that is of kind 1: a manager here.
            let at_most_one = |tag, byte: usize| Zeros {
                table: table(NAMESPACE, tag),
                bits: U256::from(0xfe) << (8 * (31 - byte)),
            };
            (prover.zeros, prover.merges) =
                (vec![at_most_one(b'a', 8), at_most_one(b'l', 0)], true);
        },
    };
    contract.prove();
}

#[test]
fn metadata_registry() {
    let contract = Contract {
        name: "metadata_registry",
        theorems: &[
            theorem!(only_an_account_chooses_its_provider, witness: "setProvider", fault: Fault::WrongSender, in: "setProvider"),
        ],
        covers: Covers::AllBut(&[]),
        set_bounds: |_| {},
    };
    contract.prove();
}
