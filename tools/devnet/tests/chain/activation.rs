use devnet::{
    Activation,
    ActivationError::{self, *},
    Chain, Inactive, Outcome, PROGRAM_LIFETIME,
};

use crate::programs::*;

const MEMORY: &str = r#"(memory (export "memory") 1 1)"#;
const ENTRYPOINT: &str =
    r#"(func (export "user_entrypoint") (param i32) (result i32) (i32.const 0))"#;

fn refusal(fields: &str) -> ActivationError {
    Chain::new().install(&wat::parse_str(format!("(module {fields})")).unwrap()).unwrap_err()
}

fn refusal_of_extra(fields: &str) -> ActivationError {
    refusal(&format!("{fields} {MEMORY} {ENTRYPOINT}"))
}

#[test]
fn what_is_required_must_be_there() {
    assert_eq!(refusal(ENTRYPOINT), NoMemory);
    assert_eq!(refusal(&format!(r#"{MEMORY} (func (export "user_entrypoint"))"#)), NoEntrypoint);
    assert_eq!(refusal(&format!(r#"(memory (export "memory") 1) {ENTRYPOINT}"#)), NoGrowHostio);
}

#[test]
fn what_nitro_does_not_support_is_named() {
    for (fields, reason) in [
        (
            r#"(import "console" "log_i32" (func (param i32)))"#,
            UnknownImport("console.log_i32".into()),
        ),
        (r#"(import "vm_hooks" "read_args" (func))"#, ImportSignature("read_args".into())),
        (r#"(func (export "stylus_ink"))"#, ReservedExport("stylus_ink".into())),
        ("(func $start) (start $start)", StartFunction),
        ("(func (drop (f32.neg (f32.const 0))))", Opcode("F32Neg".into())),
        (r#"(data "") (func (data.drop 0))"#, DataCountSection),
        (r#"(data (i32.const 65535) "ab")"#, SegmentOutOfBounds),
        ("(table 1 funcref) (elem (i32.const 1) 0)", SegmentOutOfBounds),
        ("(tag)", Section(13)),
    ] {
        assert_eq!(refusal_of_extra(fields), reason);
    }
    assert!(matches!(refusal_of_extra("(func (result i32))"), Invalid(_)));
}

#[test]
fn limits_are_named() {
    assert_eq!(
        refusal_of_extra(&format!("(func (local {}))", "i32 ".repeat(349))),
        Limit { what: "locals in a function", found: 349, limit: 348 }
    );
}

#[test]
fn a_truncated_module_is_refused() {
    let whole = wat::parse_str(format!("(module {MEMORY} {ENTRYPOINT})")).unwrap();
    for cut in 0..whole.len() {
        assert!(devnet::shape(&whole[..cut]).is_err(), "cut at {cut}");
    }
}

#[test]
fn a_damaged_module_is_refused_or_runs_within_its_gas() {
    let whole = wasm(STORE);
    let mut ran = 0;
    for index in 0..whole.len() {
        let mut damaged = whole.clone();
        damaged[index] ^= 1;
        let mut chain = Chain::new();
        if devnet::shape(&damaged).is_ok() {
            let program = chain.install(&damaged).unwrap();
            let receipt = chain.execute(devnet::Tx::raw(ALICE, program, []).gas(30_000)).unwrap();
            assert!(receipt.gas <= 30_000);
            ran += 1;
        }
    }
    assert!(0 < ran && ran < whole.len());
}

#[test]
fn an_uncached_call_pays_for_initialisation() {
    let mut chain = Chain::new();
    let (program, twin) = (install(&mut chain, ""), install(&mut chain, ""));
    let cached = chain.send_raw(ALICE, program, []).gas;
    chain.set_cached(twin, false).unwrap();
    let shape = devnet::shape(&wasm("")).unwrap();
    assert_eq!(chain.send_raw(ALICE, program, []).gas, cached + 8_832 + shape.i);
    assert_eq!(chain.set_cached(ALICE, true), Err(Inactive::NotActivated));
}

#[test]
fn a_program_expires_after_a_year_unless_kept_alive() {
    let mut chain = Chain::new();
    let program = install(&mut chain, "");
    let outcome = |chain: &mut Chain| chain.send_raw(ALICE, program, []).outcome;
    chain.set_time(1_200_000 * 3_600);
    chain.block_mut().timestamp += alloy_primitives::U256::from(PROGRAM_LIFETIME);
    assert_eq!(outcome(&mut chain), Outcome::Success);
    chain.block_mut().timestamp += ONE;
    assert_eq!(outcome(&mut chain), Outcome::Inactive(Inactive::Expired));
    chain.activate(program).unwrap();
    assert_eq!(outcome(&mut chain), Outcome::Success);

    let activation = chain.activation(program).unwrap();
    chain.set_activation(program, Activation { version: 1, ..activation });
    assert_eq!(outcome(&mut chain), Outcome::Inactive(Inactive::NeedsUpgrade(1)));
}
