//! `cargo xtask node`

use std::{
    io::{BufRead, BufReader},
    process::{Command, Stdio},
};

use deployer::{Network, Result};
use devnet::DEV_CHAIN_ID;

/// Starts the command, and asks its node something before stopping it.
fn ask<T>(options: &[&str], question: impl FnOnce(Network) -> Result<T>) -> T {
    let mut node = Command::new(e2e::xtask_binary());
    node.args(["node", "--port", "0"]).args(options).stdout(Stdio::piped());
    let mut node = node.spawn().unwrap();
    let mut url = String::new();
    let read = BufReader::new(node.stdout.take().unwrap()).read_line(&mut url);
    let answer = Network::connect(&url, None).and_then(question);
    node.kill().unwrap();
    node.wait().unwrap();
    read.unwrap();
    answer.unwrap()
}

#[test]
fn it_prints_its_url_once_it_answers() {
    assert_eq!(ask(&[], |network| Ok(network.chain_id)), DEV_CHAIN_ID);
}

#[test]
fn it_runs_arbos_61_or_51_and_can_start_paused() {
    let settings = |network: Network| Ok((network.max_fragments()?, network.activations_paused()?));
    assert_eq!(ask(&[], settings), (4, false));
    assert_eq!(ask(&["--paused"], settings), (4, true));
    assert_eq!(ask(&["--arbos", "51"], settings), (0, false));
}

#[test]
fn it_can_be_like_a_live_endpoint() {
    let code = |network: Network| Ok(network.rpc.code(::node::MULTICALL3)?.len());
    assert!(ask(&["--like", "public"], code) > 0 && ask(&["--like", "free-tier"], code) > 0);
}

#[test]
fn settings_that_no_chain_has_are_refused() {
    for (options, words) in [
        ("--arbos 60", "must be 51 or 61"),
        ("--arbos 51 --paused", "cannot be paused"),
        ("--like alchemy", "must be public or free-tier"),
    ] {
        let mut node = Command::new(e2e::xtask_binary());
        let output = node.args(["node", "--port", "0"]).args(options.split(' ')).output().unwrap();
        assert!(!output.status.success());
        assert!(String::from_utf8(output.stderr).unwrap().contains(words));
    }
}
