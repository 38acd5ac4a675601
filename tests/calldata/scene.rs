//! One world with every contract in use, and the valid calls that can be made in it.

use std::sync::LazyLock;

use alloy_dyn_abi::{DynSolType, Specifier};
use alloy_json_abi::Function;
use alloy_primitives::{Address, Bytes, U256, hex, keccak256};
use alloy_sol_types::SolCall;
use devnet::{DEV_ACCOUNT, Receipt, Tx};
use xtask::harness::{Arguments, Sdk, World, account, uses_openzeppelin};

use crate::calldata::seeds;

pub static SCENE: LazyLock<Scene> = LazyLock::new(|| {
    let mut scene = Scene { world: World::new(), seeds: Vec::new() };
    seeds::set_up(&mut scene);
    for seed in &scene.seeds {
        let receipt = scene.world.simulate(seed.tx(&seed.data)).unwrap();
        assert!(receipt.is_success(), "the seed {} is not valid: {receipt:?}", seed.label());
    }
    scene
});

pub struct Scene {
    pub world: World,
    pub seeds: Vec<Seed>,
}

/// A contract in the scene.
#[derive(Clone, Copy)]
pub struct Contract {
    pub name: &'static str,
    pub address: Address,
}

/// Whose code decodes a function's arguments.
#[derive(Clone, Copy, PartialEq)]
pub enum Decoder {
    Library,
    /// For constructors and `#[public]` methods, which revert without data.
    Sdk,
}

/// A call that succeeds.
pub struct Seed {
    pub contract: Contract,
    pub from: Address,
    pub signature: &'static str,
    pub parameters: Vec<DynSolType>,
    pub data: Vec<u8>,
    pub decoder: Decoder,
    /// Anyone may relay it as it is.
    pub is_signed: bool,
    /// Anyone may change its result, as by minting the next token.
    pub is_open: bool,
}

impl Scene {
    pub fn install(&mut self, name: &'static str) -> Contract {
        Contract { name, address: self.world.install(name) }
    }

    /// Constructs a contract, and adds its constructor as a seed for a copy that has not run it.
    pub fn construct(
        &mut self,
        name: &'static str,
        signature: &'static str,
        arguments: impl Arguments,
    ) -> Contract {
        let (contract, copy) = (self.install(name), self.install(name));
        let mut seed = Seed::new(copy, DEV_ACCOUNT, signature, &arguments);
        seed.data[..4].copy_from_slice(&keccak256("stylus_constructor()")[..4]);
        self.world.send_raw(DEV_ACCOUNT, contract.address, &seed.data).ok().expect(name);
        self.seeds.push(Seed { decoder: Decoder::Sdk, is_open: true, ..seed });
        contract
    }

    /// The calls that `sender` makes to a contract.
    pub fn calls(&mut self, sender: &str, contract: Contract) -> Calls<'_> {
        Calls { scene: self, from: account(sender), contract }
    }
}

pub struct Calls<'a> {
    scene: &'a mut Scene,
    from: Address,
    contract: Contract,
}

impl Calls<'_> {
    /// Makes a call now, to set up the state, and returns its output.
    pub fn make(&mut self, signature: &'static str, arguments: impl Arguments) -> Bytes {
        let Seed { data, .. } = Seed::new(self.contract, self.from, signature, &arguments);
        let receipt = self.scene.world.send_raw(self.from, self.contract.address, data);
        receipt.ok().expect(signature).output.clone()
    }

    /// Adds a seed for a function that the library decodes.
    pub fn library(&mut self, signature: &'static str, arguments: impl Arguments) -> &mut Seed {
        self.scene.seeds.push_mut(Seed::new(self.contract, self.from, signature, &arguments))
    }

    /// The same, from a binding.
    pub fn bound<C: SolCall>(&mut self, call: &C) -> &mut Seed {
        let seed = self.library(C::SIGNATURE, ());
        seed.data = call.abi_encode();
        seed
    }

    /// Adds a seed for a function that the SDK decodes.
    pub fn sdk(&mut self, signature: &'static str, arguments: impl Arguments) -> &mut Seed {
        let seed = self.library(signature, arguments);
        seed.decoder = Decoder::Sdk;
        seed
    }
}

impl Seed {
    fn new(
        contract: Contract,
        from: Address,
        signature: &'static str,
        arguments: &impl Arguments,
    ) -> Self {
        let function = Function::parse(signature).unwrap();
        let parameters = function.inputs.iter().map(|input| input.resolve().unwrap());
        Self {
            contract,
            from,
            signature,
            parameters: parameters.collect(),
            data: [&function.selector()[..], &arguments.encode()].concat(),
            decoder: Decoder::Library,
            is_signed: false,
            is_open: false,
        }
    }

    pub fn is_constructor(&self) -> bool {
        self.signature.starts_with("construct(")
    }

    /// Whether alloy 1 decodes it, which reads 2 to 255 as `true`. The library does not.
    pub fn is_decoded_leniently(&self) -> bool {
        self.decoder == Decoder::Sdk
            && SCENE.world.sdk == Sdk::V0_10
            && !uses_openzeppelin(self.contract.name)
    }

    /// Like Solidity, that decoder also follows offsets that overlap or leave gaps.
    pub fn allows_any_layout(&self) -> bool {
        self.is_decoded_leniently() && self.parameters.iter().any(DynSolType::is_dynamic)
    }

    /// Other calldata, from this seed's sender to its contract.
    pub fn tx(&self, data: &[u8]) -> Tx {
        Tx::raw(self.from, self.contract.address, data)
    }

    pub fn label(&self) -> String {
        format!("{}.{}", self.contract.name, self.signature)
    }

    /// What to print when `data` has the wrong result.
    pub fn report(&self, data: &[u8], receipt: &Receipt) -> String {
        let start = hex::encode(&data[..data.len().min(1024)]);
        format!("{}: {receipt:?} on {} bytes: 0x{start}", self.label(), data.len())
    }
}

/// A `uint` of any width, since they are all encoded alike.
pub fn n(number: u64) -> U256 {
    U256::from(number)
}
