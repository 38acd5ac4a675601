//! Agreement with OpenZeppelin's own AccessManager, as solc compiles it, and each deliberate difference.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::LazyLock,
};

use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, Bytes, LogData, aliases::U48, hex};
use alloy_sol_types::{SolCall, SolError, SolEvent, SolValue, sol};
use builder::solidity::Compiled;
use devnet::{Chain, DEV_ACCOUNT, Outcome, Receipt};
use fastrand::Rng;
use xtask::{gas, interfaces};

use super::support::*;
use crate::roles::openzeppelin::{compile, pick};

sol! {
    interface Theirs {
        function grantRole(uint64 roleId, address account, uint32 executionDelay);
        function revokeRole(uint64 roleId, address account);
        function setRoleGuardian(uint64 roleId, uint64 guardian);
        function setTargetFunctionRole(address target, bytes4[] selectors, uint64 roleId);

        error AccessManagerUnauthorizedAccount(address msgsender, uint64 roleId);
    }
}

const THEIR_MINTER: u64 = 1;
const THEIR_GUARDIAN: u64 = 2;
const MINTERS: [&str; 2] = ["ann", "bob"];

static PEERS: LazyLock<BTreeMap<String, Compiled>> =
    LazyLock::new(|| compile(include_str!("Manager.sol")));

fn deploy(world: &mut World, name: &str, argument: Address) -> Address {
    world
        .deploy(DEV_ACCOUNT, &[&PEERS[name].bytecode[..], &argument.abi_encode()].concat())
        .unwrap()
}

fn manager() -> Host {
    let mut world = World::new();
    let address = deploy(&mut world, "Manager", account("admin"));
    let mut manager = Host { world, address };
    manager.send("admin", &Theirs::grantRoleCall::new((THEIR_GUARDIAN, account("guard"), 0)));
    manager.send("admin", &Theirs::setRoleGuardianCall::new((THEIR_MINTER, THEIR_GUARDIAN)));
    manager
}

fn their_minter(name: &str, delay: u64) -> Theirs::grantRoleCall {
    Theirs::grantRoleCall::new((THEIR_MINTER, account(name), delay.try_into().unwrap()))
}

fn restrict(target: Address) -> Theirs::setTargetFunctionRoleCall {
    Theirs::setTargetFunctionRoleCall::new((target, vec![mintCall::SELECTOR.into()], THEIR_MINTER))
}

/// How a call ended, and what it logged about announcements.
type Ending = (Outcome, Bytes, Vec<LogData>);

/// Our token and their manager, at one address in two worlds, with the same minters and guardian.
struct Twins {
    ours: Host,
    theirs: Host,
}

impl Twins {
    fn new() -> Self {
        let (mut theirs, mut world) = (manager(), World::new());
        let (address, wasm) = (theirs.address, world.wasm("oz_minter"));
        theirs.send("admin", &restrict(address));
        world.install_at(address, &wasm).unwrap();
        let arguments = (account("admin"), 0, account("ann"), 1_u64 << 39).abi_encode_params();
        Chain::construct(&mut world, DEV_ACCOUNT, address, &arguments).ok().unwrap();
        let mut ours = Host { world, address };
        ours.send("admin", &grant(MINTER, "bob"));
        ours.send("admin", &grant(GUARDIAN, "guard"));
        let mut twins = Self { ours, theirs };
        twins.set_delay(DELAY);
        twins
    }

    /// Ours is the role's, and theirs is each member's.
    fn set_delay(&mut self, delay: u64) {
        self.ours.send("admin", &set_delay(MINTER, delay));
        for minter in MINTERS {
            self.theirs.send("admin", &their_minter(minter, delay));
        }
    }

    fn wait(&mut self, seconds: u64) {
        self.ours.wait(seconds);
        self.theirs.wait(seconds);
    }

    fn send_raw(&mut self, from: &str, data: &[u8]) -> [Ending; 2] {
        let shared = [
            OperationScheduled::SIGNATURE_HASH,
            OperationExecuted::SIGNATURE_HASH,
            OperationCanceled::SIGNATURE_HASH,
        ];
        [&mut self.ours, &mut self.theirs].map(|host| {
            let Receipt { outcome, output, logs, .. } =
                host.world.send_raw(account(from), host.address, data);
            let logs = logs.into_iter().map(|log| log.data);
            (outcome, output, logs.filter(|log| shared.contains(&log.topics()[0])).collect())
        })
    }

    /// Whether it succeeds in ours, and in theirs.
    fn send(&mut self, from: &str, call: &impl SolCall) -> [bool; 2] {
        self.send_raw(from, &call.abi_encode()).map(|ending| ending.0 == Outcome::Success)
    }

    fn announce(&mut self, from: &str, call: &impl SolCall) -> [bool; 2] {
        self.send(from, &self.ours.scheduling(call, 0))
    }
}

