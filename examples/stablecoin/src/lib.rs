//! A stablecoin: OpenZeppelin's ERC-20 with permit and pause, a blocklist, budgets for agents, and a
//! minter that waits.

// The builds in which OpenZeppelin compiles.
#![cfg(any(target_arch = "wasm32", test, feature = "export-abi"))]
#![cfg_attr(target_arch = "wasm32", no_std)]
#![allow(clippy::too_many_arguments, reason = "`permit` is the standard's")]

extern crate alloc;

use alloc::{string::String, vec, vec::Vec};

use alloy_primitives::{aliases::U48, Address, B256, U256};
use alloy_sol_types::{sol, SolStruct};
// The test that `inherit!` adds links OpenZeppelin's host calls, which motsu supplies.
#[cfg(test)]
use motsu as _;
use openzeppelin_stylus::{
    token::erc20::{extensions::Erc20Permit, Erc20, IErc20},
    utils::{
        cryptography::{ecdsa, eip712::*},
        nonces::{INonces, Nonces},
        IPausable, Pausable,
    },
};
use stylus_auth::{
    callable,
    calldata::{entrypoint, public},
    dauth::{DAuth, DAuthBudgets, DAuthLimits},
    host::emit,
    inherit,
    openzeppelin::Placed,
    roles::*,
    Actor, Error, Mixins, Paths,
};
use stylus_sdk::{prelude::*, storage::*};

stylus_auth::trap_on_panic!();

const MINTER_ROLE: Role = Role::named("MINTER_ROLE");
/// Pauses and blocks. It is no guardian, since a guardian's role cannot be revoked at once.
const OPERATOR_ROLE: Role = Role::named("OPERATOR_ROLE");
const GUARDIAN_ROLE: Role = Role::named("GUARDIAN_ROLE");

sol! {
    struct Permit { address owner; address spender; uint256 value; uint256 nonce; uint256 deadline; }
    event BlockedSet(address indexed account, bool isBlocked);
    error Blocked(address account);
}

#[storage]
struct Domain {}

impl IEip712 for Domain {
    const NAME: &'static str = "Example Dollar";
    const VERSION: &'static str = "1";
}

#[entrypoint]
#[storage]
pub struct Coin {
    erc20: Placed<Erc20>,
    permit: Erc20Permit<Domain>,
    nonces: Nonces,
    pausable: Pausable,
    blocked: StorageMap<Address, StorageBool>,
}

callable!(impl DAuth for Coin {
    #![spends(value)]
    #![pays(to)]
    transfer(to: Address, value: U256) => pay,
    transferFrom(from: Address, to: Address, value: U256) => pay_from,

    // It runs for every level of a budget, so blocking an agent stops its sub-agents too.
    fn before_granted_call(&self, _: Address, grantee: Address, _: &Callable) -> Result<(), Error> {
        self.require_usable(&[grantee])
    }
});
impl DAuthLimits for Coin {}
impl DAuthBudgets for Coin {}

impl Roles for Coin {
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
    const DELAYS: Delays = Delays::Enforced;
    const PATHS: Paths = Paths::Sealed;
}
impl DefaultAdminRules for Coin {}
impl DelayedRoles for Coin {
    const CALLS: &[Guarded] = &[
        MINTER_ROLE.guards("mint(address,uint256)"),
        OPERATOR_ROLE.guards("setBlocked(address,bool)"),
        OPERATOR_ROLE.guards("setPaused(bool)"),
        GUARDIAN_ROLE.guards("setPaused(bool)"),
    ];
}
inherit!(Coin: DAuth, DAuthLimits, DAuthBudgets, Roles, DefaultAdminRules, DelayedRoles);

impl Coin {
    fn pay(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        self.require_usable(&[from.address(), to])?;
        self.erc20.transfer_as(from, to, value)
    }

    fn pay_from(
        &mut self,
        by: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        self.require_usable(&[by.address(), from, to])?;
        self.erc20.transfer_from_as(by, from, to, value)
    }

    fn require_usable(&self, accounts: &[Address]) -> Result<(), Error> {
        self.pausable.when_not_paused()?;
        let blocked = accounts.iter().find(|account| self.blocked.get(**account));
        blocked.map_or(Ok(()), |&account| Err(Blocked { account }.into()))
    }
}

