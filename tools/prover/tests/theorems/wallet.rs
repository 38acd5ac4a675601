//! `subaccount-wallet`.

use alloy_primitives::keccak256;
use prover::{
    Argument, Data, Term,
    theorem::{Change, Claim},
};

use crate::support::{
    contract::{Contract, Covers, theorem},
    faults::Fault,
    terms::{account, any_word, claim, digest, hash_of, is_signed},
};

/// The wallet's only call that can write is the action of `execute`, and the key of each identity in
/// it has signed that action with its current nonce.
fn an_action_runs_only_with_its_users_signatures(change: &Change) -> Option<Claim> {
    let actions = Vec::from_iter(change.outgoing().filter(|call| call.value.is_some()));
    let acts = Term::truth(!actions.is_empty());
    let Some(idents) = idents(change) else { return claim(acts, Term::truth(false)) };
    let [action, payload, list] =
        ["action", "payload", "idents"].map(|name| change.argument(name).unwrap().clone());
    let selector = &keccak256("forwardAction(bytes4,bytes32[],bytes)")[..4];
    let data = Argument::encode_call(selector, &[action, list, payload]);
    let is_as_signed = match actions[..] {
        [only] => {
            only.to.equals(account(change, "target"))
                & only.data.equals(&data)
                & only.value?.is_zero()
        }
        _ => Term::truth(false),
    };
    let has_signed = |ident: &Term| {
        let type_ = "Execute(bytes32 ident,bytes32[] idents,address target,bytes4 action,\
            bytes payload,uint64 nonce,uint256 deadline)";
        let user = change.before().ask("userOf", &[*ident]);
        let ([key, nonce], all) = (user.words(), Data::new(idents.clone()).keccak());
        let [target, action, deadline] =
            ["target", "action", "deadline"].map(|name| change.word(name));
        let fields = [*ident, all, target, action, hash_of(change, "payload"), nonce, deadline];
        user.succeeds
            & is_signed(change, key.resize(160), digest(change, "SubaccountWallet", type_, &fields))
    };
    claim(
        acts,
        Term::truth(!idents.is_empty()) & is_as_signed & Term::all(idents.iter().map(has_signed)),
    )
}

/// No nonce ever falls, and an action raises that of each signer. So no signature serves twice.
fn an_action_runs_at_most_once(change: &Change) -> Option<Claim> {
    let ident = any_word("ident");
    let [before, after] =
        [change.before(), change.after()].map(|state| state.ask("userOf", &[ident]));
    let ([_, old], [_, new]) = (before.words(), after.words());
    let has_signed =
        Term::any(idents(change).into_iter().flatten().map(|signer| signer.equals(ident)));
    claim(before.succeeds, after.succeeds & has_signed.choose(old.less_than(new), old.at_most(new)))
}

/// An identity gets a new key only in a call from its key, or on that key's signature.
fn only_its_key_changes_a_key(change: &Change) -> Option<Claim> {
    let ident = any_word("ident");
    let [before, after] =
        [change.before(), change.after()].map(|state| state.ask("userOf", &[ident]));
    let ([key, nonce], [new_key]) = (before.words(), after.words());
    let consents = if change.is(&["rotateKey"]) {
        let type_ = "RotateKey(bytes32 ident,address newKey,uint64 nonce,uint256 deadline)";
        let fields = [ident, new_key, nonce, change.word("deadline")];
        is_signed(change, key.resize(160), digest(change, "SubaccountWallet", type_, &fields))
    } else {
        change.call().sender.word().equals(key)
    };
    claim(before.succeeds & !new_key.equals(key), consents)
}

/// Those of a call to `execute`.
fn idents(change: &Change) -> Option<Vec<Term>> {
    let Argument::Array(idents) = change.argument("idents")? else { return None };
    idents
        .iter()
        .map(|ident| if let Argument::Word(ident) = ident { Some(*ident) } else { None })
        .collect()
}

#[test]
fn subaccount_wallet() {
    let contract = Contract {
        name: "subaccount_wallet",
        theorems: &[
            theorem!(an_action_runs_only_with_its_users_signatures, witness: "execute", fault: Fault::WrongChain, in: "execute"),
            theorem!(an_action_runs_at_most_once, witness: "execute", fault: Fault::LosesWrites, in: "execute"),
            theorem!(only_its_key_changes_a_key, witness: "rotateKey", fault: Fault::WrongSender, in: "replaceKey"),
        ],
        covers: Covers::AllBut(&[]),
        set_bounds: |prover| (prover.bounds.bytes, prover.merges) = (vec![65], true),
    };
    contract.prove();
}
