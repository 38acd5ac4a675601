//! A registry, a provider and a token, and an owner who has named that provider.

use alloy_primitives::{Address, U256, aliases::B32};
use alloy_sol_types::{SolCall, SolError, sol};
use devnet::{Receipt, Tx};
pub use e2e::MISBEHAVING;
use xtask::harness::{
    START, World,
    abi::{
        authorisations::{
            IAuthorisationExtensions::*, IERC926, IERC927, IERC927Management::*,
            IManagerRevocation::revokeManagerCall, NotAuthorised,
        },
        token::IERC20::{balanceOfCall, transferFromCall},
    },
};

pub const OWNER: Address = Address::repeat_byte(0x11);
pub const CALLER: Address = Address::repeat_byte(0x22);
pub const MANAGER: Address = Address::repeat_byte(0x33);
pub const SHOP: Address = Address::repeat_byte(0x44);
pub const SUPPLY: u64 = 1_000;
pub const FOREVER: u64 = u64::MAX;
pub const TRANSFER_FROM: B32 = B32::new(transferFromCall::SELECTOR);
pub const UNTIL: B32 = B32::new(authoriseCallerUntilCall::SELECTOR);
pub const PEERS: &str = include_str!("peers.sol");

sol! {
    /// Of `PlainProvider`.
    function set(address caller, address callee, bytes4 func, bool allowed);
}

#[derive(Clone)]
pub struct Scene {
    pub world: World,
    pub registry: Address,
    pub provider: Address,
    pub token: Address,
}

impl Scene {
    pub fn new() -> Self {
        Self::on(World::new())
    }

    pub fn on(mut world: World) -> Self {
        let registry = world.install("metadata_registry");
        let provider = world.construct("authorisation_provider", (registry,));
        let token = world.construct("authorised_token", (registry, OWNER, U256::from(SUPPLY)));
        let mut scene = Self { world, registry, provider, token };
        scene.name_provider(provider);
        scene
    }

    pub fn name_provider(&mut self, provider: Address) {
        self.world.write(OWNER, self.registry, &IERC926::setProviderCall::new((provider,)));
    }

    /// Deploys a `PlainProvider` as the owner's.
    pub fn name_plain_provider(&mut self) -> Address {
        let plain = self.world.solidity(PEERS, "PlainProvider", ());
        self.name_provider(plain);
        plain
    }

    /// A second provider, which must ask the owner's own about a manager.
    pub fn second_instance(&mut self) -> Address {
        self.world.construct("authorisation_provider", (self.registry,))
    }

    /// Gives the registry the code of `contract`, which a constructor might have refused.
    pub fn turn_registry_into(&mut self, contract: Address) {
        let code = self.world.code(contract);
        self.world.set_code(self.registry, code);
        for (slot, word) in self.world.slots(contract) {
            self.world.set_storage(self.registry, slot, word);
        }
    }

    fn managing_calls(&self) -> [Vec<u8>; 5] {
        [
            authoriseCallerCall::new(self.right(TRANSFER_FROM)).abi_encode(),
            until(CALLER, self.token, TRANSFER_FROM, START + 100).abi_encode(),
            revokeCallerCall::new(self.right(TRANSFER_FROM)).abi_encode(),
            revokeAllCallersCall { owner: OWNER }.abi_encode(),
            revokeManagerCall { owner: OWNER, manager: CALLER }.abi_encode(),
        ]
    }

    pub fn managing_functions(&self) -> [B32; 5] {
        self.managing_calls().map(|data| B32::from_slice(&data[..4]))
    }

    /// Which of the managing functions `sender` may call. The others must say `NotAuthorised`.
    pub fn allowed(&self, sender: Address) -> Vec<B32> {
        let allowed = self.managing_calls().into_iter().filter_map(|data| {
            let func = B32::from_slice(&data[..4]);
            let receipt = self.world.simulate(Tx::raw(sender, self.provider, data)).unwrap();
            let denial = NotAuthorised { owner: OWNER, caller: sender, func };
            assert!(receipt.is_success() || receipt.error() == Some(denial), "{receipt:?}");
            receipt.is_success().then_some(func)
        });
        allowed.collect()
    }

    /// The owner lets `caller` call `func` of `callee`.
    pub fn authorise(&mut self, caller: Address, callee: Address, func: B32, expiry: u64) {
        self.manage(OWNER, &until(caller, callee, func, expiry));
    }

    #[track_caller]
    pub fn manage(&mut self, sender: Address, call: &impl SolCall) -> Receipt {
        self.world.write(sender, self.provider, call)
    }

    /// The owner, the caller and the token, with `func`.
    pub fn right(&self, func: B32) -> (Address, Address, Address, B32) {
        (OWNER, CALLER, self.token, func)
    }

    pub fn can_call(&self, func: B32) -> bool {
        self.world.read(self.provider, &IERC927::canCallCall::new(self.right(func)))
    }

    pub fn balance(&self, account: Address) -> u64 {
        self.world.read(self.token, &balanceOfCall::new((account,))).to()
    }

    /// `spender` pays the shop with the owner's units.
    #[track_caller]
    pub fn spends(&mut self, spender: Address, value: u64) -> Receipt {
        let expected = (self.balance(OWNER) - value, self.balance(SHOP) + value);
        let receipt = self.world.write(spender, self.token, &payment(value));
        assert_eq!((self.balance(OWNER), self.balance(SHOP)), expected);
        receipt
    }

    #[track_caller]
    pub fn cannot_spend<E: SolError>(&mut self, spender: Address) -> E {
        self.world.refused(spender, self.token, &payment(1))
    }
}

pub fn payment(value: u64) -> transferFromCall {
    transferFromCall { from: OWNER, to: SHOP, value: U256::from(value) }
}

pub fn until(caller: Address, callee: Address, func: B32, expiry: u64) -> authoriseCallerUntilCall {
    authoriseCallerUntilCall { owner: OWNER, caller, callee, func, expiry }
}