#[public]
#[implements(Mixins)]
impl Coin {
    /// `admin` and `minter` wait for `delay` seconds, in which `guardian` can cancel their calls.
    #[constructor]
    pub fn constructor(
        &mut self,
        admin: Address,
        minter: Address,
        operator: Address,
        guardian: Address,
        delay: u32,
    ) -> Result<(), Error> {
        self.pin_callables();
        self.init_default_admin(admin, U48::from(delay))?;
        self.grant_role_unchecked(MINTER_ROLE, minter, Terms::PERMANENT)?;
        self.grant_role_unchecked(OPERATOR_ROLE, operator, Terms::PERMANENT)?;
        self.grant_role_unchecked(GUARDIAN_ROLE, guardian, Terms::PERMANENT)?;
        self.set_role_guardian_unchecked(DEFAULT_ADMIN_ROLE, GUARDIAN_ROLE)?;
        self.set_role_guardian_unchecked(MINTER_ROLE, GUARDIAN_ROLE)?;
        self.set_role_delay_unchecked(DEFAULT_ADMIN_ROLE, delay)?;
        self.set_role_delay_unchecked(MINTER_ROLE, delay)
    }

    pub fn mint(&mut self, to: Address, value: U256) -> Result<(), Error> {
        self.require_role(MINTER_ROLE)?;
        self.require_usable(&[to])?;
        self.erc20.mint_unchecked(to, value)
    }

    /// A guardian can pause too, since a stolen administrator's key can revoke the operator at once.
    pub fn set_paused(&mut self, is_paused: bool) -> Result<(), Error> {
        let by_guardian = is_paused && self.has_role(GUARDIAN_ROLE, self.vm().msg_sender());
        self.require_role(if by_guardian { GUARDIAN_ROLE } else { OPERATOR_ROLE })?;
        Ok(if is_paused { self.pausable.pause() } else { self.pausable.unpause() }?)
    }

    pub fn set_blocked(&mut self, account: Address, is_blocked: bool) -> Result<(), Error> {
        self.require_role(OPERATOR_ROLE)?;
        self.blocked.insert(account, is_blocked);
        emit(self, BlockedSet { account, isBlocked: is_blocked });
        Ok(())
    }

    /// For holders alone. No pause or block stops it, so an allowance can always be withdrawn.
    pub fn approve(&mut self, spender: Address, value: U256) -> Result<bool, Error> {
        Ok(self.erc20.approve(spender, value)?)
    }

    pub fn permit(
        &mut self,
        owner: Address,
        spender: Address,
        value: U256,
        deadline: U256,
        v: u8,
        r: B256,
        s: B256,
    ) -> Result<(), Error> {
        // OpenZeppelin would panic on a signature from which no key can be recovered.
        let message = Permit { owner, spender, value, nonce: self.nonces(owner), deadline };
        let hash = to_typed_data_hash(&self.domain_separator(), &message.eip712_hash_struct());
        let probe = [hash, B256::with_last_byte(v), r, s].concat();
        let key = self.vm().static_call(&&*self, ecdsa::ECRECOVER_ADDR, &probe);
        key.ok().filter(|key| !key.is_empty()).ok_or(ecdsa::ECDSAInvalidSignature {})?;
        let Self { permit, erc20, nonces, .. } = self;
        Ok(permit.permit(owner, spender, value, deadline, v, r, s, erc20, nonces)?)
    }

    #[selector(name = "DOMAIN_SEPARATOR")]
    pub fn domain_separator(&self) -> B256 {
        self.permit.domain_separator()
    }

    pub fn nonces(&self, owner: Address) -> U256 {
        self.nonces.nonces(owner)
    }

    pub fn paused(&self) -> bool {
        self.pausable.paused()
    }

    pub fn is_blocked(&self, account: Address) -> bool {
        self.blocked.get(account)
    }

    pub fn name(&self) -> String {
        Domain::NAME.into()
    }

    pub fn symbol(&self) -> String {
        "XUSD".into()
    }

    pub fn decimals(&self) -> u8 {
        6
    }

    pub fn total_supply(&self) -> U256 {
        self.erc20.total_supply()
    }

    pub fn balance_of(&self, account: Address) -> U256 {
        self.erc20.balance_of(account)
    }

    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.erc20.allowance(owner, spender)
    }
}
