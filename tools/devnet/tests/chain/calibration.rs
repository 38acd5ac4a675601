//! Holds the chain to recordings of Nitro's engine, kept in `shared/` beside the repository.

use std::{
    collections::BTreeMap,
    fs,
    io::{Write, stderr},
    path::{Path, PathBuf},
};

use devnet::{
    ActivationError, ArbOs, Chain, Shape,
    transcript::{Scenario, Transcript},
};

fn recordings(name: &str) -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/stylus").join(name);
    if folder.is_dir() {
        return Some(folder);
    }
    // The harness would hide `eprintln!` in a test that passes.
    let notice = b"calibration not checked: ../shared is not beside the repository\n";
    stderr().write_all(notice).unwrap();
    None
}

fn wasm(path: &Path) -> Vec<u8> {
    fs::read(path.with_extension("wasm")).unwrap()
}

fn transcripts(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension() == Some("jsonl".as_ref())).collect();
    assert!(!paths.is_empty());
    paths
}

#[test]
fn every_call_between_contracts_matches_cached_and_uncached() {
    let Some(folder) = recordings("calls") else { return };
    for path in transcripts(&folder) {
        let scenario: Scenario = fs::read_to_string(&path).unwrap().parse().unwrap();
        let mut chain = Chain::with_arbos(ArbOs::V51);
        if let Err(error) = scenario.replay(&mut chain, |name| fs::read(folder.join(name))) {
            panic!("{}: {error}", path.display());
        }
    }
}

#[test]
fn every_transcript_matches_to_the_unit_of_gas() {
    let Some(folder) = recordings("calibration") else { return };
    for path in transcripts(&folder) {
        let transcript: Transcript = fs::read_to_string(&path).unwrap().parse().unwrap();
        let mut chain = Chain::with_arbos(ArbOs::V51);
        let contract = chain.install(&wasm(&path)).unwrap();
        if let Err(error) = transcript.replay(&mut chain, contract) {
            panic!("{}: {error}", path.display());
        }
    }
}

#[test]
fn every_shape_matches() {
    let Some(folder) = recordings("calibration") else { return };
    let shapes: BTreeMap<String, BTreeMap<String, u64>> =
        serde_json::from_slice(&fs::read(folder.join("shapes.json")).unwrap()).unwrap();
    assert!(!shapes.is_empty());
    for (name, shape) in shapes {
        let expected = Shape { c: shape["c"], i: shape["i"], pages: shape["pages"] };
        assert_eq!(devnet::shape(&wasm(&folder.join(&name))), Ok(expected), "{name}");
    }
}

#[test]
fn refused_programs_are_refused_with_the_reason() {
    let Some(folder) = recordings("calibration") else { return };
    let install = |name| Chain::new().install(&wasm(&folder.join(name)));
    assert_eq!(install("refused_data_count"), Err(ActivationError::DataCountSection));
    assert_eq!(install("refused_table_index"), Err(ActivationError::TableIndex));
}
