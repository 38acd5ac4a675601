//! What every hostio works with: the frame's ink, its memory and the chain.

use alloy_primitives::{Address, Bytes, U256};
use revm::interpreter::{CallInputs, FrameInput};

use crate::{
    Outcome, Trap,
    runtime::{
        Context, Ledger,
        meter::{to_gas, to_ink},
        storage_cache::StorageCache,
    },
};

/// What is left to do when a child frame ends.
pub(super) struct PendingChild {
    pub gas: u64,
    pub length_dest: u32,
    /// Only for a create.
    pub address_dest: Option<u32>,
}

/// Why a hostio does not return to the program at once.
pub(in crate::runtime) enum Interrupt {
    /// A call or a create must run first.
    Spawn(FrameInput),
    End(Outcome),
}

pub(super) type Reply<T = ()> = Result<T, Interrupt>;

const OUT_OF_INK: Interrupt = Interrupt::End(Outcome::OutOfGas);

impl From<Trap> for Interrupt {
    fn from(trap: Trap) -> Self {
        Self::End(Outcome::Trap(trap))
    }
}

/// What the host keeps for one frame between hostios.
pub(in crate::runtime) struct HostState {
    pub call: CallInputs,
    pub calldata: Bytes,
    pub ink: u64,
    pub output: Bytes,
    pub refund: i64,
    pub(super) reentrant: bool,
    pub(super) storage: StorageCache,
    pub(super) return_data: Bytes,
    pub(super) last_code: Option<(Address, Bytes)>,
    pub(super) child: Option<PendingChild>,
}

impl HostState {
    pub fn new(call: CallInputs, calldata: Bytes, ink: u64, reentrant: bool) -> Self {
        Self {
            call,
            calldata,
            ink,
            reentrant,
            output: Bytes::new(),
            refund: 0,
            storage: StorageCache::default(),
            return_data: Bytes::new(),
            last_code: None,
            child: None,
        }
    }
}

pub(in crate::runtime) struct Host<'a, 'db> {
    pub context: &'a mut Context<'db>,
    pub ledger: &'a mut Ledger,
    pub memory: &'a mut [u8],
    pub state: &'a mut HostState,
}

impl Host<'_, '_> {
    /// The account whose storage and balance this frame uses.
    pub(super) fn address(&self) -> Address {
        self.state.call.target_address
    }

    pub(super) fn gas_left(&self) -> u64 {
        to_gas(self.state.ink)
    }

    pub(super) fn require_gas(&self, gas: u64) -> Reply {
        if self.state.ink < to_ink(gas) { Err(OUT_OF_INK) } else { Ok(()) }
    }

    pub(super) fn require_writable(&self) -> Reply {
        if self.state.call.is_static { Err(Trap::WriteInStaticFrame.into()) } else { Ok(()) }
    }

    /// Takes ink without adding it to the profile.
    pub(super) fn deduct(&mut self, ink: u64) -> Reply {
        self.state.ink = self.state.ink.checked_sub(ink).ok_or(OUT_OF_INK)?;
        Ok(())
    }

    pub(super) fn charge(&mut self, ink: u64) -> Reply {
        self.deduct(ink)?;
        self.ledger.ink.hostios += ink;
        Ok(())
    }

    pub(super) fn charge_gas(&mut self, gas: u64) -> Reply {
        self.charge(to_ink(gas))
    }

    pub(super) fn charge_storage_gas(&mut self, gas: u64) -> Reply {
        self.deduct(to_ink(gas))?;
        self.ledger.ink.storage += to_ink(gas);
        Ok(())
    }

    pub(super) fn read(&self, pointer: u32, length: u32) -> Reply<&[u8]> {
        let bytes =
            self.memory.get(pointer as usize..).and_then(|rest| rest.get(..length as usize));
        Ok(bytes.ok_or(Trap::MemoryOutOfBounds)?)
    }

    pub(super) fn read_bytes(&self, pointer: u32, length: u32) -> Reply<Bytes> {
        self.read(pointer, length).map(Bytes::copy_from_slice)
    }

    pub(super) fn read_word(&self, pointer: u32) -> Reply<U256> {
        self.read(pointer, 32).map(U256::from_be_slice)
    }

    pub(super) fn read_address(&self, pointer: u32) -> Reply<Address> {
        self.read(pointer, 20).map(Address::from_slice)
    }

    pub(super) fn write(&mut self, pointer: u32, bytes: &[u8]) -> Reply {
        let rest = self.memory.get_mut(pointer as usize..);
        let dest = rest.and_then(|rest| rest.get_mut(..bytes.len()));
        dest.ok_or(Trap::MemoryOutOfBounds)?.copy_from_slice(bytes);
        Ok(())
    }

    pub(super) fn write_word(&mut self, pointer: u32, word: U256) -> Reply {
        self.write(pointer, &word.to_be_bytes::<32>())
    }
}

/// As much of `size` bytes from `offset` as there is.
pub(super) fn window(bytes: &[u8], offset: u32, size: u32) -> &[u8] {
    let rest = bytes.get(offset as usize..).unwrap_or_default();
    &rest[..rest.len().min(size as usize)]
}
