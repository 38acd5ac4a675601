//! What is said of `f(uint256)`, in a contract whose constructor keeps an address in slot 0.

use std::time::Duration;

use alloy_json_abi::JsonAbi;
use alloy_primitives::{U256, keccak256};
use prover::{Access, Call, Data, Error, Program, Solver, Storage, Stranger, Term, Verdict};

use crate::{REFUSE, is_called};

const LIMIT: Duration = Duration::from_secs(600);
/// Puts the argument in slot 0.
const WRITE: &str = "(call $store (i32.const 1024) (i32.const 4))";
/// The constructor's address is then at 620.
const LOAD_OWNER: &str = "(call $storage_load_bytes32 (i32.const 1024) (i32.const 608))";

fn abi() -> JsonAbi {
    JsonAbi::parse(["constructor(address owner)", "function f(uint256 x)"]).unwrap()
}

/// `other` runs for any other selector.
fn contract(f: &str, other: &str) -> Program {
    let (constructs, calls_f) = (is_called("stylus_constructor()"), is_called("f(uint256)"));
    let wasm = crate::program(&format!(
        "(if {constructs} (then
           (i32.store (i32.const 700) (i32.const 1))
           (call $storage_load_bytes32 (i32.const 672) (i32.const 704))
           (if (i32.load (i32.const 732)) (then {REFUSE}))
           (call $store (i32.const 672) (i32.const 672)) {WRITE} (return (i32.const 0))))
         (if {calls_f} (then {LOAD_OWNER} {f}) (else {other}))"
    ));
    Program::new(&wasm).unwrap()
}

fn verdict(f: &str) -> Verdict {
    let (program, abi) = (contract(f, REFUSE), abi());
    Stranger::new(&program, &abi, &[], LIMIT).unwrap().call(&abi.functions["f"][0]).unwrap()
}

/// The kinds of change that were found, where nothing is in doubt.
fn changes(f: &str) -> Vec<Access> {
    let verdict = verdict(f);
    assert_eq!(verdict.doubt, None);
    verdict.findings.iter().map(|finding| finding.access).collect()
}

fn only_owner(bytes: usize) -> String {
    format!(
        "(if (call $same (i32.const 512) (i32.const 620) (i32.const {bytes})) (then {WRITE}) (else {REFUSE}))"
    )
}

#[test]
fn a_guarded_function_is_refused() {
    let verdict = verdict(&only_owner(20));
    assert!(verdict.findings.is_empty() && verdict.doubt.is_none(), "{verdict:?}");
    assert!(!verdict.may_succeed && !verdict.is_bounded);
}

#[test]
fn a_guard_that_skips_one_byte_is_open_and_the_call_is_replayed() {
    let finding = verdict(&only_owner(19)).findings.remove(0);
    assert_eq!((finding.access, finding.call.changed), (Access::Open, vec![U256::ZERO]));
    let owner = finding.construction.unwrap().data.slice(16..);
    assert_eq!(finding.call.from[..19], owner[..19]);
    assert_ne!(finding.call.from[19], owner[19]);
}

#[test]
fn a_guard_that_trusts_the_origin_is_open_to_a_contract_that_the_owner_calls() {
    let trusts_the_origin = format!("(call $tx_origin (i32.const 512)) {}", only_owner(20));
    let finding = verdict(&trusts_the_origin).findings.remove(0);
    assert_eq!(finding.call.origin[..], finding.construction.unwrap().data[16..]);
    assert_ne!(finding.call.from, finding.call.origin);
}

#[test]
fn a_door_that_opens_for_one_argument_in_one_second_is_found() {
    let finding = verdict(&format!(
        "(if (i32.and (i64.eq (call $block_timestamp) (i64.const 4000000000))
                      (i64.eq (i64.mul (i64.load (i32.const 4)) (i64.const 3)) (i64.const 21)))
           (then {WRITE}))"
    ))
    .findings
    .remove(0);
    assert_eq!((finding.call.time, finding.call.data[4]), (4_000_000_000, 7));
}

#[test]
fn a_write_of_the_same_word_or_one_that_is_never_flushed_changes_nothing() {
    assert_eq!(changes("(call $store (i32.const 1024) (i32.const 608))"), []);
    assert_eq!(changes("(call $storage_cache_bytes32 (i32.const 1024) (i32.const 4))"), []);
    assert_eq!(changes(&format!("{WRITE} {REFUSE}")), []);
    assert!(verdict("").may_succeed);
}

#[test]
fn a_write_is_the_senders_own_only_under_its_address() {
    let write_under = |address| {
        format!(
            "(call $native_keccak256 (i32.const {address}) (i32.const 52) (i32.const 800))
             (call $store (i32.const 800) (i32.const 4))"
        )
    };
    assert_eq!(changes(&write_under(512)), [Access::Own]);
    assert_eq!(changes(&write_under(16)), [Access::Open]);
    assert_eq!(changes(&format!("{} {WRITE}", write_under(512))), [Access::Open]);
}

#[test]
fn a_contract_vouches_only_if_the_sender_did_not_choose_it_and_its_answer_counts() {
    let ask = |target, question, heeded: bool| {
        format!(
            "(if (call $static_call_contract (i32.const {target}) (i32.const {question}) (i32.const 36) (i64.const -1) (i32.const 900))
               (then {REFUSE}))
             (drop (call $read_return_data (i32.const 800) (i32.const 0) (i32.const 32)))
             (if (i32.or (i32.load8_u (i32.const 831)) (i32.const {})) (then {WRITE}))",
            u8::from(!heeded)
        )
    };
    let (about_sender, about_no_one) = (496, 1024);
    assert_eq!(changes(&ask(620, about_sender, true)), [Access::Vouched]);
    assert_eq!(changes(&ask(620, about_sender, false)), [Access::Open]);
    assert_eq!(changes(&ask(620, about_no_one, true)), [Access::Open]);
    assert_eq!(changes(&ask(16, about_sender, true)), [Access::Open]);
    assert!(verdict(&ask(620, about_sender, true)).is_bounded);
}

