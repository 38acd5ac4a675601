//! The README's quick start, word for word.

use std::{
    net::TcpListener,
    sync::{Mutex, PoisonError},
};

use alloy_primitives::{Address, Bytes, U256};
use alloy_sol_types::SolValue;
use builder::{Sdk, Toolchain};
use devnet::{Chain, DEV_ACCOUNT};
use xtask::harness::{
    abi::{dauth::IDAuth, token::IERC20Granted},
    account,
};

use crate::{project::Project, source::Source};

const README: &str = include_str!("../../README.md");
/// The README says to add this to `new` for the other line.
const OTHER_LINE: &str = "--sdk 0.10";

fn commands() -> String {
    let lines = README.lines().skip_while(|line| *line != "<!-- quick start -->").skip(2);
    let commands: Vec<_> = lines.take_while(|line| *line != "```").collect();
    assert!((1..=6).contains(&commands.len()) && README.contains(&format!("`{OTHER_LINE}`")));
    commands.join("\n")
}

#[test]
fn sdk_0_9_from_git() {
    follow(Sdk::V0_9, Source::Git, |project, code| {
        if Toolchain::obtain().unwrap().warning().is_none() {
            assert!(code.len() <= 17_000, "{} bytes", code.len());
        }
        project.run("cargo stylus-auth build --tuned");
        let [standard, tuned] = ["", "tuned"].map(|build| grantees_transfer(&project.wasm(build)));
        eprintln!("{} bytes, and {standard} gas against {tuned} when tuned", code.len());
        assert!(standard * 100 <= tuned * 102, "{standard} gas against {tuned}");
    });
}

#[test]
fn sdk_0_9_from_packages() {
    follow(Sdk::V0_9, Source::Packages, assert_uses_packages);
}

#[test]
fn sdk_0_10_from_git() {
    follow(Sdk::V0_10, Source::Git, |project, _| {
        assert!(project.read("Cargo.toml").contains("rev = "))
    });
}

#[test]
fn sdk_0_10_from_packages() {
    follow(Sdk::V0_10, Source::Packages, assert_uses_packages);
}

fn assert_uses_packages(project: &Project, _: &[u8]) {
    assert!(!project.read("Cargo.lock").contains("git+"));
}

/// `then` gets the deployed code.
fn follow(sdk: Sdk, source: Source, then: impl FnOnce(&Project, &[u8])) {
    // The projects have one name.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    let project = Project::place("my-token", sdk, source);
    if matches!(source, Source::Git) {
        project.install_from_git();
    }
    let mut commands = commands()
        .replace("--git <GIT_URL> cargo-stylus-auth", &source.install_arguments(&project.shell));
    if sdk == Sdk::V0_10 {
        commands = commands.replace("new my-token", &format!("new my-token {OTHER_LINE}"));
    }

    if matches!(source, Source::Packages) {
        // These also meet the limits of a public endpoint.
        assert!(commands.contains(" node &"));
        commands = commands.replace(" node &", " node --like public &");
    }

    let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
    let shop = account("shop");
    // In one shell, while the README's node runs, and with no cargo-stylus until the README ends.
    // A named account's key is the hash of its name.
    let output = project.run_outside(&format!(
        r#"export STYLUS_AUTH_PORT={port} RPC_URL=http://127.0.0.1:{port} ETH_RPC_URL=http://127.0.0.1:{port}
           log=$PWD/log
           trap 'pkill -P $! || kill $!; cat "$log"' EXIT
           usual=$PATH; mkdir absent; ln -s /bin/false absent/cargo-stylus; PATH=$PWD/absent:$PATH
           {{
               {commands}
           }} >"$log" 2>&1
           PATH=$usual
           token=$(grep -x '0x[0-9a-fA-F]*' "$log")
           cast send {shop} --value 1ether --private-key "$KEY" >&2
           cast send "$token" 'grant(address,string,uint256)' {shop} transfer 4000000000 --private-key "$KEY" >&2
           cast send "$token" 'transfer(address,uint256,address)' {shop} 30 {DEV_ACCOUNT} \
               --private-key "$(cast keccak shop)" >&2
           cast code "$token"
           cast call "$token" 'balanceOf(address)(uint256)' {shop}
           cargo stylus-auth status "$token" --rpc-url "$RPC_URL"
           cargo stylus-auth verify "$token" --rpc-url "$RPC_URL"
           in_docker cargo stylus verify --no-verify --skip-clean --endpoint "$RPC_URL" \
               --deployment-tx "$(sed -n 's/^Sending \(0x[0-9a-f]*\).*/\1/p' "$log")" 2>&1"#
    ));
    let mut lines = output.lines();
    let code: Bytes = lines.next().unwrap().parse().expect(&output);
    assert_eq!(lines.next(), Some("30"));
    for words in [
        "a_grant_works_until_it_expires ... ok",
        "inherited_functions_are_routed_and_unique ... ok",
        "matches this folder's standard build of my_token\n",
        "is the portable build of my_token\n",
        "Verification successful",
    ] {
        assert!(output.contains(words), "no `{words}` in {output}");
    }
    assert!(!output.contains("warning: `my_token`"), "{output}");
    then(&project, &code);
}

/// The cached gas, to an account that holds some already.
fn grantees_transfer(wasm: &[u8]) -> u64 {
    let (mut chain, [holder, shop]): (_, [Address; 2]) =
        (Chain::new(), ["holder", "shop"].map(account));
    let token = chain.install(wasm).unwrap();
    chain.construct(holder, token, &(holder, U256::from(100)).abi_encode_params()).ok().unwrap();
    let grant =
        IDAuth::grantCall { grantee: shop, invokes: "transfer".into(), expireAt: U256::MAX };
    chain.send(holder, token, &grant).ok().unwrap();
    let transfer = IERC20Granted::transferCall { to: shop, value: U256::ONE, authorizer: holder };
    chain.send(shop, token, &transfer).ok().unwrap();
    chain.send(shop, token, &transfer).ok().unwrap().gas
}
