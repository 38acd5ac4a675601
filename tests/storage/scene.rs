//! What is checked of every scene.

use std::{collections::BTreeMap, env, fs, path::PathBuf};

use alloy_primitives::{Address, B256, Bytes, U256};
use devnet::DEV_ACCOUNT;
use xtask::harness::{Sdk, World, wasm};

/// Set this to write the snapshots instead of comparing them.
const RECORD_VARIABLE: &str = "STYLUS_AUTH_RECORD";

/// A contract after some transactions.
pub struct Scene {
    pub name: &'static str,
    pub contract: Address,
    /// All of its storage, worked out from the manual.
    pub documented: Vec<(B256, B256)>,
    /// Calldata of views, each of which an empty contract would answer differently.
    pub questions: Vec<Vec<u8>>,
    /// The sender and calldata of one more write, which depends on the stored state.
    pub sequel: (Address, Vec<u8>),
}

type Play = fn(&mut World) -> Scene;

pub fn assert_as_documented(play: Play) {
    let (world, scene) = stage(play);
    let documented = listing(scene.documented.into_iter().collect());
    assert_same_slots(&listing(slots(&world, scene.contract)), &documented);
}

pub fn assert_as_recorded(play: Play, name: &str) {
    let ((world, scene), path) = (stage(play), snapshot_path(name));
    let stored = listing(slots(&world, scene.contract));
    if env::var_os(RECORD_VARIABLE).is_some() {
        fs::write(&path, &stored).unwrap();
    }
    assert_same_slots(&stored, &fs::read_to_string(&path).unwrap());
}

pub fn assert_reads_released(play: Play, name: &str) {
    let (mut today, Scene { contract, questions, sequel, .. }) = stage(play);
    let mut released = today.clone();
    for key in today.slots(contract).into_keys() {
        released.set_storage(contract, key, U256::ZERO);
    }
    load(&mut released, contract, &fs::read_to_string(snapshot_path(name)).unwrap());

    let answers =
        |world: &World| Vec::from_iter(questions.iter().map(|it| answer(world, contract, it)));
    assert_eq!(answers(&released), answers(&today));
    for world in [&mut today, &mut released] {
        world.send_raw(sequel.0, contract, &sequel.1).ok().unwrap();
    }
    assert_eq!(answers(&released), answers(&today));
}

fn snapshot_path(name: &str) -> PathBuf {
    builder::root().join(format!("tests/storage/snapshots/{name}.txt"))
}

pub fn assert_survives_a_swap(play: Play) {
    let (mut original, Scene { name, contract, questions, sequel, .. }) = stage(play);
    let reader = if original.sdk == Sdk::V0_9 { Sdk::V0_10 } else { Sdk::V0_9 };
    let mut swapped = original.clone();
    swapped.install_at(contract, &wasm(reader, name)).unwrap();
    assert_ne!(swapped.code(contract), original.code(contract));

    let empty = swapped.install(name);
    for question in &questions {
        let expected = answer(&original, contract, question);
        assert_eq!(answer(&swapped, contract, question), expected);
        assert_ne!(answer(&swapped, empty, question), expected, "it asks about no state");
    }

    let before = slots(&original, contract);
    for world in [&mut original, &mut swapped] {
        world.send_raw(sequel.0, contract, &sequel.1).ok().unwrap();
    }
    assert_ne!(slots(&swapped, contract), before);
    assert_eq!(slots(&swapped, contract), slots(&original, contract));
}

fn stage(play: Play) -> (World, Scene) {
    let mut world = World::new();
    let scene = play(&mut world);
    (world, scene)
}

fn answer(world: &World, contract: Address, question: &[u8]) -> (bool, Bytes) {
    let receipt = world.clone().send_raw(DEV_ACCOUNT, contract, question);
    (receipt.is_success(), receipt.output)
}

fn slots(world: &World, contract: Address) -> BTreeMap<B256, B256> {
    world.slots(contract).into_iter().map(|(key, word)| (key.into(), word.into())).collect()
}

fn listing(slots: BTreeMap<B256, B256>) -> String {
    slots.iter().map(|(key, word)| format!("{key} {word}\n")).collect()
}

#[track_caller]
fn assert_same_slots(stored: &str, expected: &str) {
    let only_in = |these: &str, others: &str| {
        these.lines().filter(|line| !others.contains(line)).collect::<Vec<_>>().join("\n")
    };
    assert!(
        stored.lines().eq(expected.lines()),
        "stored but not expected:\n{}\nexpected but not stored:\n{}",
        only_in(stored, expected),
        only_in(expected, stored),
    );
}

/// Gives a contract the storage that a snapshot lists.
pub fn load(world: &mut World, contract: Address, snapshot: &str) {
    for (key, word) in snapshot.lines().map(|line| line.split_once(' ').unwrap()) {
        world.set_storage(contract, key.parse().unwrap(), word.parse().unwrap());
    }
}
