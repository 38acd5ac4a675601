//! What is made of a node's answer to a transaction.

use std::time::Duration;

use deployer::{Error, Key, Placement::Fresh, Plan, Receipt, Result, Rpc};
use serde_json::json;

use super::Local;
use crate::support::{pass_on, serve, storing};

const DOUBTS: [(u16, &str); 9] = [
    (200, r#"Post "https://sequencer": context deadline exceeded"#),
    (200, "already known"),
    (200, "nonce too low: tx: 0 state: 1"),
    (200, "execution reverted"),
    (200, "words that nobody has seen"),
    (200, "all upstreams failed, the last with: insufficient funds"),
    (429, "too many requests"),
    (502, "insufficient funds"),
    (504, "timeout"),
];

/// Sends through a gateway that answers with an error, whether or not it passed the transaction on.
fn send(local: &Local, passes_on: bool, (status, words): (u16, &'static str)) -> Result<Receipt> {
    let Ok(Plan::Deploy(transaction)) = local.plan(&storing("7"), Fresh) else { panic!("no plan") };
    let node = local.node.url();
    let gateway = serve(move |_, body| {
        if !body.contains("eth_sendRawTransaction") {
            return (200, pass_on(&node, body));
        }
        if passes_on {
            pass_on(&node, body);
        }
        (status, json!({ "error": { "code": -32000, "message": words } }).to_string())
    });
    let rpc = Rpc::new(&gateway).unwrap().with_patience(Duration::ZERO);
    transaction.send(&rpc, &Key::dev(), drop)
}

#[test]
fn a_transaction_that_was_mined_behind_an_error_is_found() {
    let local = Local::start();
    for doubt in DOUBTS {
        send(&local, true, doubt).unwrap();
    }
    assert_eq!(local.transactions_sent(), DOUBTS.len() as u64);
}

#[test]
fn one_that_is_not_found_is_unknown_and_never_refused() {
    let local = Local::start();
    for doubt in DOUBTS {
        let error = send(&local, false, doubt).unwrap_err();
        assert!(matches!(error, Error::Unconfirmed { .. }), "{error}");
        assert!(error.to_string().contains("unknown") && !error.to_string().contains("refused"));
    }
}

#[test]
fn a_definite_refusal_is_one() {
    let local = Local::start();
    let Ok(Plan::Deploy(transaction)) = local.plan(&storing("7"), Fresh) else { panic!("no plan") };
    local.network.rpc.request::<()>("anvil_setBalance", (devnet::DEV_ACCOUNT, "0x0")).unwrap();
    let outcome = transaction.send(&local.network.rpc, &Key::dev(), drop);
    assert!(matches!(outcome, Err(Error::Refused { .. })));
}
