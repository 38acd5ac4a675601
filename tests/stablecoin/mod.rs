//! `examples/stablecoin`: its blocklist, its pause and its minter's wait hold on every path.

use alloy_primitives::{Address, B256, Signature, U256, aliases::U48, b256, keccak256};
use alloy_sol_types::{SolCall, SolError, SolStruct, sol};
use xtask::harness::{
    START, Signer, World,
    abi::{
        dauth::{IDAuth, IDAuthBudgets, IDAuthLimits},
        roles::{
            AccessControlUnauthorizedAccount, AccessManagerNotReady, AccessManagerNotScheduled,
            IAccessControl::{grantRoleCall, revokeRoleCall},
            IDelayedRoles::*,
            NotAGuardianRole,
        },
        token::{IERC20, IERC20Granted},
    },
    account,
};

sol! {
    #![sol(all_derives)]

    function mint(address to, uint256 value);
    function setPaused(bool isPaused);
    function setBlocked(address account, bool isBlocked);
    function permit(address owner, address spender, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s);

    struct Permit { address owner; address spender; uint256 value; uint256 nonce; uint256 deadline; }

    error Blocked(address account);
    error EnforcedPause();
    error ECDSAInvalidSignature();
    error ERC2612InvalidSigner(address signer, address owner);
}

const NAME: &str = "Example Dollar";
const DELAY: u32 = 86_400;
const ADMIN: Address = Address::repeat_byte(0xad);
const MINTER: Address = Address::repeat_byte(0x31);
const GUARDIAN: Address = Address::repeat_byte(0x6a);
const OPERATOR: Address = Address::repeat_byte(0x09);
const SHOP: Address = Address::repeat_byte(0x5b);
const ONE: U256 = U256::ONE;
const NO_CAP: U256 = U256::MAX;

#[derive(Clone)]
struct Coin {
    world: World,
    address: Address,
}

/// A call that moves tokens, and the accounts on which it depends. The first of them sends it.
struct Path(Vec<Address>, Vec<u8>);

impl Coin {
    fn new() -> Self {
        let mut world = World::new();
        let address = world.construct("stablecoin", (ADMIN, MINTER, OPERATOR, GUARDIAN, DELAY));
        Self { world, address }
    }

    #[track_caller]
    fn write(&mut self, from: Address, call: &impl SolCall) {
        self.world.write(from, self.address, call);
    }

    #[track_caller]
    fn refused<E: SolError>(&mut self, from: Address, call: &impl SolCall) -> E {
        self.world.refused(from, self.address, call)
    }

    fn announce(&mut self, from: Address, call: &impl SolCall) {
        self.write(from, &scheduleCall::new((self.address, call.abi_encode().into(), U48::ZERO)));
    }

    fn wait(&mut self, seconds: u32) {
        let time = self.world.time() + u64::from(seconds);
        self.world.set_time(time);
    }

    fn balance(&self, account: Address) -> U256 {
        self.world.read(self.address, &IERC20::balanceOfCall { account })
    }

    /// The error of a path, or `None` if it pays the shop. Nothing is changed.
    #[track_caller]
    fn stops<E: SolError>(&self, Path(accounts, data): &Path) -> Option<E> {
        let mut coin = self.clone();
        let receipt = coin.world.send_raw(accounts[0], coin.address, data);
        let error = receipt.error();
        assert!(error.is_some() || coin.balance(SHOP) == ONE, "{receipt:?}");
        error
    }
}

