//! Each instruction gives what the local chain gives, on known operands and on unknown ones.

use alloy_primitives::{Address, U256};
use devnet::Chain;
use prover::{Agreement, Call, Data, Model, Program, Sent, Solver, Storage, Term};

const OPERANDS: [u64; 9] =
    [0, 1, 7, 33, 0x80, 0x8000_0000, 0x0123_4567_89ab_cdef, 1 << 63, u64::MAX];

/// `body` reads two numbers from 0 and 8, and leaves its results from 1024 on.
fn assert_agrees(body: &str) {
    let wasm =
        crate::program(&format!("{body} (call $write_result (i32.const 1024) (i32.const 512))"));
    let (program, mut solver) = (Program::new(&wasm).unwrap(), Solver::start().unwrap());
    let unknown = Term::unknown("calldata", 128);
    let call = Call::new("call", Data::new([unknown]), Storage::empty());
    let run = program.run(&mut solver, call, Term::truth(true)).unwrap();
    assert!(run.gaps.is_empty(), "{:?}", run.gaps);
    let (mut chain, from) = (Chain::new(), Address::repeat_byte(1));
    let contract = chain.install(&wasm).unwrap();
    for (left, right) in OPERANDS.into_iter().flat_map(|left| OPERANDS.map(|right| (left, right))) {
        let data = [left.to_le_bytes(), right.to_le_bytes()].concat();
        let sent = Sent { from, to: contract, data: data.clone().into(), ..Sent::default() };
        let agreement = program.compare(&mut solver, &mut chain, &sent).unwrap();
        assert_eq!(agreement, Agreement::Agrees, "{left:#x} and {right:#x} in {body}");

        let model = Model::from_iter([(unknown, U256::from_be_slice(&data))]);
        let taken = run.paths.iter().filter(|path| model.holds(path.condition));
        let outputs = Vec::from_iter(taken.map(|path| model.bytes(&path.effects.output)));
        let receipt = chain.send_raw(from, contract, &data);
        let expected = Vec::from_iter(receipt.ok().map(|receipt| receipt.output.to_vec()));
        assert_eq!(outputs, expected, "unknown {left:#x} and {right:#x} in {body}");
    }
}

/// Stores each expression, whose type comes first, in a place of its own.
fn results(expressions: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let store = |(at, (ty, value))| format!("({ty}.store (i32.const {}) {value})", 1024 + 8 * at);
    expressions.into_iter().enumerate().map(store).collect()
}

fn operand(ty: &str, at: usize) -> String {
    format!("({ty}.load (i32.const {at}))")
}

#[test]
fn arithmetic_and_comparisons() {
    for ty in ["i32", "i64"] {
        let (left, right) = (operand(ty, 0), operand(ty, 8));
        for right in [right, format!("({ty}.const 8)"), format!("({ty}.const 0xff00)")] {
            let binary = |op| format!("({ty}.{op} {left} {right})");
            let numbers = "add sub mul and or xor shl shr_s shr_u rotl rotr".split(' ');
            let truths = "eq ne lt_s lt_u gt_s gt_u le_s le_u ge_s ge_u".split(' ');
            let (numbers, truths) =
                (numbers.map(|op| (ty, binary(op))), truths.map(|op| ("i32", binary(op))));
            assert_agrees(&results(numbers.chain(truths)));
        }
    }
}

#[test]
fn divisions_and_their_traps() {
    for ty in ["i32", "i64"] {
        for op in ["div_s", "div_u", "rem_s", "rem_u"] {
            assert_agrees(&results([(
                ty,
                format!("({ty}.{op} {} {})", operand(ty, 0), operand(ty, 8)),
            )]));
        }
    }
}

#[test]
fn counts_conversions_and_narrow_loads() {
    let mut all = Vec::new();
    for ty in ["i32", "i64"] {
        let unary = "clz ctz popcnt extend8_s extend16_s".split(' ');
        all.extend(unary.map(|op| (ty, format!("({ty}.{op} {})", operand(ty, 0)))));
        all.push(("i32", format!("({ty}.eqz {})", operand(ty, 0))));
        let loads = "8_s 8_u 16_s 16_u".split(' ');
        all.extend(loads.map(|load| (ty, format!("({ty}.load{load} offset=6 (i32.const 1))"))));
    }
    all.push(("i32", format!("(i32.wrap_i64 {})", operand("i64", 0))));
    all.push(("i64", format!("(i64.extend32_s {})", operand("i64", 0))));
    for sign in ["s", "u"] {
        all.push(("i64", format!("(i64.extend_i32_{sign} {})", operand("i32", 0))));
        all.push(("i64", format!("(i64.load32_{sign} (i32.const 4))")));
    }
    assert_agrees(&results(all));
}

#[test]
fn branches_that_carry_values_and_meet_again() {
    assert_agrees(&results([
        ("i32", "(call $same (i32.const 0) (i32.const 8) (i32.const 8))".into()),
        ("i64", "(select (i64.load (i32.const 0)) (i64.const 5) (i32.load (i32.const 8)))".into()),
        ("i32", "(if (result i32) (i32.load (i32.const 4)) (then (i32.const 2)) (else (i32.load (i32.const 8))))".into()),
        (
            "i32",
            "(block (result i32) (i32.const 9)
               (i32.add (block (result i32) (i32.const 3) (i32.const 4) (br_table 0 1 1 0 (i32.load (i32.const 0))))))"
                .into(),
        ),
    ]));
}

#[test]
fn unknown_addresses_and_lengths() {
    let low_bits = |at| format!("(i32.and {} (i32.const 3))", operand("i32", at));
    let (left, right) = (low_bits(0), low_bits(8));
    assert_agrees(&format!(
        "(memory.fill (i32.const 1024) (i32.load (i32.const 1)) (i32.const 9))
         (memory.copy (i32.const 1026) {left} {right})
         (i32.store8 (i32.const 1060) (i32.load8_u (i32.add {left} (i32.const 7))))
         (i32.store8 (i32.const 1061) (i32.load8_s offset=65533 {right}))
         (memory.copy (i32.const 1025) (i32.const 1024) (i32.const 8))
         (i64.store16 offset=1040 {right} (i64.load offset=65527 {left}))"
    ));
}
