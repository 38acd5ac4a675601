//! The functions that programs import. Each is a method of [`Host`] with the same name.

mod accounts;
mod calls;
mod child;
mod creates;
mod environment;
mod host;
mod io;
mod math;
mod storage;

use wasmparser::ValType;

pub(super) use host::{Host, HostState, Interrupt};

// Ink that many hostios charge.
const BASE_INK: u64 = 8_400;
const POINTER_INK: u64 = 5_040;
/// With the base, for a hostio that asks the node for something.
const NODE_INK: u64 = BASE_INK + 59_673;

pub(super) const WARM_ACCESS_GAS: u64 = 100;
pub(super) const COLD_ACCOUNT_GAS: u64 = 2_600;

/// Ink for writing bytes to a program's memory.
fn write_ink(length: usize) -> u64 {
    POINTER_INK + 30 * length.saturating_sub(32) as u64
}

/// Ink for reading bytes from a program's memory.
fn read_ink(length: u32) -> u64 {
    16_381 + 55 * u64::from(length.saturating_sub(32))
}

pub(crate) struct Hostio {
    pub name: &'static str,
    pub params: &'static [ValType],
    pub results: &'static [ValType],
    /// Arguments and the result are widened to 64 bits. Without a result it returns 0.
    pub(super) run: fn(&mut Host, &[u64]) -> Result<u64, Interrupt>,
}

macro_rules! hostios {
    (@type u32) => { ValType::I32 };
    (@type u64) => { ValType::I64 };
    (@widen) => { |()| 0 };
    (@widen $result:ident) => { |result: $result| result.into() };
    ($(fn $name:ident($($arg:ident: $ty:ident),*) $(-> $result:ident)?;)*) => {
        &[$(Hostio {
            name: stringify!($name),
            params: &[$(hostios!(@type $ty)),*],
            results: &[$(hostios!(@type $result))?],
            run: |host, args| {
                let &[$($arg),*] = args else { unreachable!("activation checked the signature") };
                host.$name($($arg as $ty),*).map(hostios!(@widen $($result)?))
            },
        }),*]
    };
}

pub(crate) static HOSTIOS: &[Hostio] = hostios! {
    fn read_args(dest: u32);
    fn write_result(data: u32, length: u32);
    fn exit_early(status: u32);
    fn emit_log(data: u32, length: u32, topics: u32);
    fn pay_for_memory_grow(pages: u32);

    fn storage_load_bytes32(key: u32, dest: u32);
    fn storage_cache_bytes32(key: u32, value: u32);
    fn storage_flush_cache(clear: u32);
    fn transient_load_bytes32(key: u32, dest: u32);
    fn transient_store_bytes32(key: u32, value: u32);

    fn call_contract(to: u32, data: u32, length: u32, value: u32, gas: u64, length_dest: u32) -> u32;
    fn delegate_call_contract(to: u32, data: u32, length: u32, gas: u64, length_dest: u32) -> u32;
    fn static_call_contract(to: u32, data: u32, length: u32, gas: u64, length_dest: u32) -> u32;
    fn create1(code: u32, length: u32, value: u32, address_dest: u32, length_dest: u32);
    fn create2(code: u32, length: u32, value: u32, salt: u32, address_dest: u32, length_dest: u32);
    fn read_return_data(dest: u32, offset: u32, size: u32) -> u32;
    fn return_data_size() -> u32;

    fn account_balance(address: u32, dest: u32);
    fn account_codehash(address: u32, dest: u32);
    fn account_code_size(address: u32) -> u32;
    fn account_code(address: u32, offset: u32, size: u32, dest: u32) -> u32;

    fn msg_sender(dest: u32);
    fn msg_value(dest: u32);
    fn msg_reentrant() -> u32;
    fn contract_address(dest: u32);
    fn tx_origin(dest: u32);
    fn tx_gas_price(dest: u32);
    fn tx_ink_price() -> u32;
    fn block_basefee(dest: u32);
    fn block_coinbase(dest: u32);
    fn block_number() -> u64;
    fn block_timestamp() -> u64;
    fn block_gas_limit() -> u64;
    fn chainid() -> u64;
    fn evm_gas_left() -> u64;
    fn evm_ink_left() -> u64;

    fn native_keccak256(data: u32, length: u32, dest: u32);
    fn math_div(value: u32, divisor: u32);
    fn math_mod(value: u32, modulus: u32);
    fn math_pow(value: u32, exponent: u32);
    fn math_add_mod(value: u32, addend: u32, modulus: u32);
    fn math_mul_mod(value: u32, factor: u32, modulus: u32);
};
