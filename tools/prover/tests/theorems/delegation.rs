//! `delegation-registry`.

use prover::{
    Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, theorem},
    faults::Fault,
    terms::{any_account, any_later_time, any_word, claim},
};

/// A check that would be false, now or later, becomes true only in the vault's call.
fn only_the_vault_makes_a_check_true(change: &Change) -> Option<Claim> {
    let (vault, delegate, later) =
        (any_account("vault"), any_account("delegate"), any_later_time(change));
    let [before, after] =
        [change.before(), change.after()].map(|state| checks(&state.at(later), vault, delegate));
    let becomes_true = before.into_iter().zip(after).map(|(before, after)| !before & after);
    claim(Term::any(becomes_true), change.call().sender.equals(vault))
}

/// The standard's three checks, for any contract and token.
fn checks(state: &State, vault: Term, delegate: Term) -> Vec<Term> {
    let arguments = [delegate, vault, any_account("collection"), any_word("token")];
    let checks =
        [("checkDelegateForAll", 2), ("checkDelegateForContract", 3), ("checkDelegateForToken", 4)];
    checks.map(|(check, count)| state.view(check, &arguments[..count]).is_set()).into()
}

#[test]
fn delegation_registry() {
    let contract = Contract {
        name: "delegation_registry",
        theorems: &[theorem!(only_the_vault_makes_a_check_true, witness: "delegateForAll",
                fault: Fault::WrongSender, in: "delegateForAll")],
        not_covered: &[
            "getContractLevelDelegations",
            "getDelegatesForAll",
            "getDelegatesForContract",
            "getDelegatesForToken",
            "getDelegationsByDelegate",
            "getIncomingDelegations",
            "getOutgoingDelegations",
            "getTokenLevelDelegations",
            // A delegate can give up a seat, which is safe only while its pair word is empty. No view shows that.
            "revokeSelf",
            "batch",
            // It has too many paths.
            "delegateBySignature",
        ],
        set_bounds: |_| {},
    };
    contract.prove();
}