/// Sends the same random calls to both. It returns each function's selector with each way it ended.
fn compare(seed: u64, calls: usize) -> BTreeSet<([u8; 4], Option<[u8; 4]>)> {
    let (mut rng, mut twins, mut endings) = (Rng::with_seed(seed), Twins::new(), BTreeSet::new());
    for step in 0..calls {
        let (caller, call) = (pick(&mut rng, &MINTERS), mint(rng.u64(..2)));
        let sender = pick(&mut rng, &[caller, caller, caller, "ann", "admin", "guard", "cat"]);
        let (ours, now) = (&twins.ours, twins.ours.world.time());
        let hash =
            hashOperationCall::new((account(caller), ours.address, call.abi_encode().into()));
        let id = ours.read(&hash);
        let data = match rng.u8(..16) {
            0..4 => {
                let when = pick(&mut rng, &[0, 0, 1, now + DELAY - 1, now + DELAY, now + WEEK]);
                let target = if rng.u8(..8) == 0 { account("cat") } else { ours.address };
                scheduleCall { target, ..ours.scheduling(&call, when) }.abi_encode()
            }
            4..8 => call.abi_encode(),
            8..10 => ours.cancelling(caller, &call).abi_encode(),
            10 => getScheduleCall { id }.abi_encode(),
            11 => getNonceCall { id }.abi_encode(),
            12 if rng.bool() => hash.abi_encode(),
            12 => expirationCall.abi_encode(),
            13 => {
                twins.set_delay(pick(&mut rng, &[1, DELAY, DELAY, 2 * DELAY]));
                continue;
            }
            _ => {
                // To the second before an announcement starts or lapses, or to that second.
                let edge = ours.due(id).max(now) + pick(&mut rng, &[0, 0, WEEK]);
                twins.wait((edge - rng.u64(..2)).saturating_sub(now));
                continue;
            }
        };
        let [ours, mut theirs] = twins.send_raw(sender, &data);
        // The first difference: one who lacks a role gets the error of AccessControl, as without delays.
        if Theirs::AccessManagerUnauthorizedAccount::abi_decode(&theirs.1).is_ok() {
            let (account, needed) = (account(sender), MINTER);
            theirs.1 = AccessControlUnauthorizedAccount { account, neededRole: needed }
                .abi_encode()
                .into();
        }
        assert_eq!(ours, theirs, "seed {seed}, call {step}: {sender} sends {}", hex::encode(&data));
        let error = ours.1.first_chunk().copied().filter(|_| ours.0 != Outcome::Success);
        endings.insert((*data.first_chunk().unwrap(), error));
    }
    endings
}

#[test]
fn random_calls_give_access_managers_results_errors_and_events() {
    let endings = BTreeSet::from_iter((0..4).flat_map(|seed| compare(seed, 400)));
    let views = [
        getScheduleCall::SELECTOR,
        getNonceCall::SELECTOR,
        hashOperationCall::SELECTOR,
        expirationCall::SELECTOR,
    ];
    let writes = [
        (scheduleCall::SELECTOR, AccessManagerAlreadyScheduled::SELECTOR),
        (scheduleCall::SELECTOR, AccessManagerUnauthorizedCall::SELECTOR),
        (cancelCall::SELECTOR, AccessManagerNotScheduled::SELECTOR),
        (cancelCall::SELECTOR, AccessManagerUnauthorizedCancel::SELECTOR),
        (mintCall::SELECTOR, AccessManagerNotScheduled::SELECTOR),
        (mintCall::SELECTOR, AccessManagerNotReady::SELECTOR),
        (mintCall::SELECTOR, AccessManagerExpired::SELECTOR),
        (mintCall::SELECTOR, AccessControlUnauthorizedAccount::SELECTOR),
    ];
    let writes = writes.into_iter().flat_map(|(call, error)| [(call, None), (call, Some(error))]);
    assert_eq!(endings, views.into_iter().map(|view| (view, None)).chain(writes).collect());
}

#[test]
fn the_functions_events_and_errors_that_we_share_are_declared_as_access_managers() {
    let members = |abi: JsonAbi| -> BTreeSet<String> {
        let functions = abi.functions().map(|it| it.signature_with_outputs());
        let events = abi.events().map(|it| it.full_signature());
        functions.chain(events).chain(abi.errors().map(|it| it.signature())).collect()
    };
    let theirs = members(serde_json::from_str(&PEERS["Manager"].abi.to_string()).unwrap());
    let ours = members(interfaces::committed_abi("delayed_roles").unwrap());
    // Six functions, three events and six errors.
    assert_eq!(ours.intersection(&theirs).count(), 15);
    assert!(!ours.iter().any(|member| member.starts_with("execute(")));
}

