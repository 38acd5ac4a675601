//! A contract in a world of its own. Accounts go by name.

use alloy_primitives::Address;
use alloy_sol_types::{SolCall, SolError};
use devnet::Receipt;
use xtask::harness::{Arguments, World, account};

pub struct Host {
    pub world: World,
    pub address: Address,
}

impl Host {
    pub fn new(mut world: World, name: &str, arguments: impl Arguments) -> Self {
        let address = world.construct(name, arguments);
        Self { world, address }
    }

    #[track_caller]
    pub fn send(&mut self, from: &str, call: &impl SolCall) -> Receipt {
        self.world.write(account(from), self.address, call)
    }

    #[track_caller]
    pub fn refused<E: SolError>(&mut self, from: &str, call: &impl SolCall) -> E {
        self.world.refused(account(from), self.address, call)
    }

    pub fn read<C: SolCall>(&self, call: &C) -> C::Return {
        self.world.read(self.address, call)
    }
}
