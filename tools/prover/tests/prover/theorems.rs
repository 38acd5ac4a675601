//! Claims about a counter, on any storage. `bump()` changes it, and `count()` reads it.

use std::time::Duration;

use alloy_json_abi::JsonAbi;
use alloy_primitives::keccak256;
use prover::{
    Program, Term,
    theorem::{Change, Claim, Entry, Outcome, Prover, Statement},
};

use crate::{REFUSE, is_called};

/// The counter is the last byte of slot 0.
const ADD_ONE: &str =
    "(i32.store8 (i32.const 831) (i32.add (i32.load8_u (i32.const 831)) (i32.const 1)))";
const IS_FULL: &str = "(i32.eq (i32.load8_u (i32.const 831)) (i32.const 255))";

fn never_falls(change: &Change) -> Option<Claim> {
    let [before, after] = [change.before(), change.after()].map(|state| state.view("count", &[]));
    Some(Claim { when: !after.equals(before), then: before.less_than(after) })
}

/// The outcome for `bump()`, and whether the claim has a witness. `count` runs before the view answers.
fn prove(statement: Statement, bump: &str, count: &str) -> (Outcome, bool) {
    let wasm = crate::program(&format!(
        "(call $storage_load_bytes32 (i32.const 1024) (i32.const 800))
         (if {} (then {bump} (call $store (i32.const 1024) (i32.const 800)))
                (else {count} (call $write_result (i32.const 800) (i32.const 32))))",
        is_called("bump()")
    ));
    let (program, abi) = (
        Program::new(&wasm).unwrap(),
        JsonAbi::parse(["function bump()", "function count()", "function check(uint256)"]).unwrap(),
    );
    let mut prover = Prover::new(&program, &abi, Duration::from_secs(600)).unwrap();
    let entry = Entry::Function(&abi.functions["bump"][0]);
    (
        prover.prove(statement, entry).unwrap().unwrap(),
        prover.witness(statement, entry).unwrap().is_some(),
    )
}

fn checked() -> String {
    format!("(if {IS_FULL} (then {REFUSE})) {ADD_ONE}")
}

#[test]
fn a_true_claim_is_proved_and_has_a_witness() {
    assert!(matches!(prove(never_falls, &checked(), ""), (Outcome::Proved, true)));
}

#[test]
fn a_false_claim_is_broken_by_a_call_that_the_chain_ran() {
    let (Outcome::Broken(calls), _) = prove(never_falls, ADD_ONE, "") else { panic!("it wraps") };
    assert_eq!(calls.iter().map(|call| call.changed.len()).collect::<Vec<_>>(), [1, 0, 0]);
}

#[test]
fn a_claim_that_never_applies_has_no_witness() {
    let vacuous: Statement = |_| Some(Claim { when: Term::truth(false), then: Term::truth(false) });
    assert!(matches!(prove(vacuous, ADD_ONE, ""), (Outcome::Proved, false)));
    assert!(matches!(prove(never_falls, "", ""), (Outcome::Proved, false)));
}

#[test]
fn a_view_that_can_fail_or_is_not_followed_proves_nothing() {
    let when_full =
        |then| prove(never_falls, &checked(), &format!("(if {IS_FULL} (then {then}))")).0;
    assert!(matches!(when_full(REFUSE), Outcome::Broken(_)));
    assert!(matches!(
        when_full("(call $math_pow (i32.const 0) (i32.const 0))"),
        Outcome::NotProved(_)
    ));
}

fn never_changes(change: &Change) -> Option<Claim> {
    let [before, after] = [change.before(), change.after()].map(|state| state.view("count", &[]));
    Some(Claim { when: Term::truth(true), then: after.equals(before) })
}

#[test]
fn a_view_is_unchanged_only_if_it_reads_nothing_that_was_written_and_is_repeatable() {
    let writes_slot_1 = "(i32.store8 (i32.const 731) (i32.const 1))
        (call $store (i32.const 700) (i32.const 700)) (return (i32.const 0))";
    let reads_slot_1 = |then| {
        format!(
            "(i32.store8 (i32.const 731) (i32.const 1))
             (call $storage_load_bytes32 (i32.const 700) (i32.const 900))
             (if (i32.load8_u (i32.const 931)) (then {then}))"
        )
    };
    let keeps_answering: Statement = |change| {
        let [when, then] =
            [change.before(), change.after()].map(|it| it.ask("count", &[]).succeeds);
        Some(Claim { when, then })
    };
    assert!(matches!(prove(never_changes, writes_slot_1, ""), (Outcome::Proved, true)));
    assert!(matches!(
        prove(never_changes, writes_slot_1, &reads_slot_1(ADD_ONE)).0,
        Outcome::Broken(_)
    ));
    assert!(matches!(
        prove(keeps_answering, writes_slot_1, &reads_slot_1(REFUSE)).0,
        Outcome::Broken(_)
    ));
    let shows_gas = "(i64.store (i32.const 800) (call $evm_gas_left))";
    assert!(!matches!(prove(never_changes, writes_slot_1, shows_gas).0, Outcome::Proved));
}

#[test]
fn a_view_that_never_fails_before_a_call_can_fail_on_the_same_arguments_after_it() {
    let accepts_the_old_count: Statement = |change| {
        let old = change.before().view("count", &[]);
        Some(Claim { when: Term::truth(true), then: change.after().ask("check", &[old]).succeeds })
    };
    let check = format!(
        "(if {} (then (if (i32.eqz (call $same (i32.const 4) (i32.const 800) (i32.const 32))) (then {REFUSE}))))",
        is_called("check(uint256)")
    );
    assert!(matches!(prove(accepts_the_old_count, ADD_ONE, &check).0, Outcome::Broken(_)));
    assert!(matches!(prove(accepts_the_old_count, "", &check).0, Outcome::Proved));
}

#[test]
fn a_constructor_that_runs_again_is_found() {
    let is_refused: Statement =
        |change| Some(Claim { when: change.constructs(), then: Term::truth(false) });
    let outcome = |when_constructed: &str| {
        let mark = keccak256("stylus_constructor");
        let bytes = mark
            .iter()
            .zip(700..)
            .map(|(byte, at)| format!("(i32.store8 (i32.const {at}) (i32.const {byte}))"));
        let wasm = crate::program(&format!(
            "{} (call $storage_load_bytes32 (i32.const 700) (i32.const 800))
             (if (i32.load8_u (i32.const 800)) (then {when_constructed}))",
            String::from_iter(bytes)
        ));
        let (program, abi) =
            (Program::new(&wasm).unwrap(), JsonAbi::parse(["constructor(address)"]).unwrap());
        let mut prover = Prover::new(&program, &abi, Duration::from_secs(600)).unwrap();
        prover.prove(is_refused, Entry::Unlisted).unwrap().unwrap()
    };
    assert!(matches!(outcome(REFUSE), Outcome::Bounded));
    assert!(matches!(outcome(""), Outcome::Broken(_)));
}
