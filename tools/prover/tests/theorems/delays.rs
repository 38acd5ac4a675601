//! `delayed-roles`, and the guard of the `roles` template.

use std::{fs, time::Duration};

use alloy_json_abi::JsonAbi;
use alloy_primitives::U256;
use builder::Sdk;
use prover::{
    Data, Program, Term, Zeros,
    theorem::{Change, Claim, Entry, Outcome, Prover},
};

use crate::support::{
    contract::function,
    faults::Fault,
    terms::{claim, field, key, table},
};

const NAMESPACE: &str = "stylus-auth.roles";
const WEEK: u64 = 7 * 86_400;

/// The second for which the sender has announced this very call, before it and after it. `getSchedule`
/// also reads which role that was under, and any storage need not agree with itself about that.
fn announced(change: &Change) -> [Term; 2] {
    let call = change.call();
    let length = call.data.len();
    let heads =
        [call.sender, call.contract, Term::number(96, 256), Term::number(length as u64, 256)];
    let padding = Data::known(&vec![0; length.next_multiple_of(32) - length]);
    let id = Data::new(heads.map(Term::word)).then(&call.data).then(&padding).keccak();
    let slot = key(&table(NAMESPACE, b'n'), &[id]);
    [change.before(), change.after()].map(|state| field(state.slot(slot), 0..5).word())
}

/// While the role that guards a call has a delay, the call succeeds only if its sender holds that role
/// and has announced it, in the week from its second. The announcement is then gone.
fn a_delayed_roles_guard_passes_only_with_a_ripe_announcement(change: &Change) -> Option<Claim> {
    let (before, call) = (change.before(), change.call());
    let role = match change.is(&["mint"]) {
        true => Data::known(b"MINTER_ROLE").keccak(),
        false => Term::number(0, 256),
    };
    let ([due, left], now) = (announced(change), call.time.word());
    let is_ripe = due.is_set() & due.at_most(now) & now.less_than(due + Term::number(WEEK, 256));
    claim(
        before.view("getRoleDelay", &[role]).is_set(),
        before.view("hasRole", &[role, call.sender]).is_set() & is_ripe & left.is_zero(),
    )
}

fn prover<'a>(program: &'a Program, abi: &'a JsonAbi) -> Prover<'a> {
    let mut prover = Prover::new(program, abi, Duration::from_secs(600)).unwrap();
    // An announcement is in at most two series.
    let later_series = ((U256::ONE << 80) - U256::ONE) << 24;
    prover.zeros = vec![Zeros { table: table(NAMESPACE, b'n'), bits: later_series }];
    prover.merges = true;
    prover
}

/// It is about a few functions, and not about all as the other contracts' theorems are.
fn prove(contract: &str, abi: &JsonAbi, name: &str) {
    let statement = a_delayed_roles_guard_passes_only_with_a_ripe_announcement;
    let wasm = fs::read(builder::wasm_path(Sdk::V0_9, contract).unwrap()).unwrap();
    let (program, entry) = (Program::new(&wasm).unwrap(), Entry::Function(function(abi, name)));
    let mut sound = prover(&program, abi);
    let outcome = sound.prove(statement, entry).unwrap();
    assert!(matches!(outcome, Some(Outcome::Proved | Outcome::Bounded)), "{name}: {outcome:?}");
    assert!(sound.witness(statement, entry).unwrap().is_some(), "{name} has no witness");
    for fault in [Fault::WrongClock, Fault::LosesWrites] {
        let is_found = fault.plant(&wasm, abi, &mut sound, |faulty| {
            let outcome = prover(faulty, abi).prove(statement, entry).unwrap();
            matches!(outcome, Some(Outcome::Broken(_)))
        });
        assert!(is_found, "it holds in {name} despite {fault:?}");
    }
}

fn abi() -> JsonAbi {
    let json = fs::read(builder::root().join("interfaces/delayed_roles.json")).unwrap();
    serde_json::from_slice(&json).unwrap()
}

#[test]
fn delayed_roles() {
    prove("delayed_roles", &abi(), "changeDefaultAdminDelay");
}

#[test]
fn the_roles_template() {
    let mint = JsonAbi::parse(["function mint(address to, uint256 value)"]).unwrap();
    prove("oz_minter", &abi().into_items().chain(mint.into_items()).collect(), "mint");
}
