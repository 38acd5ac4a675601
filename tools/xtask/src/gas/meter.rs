//! Measures one transaction, cached and uncached.

use crate::harness::World;
use alloy_primitives::Address;
use alloy_sol_types::SolCall;
use devnet::GasProfile;
use serde::{Deserialize, Serialize};

/// The execution gas of one scenario.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Measured {
    pub id: String,
    pub cached: u64,
    pub uncached: u64,
    /// The parts of `cached`. What they leave is hostios, logs and precompiles.
    pub storage: u64,
    pub entry: u64,
    pub instructions: u64,
}

/// A world, and what has been measured in it.
pub(crate) struct Meter<'a> {
    pub(crate) world: World,
    pub(crate) results: &'a mut Vec<Measured>,
}

impl Meter<'_> {
    /// Sends a call that must succeed, and keeps its effects for the next scenario.
    pub(crate) fn send<C: SolCall>(
        &mut self,
        id: impl Into<String>,
        from: Address,
        to: Address,
        call: &C,
    ) -> C::Return {
        let mut evicted = self.world.clone();
        evicted.set_all_cached(false);
        let uncached = evicted.write(from, to, call).gas;
        let receipt = self.world.write(from, to, call);
        let (id, cached, GasProfile { storage, entry, instructions, .. }) =
            (id.into(), receipt.gas, receipt.profile);
        self.results.push(Measured { id, cached, uncached, storage, entry, instructions });
        receipt.returns::<C>().unwrap_or_else(|error| panic!("{}: {error}", C::SIGNATURE))
    }
}
