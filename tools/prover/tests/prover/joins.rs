//! Joined paths give what the local chain gives.

use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

use alloy_primitives::{Address, U256};
use devnet::Chain;
use fastrand::Rng;
use prover::{Call, Data, Model, Program, Run, Solver, Storage, Term};

/// The calldata has that many words, which serve as conditions, keys and values.
const WORDS: usize = 6;

/// Branches and storage operations, on the calldata and on three words from 1024 on.
fn statements(random: &mut Rng, depth: u32) -> String {
    let statement = |_| {
        let mut word =
            || [32 * random.usize(..WORDS), 1024 + 32 * random.usize(..3)][random.usize(..2)];
        let (one, other, result) = (word(), word(), 1024 + 32 * random.usize(..3));
        let last_byte = format!("(i32.load8_u (i32.add (i32.const {one}) (i32.const 31)))");
        match random.u8(..if depth == 0 { 6 } else { 10 }) {
            0 | 1 => format!("(call $storage_cache_bytes32 (i32.const {one}) (i32.const {other}))"),
            2 => format!("(call $storage_load_bytes32 (i32.const {one}) (i32.const {result}))"),
            3 => "(call $storage_flush_cache (i32.const 0))".into(),
            4 => format!("(local.set $i (i32.const {result}))"),
            5 => {
                format!("(i32.store8 offset=31 (local.get $i) (i32.xor {last_byte} (i32.const 1)))")
            }
            _ => {
                let [then, otherwise] = [(); 2].map(|()| statements(random, depth - 1));
                format!("(if {last_byte} (then {then}) (else {otherwise}))")
            }
        }
    };
    (0..3).map(statement).collect()
}

#[test]
fn whatever_they_wrote_and_whichever_keys_are_one_slot() {
    let (mut solver, mut counts) = (Solver::start().unwrap(), [0, 0]);
    let words = Vec::from_iter((0..WORDS).map(|at| Term::unknown(&format!("word {at}"), 2)));
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let body = [(); 2].map(|()| statements(&mut random, 1)).concat();
        let flush = if seed % 2 == 0 { "(call $storage_flush_cache (i32.const 0))" } else { "" };
        let wasm = crate::program(&format!(
            "(local.set $i (i32.const 1024)) {body}
             (call $storage_load_bytes32 (i32.const 0) (i32.const 1120)) {flush}
             (call $write_result (i32.const 1024) (i32.const 128))"
        ));
        let program = Program::new(&wasm).unwrap();
        let call = Call::new("call", Data::new(words.iter().map(|it| it.word())), Storage::empty());
        let runs = [call.clone(), call.merging()]
            .map(|it| program.run(&mut solver, it, Term::truth(true)).unwrap());
        counts = [0, 1].map(|at| counts[at] + runs[at].paths.len());
        let mut first = Chain::new();
        let contract = first.install(&wasm).unwrap();
        for _ in 0..30 {
            let model = Model::from_iter(words.iter().map(|it| (*it, U256::from(random.u8(..3)))));
            let mut chain = first.clone();
            let receipt =
                chain.send_raw(Address::repeat_byte(1), contract, model.bytes(&runs[0].call.data));
            for run in &runs {
                let taken = Vec::from_iter(run.paths.iter().filter(|it| model.holds(it.condition)));
                let [path] = taken[..] else { panic!("seed {seed}: {} paths", taken.len()) };
                let writes =
                    path.effects.writes.iter().map(|it| (model.value(it.0), model.value(it.1)));
                let mut storage = BTreeMap::from_iter(writes);
                storage.retain(|_, word| !word.is_zero());
                assert_eq!(storage, BTreeMap::from_iter(chain.slots(contract)), "seed {seed}");
                assert_eq!(
                    model.bytes(&path.effects.output),
                    receipt.output.to_vec(),
                    "seed {seed}"
                );
            }
        }
    }
    assert!(counts[1] * 2 < counts[0], "few paths were joined: {counts:?}");
}

