//! A local chain, with calls that check their own outcome.

use std::{
    collections::BTreeMap,
    env, fs,
    ops::{Deref, DerefMut},
    path::PathBuf,
};

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolError, SolType, SolValue, abi::TokenSeq};
use builder::{Recipe, Sdk};
use devnet::{Chain, DEV_ACCOUNT, Receipt};

/// The time at which every world starts.
pub const START: u64 = 1_800_000_000;
/// The environment variable that chooses the SDK line of [`World::new`]: `0.9` or `0.10`.
pub const SDK_VARIABLE: &str = "STYLUS_AUTH_SDK";
/// The environment variable that chooses the build of [`World::new`]: `standard`, `reentrant` or
/// `tuned`.
pub const RECIPE_VARIABLE: &str = "STYLUS_AUTH_RECIPE";
/// The environment variable by which `cargo xtask test` says that it has just made every build, so
/// that no test need ask cargo again.
pub const BUILT_VARIABLE: &str = "STYLUS_AUTH_BUILT";
/// The environment variable that names a folder of finished WASM to use in place of every build,
/// which shows whether a test fails on an earlier release.
const PREBUILT_VARIABLE: &str = "STYLUS_AUTH_PREBUILT";

/// Whether a contract needs OpenZeppelin, and so exists on 0.9 alone.
pub fn uses_openzeppelin(name: &str) -> bool {
    ["dauth_token", "agent_token", "stablecoin"].contains(&name) || name.starts_with("oz_")
}

/// A contract's standard build, made if it is out of date.
pub fn wasm(sdk: Sdk, name: &str) -> Vec<u8> {
    built(Recipe::Standard, sdk, name)
}

/// Whether a build without the guard could show anything. A program that runs no other code is
/// re-entered only behind a proxy, and the tests put only the metadata registry there.
pub fn is_reentered(name: &str, wasm: &[u8]) -> bool {
    let wasm = String::from_utf8_lossy(wasm);
    name == "metadata_registry"
        || ["call_contract", "create1", "create2"].iter().any(|import| wasm.contains(import))
}

