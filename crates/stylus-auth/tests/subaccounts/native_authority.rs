//! No forwarded action can use the attester's own authority.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::{
    aliases::{B32, U48},
    Address, U256,
};
use alloy_sol_types::SolCall;
use motsu::prelude::*;
use stylus_auth::{
    abi::NativeAuthorityInForwardedAction,
    actions,
    authorisations::{Guard, MetadataRegistry, Provider},
    callable,
    dauth::{Budget, DAuth, DAuthBudgets, DAuthLimits, LimitedGrant, Recipients},
    delegation::{DelegationRegistry, DelegationRights, Fungible, Registry, Scope, Subject},
    host::{address, sender},
    inherit,
    keys::{Keyring, Keys, Lock, ADMIN_LOCK},
    roles::{DefaultAdminRules, DefaultAdmins, Role, Roles, DEFAULT_ADMIN_ROLE},
    subaccounts::{abi::UnknownAction, Attestation, Receiver},
    testing::send,
    Actor, Error, Expiry, Mixins,
};
use stylus_sdk::prelude::*;

use crate::{
    assert_refused, forwarded,
    hosts::{Bank, IBank::*, ANN},
};

const GAME: Address = Address::repeat_byte(1);
const THIEF: Address = Address::repeat_byte(2);
const LOCK: Lock = Lock::named("vault");
const TO_ITSELF: LimitedGrant = LimitedGrant {
    grantee: GAME,
    invokes: "tip",
    expire_at: U256::MAX,
    allowance: U256::from_limbs([9, 0, 0, 0]),
    period: 0,
};
const ROLE: Role = Role::named("MINTER_ROLE");
const COIN: Fungible = Fungible::Erc20(THIEF);
const FUNC: B32 = B32::repeat_byte(1);

#[motsu::test]
fn a_plain_function_cannot_be_forwarded(bank: Contract<Bank>) {
    let result = send(&mut *bank.sender(GAME), forwarded(&[ANN], &spendCall {}));
    assert_refused(result, UnknownAction { action: spendCall::SELECTOR.into() });
    assert_eq!(bank.sender(GAME).spender.get(), Address::ZERO);
}

#[motsu::test]
fn an_action_that_calls_a_plain_function_gets_no_sender(bank: Contract<Bank>) {
    let result = send(&mut *bank.sender(GAME), forwarded(&[ANN], &spendByActionCall {}));
    assert_refused(result, NativeAuthorityInForwardedAction {});
    assert_eq!(bank.sender(GAME).spender.get(), Address::ZERO);

    send(&mut *bank.sender(GAME), spendByActionCall {}).unwrap();
    assert_eq!(bank.sender(GAME).spender.get(), GAME);
}

#[motsu::test]
fn an_action_calls_other_contracts_as_the_receiver(bank: Contract<Bank>, other: Contract<Bank>) {
    let action = spendAtCall { bank: other.address() };
    send(&mut *bank.sender(GAME), forwarded(&[ANN], &action)).unwrap();
    assert_eq!(other.sender(GAME).spender.get(), bank.address());

    bank.sender(GAME).spend().unwrap();
    assert_eq!(bank.sender(GAME).spender.get(), GAME);
}

alloy_sol_types::sol! {
    function attempt(uint256 index) external;
    function wave() external;
    function tip(uint8 coins, address authorizer) external;
}

/// Has every mixin, and an action that tries to use them.
#[entrypoint]
#[storage]
struct Everything {}

callable!(impl DAuth for Everything {
    wave() => wave_as,
    #[spends(coins)]
    tip(coins: u8) => tip_as,
    #[spends(coins)]
    #[pays(to)]
    gift(to: Address, coins: u8) => gift_as,

    fn is_dauth_admin(&self, account: Address) -> bool {
        account == GAME
    }
});

actions! {
    Everything {
        attempt(index: U256) => attempt,
    }
}

impl Guard for Everything {
    fn metadata_registry(&self) -> Address {
        address(self)
    }
}

impl DAuthBudgets for Everything {}
impl DAuthLimits for Everything {}
impl DelegationRegistry for Everything {}
impl DelegationRights for Everything {}
impl Keyring for Everything {}
impl Keys for Everything {}
impl MetadataRegistry for Everything {}
impl Provider for Everything {}
impl Roles for Everything {
    const DEFAULT_ADMINS: DefaultAdmins = DefaultAdmins::One;
}
impl DefaultAdminRules for Everything {}
inherit!(Everything: Receiver, DAuth);

#[public]
#[implements(Mixins)]
impl Everything {}

