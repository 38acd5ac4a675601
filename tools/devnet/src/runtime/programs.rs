//! Finds the program that an account holds, in the middle of a transaction.

use std::sync::Arc;

use alloy_primitives::{Address, B256, Bytes};
use revm::DatabaseRef;

use super::Context;
use crate::{ActivationError, program::Program};

/// Warms no fragment: a call runs what was compiled at activation, and does not read them.
pub(super) fn load(
    context: &Context,
    code_hash: B256,
    code: Bytes,
) -> Result<Arc<Program>, ActivationError> {
    Program::load(context.chain.version, (code_hash, code), |fragment| peek(context, fragment))
}

fn peek(context: &Context, address: Address) -> (B256, Bytes) {
    let journal = &context.journaled_state;
    let Ok(stored) = journal.database.basic_ref(address);
    let changed = journal.state.get(&address).map(|account| account.info.clone());
    let account = changed.or(stored).unwrap_or_default();
    let Ok(code) =
        account.code.map_or_else(|| journal.database.code_by_hash_ref(account.code_hash), Ok);
    (account.code_hash, code.original_bytes())
}
