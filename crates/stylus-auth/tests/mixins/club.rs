//! A contract with three mixins and a function of its own.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::{Address, U256};
use stylus_auth::{
    actions, callable, dauth::DAuth, host, inherit, keys::Keys, subaccounts::Attestation, Error,
    Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageMap, StorageU256},
};

alloy_sol_types::sol! {
    #![sol(all_derives)]

    interface IClub {
        function vote(uint256 choice) external returns (address voter);
        function voteOf(address voter) external view returns (uint256);
        function whoAsks() external returns (address);
    }

    interface IClubGranted {
        function vote(uint256 choice, address authorizer) external returns (address voter);
    }

    error Abstention();
}

pub const OWN_INTERFACES: [u32; 2] = [0x1234_5678, 0x0000_00ff];

#[entrypoint]
#[storage]
pub struct Club {
    votes: StorageMap<Address, StorageU256>,
}

callable! {
    pub enum Callable for Club {
        vote(choice: U256) => vote_as,
    }
}

actions! {
    Club {
        whoAsks() => who_asks,
    }
}

impl DAuth for Club {
    type Function = Callable;

    fn is_dauth_admin(&self, _: Address) -> bool {
        false
    }
}

impl Keys for Club {}
inherit!(Club: DAuth, Keys, stylus_auth::subaccounts::Receiver;
    interfaces = [OWN_INTERFACES[0], OWN_INTERFACES[1]]);

#[public]
#[implements(Mixins)]
impl Club {
    pub fn vote_of(&self, voter: Address) -> U256 {
        self.votes.get(voter)
    }
}

impl Club {
    fn vote_as(&mut self, voter: Address, choice: U256) -> Result<Address, Error> {
        if choice.is_zero() {
            return Err(Abstention {}.into());
        }
        self.votes.insert(voter, choice);
        Ok(voter)
    }

    fn who_asks(&mut self, _: &Attestation) -> Result<Address, Error> {
        host::sender(self)
    }
}
