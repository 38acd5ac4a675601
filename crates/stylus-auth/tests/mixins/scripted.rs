//! A host that gives prepared replies to calls, and records them.
//!
//! motsu has no storage cache or gas, and cannot call an account without code or fail without a reason.

use std::{
    cell::{Cell, RefCell},
    collections::VecDeque,
    slice,
};

use alloy_primitives::{Address, B256, U256};
use stylus_sdk::stylus_core::{
    calls::{errors::Error, CallAccess, MutatingCallContext, StaticCallContext, ValueTransfer},
    deploy::DeploymentAccess,
    host::*,
};

pub const CONTRACT: Address = Address::repeat_byte(0xc0);
pub const SENDER: Address = Address::repeat_byte(0x5e);

/// What the callee returns, or reverts with.
pub type Reply = Result<Vec<u8>, Vec<u8>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Flush { clear: bool },
    Call { to: Address, data: Vec<u8>, value: U256, gas: u64 },
    StaticCall { to: Address, data: Vec<u8>, gas: u64 },
    Copy { bytes: usize },
}

#[derive(Clone)]
pub struct Scripted {
    /// That of every account.
    pub code_hash: B256,
    pub code: Vec<u8>,
    pub gas_left: Cell<u64>,
    /// What each call takes from `gas_left`.
    pub call_cost: u64,
    pub steps: RefCell<Vec<Step>>,
    replies: RefCell<VecDeque<Reply>>,
    return_data: RefCell<Vec<u8>>,
}

impl Scripted {
    pub fn replying(replies: impl IntoIterator<Item = Reply>) -> Self {
        Self {
            code_hash: B256::repeat_byte(1),
            code: Vec::new(),
            gas_left: Cell::new(1_000_000),
            call_cost: 0,
            steps: RefCell::default(),
            replies: RefCell::new(replies.into_iter().collect()),
            return_data: RefCell::default(),
        }
    }

    fn answer(&self, step: Step, length: &mut usize) -> u8 {
        self.steps.borrow_mut().push(step);
        self.gas_left.set(self.gas_left.get() - self.call_cost);
        let reply = self.replies.borrow_mut().pop_front().expect("no more calls are expected");
        let status = u8::from(reply.is_err());
        let (Ok(data) | Err(data)) = reply;
        *length = data.len();
        self.return_data.replace(data);
        status
    }
}

/// Implements methods that the library must not need for a call.
macro_rules! unused {
    (unsafe: $($name:ident($($type:ty),*) -> $returns:ty;)+) => {
        $(unsafe fn $name(&self $(, _: $type)*) -> $returns { unreachable!(stringify!($name)) })+
    };
    ($($name:ident($($type:ty),*) -> $returns:ty;)+) => {
        $(fn $name(&self $(, _: $type)*) -> $returns { unreachable!(stringify!($name)) })+
    };
}

impl Host for Scripted {}

impl HostAccess for Scripted {
    fn vm(&self) -> &dyn Host {
        self
    }
}

// SAFETY: it reads only the buffers that the caller describes.
unsafe impl UnsafeCallAccess for Scripted {
    unsafe fn call_contract(
        &self,
        to: *const u8,
        data: *const u8,
        data_len: usize,
        value: *const u8,
        gas: u64,
        outs_len: &mut usize,
    ) -> u8 {
        let to = Address::from_slice(slice::from_raw_parts(to, 20));
        let data = slice::from_raw_parts(data, data_len).to_vec();
        let value = U256::from_be_slice(slice::from_raw_parts(value, 32));
        self.answer(Step::Call { to, data, value, gas }, outs_len)
    }

    unsafe fn static_call_contract(
        &self,
        to: *const u8,
        data: *const u8,
        data_len: usize,
        gas: u64,
        outs_len: &mut usize,
    ) -> u8 {
        let to = Address::from_slice(slice::from_raw_parts(to, 20));
        let data = slice::from_raw_parts(data, data_len).to_vec();
        self.answer(Step::StaticCall { to, data, gas }, outs_len)
    }

    unused! { unsafe: delegate_call_contract(*const u8, *const u8, usize, u64, &mut usize) -> u8; }
}

impl CalldataAccess for Scripted {
    fn read_return_data(&self, offset: usize, size: Option<usize>) -> Vec<u8> {
        let data = self.return_data.borrow();
        let copied: Vec<_> = data[offset..].iter().copied().take(size.unwrap_or(!0)).collect();
        self.steps.borrow_mut().push(Step::Copy { bytes: copied.len() });
        copied
    }

    unused! { read_args(usize) -> Vec<u8>; return_data_size() -> usize; write_result(&[u8]) -> (); }
}

impl StorageAccess for Scripted {
    fn flush_cache(&self, clear: bool) {
        self.steps.borrow_mut().push(Step::Flush { clear });
    }

    unused! { storage_load_bytes32(U256) -> B256; }
    unused! { unsafe: storage_cache_bytes32(U256, B256) -> (); }
}

impl AccountAccess for Scripted {
    fn contract_address(&self) -> Address {
        CONTRACT
    }

    fn code_hash(&self, _: Address) -> B256 {
        self.code_hash
    }

    fn code(&self, _: Address) -> Vec<u8> {
        self.code.clone()
    }

    unused! { balance(Address) -> U256; code_size(Address) -> usize; }
}

impl MessageAccess for Scripted {
    fn msg_sender(&self) -> Address {
        SENDER
    }

    unused! { msg_reentrant() -> bool; msg_value() -> U256; tx_origin() -> Address; }
}

// SAFETY: it does nothing.
unsafe impl UnsafeDeploymentAccess for Scripted {
    unused! { unsafe:
        create1(*const u8, usize, *const u8, *mut u8, *mut usize) -> ();
        create2(*const u8, usize, *const u8, *const u8, *mut u8, *mut usize) -> ();
    }
}

impl BlockAccess for Scripted {
    unused! {
        block_basefee() -> U256; block_coinbase() -> Address; block_number() -> u64;
        block_timestamp() -> u64; block_gas_limit() -> u64;
    }
}

impl MeteringAccess for Scripted {
    fn evm_gas_left(&self) -> u64 {
        self.gas_left.get()
    }

    unused! { evm_ink_left() -> u64; tx_gas_price() -> U256; tx_ink_price() -> u32; }
}

impl CallAccess for Scripted {
    unused! {
        static_call(&dyn StaticCallContext, Address, &[u8]) -> Result<Vec<u8>, Error>;
        call(&dyn MutatingCallContext, Address, &[u8]) -> Result<Vec<u8>, Error>;
    }
    unused! { unsafe:
        delegate_call(&dyn MutatingCallContext, Address, &[u8]) -> Result<Vec<u8>, Error>;
    }
}

impl LogAccess for Scripted {
    unused! { emit_log(&[u8], usize) -> (); raw_log(&[B256], &[u8]) -> Result<(), &'static str>; }
}

impl CryptographyAccess for Scripted {
    unused! { native_keccak256(&[u8]) -> B256; }
}

impl ChainAccess for Scripted {
    unused! { chain_id() -> u64; }
}

impl MemoryAccess for Scripted {
    unused! { pay_for_memory_grow(u16) -> (); }
}

impl DeploymentAccess for Scripted {
    unused! { unsafe: deploy(&[u8], U256, Option<B256>) -> Result<Address, Vec<u8>>; }
}

impl ValueTransfer for Scripted {
    unused! { transfer_eth(Address, U256) -> Result<(), Vec<u8>>; }
}