fn built(recipe: Recipe, sdk: Sdk, name: &str) -> Vec<u8> {
    let keeps_guard = recipe == Recipe::Reentrant && !is_reentered(name, &wasm(sdk, name));
    let recipe = if keeps_guard { Recipe::Standard } else { recipe };
    let sdk = if uses_openzeppelin(name) { Sdk::V0_9 } else { sdk };
    let just_built = || env::var_os(BUILT_VARIABLE).map(|_| recipe.wasm_folder(sdk));
    let path = match env::var_os(PREBUILT_VARIABLE).map(PathBuf::from).or_else(just_built) {
        Some(folder) => folder.join(name).with_extension("wasm"),
        None => recipe.wasm_path(sdk, name).unwrap_or_else(|error| panic!("{error}")),
    };
    fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// A [`Chain`] that knows the project's contracts by name.
#[derive(Clone)]
pub struct World {
    chain: Chain,
    pub sdk: Sdk,
    recipe: Recipe,
    /// Every contract installed through this world, WASM or EVM.
    contracts: Vec<Address>,
}

impl World {
    /// A world on the line and the build that [`SDK_VARIABLE`] and [`RECIPE_VARIABLE`] name, or on
    /// 0.9 and the standard build.
    pub fn new() -> Self {
        let line = env::var(SDK_VARIABLE).map(|line| line.parse().expect(SDK_VARIABLE));
        let recipe = env::var(RECIPE_VARIABLE).map(|name| {
            *Recipe::ALL.iter().find(|recipe| recipe.to_string() == name).expect(RECIPE_VARIABLE)
        });
        Self::on(line.unwrap_or(Sdk::V0_9)).with_recipe(recipe.unwrap_or_default())
    }

    /// A world of one line's standard builds.
    pub fn on(sdk: Sdk) -> Self {
        let mut chain = Chain::new();
        chain.set_time(START);
        Self { chain, sdk, recipe: Recipe::Standard, contracts: Vec::new() }
    }

    /// Chooses the build of the contracts that are installed from now on.
    #[must_use]
    pub fn with_recipe(self, recipe: Recipe) -> Self {
        Self { recipe, ..self }
    }

    /// Whether the SDK's entry point refuses re-entry in this world's builds.
    pub fn has_guard(&self) -> bool {
        self.recipe != Recipe::Reentrant
    }

    /// The WASM that [`Self::install`] installs.
    pub fn wasm(&self, name: &str) -> Vec<u8> {
        built(self.recipe, self.sdk, name)
    }

    /// Installs a contract or example, named in snake case, without running a constructor.
    pub fn install(&mut self, name: &str) -> Address {
        let code = builder::compress(&self.wasm(name)).unwrap_or_else(|error| panic!("{error}"));
        let installed = self.chain.install_code(&code);
        self.track(installed.unwrap_or_else(|error| panic!("{name}: {error}")))
    }

    /// Installs a contract or example, and runs its constructor on a tuple of arguments.
    #[track_caller]
    pub fn construct<A: Arguments>(&mut self, name: &str, arguments: A) -> Address {
        let contract = self.install(name);
        succeeded(name, self.chain.construct(DEV_ACCOUNT, contract, &arguments.encode()));
        contract
    }

    /// Compiles and deploys the Solidity contract `name`, with a tuple of arguments.
    #[track_caller]
    pub fn solidity<A: Arguments>(&mut self, source: &str, name: &str, arguments: A) -> Address {
        let compiled =
            builder::solidity::compile(source, name).unwrap_or_else(|error| panic!("{error}"));
        let init_code = [&compiled.bytecode[..], &arguments.encode()].concat();
        let deployed = self.chain.deploy(DEV_ACCOUNT, &init_code);
        self.track(deployed.unwrap_or_else(|error| panic!("{name}: {error}")))
    }

    /// What a view returns, in a static frame.
    #[track_caller]
    pub fn read<C: SolCall>(&self, to: Address, call: &C) -> C::Return {
        match self.chain.view(to, call) {
            Ok(returned) => returned,
            Err(error) => panic!("{}: {error}", C::SIGNATURE),
        }
    }

    /// Sends a call that must succeed.
    #[track_caller]
    pub fn write<C: SolCall>(&mut self, from: Address, to: Address, call: &C) -> Receipt {
        succeeded(C::SIGNATURE, self.chain.send(from, to, call))
    }

    /// Sends a call that must revert with an `E`, and returns that error.
    ///
    /// The chain undoes a revert's writes, so only a host that catches the error can show any.
    #[track_caller]
    pub fn refused<E: SolError>(&mut self, from: Address, to: Address, call: &impl SolCall) -> E {
        let receipt = self.chain.send(from, to, call);
        let Some(error) = receipt.error() else {
            panic!("expected {}, got {} with {}", E::SIGNATURE, receipt.outcome, receipt.output);
        };
        error
    }

    /// The storage of every contract installed through this world.
    pub fn state(&self) -> Vec<BTreeMap<U256, U256>> {
        self.contracts.iter().map(|contract| self.chain.slots(*contract)).collect()
    }

    /// Caches or evicts every Stylus program of this world.
    pub fn set_all_cached(&mut self, cached: bool) {
        for &contract in &self.contracts {
            if self.chain.activation(contract).is_some() {
                self.chain.set_cached(contract, cached).expect("it has an activation");
            }
        }
    }

    fn track(&mut self, contract: Address) -> Address {
        self.contracts.push(contract);
        contract
    }
}

#[track_caller]
fn succeeded(what: &str, receipt: Receipt) -> Receipt {
    if let Err(error) = receipt.ok() {
        panic!("{what}: {error}");
    }
    receipt
}

/// A tuple of constructor arguments.
pub trait Arguments {
    fn encode(&self) -> Vec<u8>;
}

impl<T: SolValue> Arguments for T
where
    for<'a> <T::SolType as SolType>::Token<'a>: TokenSeq<'a>,
{
    fn encode(&self) -> Vec<u8> {
        self.abi_encode_params()
    }
}

impl Default for World {
    fn default() -> Self {
        Self::new()
    }
}

impl Deref for World {
    type Target = Chain;

    fn deref(&self) -> &Chain {
        &self.chain
    }
}

impl DerefMut for World {
    fn deref_mut(&mut self) -> &mut Chain {
        &mut self.chain
    }
}
