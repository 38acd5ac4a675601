//! Agreement with OpenZeppelin's own contracts and interfaces, as solc compiles them.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::PathBuf,
    sync::LazyLock,
};

use alloy_dyn_abi::{DynSolValue, JsonAbiExt};
use alloy_json_abi::{Function, JsonAbi};
use alloy_primitives::{Address, B256, U256, aliases::U48, hex};
use alloy_sol_types::{SolValue, sol};
use builder::{npm::Package, solidity::Compiled};
use devnet::{DEV_ACCOUNT, Outcome, Receipt};
use fastrand::Rng;
use xtask::{
    harness::{
        START, World,
        abi::roles::{
            AccessControlInvalidDefaultAdmin, IAccessControl::RoleGranted,
            IAccessControlDefaultAdminRules as Rules,
        },
        account,
    },
    interfaces,
};

use crate::roles::support::*;

sol! {
    /// `Reader`.
    function supportsAll(address roles) returns (bool);
    function holders(address roles, bytes32 role) returns (address[]);
    function admin(address roles) returns (address account, uint48 delay);
}

const OPENZEPPELIN: Package = Package { name: "@openzeppelin/contracts", version: "5.7.0" };
const MAX_UINT48: u64 = (1 << 48) - 1;

static PEERS: LazyLock<BTreeMap<String, Compiled>> =
    LazyLock::new(|| compile(include_str!("Peers.sol")));

/// The contracts of a file that stands at the root of that package.
pub fn compile(source: &str) -> BTreeMap<String, Compiled> {
    let root = OPENZEPPELIN.install().unwrap().join(OPENZEPPELIN.name).canonicalize().unwrap();
    let mut sources = BTreeMap::new();
    let mut unread = vec![(PathBuf::from("Peers.sol"), source.to_owned())];
    while let Some((name, source)) = unread.pop() {
        let imports = source.lines().filter(|line| line.starts_with("import "));
        for import in imports.filter_map(|line| line.split('"').nth(1)) {
            let path = root.join(&name).with_file_name(import).canonicalize().unwrap();
            let name = path.strip_prefix(&root).unwrap().to_owned();
            if !sources.contains_key(&name) {
                unread.push((name, fs::read_to_string(path).unwrap()));
            }
        }
        sources.insert(name, source);
    }
    let files = sources.iter().map(|(name, source)| (name.to_str().unwrap(), source.as_str()));
    builder::solidity::compile_files(&Vec::from_iter(files)).unwrap()
}

fn deploy(world: &mut World, name: &str, arguments: &[u8]) -> Address {
    world.deploy(DEV_ACCOUNT, &[&PEERS[name].bytecode[..], arguments].concat()).unwrap()
}

fn original_abi() -> JsonAbi {
    serde_json::from_str(&PEERS["Original"].abi.to_string()).unwrap()
}

#[test]
fn a_solidity_contract_reads_it_through_openzeppelins_interfaces() {
    let mut host = roles();
    let (reader, roles) = (deploy(&mut host.world, "Reader", &[]), host.address);
    host.send("admin", &until(MINTER, "ann", (END, 0)));
    host.send("admin", &grant(MINTER, "bob"));

    // The checker allows each answer 30,000 gas.
    host.world.set_all_cached(false);
    assert!(host.world.read(reader, &supportsAllCall { roles }));
    let admin = host.world.read(reader, &adminCall { roles });
    assert_eq!((admin.account, admin.delay), (account("admin"), U48::from(60)));
    let minters = holdersCall { roles, role: MINTER };
    assert_eq!(host.world.read(reader, &minters), ["ann", "bob"].map(account));
    host.world.set_time(END + 1);
    assert_eq!(host.world.read(reader, &minters), [account("bob")]);
}

#[test]
fn the_published_abi_has_each_of_openzeppelins_functions_events_and_errors() {
    let members = |abi: JsonAbi| -> BTreeSet<String> {
        let functions = abi.functions().map(|it| {
            format!("{} {}", it.signature_with_outputs(), it.state_mutability.as_json_str())
        });
        let events = abi.events().map(|it| it.full_signature());
        functions.chain(events).chain(abi.errors().map(|it| it.signature())).collect()
    };
    let (theirs, ours) = (original_abi(), interfaces::committed_abi("roles").unwrap());
    // It takes a block whose time is 2^48 or more.
    let unreachable = "SafeCastOverflowedUintDowncast(uint8,uint256)";
    assert_eq!(Vec::from_iter(members(theirs).difference(&members(ours))), [unreachable]);
}

#[test]
fn the_constructor_refuses_no_administrator_and_takes_any_uint48() {
    let mut world = World::new();
    let mut construct = |admin: Address, delay: u64| {
        let roles = world.install("roles");
        devnet::Chain::construct(&mut world, DEV_ACCOUNT, roles, &(admin, delay).abi_encode())
    };
    let zero = AccessControlInvalidDefaultAdmin { defaultAdmin: Address::ZERO };
    assert_eq!(construct(Address::ZERO, 1).error(), Some(zero));
    assert!(!construct(account("admin"), MAX_UINT48 + 1).is_success());
    let granted = construct(account("admin"), MAX_UINT48).events::<RoleGranted>();
    assert_eq!(
        granted,
        [RoleGranted { role: ADMIN, account: account("admin"), sender: DEV_ACCOUNT }]
    );
}

pub fn pick<T: Copy>(rng: &mut Rng, values: &[T]) -> T {
    values[rng.usize(..values.len())]
}

