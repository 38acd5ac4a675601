//! `cargo xtask replay`, as a user meets it.

use std::{
    fs,
    process::{Command, Output},
};

/// Succeeds on empty calldata and reverts on any other.
const PROGRAM: &str = r#"(module (memory (export "memory") 1 1)
    (func (export "user_entrypoint") (param i32) (result i32) (local.get 0)))"#;

fn line(data: &str, ok: bool) -> String {
    format!("{{\"from\":\"0x{:040}\",\"data\":\"{data}\",\"ok\":{ok}}}\n", 1111)
}

fn replay(wasm: &[u8], transcript: impl AsRef<[u8]>) -> Output {
    replay_with(&["a.wasm", "a.jsonl"], wasm, transcript)
}

fn replay_with(arguments: &[&str], wasm: &[u8], transcript: impl AsRef<[u8]>) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.wasm"), wasm).unwrap();
    fs::write(folder.path().join("a.jsonl"), transcript).unwrap();
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask-full"));
    fs::create_dir(folder.path().join("elsewhere")).unwrap();
    let start = if arguments[0].starts_with("..") { "elsewhere" } else { "." };
    xtask.arg("replay").args(arguments).current_dir(folder.path().join(start)).output().unwrap()
}

#[track_caller]
fn assert_fails(output: Output, message: &str) {
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert!(stderr.contains(message), "{stderr}");
    assert!(!output.status.success());
    assert!(output.stdout.is_empty());
}

#[test]
fn a_matching_transcript_passes() {
    let output = replay(&wat::parse_str(PROGRAM).unwrap(), line("0x", true) + &line("0x00", false));
    assert_eq!(output.stdout, b"a.jsonl: all 2 transactions match\n");
    assert!(output.status.success());
}

#[test]
fn a_difference_fails_and_names_its_line() {
    let output = replay(&wat::parse_str(PROGRAM).unwrap(), line("0x", true) + &line("0x00", true));
    assert_fails(output, "a.jsonl: line 2");
}

#[test]
fn a_file_that_is_not_a_program_fails() {
    assert_fails(replay(b"text", line("0x", true)), "cannot activate a.wasm");
}

#[test]
fn a_transcript_may_be_in_utf_16() {
    let text = format!("\u{FEFF}{}\r", line("0x", true).trim()) + &line("0x00", false);
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let output = replay(&wat::parse_str(PROGRAM).unwrap(), utf16);
    assert_eq!(output.stdout, b"a.jsonl: all 2 transactions match\n");
}

#[test]
fn a_transcript_alone_installs_the_files_beside_it() {
    let wasm = wat::parse_str(PROGRAM).unwrap();
    let at = format!("\"0x{:040}\"", 2222);
    let replay = |more: &str| {
        let call = line("0x", true).replace('}', &format!(",\"to\":{at}{more}}}"));
        replay_with(
            &["../a.jsonl"],
            &wasm,
            format!("{{\"install\":\"a.wasm\",\"at\":{at}}}\n{call}"),
        )
    };
    assert_eq!(replay("").stdout, b"../a.jsonl: all 1 transactions match\n");
    assert_fails(replay(",\"uncachedGas\":1"), "line 2, uncached: expected 1 gas");
    assert_fails(replay_with(&["a.jsonl"], &wasm, line("0x", true)), "needs its WASM");
}