/// Ann holds 100, and has given every kind of right to spend them.
fn in_use() -> (Coin, Vec<Path>) {
    let [ann, bob, app, biller, agent, bot] =
        ["ann", "bob", "app", "biller", "agent", "bot"].map(account);
    let (mut coin, names) = (Coin::new(), || String::from("transfer transferFrom"));
    let [supply, more] = [(ann, U256::from(100)), (SHOP, ONE)].map(mintCall::new);
    coin.announce(MINTER, &supply);
    coin.announce(MINTER, &more);
    coin.wait(DELAY);
    coin.write(MINTER, &supply);

    coin.write(ann, &IERC20::approveCall::new((bob, ONE)));
    coin.write(ann, &IDAuthLimits::grantLimitedCall::new((biller, names(), NO_CAP, ONE, 0)));
    let start = U256::from(START);
    for holder in [ann, bob] {
        coin.write(holder, &IDAuth::grantCall::new((app, names(), NO_CAP)));
        let budget = (agent, names(), start, NO_CAP, ONE, 0, ONE, ONE, 1, false, vec![SHOP]);
        coin.write(holder, &IDAuthBudgets::grantBudgetCall::new(budget));
        let part = (holder, bot, names(), start, NO_CAP, ONE, 0, ONE, ONE, 0, false, vec![SHOP]);
        coin.write(agent, &IDAuthBudgets::passBudgetCall::new(part));
    }

    let for_ann = || IERC20Granted::transferCall::new((SHOP, ONE, ann)).abi_encode();
    let for_bob = || IERC20Granted::transferFromCall::new((ann, SHOP, ONE, bob)).abi_encode();
    let paths = vec![
        Path(vec![ann, SHOP], IERC20::transferCall::new((SHOP, ONE)).abi_encode()),
        Path(vec![bob, ann, SHOP], IERC20::transferFromCall::new((ann, SHOP, ONE)).abi_encode()),
        Path(vec![app, ann, SHOP], for_ann()),
        Path(vec![biller, ann, SHOP], for_ann()),
        Path(vec![agent, ann, SHOP], for_ann()),
        Path(vec![bot, agent, ann, SHOP], for_ann()),
        Path(vec![app, bob, ann, SHOP], for_bob()),
        Path(vec![bot, agent, bob, ann, SHOP], for_bob()),
        Path(vec![MINTER, SHOP], more.abi_encode()),
    ];
    (coin, paths)
}

#[test]
fn the_blocklist_stops_holders_payees_spenders_grantees_and_all_below_a_blocked_agent() {
    let (mut coin, paths) = in_use();
    for path in &paths {
        // A minter is stopped by the revocation of its role.
        for &account in path.0.iter().filter(|account| **account != MINTER) {
            coin.write(OPERATOR, &setBlockedCall::new((account, true)));
            assert_eq!(coin.stops(path), Some(Blocked { account }));
            coin.write(OPERATOR, &setBlockedCall::new((account, false)));
            assert_eq!(coin.stops::<Blocked>(path), None);
        }
    }
    coin.refused::<AccessControlUnauthorizedAccount>(MINTER, &setBlockedCall::new((SHOP, true)));
}

#[test]
fn the_pause_holds_at_once_on_every_path_and_stops_no_revocation() {
    let ((mut coin, paths), [ann, bob, agent]) = (in_use(), ["ann", "bob", "agent"].map(account));
    coin.refused::<AccessControlUnauthorizedAccount>(MINTER, &setPausedCall::new((true,)));
    coin.write(OPERATOR, &setPausedCall::new((true,)));
    assert!(paths.iter().all(|path| coin.stops::<EnforcedPause>(path).is_some()));

    let mut paused = coin.clone();
    paused.write(ann, &IDAuth::revokeCall { grantee: agent });
    paused.write(ann, &IERC20::approveCall::new((bob, U256::ZERO)));

    coin.write(OPERATOR, &setPausedCall::new((false,)));
    assert!(paths.iter().all(|path| coin.stops::<EnforcedPause>(path).is_none()));
}

#[test]
fn a_stolen_operators_key_is_revoked_at_once() {
    let mut coin = Coin::new();
    coin.write(ADMIN, &revokeRoleCall::new((keccak256("OPERATOR_ROLE"), OPERATOR)));
    coin.refused::<AccessControlUnauthorizedAccount>(OPERATOR, &setPausedCall::new((true,)));
}

#[test]
fn a_stolen_administrators_key_neither_freezes_the_coin_nor_prevents_a_pause() {
    fn assert_cancelled(call: &impl SolCall) {
        let mut coin = Coin::new();
        coin.refused::<AccessManagerNotScheduled>(ADMIN, call);
        coin.announce(ADMIN, call);
        coin.write(GUARDIAN, &cancelAllCall { caller: ADMIN, roles: vec![B256::ZERO] });
        coin.wait(DELAY);
        coin.refused::<AccessManagerNotScheduled>(ADMIN, call);
    }
    let [operator, guardian, junk] = ["OPERATOR_ROLE", "GUARDIAN_ROLE", "junk"].map(keccak256);
    for role in [operator, guardian] {
        assert_cancelled(&grantRoleCall { role, account: SHOP });
        assert_cancelled(&setRoleDelayCall { role, delay: 30 * DELAY });
    }
    assert_cancelled(&setRoleDelayCall { role: B256::ZERO, delay: 30 * DELAY });
    let ward = setRoleGuardianCall { role: junk, guardian: operator };
    assert_cancelled(&ward);

    let mut coin = Coin::new();
    coin.write(ADMIN, &revokeRoleCall::new((operator, OPERATOR)));
    coin.refused::<AccessManagerNotScheduled>(ADMIN, &revokeRoleCall::new((guardian, GUARDIAN)));
    coin.write(GUARDIAN, &setPausedCall::new((true,)));
    coin.refused::<EnforcedPause>(SHOP, &IERC20::transferCall::new((ADMIN, U256::ZERO)));
    coin.refused::<AccessControlUnauthorizedAccount>(GUARDIAN, &setPausedCall::new((false,)));

    // Even unwatched, it cannot make the operator's role one whose revocation waits.
    coin.announce(ADMIN, &ward);
    coin.wait(DELAY);
    coin.refused::<NotAGuardianRole>(ADMIN, &ward);
}

