//! A game whose players have numbers and no addresses. A referee enrols them, settles their matches
//! and pays them out.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

use alloc::{vec, vec::Vec};

use alloy_primitives::{Address, B256, U256};
use stylus_auth::{
    attester_entrypoint,
    calldata::public,
    host::{address, emit, sender},
    inherit,
    subaccounts::{forward_payment, Attester, Identity},
    Error, Mixins,
};
use stylus_sdk::{
    prelude::*,
    storage::{StorageAddress, StorageBool, StorageMap},
};

use abi::{
    transferSubaccountCall, withdrawCall, NotPaid, NotProposed, NotReferee, RefereeChanged,
    RefereeProposed, UnusableAddress,
};

stylus_auth::trap_on_panic!();

/// The token's actions, and the game's events and errors.
pub mod abi {
    alloy_sol_types::sol! {
        #![sol(all_derives)]

        function transferSubaccount(address fromAttester, bytes32 fromIdent, address toAttester, bytes32 toIdent, uint256 value) external returns (bool);
        function withdraw(address fromAttester, bytes32 fromIdent, address to, uint256 value) external returns (bool);

        event RefereeProposed(address indexed successor);
        event RefereeChanged(address indexed referee);

        error NotReferee(address sender);
        error NotProposed(address sender);
        /// Nothing could ever be sent from this address.
        error UnusableAddress(address account);
        /// The token returned `false`.
        error NotPaid();
    }
}

/// The contract.
#[storage]
pub struct Game {
    referee: StorageAddress,
    enrolled: StorageMap<B256, StorageBool>,
    successor: StorageAddress,
}

// Lets a token ask, during a settlement, whether the winner exists.
attester_entrypoint!(Game);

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
    pub fn constructor(&mut self, referee: Address) -> Result<(), Error> {
        self.require_usable(referee)?;
        self.appoint(referee);
        Ok(())
    }

    /// Offers the referee's place to another account. The zero address withdraws the offer.
    pub fn propose_referee(&mut self, successor: Address) -> Result<(), Error> {
        self.require_referee()?;
        self.successor.set(successor);
        emit(self, RefereeProposed { successor });
        Ok(())
    }

    /// Takes the place that was offered to the sender, and ends the old referee's rights.
    pub fn accept_referee(&mut self) -> Result<(), Error> {
        let sender = sender(self)?;
        if sender.is_zero() || sender != self.successor.get() {
            return Err(NotProposed { sender }.into());
        }
        self.successor.set(Address::ZERO);
        self.appoint(sender);
        Ok(())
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
        require_paid(forward_payment(self, token, &[loser], transfer)?)
    }

    /// Sends a player's units out of the game, to an ordinary account.
    pub fn pay_out(
        &mut self,
        token: Address,
        player: u64,
        to: Address,
        value: U256,
    ) -> Result<(), Error> {
        self.require_referee()?;
        self.require_usable(to)?;
        // It need not be enrolled: a token may have credited the number without asking.
        let withdrawal =
            withdrawCall { fromAttester: address(self), fromIdent: player.ident(), to, value };
        require_paid(forward_payment(self, token, &[player], withdrawal)?)
    }
}

impl Game {
    fn appoint(&mut self, referee: Address) {
        self.referee.set(referee);
        emit(self, RefereeChanged { referee });
    }

    fn require_usable(&self, account: Address) -> Result<(), Error> {
        if account.is_zero() || account == address(self) {
            return Err(UnusableAddress { account }.into());
        }
        Ok(())
    }

    fn require_referee(&self) -> Result<(), Error> {
        let sender = sender(self)?;
        if sender != self.referee.get() {
            return Err(NotReferee { sender }.into());
        }
        Ok(())
    }
}

fn require_paid(paid: bool) -> Result<(), Error> {
    paid.then_some(()).ok_or_else(|| NotPaid {}.into())
}
