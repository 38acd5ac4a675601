//! `examples/composed-token`: DAuth, ERC-927 and keys in one contract.
//!
//! Selector collisions are tested natively, in `crates/stylus-auth/tests/mixins`.

use alloy_primitives::{Address, B256, U256, aliases::U80, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use devnet::{MAX_CODE_SIZE, Outcome};
use xtask::harness::{
    START, Sdk, World,
    abi::{
        authorisations::{
            IAuthorisationGuard, IERC926, IERC927, IERC927Management, NoProvider, NotAuthorised,
        },
        common::IERC165,
        dauth::{IDAuth, IDAuthViews, NoGrant, NotDAuthAdmin},
        delegation::IERC5639,
        keys::{IKeyring, IKeys, IKeysExtensions, Locked},
        token::{IERC20, IERC20Granted},
    },
    account, wasm,
};

sol! {
    #![sol(all_derives)]

    function mint(address to, uint256 value);
    error InsufficientBalance(uint256 balance, uint256 needed);
}

const TEN: U256 = U256::from_limbs([10, 0, 0, 0]);

/// A token whose holder has 100 units, and names a provider that has authorised nobody.
struct Stage {
    world: World,
    token: Address,
    provider: Address,
    admin: Address,
    holder: Address,
    agent: Address,
}

impl Stage {
    fn new() -> Self {
        let mut world = World::new();
        let [admin, holder, agent] = ["admin", "holder", "agent"].map(account);
        let registry = world.install("metadata_registry");
        let provider = world.construct("authorisation_provider", (registry,));
        let token = world.construct("composed_token", (registry, admin));
        world.write(admin, token, &mintCall { to: holder, value: U256::from(100) });
        world.write(holder, registry, &IERC926::setProviderCall::new((provider,)));
        Self { world, token, provider, admin, holder, agent }
    }

    fn give(&mut self, right: Right) {
        let Self { token, provider, admin, holder, agent, .. } = *self;
        match right {
            Right::Grant => {
                let terms = (agent, "transfer".into(), U256::from(START + 100));
                self.world.write(holder, token, &IDAuth::grantCall::new(terms))
            }
            Right::Authorisation => {
                let terms = (holder, agent, token, IERC20::transferFromCall::SELECTOR.into());
                let authorise = IERC927Management::authoriseCallerCall::new(terms);
                self.world.write(holder, provider, &authorise)
            }
            Right::Key => {
                let terms = (mint_lock(), agent, false, U80::ZERO, U80::from(2));
                self.world.write(admin, token, &IKeys::assignKeyCall::new(terms))
            }
        };
    }

    fn revoke(&mut self, right: Right) {
        let Self { token, provider, holder, agent, .. } = *self;
        match right {
            Right::Grant => self.world.write(holder, token, &IDAuth::revokeCall::new((agent,))),
            Right::Authorisation => {
                let terms = (holder, agent, token, IERC20::transferFromCall::SELECTOR.into());
                self.world.write(holder, provider, &IERC927Management::revokeCallerCall::new(terms))
            }
            Right::Key => {
                self.world.write(agent, token, &IKeys::revokeKeyCall::new((mint_lock(),)))
            }
        };
    }

    /// The agent uses a right to get ten units, or is refused with that system's error.
    #[track_caller]
    fn exercise(&mut self, right: Right, allowed: bool) {
        let Self { token, holder, agent, .. } = *self;
        let before = self.balance(agent);
        let granted = IERC20Granted::transferCall { to: agent, value: TEN, authorizer: holder };
        let authorised = IERC20::transferFromCall { from: holder, to: agent, value: TEN };
        let mint = mintCall { to: agent, value: TEN };
        let world = &mut self.world;
        match (right, allowed) {
            (Right::Grant, true) => _ = world.write(agent, token, &granted),
            (Right::Grant, false) => _ = world.refused::<NoGrant>(agent, token, &granted),
            (Right::Authorisation, true) => _ = world.write(agent, token, &authorised),
            (Right::Authorisation, false) => {
                world.refused::<NotAuthorised>(agent, token, &authorised);
            }
            (Right::Key, true) => _ = world.write(agent, token, &mint),
            (Right::Key, false) => _ = world.refused::<Locked>(agent, token, &mint),
        }
        assert_eq!(self.balance(agent) - before, if allowed { TEN } else { U256::ZERO });
    }

    fn balance(&self, account: Address) -> U256 {
        self.world.read(self.token, &IERC20::balanceOfCall::new((account,)))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Right {
    Grant,
    Authorisation,
    Key,
}

const RIGHTS: [Right; 3] = [Right::Grant, Right::Authorisation, Right::Key];

fn mint_lock() -> B256 {
    keccak256("mint".abi_encode())
}

fn id_of(selectors: &[[u8; 4]]) -> u32 {
    selectors.iter().fold(0, |id, selector| id ^ u32::from_be_bytes(*selector))
}

/// On 0.10 it is at the limit, and its size depends on the compiler and on the checkout's path.
#[test]
fn it_fits_one_account_on_sdk_0_9() {
    let size = devnet::deployed_code(&wasm(Sdk::V0_9, "composed_token")).unwrap().len();
    assert!(size <= MAX_CODE_SIZE, "{size} bytes");
}

#[test]
fn each_right_opens_its_own_function_and_no_other() {
    for given in RIGHTS {
        let mut stage = Stage::new();
        stage.give(given);
        for right in RIGHTS {
            stage.exercise(right, right == given);
        }
    }
}

#[test]
fn revoking_one_right_leaves_the_others() {
    for revoked in RIGHTS {
        let mut stage = Stage::new();
        RIGHTS.into_iter().for_each(|right| stage.give(right));
        stage.revoke(revoked);
        for right in RIGHTS {
            stage.exercise(right, right != revoked);
        }
    }
}

#[test]
fn a_key_mints_as_often_as_it_has_uses() {
    let mut stage = Stage::new();
    stage.give(Right::Key);
    for allowed in [true, true, false] {
        stage.exercise(Right::Key, allowed);
    }
    assert_eq!(stage.world.read(stage.token, &IERC20::totalSupplyCall {}), U256::from(120));
}

#[test]
fn a_full_key_to_minting_does_not_administer_dauth() {
    let Stage { mut world, token, admin, agent, .. } = Stage::new();
    world.write(admin, token, &IKeys::assignFullKeyCall::new((mint_lock(), agent)));
    let update = IDAuth::updateCallableFuncNamesCall { invokes: "approve".into() };
    world.refused::<NotDAuthAdmin>(agent, token, &update);
    world.write(admin, token, &update);
    assert_eq!(world.read(token, &IDAuthViews::callableFuncNamesCall {}), "approve");
}

#[test]
fn an_allowance_is_spent_before_any_provider_is_asked() {
    let Stage { mut world, token, admin, agent, .. } = Stage::new();
    world.write(admin, token, &mintCall { to: admin, value: U256::from(100) });
    world.write(admin, token, &IERC20::approveCall { spender: agent, value: TEN });

    let spend = IERC20::transferFromCall { from: admin, to: agent, value: TEN };
    world.write(agent, token, &spend);
    assert_eq!(world.read(token, &IERC20::allowanceCall::new((admin, agent))), U256::ZERO);
    assert_eq!(world.refused::<NoProvider>(agent, token, &spend).owner, admin);
}

#[test]
fn the_hosts_own_error_passes_through_a_mixin() {
    let mut stage = Stage::new();
    stage.give(Right::Grant);
    let Stage { mut world, token, holder, agent, .. } = stage;
    let (balance, needed) = (U256::from(100), U256::from(101));
    let overdraw = IERC20Granted::transferCall { to: agent, value: needed, authorizer: holder };
    let refusal: InsufficientBalance = world.refused(agent, token, &overdraw);
    assert_eq!(refusal, InsufficientBalance { balance, needed });
}

#[test]
fn one_erc165_answer_covers_the_three_mixins_and_the_token() {
    let Stage { world, token, .. } = Stage::new();
    let supports = |id: u32| world.read(token, &IERC165::supportsInterfaceCall::new((id.into(),)));
    let implemented = [
        IERC165::IERC165Calls::SELECTORS,
        IDAuth::IDAuthCalls::SELECTORS,
        IDAuthViews::IDAuthViewsCalls::SELECTORS,
        IAuthorisationGuard::IAuthorisationGuardCalls::SELECTORS,
        IKeys::IKeysCalls::SELECTORS,
        IKeysExtensions::IKeysExtensionsCalls::SELECTORS,
        IERC20::IERC20Calls::SELECTORS,
    ];
    for id in implemented.map(id_of) {
        assert!(supports(id), "{id:#010x}");
    }
    let others = [
        IERC927::IERC927Calls::SELECTORS,
        IKeyring::IKeyringCalls::SELECTORS,
        IERC5639::IERC5639Calls::SELECTORS,
        &[[0xff; 4]],
        &[],
    ];
    for id in others.map(id_of) {
        assert!(!supports(id), "{id:#010x}");
    }
}

#[test]
fn a_function_of_a_mixin_that_it_lacks_is_not_routed() {
    let Stage { mut world, token, admin, .. } = Stage::new();
    let receipt = world.send(admin, token, &IKeyring::unlockCall { id: mint_lock() });
    assert_eq!((receipt.outcome, receipt.output.len()), (Outcome::Revert, 0));
}
