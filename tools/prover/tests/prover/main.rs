//! The prover, on small programs in WASM's text format.

mod instructions;
mod joins;
mod strangers;
mod theorems;

use alloy_primitives::keccak256;

const REFUSE: &str = "(return (i32.const 1))";

fn is_called(signature: &str) -> String {
    let selector = u32::from_le_bytes(*keccak256(signature).first_chunk().unwrap());
    format!("(i32.eq (i32.load (i32.const 0)) (i32.const {selector}))")
}

/// The entry point has the calldata at 0, the sender at 512, and zeros from 1024 on.
fn program(body: &str) -> Vec<u8> {
    let imports = [
        ("read_args", "(param i32)"),
        ("write_result", "(param i32 i32)"),
        ("msg_sender", "(param i32)"),
        ("tx_origin", "(param i32)"),
        ("block_timestamp", "(result i64)"),
        ("storage_load_bytes32", "(param i32 i32)"),
        ("storage_cache_bytes32", "(param i32 i32)"),
        ("storage_flush_cache", "(param i32)"),
        ("transient_store_bytes32", "(param i32 i32)"),
        ("msg_reentrant", "(result i32)"),
        ("evm_gas_left", "(result i64)"),
        ("native_keccak256", "(param i32 i32 i32)"),
        ("account_code", "(param i32 i32 i32 i32) (result i32)"),
        ("math_pow", "(param i32 i32)"),
        ("call_contract", "(param i32 i32 i32 i32 i64 i32) (result i32)"),
        ("static_call_contract", "(param i32 i32 i32 i64 i32) (result i32)"),
        ("read_return_data", "(param i32 i32 i32) (result i32)"),
    ];
    let imports =
        imports.map(|(name, ty)| format!(r#"(import "vm_hooks" "{name}" (func ${name} {ty}))"#));
    let text = format!(
        r#"(module {} (memory (export "memory") 1 1) (global $stack (mut i32) (i32.const 65536))
             (func $same (param $a i32) (param $b i32) (param $n i32) (result i32)
               (loop $next
                 (local.set $n (i32.sub (local.get $n) (i32.const 1)))
                 (if (i32.ne (i32.load8_u (i32.add (local.get $a) (local.get $n)))
                             (i32.load8_u (i32.add (local.get $b) (local.get $n))))
                   (then (return (i32.const 0))))
                 (br_if $next (local.get $n)))
               (i32.const 1))
             (func $store (param i32 i32)
               (call $storage_cache_bytes32 (local.get 0) (local.get 1))
               (call $storage_flush_cache (i32.const 0)))
             (func (export "user_entrypoint") (param $length i32) (result i32) (local $i i32)
               (call $read_args (i32.const 0))
               (call $msg_sender (i32.const 512))
               {body}
               (i32.const 0)))"#,
        imports.concat()
    );
    wat::parse_str(text).unwrap()
}