fn arguments(rng: &mut Rng, function: &Function, accounts: &[Address]) -> Vec<DynSolValue> {
    let delays = [0, 1, 60, 60, 3_600, 431_999, 432_000, 432_001, 900_000];
    let ids = [0x01ff_c9a7_u32, 0x7965_db0b, 0x5a05_180f, 0x3149_8786, 0x8da5_cb5b, 0xa324_6ad3];
    let value = |type_| match type_ {
        "bytes32" => DynSolValue::FixedBytes(pick(rng, &[ADMIN, MINTER, MINTER, BOSS]), 32),
        "address" => pick(rng, accounts).into(),
        "uint48" => DynSolValue::Uint(U256::from(pick(rng, &delays)), 48),
        "uint256" if rng.u8(..8) == 0 => (U256::ONE << pick(rng, &[32_usize, 64, 255])).into(),
        "uint256" => U256::from(rng.u8(..4)).into(),
        "bytes4" => {
            DynSolValue::FixedBytes(B256::right_padding_from(&pick(rng, &ids).to_be_bytes()), 4)
        }
        other => panic!("add values of {other}"),
    };
    function.inputs.iter().map(|input| &*input.ty).map(value).collect()
}

/// Sends the same random calls to both contracts. It returns each function with each way it ended:
/// the selector of its error, or how many events it logged.
fn compare(seed: u64, delay: u64, calls: usize) -> BTreeSet<(String, String)> {
    let (mut rng, abi, mut world) = (Rng::with_seed(seed), original_abi(), World::new());
    let accounts = [&["admin", "ann", "bob", "cat"].map(account)[..], &[Address::ZERO]].concat();
    let ours = world.construct("roles", (accounts[0], delay));
    let theirs = deploy(&mut world, "Original", &(accounts[0], delay).abi_encode());
    let favouring = |names: &[&str], times: usize| {
        let named = abi.functions().filter(|function| names.contains(&&*function.name));
        [Vec::from_iter(abi.functions()), Vec::from_iter(named).repeat(times)].concat()
    };
    let early = favouring(&["grantRole", "acceptDefaultAdminTransfer"], 2);
    // Only then, because little happens once the administrator has renounced.
    let late = favouring(&["beginDefaultAdminTransfer", "renounceRole"], 12);

    let mut endings = BTreeSet::new();
    for step in 0..calls {
        let admin = world.read(theirs, &Rules::defaultAdminCall {});
        let transfer = world.read(theirs, &Rules::pendingDefaultAdminCall {});
        let change = world.read(theirs, &Rules::pendingDefaultAdminDelayCall {});
        if rng.u8(..4) == 0 {
            // To the last second of a wait, or to the one after it.
            let schedule: u64 =
                pick(&mut rng, &[transfer.acceptSchedule, change.effectSchedule]).to();
            let time = (schedule + rng.u64(..2)).clamp(world.time(), START + (1 << 32));
            world.set_time(time);
        }
        let anyone = pick(&mut rng, &accounts[..4]);
        let sender = pick(&mut rng, &[admin, admin, admin, transfer.newAdmin, anyone]);
        let sender = if sender.is_zero() { anyone } else { sender };
        let function = pick(&mut rng, if step < calls * 3 / 4 { &early } else { &late });
        let values = arguments(
            &mut rng,
            function,
            &[&accounts[..], &[sender; 2], &[Address::ZERO]].concat(),
        );
        let data = function.abi_encode_input(&values).unwrap();

        let [ours, theirs] = [ours, theirs].map(|to| {
            let Receipt { outcome, output, logs, .. } = world.send_raw(sender, to, &data);
            (outcome, output, Vec::from_iter(logs.into_iter().map(|log| log.data)))
        });
        assert_eq!(ours, theirs, "seed {seed}, call {step}: {}{values:?}", function.name);
        let ending = match theirs {
            (Outcome::Success, _, logs) => logs.len().to_string(),
            (_, error, _) => hex::encode(&error[..4]),
        };
        let name =
            if values.first() == Some(&DynSolValue::FixedBytes(ADMIN, 32)) { "(0)" } else { "" };
        endings.insert((format!("{}{name}", function.name), ending));
    }
    endings
}

#[test]
fn random_calls_give_openzeppelins_results_errors_and_events() {
    let delays = [0, 60, 3_600, 500_000, MAX_UINT48, MAX_UINT48 - START];
    let runs = delays.into_iter().zip(0..).map(|(delay, seed)| compare(seed, delay, 400));
    let endings = BTreeSet::from_iter(runs.flatten());
    // The rare ones, so that the calls cannot drift into showing little.
    for (function, ending) in [
        ("renounceRole(0)", "1"),
        ("renounceRole(0)", "19ca5ebb"),
        ("acceptDefaultAdminTransfer", "2"),
        ("acceptDefaultAdminTransfer", "19ca5ebb"),
        ("beginDefaultAdminTransfer", "2"),
        ("beginDefaultAdminTransfer", "4e487b71"),
        ("changeDefaultAdminDelay", "2"),
        ("changeDefaultAdminDelay", "4e487b71"),
        ("rollbackDefaultAdminDelay", "1"),
        ("getRoleMember", "0"),
        ("getRoleMember", "4e487b71"),
        ("revokeRole", "1"),
    ] {
        assert!(endings.contains(&(function.into(), ending.into())), "{function}: {ending}");
    }
}