impl Everything {
    fn wave_as(&mut self, _: Actor) -> Result<(), Error> {
        Ok(())
    }

    fn tip_as(&mut self, _: Actor, _: u8) -> Result<(), Error> {
        Ok(())
    }

    fn gift_as(&mut self, _: Actor, _: Address, _: u8) -> Result<(), Error> {
        Ok(())
    }

    fn attempt(&mut self, _: &Attestation, index: U256) -> Result<(), Error> {
        USES_OF_THE_SENDER[index.to::<usize>()](self)
    }
}

const BUDGET: Budget = Budget {
    grantee: GAME,
    invokes: "tip",
    start_at: U256::ZERO,
    expire_at: U256::MAX,
    allowance: U256::MAX,
    period: 0,
    per_call: U256::MAX,
    total: U256::MAX,
    depth: 1,
    recipients: Recipients::Anyone,
};

type Attempt = fn(&mut Everything) -> Result<(), Error>;

/// In this order, each succeeds when the game calls for itself.
const USES_OF_THE_SENDER: &[Attempt] = &[
    |host| sender(host).map(drop),
    |host| host.update_callable_func_names("wave tip"),
    |host| host.grant(THIEF, "wave", U256::from(u32::MAX)),
    |host| host.revoke(THIEF),
    |host| send(host, waveCall {}),
    |host| host.grant_limited(TO_ITSELF),
    |host| send(host, tipCall { coins: 1, authorizer: GAME }),
    |host| host.replace_limit(TO_ITSELF, host.limit_of(GAME, GAME).stamp),
    |host| host.grant_budget(BUDGET),
    |host| host.pass_budget(GAME, Budget { grantee: THIEF, depth: 0, ..BUDGET }),
    |host| host.revoke_passed_budget(GAME, THIEF),
    |host| host.accept_budgets_from(GAME, THIEF),
    |host| host.revoke_many(&[THIEF]),
    |host| host.renounce_grant(THIEF),
    |host| host.cancel_grant_signatures(),
    |host| host.require_authorised(GAME, FUNC.0),
    |host| host.authorise_caller(GAME, THIEF, THIEF, FUNC),
    |host| host.revoke_caller(GAME, THIEF, THIEF, FUNC),
    |host| host.revoke_all_callers(GAME),
    |host| host.set_provider(THIEF),
    |host| Registry::V1(THIEF).stands_for(host, GAME, Scope::Wallet).map(drop),
    |host| host.set_delegation(THIEF, Scope::Wallet, true),
    |host| host.set_rights(THIEF, Scope::Wallet, LOCK.0, true).map(drop),
    |host| host.set_delegated_amount(THIEF, COIN, LOCK.0, U256::MAX).map(drop),
    |host| {
        host.delegate_rights_until(THIEF, Subject::Part(COIN), LOCK.0, U256::MAX, Expiry::NEVER)
            .map(drop)
    },
    |host| Registry::V1(THIEF).stands_for_amount(host, GAME, COIN).map(drop),
    |host| host.revoke_delegate(THIEF),
    |host| host.revoke_self(THIEF),
    |host| host.revoke_all_delegates(),
    |host| host.cancel_signatures(),
    |host| host.require_unlock(LOCK),
    |host| host.unlock(LOCK).then_some(()).ok_or(NativeAuthorityInForwardedAction {}.into()),
    |host| host.assign_full_key(LOCK, THIEF),
    |host| host.admin_revoke_key(LOCK, THIEF),
    |host| host.revoke_key(ADMIN_LOCK),
    |host| host.require_role(DEFAULT_ADMIN_ROLE),
    |host| host.grant_role(ROLE, THIEF),
    |host| host.revoke_role(ROLE, THIEF),
    |host| host.renounce_role(ROLE, GAME),
    |host| host.begin_default_admin_transfer(THIEF),
];

#[motsu::test]
fn every_mixin_refuses_the_sender_during_a_forwarded_action(host: Contract<Everything>) {
    for lock in [LOCK, ADMIN_LOCK] {
        host.sender(GAME).grant_full_key(lock, GAME).unwrap();
    }
    host.sender(GAME).init_default_admin(GAME, U48::ZERO).unwrap();
    for index in 0..USES_OF_THE_SENDER.len() {
        let action = attemptCall { index: U256::from(index) };
        let result = send(&mut *host.sender(GAME), forwarded(&[ANN], &action));
        assert_eq!(result, Err(NativeAuthorityInForwardedAction {}.into()), "attempt {index}");
        assert_eq!(send(&mut *host.sender(GAME), action), Ok(()), "attempt {index}");
    }
}
