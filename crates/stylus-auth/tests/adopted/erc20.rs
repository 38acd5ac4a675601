extern crate alloc;

use alloy_primitives::{aliases::B32, Address, U256};
use openzeppelin_stylus::{
    token::erc20::{Erc20, IErc20},
    utils::{introspection::erc165::IErc165, Pausable},
};
use stylus_auth::{calldata::public, dauth::DAuth, openzeppelin::Placed, Mixins}; // +
use stylus_sdk::prelude::*;

#[entrypoint]
#[storage]
pub struct Token {
    pausable: Pausable,
    erc20: Placed<Erc20>, // wrapped
}

stylus_auth::callable!(impl DAuth for Token { // +
    #![grantee_only(checks(pausable.when_not_paused))] // +
    transfer(to: Address, value: U256) => erc20.transfer_as, // +
    transferFrom(from: Address, to: Address, value: U256) => erc20.transfer_from_as, // +
    #[grantee_only(checks())] // +
    approve(spender: Address, value: U256) => erc20.approve_as, // +
}); // +
stylus_auth::inherit!(Token: DAuth; also_supports = IErc165::supports_interface); // +

#[public]
#[implements(IErc20<Error = Vec<u8>>, IErc165)]
#[implements(Mixins)] // +
impl Token {
    #[constructor]
    pub fn constructor(&mut self, holder: Address, is_paused: bool) -> Result<(), Vec<u8>> {
        self.erc20._mint(holder, U256::from(100))?;
        if is_paused {
            self.pausable.pause()?;
        }
        Ok(())
    }
}

#[public]
impl IErc20 for Token {
    type Error = Vec<u8>;

    fn total_supply(&self) -> U256 {
        self.erc20.total_supply()
    }

    fn balance_of(&self, account: Address) -> U256 {
        self.erc20.balance_of(account)
    }

    fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Self::Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc20.transfer(to, value)?)
    }

    fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.erc20.allowance(owner, spender)
    }

    fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Self::Error> {
        Ok(self.erc20.approve(spender, value)?)
    }

    fn transfer_from(
        &mut self,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Self::Error> {
        self.pausable.when_not_paused()?;
        Ok(self.erc20.transfer_from(from, to, value)?)
    }
}

#[public]
impl IErc165 for Token {
    fn supports_interface(&self, id: B32) -> bool {
        self.erc20.supports_interface(id)
    }
}
