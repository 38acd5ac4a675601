//! OpenZeppelin's ERC-20 with an owner who mints, and nothing of stylus-auth.

extern crate alloc;

use alloy_primitives::{Address, U256};
use openzeppelin_stylus::{
    access::ownable::Ownable,
    token::erc20::{Erc20, IErc20},
};
use stylus_sdk::prelude::*;

#[entrypoint]
#[storage]
pub struct Token {
    erc20: Erc20,
    ownable: Ownable,
}

#[public]
impl Token {
    #[constructor]
    pub fn constructor(&mut self, owner: Address) -> Result<(), Vec<u8>> {
        self.ownable.constructor(owner)?;
        Ok(self.erc20._mint(owner, U256::from(100))?)
    }

    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Vec<u8>> {
        self.ownable.only_owner()?;
        Ok(self.erc20._mint(to, value)?)
    }

    pub fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Vec<u8>> {
        Ok(self.erc20.transfer(to, value)?)
    }

    pub fn transfer_from(
        &mut self,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Vec<u8>> {
        Ok(self.erc20.transfer_from(from, to, value)?)
    }

    pub fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Vec<u8>> {
        Ok(self.erc20.approve(spender, value)?)
    }
}