#[test]
fn a_call_that_only_one_of_them_makes_succeeds_only_there() {
    let wasm = crate::program(
        "(if (i32.load8_u (i32.const 0)) (then (drop (call $static_call_contract
           (i32.const 512) (i32.const 0) (i32.const 1) (i64.const -1) (i32.const 900)))))
         (call $storage_load_bytes32 (i32.const 1024) (i32.const 800))",
    );
    let (asks, mut solver) = (Term::unknown("asks", 8), Solver::start().unwrap());
    let call = Call::new("call", Data::new([asks]), Storage::empty()).merging();
    let run = Program::new(&wasm).unwrap().run(&mut solver, call, Term::truth(true)).unwrap();
    let is_answered =
        run.on_a_path(|effects| Term::any(effects.calls.iter().map(|it| it.succeeds)));
    let mut may_hold = |formula| matches!(solver.check(formula).unwrap(), prover::Answer::When(_));
    assert!(may_hold(is_answered) && !may_hold(is_answered & asks.is_zero()));
    assert!(run.paths.iter().any(|path| may_hold(path.condition & asks.is_zero()) && !path.effects.calls.is_empty()));
}

/// The calldata is two keys, and then bytes that each say whether to swap them. The paths are joined after
/// each byte, if there is any, so a key is a choice that is `swaps` deep. Then `end` runs.
fn after_swaps(swaps: usize, end: &str, limit: Duration) -> (Run, Solver) {
    let copy =
        |to, from| format!("(memory.copy (i32.const {to}) (i32.const {from}) (i32.const 32))");
    let swap = [copy(800, 0), copy(0, 32), copy(32, 800)].concat();
    let steps = (64..64 + swaps).map(|at| {
        format!(
            "(if (i32.load8_u (i32.const {at})) (then {swap}))
             (call $storage_load_bytes32 (i32.const 1024) (i32.const 800))"
        )
    });
    let program = Program::new(&crate::program(&(String::from_iter(steps) + end))).unwrap();
    let call = Call::new("call", Data::unknown("data", 64 + swaps), Storage::empty());
    let call = if swaps > 0 { call.merging() } else { call };
    let mut solver = Solver::start().unwrap();
    solver.allow(limit);
    (program.run(&mut solver, call, Term::truth(true)).unwrap(), solver)
}

#[test]
fn keys_that_many_joins_have_chosen_are_compared_without_trying_each_way() {
    let end = "(call $store (i32.const 0) (i32.const 32))
        (call $storage_load_bytes32 (i32.const 32) (i32.const 800))
        (call $write_result (i32.const 800) (i32.const 32))";
    let (run, mut solver) = after_swaps(40, end, Duration::from_secs(600));
    assert_eq!((run.paths.len(), run.gaps.len()), (1, 0));
    let [one, other] = [0, 32].map(|at| run.call.data.number(at, 32).unwrap());
    let is_right = run.output_word(0).equals(one.equals(other).choose(one, Term::number(0, 256)));
    for keys in [[7, 7], [7, 8]] {
        let given =
            one.equals(Term::number(keys[0], 256)) & other.equals(Term::number(keys[1], 256));
        assert!(matches!(solver.check(given & !is_right).unwrap(), prover::Answer::Never));
    }
}

#[test]
fn the_time_runs_out_while_keys_are_compared() {
    // Each load has a new key, which it compares with all that were written. That would take many minutes.
    let end = "(loop $next
        (call $native_keccak256 (i32.const 0) (i32.const 64) (i32.const 32))
        (call $storage_load_bytes32 (i32.const 32) (i32.const 800))
        (call $store (i32.const 0) (i32.const 800))
        (call $store (i32.const 32) (i32.const 800))
        (br $next))";
    for swaps in [0, 40] {
        let start = Instant::now();
        let (run, _) = after_swaps(swaps, end, Duration::from_secs(1));
        assert!(start.elapsed() < Duration::from_secs(30), "it took {:?}", start.elapsed());
        let mut whole = run.gaps.iter().filter(|gap| gap.condition == Term::truth(true));
        assert!(run.paths.is_empty() && whole.any(|gap| gap.reason == "the time ran out"));
    }
}
