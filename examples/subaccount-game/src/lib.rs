//! A game whose players have numbers and no addresses. A referee enrols them and settles matches.
//!
//! It keeps the SDK's entry point, so a token cannot call `checkAccount` back during `settle` and
//! takes the game's word that the winner exists. So the game checks both players itself.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use stylus_auth::{
    calldata::public,
    host::{address, sender},
    inherit,
    subaccounts::{forward, Attester, Identity},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageBool, StorageMap},
};

use abi::{transferSubaccountCall, NotPaid, NotReferee};

stylus_auth::trap_on_panic!();

/// The token's action, and the game's errors.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function transferSubaccount(address fromAttester, bytes32 fromIdent, address toAttester, bytes32 toIdent, uint256 value) external returns (bool);

        error NotReferee(address sender);
        /// The token returned `false`.
        error NotPaid();
    }
}

/// The contract.
#[entrypoint]
#[storage]
pub struct Game {
    referee: StorageAddress,
    enrolled: StorageMap<B256, StorageBool>,
}

impl Attester for Game {
    fn knows_identity(&self, ident: B256) -> bool {
        self.enrolled.get(ident)
    }
}
inherit!(Game: Attester);

#[public]
#[implements(Mixins)]
impl Game {
    /// Names the account that speaks for every player.
    #[constructor]
    pub fn constructor(&mut self, referee: Address) {
        self.referee.set(referee);
    }

    /// Admits a player, and returns its identity.
    pub fn enrol(&mut self, player: u64) -> Result<B256, Error> {
        self.require_referee()?;
        self.enrolled.insert(player.ident(), true);
        Ok(player.ident())
    }

    /// Moves the stake from the loser to the winner.
    pub fn settle(
        &mut self,
        token: Address,
        winner: u64,
        loser: u64,
        stake: U256,
    ) -> Result<(), Error> {
        self.require_referee()?;
        self.check_account(winner.ident())?;
        self.check_account(loser.ident())?;
        let transfer = transferSubaccountCall {
            fromAttester: address(self),
            fromIdent: loser.ident(),
            toAttester: address(self),
            toIdent: winner.ident(),
            value: stake,
        };
        let (paid,) = forward(self, token, &[loser], transfer)?;
        if !paid {
            return Err(NotPaid {}.into());
        }
        Ok(())
    }
}

impl Game {
    fn require_referee(&self) -> Result<(), Error> {
        let sender = sender(self)?;
        if sender != self.referee.get() {
            return Err(NotReferee { sender }.into());
        }
        Ok(())
    }
}
