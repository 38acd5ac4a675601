;; A Stylus attester with no ERC-165. It passes any call of 100 bytes or more on to the address in
;; its first 20, and answers `checkAccount` as the test's own function `$knows` says.
(module
  (import "vm_hooks" "read_args" (func $read_args (param i32)))
  (import "vm_hooks" "evm_gas_left" (func $gas_left (result i64)))
  (import "vm_hooks" "pay_for_memory_grow" (func (param i32)))
  (import "vm_hooks" "call_contract" (func $call (param i32 i32 i32 i32 i64 i32) (result i32)))
  (import "vm_hooks" "read_return_data" (func $read_reply (param i32 i32 i32) (result i32)))
  (import "vm_hooks" "write_result" (func $write_result (param i32 i32)))
  (memory (export "memory") 1 1)

  ;; The first 32 bytes are the call's value, the next 4 the length of its reply.
  (func (export "user_entrypoint") (param $length i32) (result i32)
    (local $status i32)
    (call $read_args (i32.const 64))
    (if (i32.lt_u (local.get $length) (i32.const 100))
      (then
        ;; The last byte of an ERC-165 question is padding, and no identity here ends in zero.
        (if (i32.eqz (i32.load8_u (i32.const 99))) (then (return (i32.const 1))))
        (return (i32.eqz (call $knows (i32.load8_u (i32.const 99)))))))
    (local.set $status
      (call $call (i32.const 64) (i32.const 84) (i32.sub (local.get $length) (i32.const 20))
        (i32.const 0) (i64.const -1) (i32.const 32)))
    (call $write_result (i32.const 64)
      (call $read_reply (i32.const 64) (i32.const 0) (i32.load (i32.const 32))))
    (local.get $status))

  (func $knows (param $last_byte i32) (result i32) KNOWS))
