//! The scenarios. Each checks its answer, so that a wrong result cannot pass for a cheap one.

mod authorisations;
mod budgets;
mod dauth;
mod delays;
mod delegation;
mod keys;
mod roles;
mod subaccounts;

use alloy_primitives::U256;
use builder::Toolchain;

use crate::{
    gas::{Snapshot, meter::Meter},
    harness::{Recipe, START, Sdk, World, uses_openzeppelin},
};

/// How many tokens one vault delegates in the scenarios that show scaling.
pub(crate) const LIST_SIZES: [u64; 3] = [10, 100, 1_000];

const SUPPLY: U256 = U256::from_limbs([1_000_000, 0, 0, 0]);
const TOMORROW: u64 = START + 86_400;

/// The scenarios of one system.
struct Group {
    contracts: &'static [&'static str],
    /// Each has a world of its own.
    runs: &'static [fn(&mut Meter)],
}

const GROUPS: &[Group] = &[
    delegation::GROUP,
    dauth::GROUP,
    budgets::GROUP,
    authorisations::GROUP,
    keys::GROUP,
    roles::GROUP,
    delays::GROUP,
    subaccounts::GROUP,
];

/// Runs every scenario on the contracts of one build and SDK line.
pub fn measure(recipe: Recipe, sdk: Sdk) -> builder::Result<Snapshot> {
    // Built here, so that a failure is an error and not a panic in the harness.
    let contracts = GROUPS.iter().flat_map(|group| group.contracts);
    let (on_0_9, on_either): (Vec<_>, Vec<_>) = contracts.partition(|name| uses_openzeppelin(name));
    recipe.build(sdk, &on_either)?;
    recipe.build(Sdk::V0_9, &on_0_9)?;

    let mut results = Vec::new();
    for run in GROUPS.iter().flat_map(|group| group.runs) {
        run(&mut Meter { world: World::on(sdk).with_recipe(recipe), results: &mut results });
    }
    Ok(Snapshot { compiler: Toolchain::obtain()?.version, scenarios: results })
}
