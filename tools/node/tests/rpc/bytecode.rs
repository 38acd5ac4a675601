//! The committed bytecode of the chain's own contracts.

use std::{env, fs, path::Path};

use alloy_primitives::hex;
use builder::solidity;

/// Set it to write the files again after a change to a source.
const RECORD: &str = "STYLUS_AUTH_RECORD";

#[test]
fn each_hex_file_is_what_its_source_compiles_to() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("solidity");
    let read = |file: String| fs::read_to_string(folder.join(file)).unwrap().replace("\r\n", "\n");
    let sources = ["CacheManager", "Create2Deployer", "Multicall3", "StylusDeployer"]
        .map(|name| (name, read(format!("{name}.sol"))));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2 * sources.len());

    let files = sources.each_ref().map(|(name, source)| (*name, source.as_str()));
    let compiled = solidity::compile_files(&files).unwrap();
    for (name, _) in sources {
        let (file, code) = (format!("{name}.hex"), hex::encode(&compiled[name].deployed_bytecode));
        if env::var_os(RECORD).is_some() {
            fs::write(folder.join(&file), format!("{code}\n")).unwrap();
        }
        assert!(read(file).trim() == code, "{name}.hex is stale: run this test with {RECORD}=1");
    }
}