#[test]
fn another_accounts_code_is_free_within_the_bounds() {
    let if_code_starts_with_7 = |then| {
        verdict(&format!(
            "(drop (call $account_code (i32.const 620) (i32.const 0) (i32.const 1) (i32.const 800)))
             (if (i32.ne (i32.load8_u (i32.const 800)) (i32.const 7)) (then {REFUSE})) {then}"
        ))
    };
    let (harmless, writing) = (if_code_starts_with_7(""), if_code_starts_with_7(WRITE));
    assert!(harmless.may_succeed && harmless.is_bounded && harmless.doubt.is_none());
    // The stand-ins of a replay have other code.
    assert!(writing.doubt.unwrap().contains("does not replay"));
}

#[test]
fn a_call_that_can_write_is_a_change() {
    let pay = "(drop (call $call_contract (i32.const 620) (i32.const 4) (i32.const 32) (i32.const 1024) (i64.const -1) (i32.const 900)))";
    assert_eq!(changes(pay), [Access::Open]);
}

#[test]
fn a_call_that_can_write_is_followed_only_if_re_entry_can_write_nothing() {
    let doubt = |on_reentry: &str| {
        let wasm = crate::program(&format!(
            "(if (call $msg_reentrant) (then {on_reentry} (return (i32.const 0))))
             (drop (call $call_contract (i32.const 512) (i32.const 0) (i32.const 0) (i32.const 1024) (i64.const -1) (i32.const 900)))"
        ));
        let call = Call::new("call", Data::default(), Storage::empty());
        let run = Program::new(&wasm).unwrap().run(
            &mut Solver::start().unwrap(),
            call,
            Term::truth(true),
        );
        run.unwrap().gaps.pop().map(|gap| gap.reason)
    };
    let transient = "(call $transient_store_bytes32 (i32.const 1024) (i32.const 4))";
    for harmless in ["", REFUSE, &format!("{transient} {REFUSE}")] {
        assert_eq!(doubt(harmless), None);
    }
    for write in [WRITE, transient] {
        assert_eq!(doubt(write).unwrap(), "a contract that it calls could call it back");
    }
}

#[test]
fn a_guard_that_takes_the_sender_from_further_bytes_is_open() {
    let appended = "(if (i32.gt_u (local.get $length) (i32.const 36)) (then
        (memory.copy (i32.const 512) (i32.sub (local.get $length) (i32.const 20)) (i32.const 20))))";
    let finding = verdict(&format!("{appended} {}", only_owner(20))).findings.remove(0);
    assert!(finding.call.data.ends_with(&finding.construction.unwrap().data[16..]));
}

#[test]
fn a_function_that_the_abi_leaves_out_is_found() {
    let abi = abi();
    let findings = |other: &str| {
        let program = contract("", other);
        let verdict = Stranger::new(&program, &abi, &[], LIMIT).unwrap().call_unlisted().unwrap();
        assert_eq!(verdict.doubt, None);
        verdict.findings
    };
    assert!(findings(REFUSE).is_empty());
    let hidden = findings(&format!("(if {} (then {WRITE}))", is_called("hidden()")));
    assert_eq!(hidden[0].call.data[..4], keccak256("hidden()")[..4]);
}

#[test]
fn what_is_not_followed_is_not_proved() {
    let count_up = "(loop $next
        (i32.store (i32.const 800) (local.tee $i (i32.add (local.get $i) (i32.const 1))))
        (br_if $next (i32.lt_u (local.get $i) (i32.load (i32.const 4)))))";
    for (f, reason) in [
        (count_up, "a loop can turn more than 33 times"),
        ("(call $math_pow (i32.const 4) (i32.const 4))", "the hostio math_pow is not modelled"),
        (
            "(drop (i32.load (i32.load (i32.const 4))))",
            "an address or a length can have over 70 values",
        ),
    ] {
        assert_eq!(verdict(f).doubt.as_deref(), Some(reason));
    }
}

#[test]
fn a_secret_that_no_one_can_work_out_is_not_proved_and_is_no_finding() {
    let verdict = verdict(&format!(
        "(call $native_keccak256 (i32.const 4) (i32.const 32) (i32.const 800))
         (memory.fill (i32.const 900) (i32.const 7) (i32.const 32))
         (if (call $same (i32.const 800) (i32.const 900) (i32.const 32)) (then {WRITE}))"
    ));
    assert!(verdict.findings.is_empty() && verdict.doubt.unwrap().contains("no real hashes"));
}

#[test]
fn no_time_proves_nothing() {
    let (program, abi) =
        (contract(&only_owner(20), REFUSE), JsonAbi::parse(["function f(uint256)"]).unwrap());
    let mut stranger = Stranger::new(&program, &abi, &[], Duration::ZERO).unwrap();
    assert_eq!(
        stranger.call(&abi.functions["f"][0]).unwrap().doubt.as_deref(),
        Some("the time ran out")
    );
}

#[test]
fn a_constructor_that_cannot_succeed_is_an_error() {
    let program = Program::new(&crate::program(REFUSE)).unwrap();
    assert!(matches!(Stranger::new(&program, &abi(), &[], LIMIT), Err(Error::Constructor(_))));
    assert!(matches!(Program::new(b"text"), Err(Error::Refused(_))));
}