#[test]
fn unlike_access_managers_an_announcement_does_not_return_with_its_role() {
    let mut twins = Twins::new();
    twins.announce("ann", &mint(1));
    twins.ours.send("admin", &revoke(MINTER, "ann"));
    twins.theirs.send("admin", &Theirs::revokeRoleCall::new((THEIR_MINTER, account("ann"))));
    // Nor does their grant wait, unless it has a delay of its own.
    twins.theirs.send("admin", &their_minter("ann", DELAY));
    twins.theirs.wait(DELAY);
    twins.ours.send_after(DELAY, "admin", &grant(MINTER, "ann"));
    assert_eq!(twins.send("ann", &mint(1)), [false, true]);
}

#[test]
fn unlike_access_managers_a_call_with_no_delay_uses_its_announcement_up() {
    let mut twins = Twins::new();
    twins.announce("ann", &mint(1));
    twins.set_delay(0);
    twins.wait(DELAY);
    assert_eq!(twins.send("ann", &mint(1)), [true, true]);
    twins.set_delay(DELAY);
    assert_eq!(twins.send("ann", &mint(1)), [false, true]);
}

#[test]
fn unlike_access_manager_it_refuses_other_targets_and_far_times_and_names_short_data() {
    let mut twins = Twins::new();
    let valid = twins.ours.scheduling(&mint(1), 0);
    twins.theirs.send("admin", &restrict(account("cat")));
    for call in [
        scheduleCall { target: account("cat"), ..valid.clone() },
        scheduleCall { when: U48::from(START * 1_000), ..valid.clone() },
        twins.ours.scheduling(&mint(2), START + 365 * 86_400 + 1),
    ] {
        assert_eq!(twins.send("ann", &call), [false, true]);
    }
    let short = scheduleCall { data: Bytes::new(), ..valid }.abi_encode();
    let [ours, theirs] = twins.send_raw("ann", &short);
    assert!(AccessManagerUnauthorizedCall::abi_decode(&ours.1).is_ok() && theirs.1.is_empty());
}

#[test]
fn unlike_in_access_manager_the_granted_roles_guardian_cancels_a_grant_and_a_fellow_administrator_cannot()
 {
    sol! { function setRoleAdmin(uint64 roleId, uint64 admin); }
    let (mut ours, mut theirs) = (delayed_roles(), manager());
    ours.send_after(DELAY, "admin", &set_admin(MINTER, BOSS));
    theirs.send("admin", &setRoleAdminCall::new((THEIR_MINTER, 3)));
    for boss in ["boss", "fellow"] {
        ours.send("admin", &grant(BOSS, boss));
        theirs.send("admin", &Theirs::grantRoleCall::new((3, account(boss), 1_000)));
    }
    fn cancellers(mut host: Host, call: &impl SolCall) -> [bool; 2] {
        host.announce("boss", call);
        let cancel = host.cancelling("boss", call);
        ["guard", "fellow"]
            .map(|it| host.fork().world.send(account(it), host.address, &cancel).is_success())
    }
    assert_eq!(cancellers(ours, &grant(MINTER, "cat")), [true, false]);
    assert_eq!(cancellers(theirs, &their_minter("cat", 0)), [false, true]);
}

#[test]
fn unlike_in_access_manager_a_minters_role_cannot_become_a_guardian() {
    let mut twins = Twins::new();
    twins.theirs.send("admin", &Theirs::setRoleGuardianCall::new((3, THEIR_MINTER)));
    twins.ours.refused::<NotAGuardianRole>("admin", &set_guardian(BOSS, MINTER));
}

/// The steps are those of the scenarios in `tools/xtask/src/gas/scenarios/delays.rs`.
#[test]
fn the_gas_table_has_what_access_manager_costs_for_the_same_job() {
    let mut manager = manager();
    let token = deploy(&mut manager.world, "ManagedToken", manager.address);
    manager.send("admin", &restrict(token));
    manager.send("admin", &their_minter("ann", 0));
    let send_mint = |manager: &mut Host| manager.world.write(account("ann"), token, &mint(1)).gas;
    let announce = |manager: &mut Host, value| {
        let call = scheduleCall { target: token, ..manager.scheduling(&mint(value), 0) };
        manager.send("ann", &call).gas
    };

    send_mint(&mut manager);
    let at_once = send_mint(&mut manager);
    manager.send("admin", &their_minter("ann", DELAY));
    let [first, next] = [1, 2].map(|value| announce(&mut manager, value));
    let cancel = cancelCall { target: token, ..manager.cancelling("ann", &mint(2)) };
    let cancel = manager.send("guard", &cancel).gas;
    manager.wait(DELAY);
    let measured = [
        ("delays.mint.at_once", at_once),
        ("delays.schedule.first", first),
        ("delays.schedule.next", next),
        ("delays.cancel", cancel),
        ("delays.mint.announced", send_mint(&mut manager)),
    ];
    assert_eq!(measured.map(|(id, _)| (id, gas::target(id).unwrap().peers[0].1)), measured);
}
