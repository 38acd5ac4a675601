//! The calldata of the call that is running, and notes that last as long as it does.
//!
//! Stylus gives the calldata's length only to the entry point, which must therefore note it. A call that
//! re-enters the contract has a memory of its own, and so sees none of the outer call's notes.

use stylus_auth_core::Word;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use state::during;
pub use state::note_length;
pub(crate) use state::{calldata, note};

use super::sdk::vm::HostAccess;

/// A contract whose entry point calls [`note_length`].
#[diagnostic::on_unimplemented(
    message = "the guards of `{Self}` cannot read the call that they are to match with its announcement",
    note = "add `use stylus_auth::calldata::entrypoint;` to the module that has `#[entrypoint]`"
)]
pub trait KnowsCalldata {}

/// What this call has noted under `key`, or zero.
pub(crate) fn noted(host: &impl HostAccess, key: &Word) -> Word {
    let notes = state::notes(host);
    notes.iter().rfind(|(other, _)| other == key).map(|(_, value)| *value).unwrap_or_default()
}

#[cfg(target_arch = "wasm32")]
mod state {
    use alloc::vec::Vec;
    use core::cell::Cell;

    use stylus_auth_core::Word;

    use crate::host::sdk::vm::*;

    struct Unshared<T>(Cell<T>);

    // SAFETY: a Stylus program has one thread.
    unsafe impl<T> Sync for Unshared<T> {}

    static LENGTH: Unshared<usize> = Unshared(Cell::new(0));
    static NOTES: Unshared<Option<Vec<(Word, Word)>>> = Unshared(Cell::new(None));

    /// For an entry point. Where nothing reads the length, the compiler drops the write.
    #[inline(always)]
    pub fn note_length(length: usize) {
        LENGTH.0.set(length);
    }

    /// It is empty if the entry point noted no length, since the host would write past a short buffer.
    pub(crate) fn calldata(host: &impl HostAccess) -> Vec<u8> {
        match LENGTH.0.get() {
            0 => Vec::new(),
            length => host.vm().read_args(length),
        }
    }

    pub(crate) fn note<T>(_: &T, key: Word, value: Word) {
        let mut notes = NOTES.0.take().unwrap_or_default();
        notes.push((key, value));
        NOTES.0.set(Some(notes));
    }

    pub(super) fn notes<T>(_: &T) -> Vec<(Word, Word)> {
        let notes = NOTES.0.take();
        NOTES.0.set(notes.clone());
        notes.unwrap_or_default()
    }
}

/// In a unit test, only a call that `testing::send` makes has calldata and notes.
#[cfg(not(target_arch = "wasm32"))]
mod state {
    use std::{cell::RefCell, collections::BTreeMap};

    use alloy_primitives::Address;
    use stylus_auth_core::Word;

    use crate::host::{chain::address, sdk::vm::HostAccess};

    #[derive(Clone, Default)]
    struct Call {
        data: Vec<u8>,
        notes: Vec<(Word, Word)>,
    }

    thread_local! {
        static CALLS: RefCell<BTreeMap<Address, Call>> = RefCell::default();
    }

    /// No entry point runs in a unit test.
    pub fn note_length(_: usize) {}

    pub(crate) fn during<T: HostAccess, R>(
        host: &mut T,
        data: &[u8],
        run: impl FnOnce(&mut T) -> R,
    ) -> R {
        let (contract, call) = (address(host), Call { data: data.to_vec(), notes: Vec::new() });
        CALLS.with_borrow_mut(|calls| calls.insert(contract, call));
        let result = run(host);
        CALLS.with_borrow_mut(|calls| calls.remove(&contract));
        result
    }

    pub(crate) fn calldata(host: &impl HostAccess) -> Vec<u8> {
        running(host).data
    }

    pub(crate) fn note(host: &impl HostAccess, key: Word, value: Word) {
        let contract = address(host);
        CALLS.with_borrow_mut(|calls| {
            calls.entry(contract).and_modify(|call| call.notes.push((key, value)));
        });
    }

    pub(super) fn notes(host: &impl HostAccess) -> Vec<(Word, Word)> {
        running(host).notes
    }

    fn running(host: &impl HostAccess) -> Call {
        let contract = address(host);
        CALLS.with_borrow(|calls| calls.get(&contract).cloned().unwrap_or_default())
    }
}
