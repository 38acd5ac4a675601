//! The whole way onto a chain that activates only code which someone else has rebuilt.

use std::{env, path::PathBuf};

use alloy_primitives::{Address, keccak256};
use builder::{Sdk, process, root};
use devnet::{DEV_ACCOUNT, arbos::ARB_WASM};
use e2e::Shell;
use node::Like;
use serde_json::Value;

use crate::{XTASK, xtask};

const FRIEND: Address = Address::repeat_byte(0xF1);

/// The lines that give a shell `cargo stylus-auth`, and dependencies that are compiled already.
fn auditors_tools() -> String {
    let mut cargo = process::cargo();
    cargo.args(["build", "--quiet", "--workspace", "--bin=cargo-stylus-auth", "--manifest-path"]);
    process::run(cargo.arg(root().join("tools/Cargo.toml"))).unwrap();
    let binaries: PathBuf = env::current_exe().unwrap().ancestors().nth(2).unwrap().into();
    let target = root().join("target/gate");
    builder::seed_target_folder(Sdk::V0_9, &target.join("stylus-auth/portable")).unwrap();
    format!("export PATH={binaries:?}:$PATH CARGO_TARGET_DIR={target:?}")
}

#[test]
fn code_is_stored_rebuilt_and_activated_and_only_then_becomes_a_contract() {
    let shell =
        Shell::like(Some(Like::Public), |chain| chain.set_activations_paused(true).unwrap());
    let cast = |arguments: String| format!(r#"cast {arguments} --rpc-url "$RPC_URL""#);
    let send =
        |arguments: String| shell.run(&cast(format!(r#"send {arguments} --private-key "$KEY""#)));
    let deploy =
        |arguments: &str| xtask(&format!("deploy dauth-token {arguments} --project mine --dev"));
    let arguments = format!("{DEV_ACCOUNT} 900 Gold GLD --abi mine/interfaces/dauth_token.json");
    let commit = shell.run(&format!(
        "{XTASK} export dauth-token mine >&2; cd mine; git init --quiet; git add .
         git -c user.name=a -c user.email=a@localhost commit --quiet --no-gpg-sign --message=first
         git rev-parse HEAD"
    ));
    assert!(shell.fail(&deploy(&arguments)).contains("--code-only"));

    let stored: Value = serde_json::from_str(&shell.run(&deploy("--code-only --json"))).unwrap();
    let field = |name: &str| stored[name].as_str().unwrap();
    let (copy, code_hash) = (field("codeAddress"), field("codeHash"));
    assert!(stored["address"].is_null() && field("toolchain").starts_with("rustc 1."), "{stored}");
    assert_eq!(field("commit"), commit);
    let again = shell.run(&deploy("--code-only"));
    for name in ["codeHash", "codeAddress", "commit", "toolchain", "rebuild"] {
        assert!(again.to_lowercase().contains(&field(name).to_lowercase()), "{again}");
    }

    // The auditor has only the repository, and what was printed.
    let verdict = shell.run(&format!(
        "{}; git clone --quiet mine 'their clone'; cd 'their clone'; {}",
        auditors_tools(),
        field("rebuild")
    ));
    let is_copy = verdict.ends_with("only a copy of the portable build of dauth_token");
    assert!(is_copy && verdict.contains(code_hash), "{verdict}");
    let code: alloy_primitives::Bytes = shell.run(&cast(format!("code {copy}"))).parse().unwrap();
    assert_eq!(keccak256(code).to_string(), code_hash);

    // The owner lowers the activation gas, activates, and raises it again.
    shell.run(&cast("rpc stylus_setActivationsPaused false".into()));
    send(format!(
        "{ARB_WASM} 'activateProgram(address)' {copy} --value 0.001ether --gas-limit 9000000"
    ));
    shell.run(&cast("rpc stylus_setActivationsPaused true".into()));

    let token: Address = shell.run(&deploy(&arguments)).parse().unwrap();
    assert_ne!(token, copy.parse::<Address>().unwrap());
    send(format!("{token} 'grant(address,string,uint256)' {FRIEND} transfer 4000000000"));
    let spend = format!(
        "call {token} 'transfer(address,uint256,address)(bool)' {FRIEND} 400 {DEV_ACCOUNT}"
    );
    assert_eq!(shell.run(&cast(format!("{spend} --from {FRIEND}"))), "true");

    // The copy answers now, but no one can make it theirs, and `status` tells the two apart.
    assert_eq!(shell.run(&cast(format!("call {copy} 'totalSupply()(uint256)'"))), "0");
    let construct = format!(
        "$(cast sig 'stylus_constructor()')$(cast abi-encode 'f(address,uint256,string,string)' \
         {FRIEND} 900 Gold GLD | cut -c3-)"
    );
    let takeover = cast(format!("call {copy} --data {construct}"));
    assert!(shell.fail(&takeover).contains("execution reverted"));
    shell.run(&format!("{takeover} --override-state {copy}:0x0:0x0"));
    let status =
        |address: &str| xtask(&format!("status {address} --contract dauth-token --project mine"));
    assert!(shell.fail(&status(copy)).contains("only a copy of the code"));
    assert!(shell.run(&status(&token.to_string())).contains(code_hash));
}