#[test]
fn an_operator_that_was_given_a_delay_can_announce_its_calls() {
    let (mut coin, role) = (Coin::new(), keccak256("OPERATOR_ROLE"));
    let (pause, block) = (setPausedCall::new((true,)), setBlockedCall::new((SHOP, true)));
    coin.announce(ADMIN, &setRoleDelayCall { role, delay: 1 });
    coin.wait(DELAY);
    coin.write(ADMIN, &setRoleDelayCall { role, delay: 1 });
    coin.announce(OPERATOR, &pause);
    coin.announce(OPERATOR, &block);
    coin.wait(1);
    coin.write(OPERATOR, &pause);
    coin.write(OPERATOR, &block);
}

#[test]
fn the_minter_waits_and_the_guardian_can_cancel() {
    let (mut coin, [wanted, stolen]) =
        (Coin::new(), [(SHOP, ONE), (MINTER, ONE)].map(mintCall::new));
    coin.refused::<AccessManagerNotScheduled>(MINTER, &wanted);
    coin.announce(MINTER, &wanted);
    coin.announce(MINTER, &stolen);
    coin.wait(DELAY - 1);
    coin.refused::<AccessManagerNotReady>(MINTER, &wanted);
    coin.write(GUARDIAN, &cancelCall::new((MINTER, coin.address, stolen.abi_encode().into())));

    coin.wait(1);
    coin.write(MINTER, &wanted);
    for call in [wanted, stolen] {
        coin.refused::<AccessManagerNotScheduled>(MINTER, &call);
    }
    assert_eq!([SHOP, MINTER].map(|it| coin.balance(it)), [ONE, U256::ZERO]);

    // Nor can the administrator make itself a minter at once.
    let appointment = grantRoleCall { role: keccak256("MINTER_ROLE"), account: ADMIN };
    coin.refused::<AccessManagerNotScheduled>(ADMIN, &appointment);
}

/// Ann lets the shop spend one unit.
fn first_permit() -> Permit {
    Permit { owner: account("ann"), spender: SHOP, value: ONE, nonce: U256::ZERO, deadline: NO_CAP }
}

pub fn signed_permit(world: &World, coin: Address) -> permitCall {
    let message @ Permit { owner, spender, value, deadline, .. } = first_permit();
    let signature = Signer::named("ann").sign(&message, &world.domain(NAME, coin));
    let [r, s] = [0, 32].map(|at| B256::from_slice(&signature[at..][..32]));
    permitCall { owner, spender, value, deadline, v: signature[64], r, s }
}

#[test]
fn a_permit_serves_once_and_a_broken_one_gets_an_error() {
    let mut coin = Coin::new();
    let permit = signed_permit(&coin.world, coin.address);
    // With the curve's generator as `r` and the hash as `s`, the key would be the point at infinity.
    let generator = b256!("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");
    let hash = first_permit().eip712_signing_hash(&coin.world.domain(NAME, coin.address));
    let keyless = Signature::new(generator.into(), hash.into(), false).normalized_s();
    let (v, s) = (27 + u8::from(keyless.v()), keyless.s().into());
    for broken in [
        permitCall { v: 29, ..permit },
        permitCall { r: B256::ZERO, ..permit },
        permitCall { v, r: generator, s, ..permit },
    ] {
        coin.refused::<ECDSAInvalidSignature>(SHOP, &broken);
    }
    coin.write(SHOP, &permit);
    let allowance = IERC20::allowanceCall { owner: permit.owner, spender: SHOP };
    assert_eq!(coin.world.read(coin.address, &allowance), ONE);
    coin.refused::<ERC2612InvalidSigner>(SHOP, &permit);
}
