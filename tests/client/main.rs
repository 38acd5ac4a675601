//! The TypeScript client and its page. Their tests are in `client/test`, and run on these nodes.

use std::{env, fs};

use alloy_primitives::{B256, U256};
use builder::root;
use devnet::DEV_ACCOUNT;
use node::{Like, Node};
use xtask::{
    interfaces::client,
    page::{Sample, install_packages},
};

/// Arguments for Vitest, such as the name of one test file.
const ARGUMENTS_VARIABLE: &str = "STYLUS_AUTH_VITEST";
/// Two halves of the work, each on a node of its own.
const LANES: [&str; 2] =
    ["scale packed spoiled odd", "--exclude=**/{scale,packed,spoiled,odd-contracts}.test.ts"];
/// The variables that give the URL of the same chain behind each live endpoint's limits.
const ENDPOINTS: [(&str, Like); 2] =
    [("STYLUS_AUTH_PUBLIC", Like::Public), ("STYLUS_AUTH_FREE_TIER", Like::FreeTier)];
const FIXTURES: &str =
    concat!(include_str!("../delegation/Wallet.sol"), include_str!("Fixtures.sol"));
const STRANGERS: &str = include_str!("Strangers.sol");
/// One hour, in seconds.
const MINT_DELAY: u32 = 3600;
const MARKUP: &str = "<img src=x onerror=\"document.title='owned'\">";

#[test]
fn the_abis_are_not_stale() {
    let committed = fs::read_to_string(root().join(client::FILE)).unwrap();
    let is_fresh = committed == client::generate().unwrap();
    assert!(is_fresh, "{} is stale: run `cargo xtask client-abis`", client::FILE);
}

#[test]
fn the_lockfile_names_no_registry() {
    let lockfile = fs::read_to_string(root().join("client/package-lock.json")).unwrap();
    assert!(!lockfile.contains("\"resolved\""));
}

#[test]
fn the_client_and_the_page_pass_their_tests() {
    let sample = sample_with_fixtures();
    install_packages().unwrap();
    let chosen = env::var(ARGUMENTS_VARIABLE).ok().filter(|it| !it.is_empty());
    let lanes = chosen.as_deref().map_or(LANES.to_vec(), |it| vec![it]);
    let endpoints = ENDPOINTS.map(|(variable, like)| {
        (variable, Node::start_like(Some(like), (*sample.world).clone(), 0).unwrap())
    });
    let start = |arguments: &str| {
        let served = sample.serve(0).unwrap();
        let mut npm = served.npm();
        npm.envs(endpoints.iter().map(|(variable, node)| (variable, node.url())));
        (npm.args(["test", "--"]).args(arguments.split_whitespace()).spawn().unwrap(), served)
    };
    let running = Vec::from_iter(lanes.into_iter().map(start));
    let statuses = running.into_iter().map(|(mut npm, _served)| npm.wait().unwrap());
    assert_eq!(statuses.filter(|status| !status.success()).count(), 0, "see Vitest's report");
}

fn sample_with_fixtures() -> Sample {
    let mut sample = Sample::new().unwrap();
    let (registry, wallet) = (sample.contracts["registry"], sample.contracts["wallet"]);
    let supply = U256::from(u128::MAX);
    // The symbol ends by turning the text after it round.
    let (name, symbol) = (String::from(MARKUP), String::from("<b>X</b>\u{202e}"));
    sample.add("markupToken", "dauth_token", (DEV_ACCOUNT, supply, name, symbol));
    sample.add("plainToken", "dauth_host", (DEV_ACCOUNT, supply));
    sample.add("busyToken", "dauth_host", (DEV_ACCOUNT, supply));
    sample.add("changeableKeyring", "changeable_keyring", (DEV_ACCOUNT,));
    sample.add("listingHost", "listing_host", (registry,));
    sample.add("everyMixin", "every_mixin", (registry, DEV_ACCOUNT));
    let minter = (DEV_ACCOUNT, U256::from(MINT_DELAY), DEV_ACCOUNT, 1_u64 << 39);
    sample.add("mintedToken", "oz_minter", minter);
    sample.add("nft", "oz_erc721", (registry, DEV_ACCOUNT));
    let ident = B256::right_padding_from(DEV_ACCOUNT.as_slice());
    sample.add("subaccountToken", "subaccount_token", (wallet, ident, supply));
    for (name, contract) in [
        ("walletFactory", "WalletFactory"),
        ("crowd", "Crowd"),
        ("batchAccount", "BatchAccount"),
        ("narrowToken", "NarrowToken"),
        ("oldToken", "OldToken"),
        ("stubbornToken", "StubbornToken"),
        ("baitToken", "BaitToken"),
    ] {
        let address = sample.world.solidity(FIXTURES, contract, ());
        sample.contracts.insert(name, address);
    }
    let registry = sample.contracts["delegationsV2"];
    for (name, contract) in
        [("spam", "Spam"), ("delegateXyzV1", "DelegateXyzV1"), ("delegateXyzV2", "DelegateXyzV2")]
    {
        let address = sample.world.solidity(STRANGERS, contract, (registry,));
        sample.contracts.insert(name, address);
    }
    sample
}
