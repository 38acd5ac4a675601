//! OpenZeppelin's ERC-20, with a minter whose calls wait and whose role lapses.

// The builds in which OpenZeppelin compiles.
#![cfg(any(target_arch = "wasm32", test, feature = "export-abi"))]
#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(test)]
mod tests;

use alloc::{vec, vec::Vec};

use alloy_primitives::{aliases::U48, Address, B256, U256};
use openzeppelin_stylus::token::erc20::{Erc20, IErc20};
use stylus_auth::{
    abi::CounterExhausted,
    calldata::{entrypoint, public},
    inherit,
    roles::{
        DefaultAdminRules, DefaultAdmins, DelayedRoles, Delays, Expiration, Guarded, Members, Role,
        RoleListing, Roles, Terms, DEFAULT_ADMIN_ROLE, MAX_DELAY,
    },
    Error, Mixins,
};
use stylus_sdk::prelude::*;

stylus_auth::trap_on_panic!();

/// The role that mints.
pub const MINTER_ROLE: Role = Role::named("MINTER_ROLE");
/// The role that cancels a mint, a grant of the minter's role, or a hand-over, while it waits.
pub const GUARDIAN_ROLE: Role = Role::named("GUARDIAN_ROLE");

/// The contract.
#[entrypoint]
#[storage]
pub struct Token {
    erc20: Erc20,
}

impl Roles for Token {
    const MEMBERS: Members = Members::Listed;
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
    const DELAYS: Delays = Delays::Enforced;
}
impl RoleListing for Token {}
impl DefaultAdminRules for Token {}
impl DelayedRoles for Token {
    const CALLS: &[Guarded] = &[MINTER_ROLE.guards("mint(address,uint256)")];
}
inherit!(Token: Roles, RoleListing, DefaultAdminRules, DelayedRoles);

#[public]
#[implements(Mixins, IErc20<Error = Error>)]
impl Token {
    /// Lets `minter` mint through `last_second`, in Unix seconds. `admin` grants and revokes the role
    /// from then on, and names the guardians. Its own hand-over waits for `delay` seconds, and so does
    /// each mint, up to 30 days.
    #[constructor]
    pub fn constructor(
        &mut self,
        admin: Address,
        delay: U48,
        minter: Address,
        last_second: u64,
    ) -> Result<(), Error> {
        self.init_default_admin(admin, delay)?;
        self.set_role_delay_unchecked(MINTER_ROLE, MAX_DELAY.min(delay.saturating_to()))?;
        self.set_role_guardian_unchecked(MINTER_ROLE, GUARDIAN_ROLE)?;
        self.set_role_guardian_unchecked(DEFAULT_ADMIN_ROLE, GUARDIAN_ROLE)?;
        let expiration = Expiration::Through(last_second.into());
        self.grant_role_unchecked(MINTER_ROLE, minter, Terms { expiration, ..Terms::PERMANENT })
    }

    /// Creates units, for one use of the sender's role, once it has announced this call and waited.
    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Error> {
        self.require_role(MINTER_ROLE)?;
        // OpenZeppelin would panic.
        self.erc20.total_supply().checked_add(value).ok_or(CounterExhausted {})?;
        Ok(self.erc20._mint(to, value)?)
    }

    /// The role's id, where scripts for OpenZeppelin's tokens look for it.
    #[selector(name = "MINTER_ROLE")]
    pub fn minter_role(&self) -> B256 {
        MINTER_ROLE.0
    }

    /// The guardian's role's id.
    #[selector(name = "GUARDIAN_ROLE")]
    pub fn guardian_role(&self) -> B256 {
        GUARDIAN_ROLE.0
    }
}

#[public]
impl IErc20 for Token {
    type Error = Error;

    fn total_supply(&self) -> U256 {
        self.erc20.total_supply()
    }

    fn balance_of(&self, account: Address) -> U256 {
        self.erc20.balance_of(account)
    }

    fn transfer(&mut self, to: Address, value: U256) -> Result<bool, Error> {
        Ok(self.erc20.transfer(to, value)?)
    }

    fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.erc20.allowance(owner, spender)
    }

    fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Error> {
        Ok(self.erc20.approve(spender, value)?)
    }

    fn transfer_from(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        Ok(self.erc20.transfer_from(from, to, value)?)
    }
}
