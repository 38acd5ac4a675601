//! The host, two providers beside it, and a few accounts.

use std::sync::LazyLock;

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::{SolCall, SolError, sol};
use devnet::{Receipt, Tx};
use xtask::harness::{World, abi::authorisations::IERC926::setProviderCall, account};

sol! {
    #![sol(all_derives)]

    /// The fixture's own functions.
    interface Host {
        function writeNote(bytes key, uint256 value);
        function note(bytes key) returns (uint256);
        function fields() returns (address, address, bool);
        function setBlocked(address account, bool isBlocked);
        function setPaused(bool isPaused);
        function enrol(bytes32 role, address account);
        function passStewardship(address to, bool isCareful);
        function keeper() returns (address);
        function passDoor(address to, bool isCareful);
        function offerDoor(address heir);
        function acceptDoor();
        function recallDoor();

        function pay(uint256 value, address relay, address target, bytes data);
        function paint(uint8 colour);
        function speakFor(address owner);
        function open(bytes32 lock);
        function openEither(bytes32 lock, bytes32 other);
        function act(bytes32 role);
        function openOrAct(bytes32 lock, bytes32 role);
        function cheer(address attester, bytes32 ident);
        function wear(address attester, bytes32 ident, uint8 colour);
    }

    /// The grantee's overloads.
    interface Granted {
        function pay(uint256 value, address relay, address target, bytes data, address authorizer);
        function vote(address authorizer);
        function payEach(address[] to, uint256 value, address authorizer);
        function payAll(uint256[] values, address authorizer);
        function settle((address, uint256) bill, uint256 tip, address authorizer);
        function nominate(address to, address authorizer);
        function open(bytes32 lock, address authorizer);
        function act(bytes32 role, address authorizer);
    }

    /// Of `Puppet.sol`.
    function run(address target, bytes data);

    error Blocked(address account);
    error Paused();
}

/// The lock that the host's keeper keeps.
pub const DOOR: B256 = B256::ZERO;
/// The `func` that `speakFor` asks the owner's provider about.
pub const SPEAK: [u8; 4] = [1; 4];

/// The accounts that can sign. Ann founds the host, and owns whatever the others act for.
pub const NAMES: [&str; 3] = ["ann", "bob", "cat"];
pub static PEOPLE: LazyLock<[Address; 3]> = LazyLock::new(|| NAMES.map(account));

#[derive(Clone)]
pub struct Stage {
    pub world: World,
    pub host: Address,
    /// A second host, for the wallet to forward to.
    pub twin: Address,
    pub registry: Address,
    /// The deployable one, and the twin.
    pub providers: [Address; 2],
    pub ann: Address,
    /// Bob, Cat, and a contract.
    pub others: [Address; 3],
}

impl Stage {
    pub fn new() -> Self {
        static START: LazyLock<Stage> = LazyLock::new(|| {
            let (mut world, [ann, bob, cat]) = (World::new(), *PEOPLE);
            let registry = world.install("metadata_registry");
            let [host, twin] = [(); 2].map(|()| world.construct("every_mixin", (registry, ann)));
            let providers = [world.construct("authorisation_provider", (registry,)), twin];
            let puppet = world.solidity(include_str!("Puppet.sol"), "Puppet", ());
            world.write(ann, registry, &setProviderCall::new((providers[0],)));
            Stage { world, host, twin, registry, providers, ann, others: [bob, cat, puppet] }
        });
        START.clone()
    }

    pub fn puppet(&self) -> Address {
        self.others[2]
    }

    pub fn everyone(&self) -> [Address; 4] {
        let [bob, cat, puppet] = self.others;
        [self.ann, bob, cat, puppet]
    }

    pub fn name(&self, account: Address) -> &'static str {
        let places = [self.host, self.registry, self.providers[0], self.providers[1]];
        let names = NAMES.into_iter().chain(["puppet", "host", "registry", "P", "Q"]);
        let mut named = self.everyone().into_iter().chain(places).zip(names);
        named.find(|(address, _)| *address == account).map_or("no one", |(_, name)| name)
    }

    #[track_caller]
    pub fn read<C: SolCall>(&self, call: &C) -> C::Return {
        self.world.read(self.host, call)
    }

    #[track_caller]
    pub fn write(&mut self, from: Address, call: &impl SolCall) -> Receipt {
        self.world.write(from, self.host, call)
    }

    #[track_caller]
    pub fn refused<E: SolError>(&mut self, from: Address, call: &impl SolCall) -> E {
        self.world.refused(from, self.host, call)
    }

    /// What the host would answer. Nothing is changed.
    pub fn attempt(&self, from: Address, data: &[u8]) -> Receipt {
        self.world.simulate(Tx::raw(from, self.host, data)).unwrap()
    }

    pub fn can(&self, from: Address, call: &impl SolCall) -> bool {
        self.attempt(from, &call.abi_encode()).is_success()
    }

    /// A grantee's payment for Ann, which calls no one.
    pub fn payment(&self, value: u64) -> Granted::payCall {
        Granted::payCall::new((
            U256::from(value),
            Address::ZERO,
            Address::ZERO,
            Bytes::new(),
            self.ann,
        ))
    }
}
