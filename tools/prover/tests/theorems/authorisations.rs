//! `metadata-registry`.

use prover::theorem::{Change, Claim};

use crate::support::{
    contract::{Contract, theorem},
    faults::Fault,
    terms::{any_account, claim},
};

/// An account's provider changes only in that account's own call.
fn only_an_account_chooses_its_provider(change: &Change) -> Option<Claim> {
    let account = any_account("account");
    let [old, new] =
        [change.before(), change.after()].map(|state| state.view("provider", &[account]));
    claim(!new.equals(old), change.call().sender.equals(account))
}

#[test]
fn metadata_registry() {
    let contract = Contract {
        name: "metadata_registry",
        theorems: &[
            theorem!(only_an_account_chooses_its_provider, witness: "setProvider", fault: Fault::WrongSender, in: "setProvider"),
        ],
        not_covered: &[],
        set_bounds: |_| {},
    };
    contract.prove();
}
