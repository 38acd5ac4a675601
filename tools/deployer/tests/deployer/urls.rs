//! RPC URLs, as people type them.

use deployer::{Error, Network, Rpc};
use serde_json::json;

use crate::support::{Local, serve};

#[test]
fn a_loopback_address_needs_no_scheme() {
    let local = Local::<false>::start();
    let bare = local.node.url().replace("http://", "");
    let named = bare.replace("127.0.0.1", "LocalHost");
    for url in [&bare, &named, &format!(" {named}/?next=https://a \r\n"), &format!("HTTP://{bare}")]
    {
        assert!(Network::connect(url, None).is_ok(), "{url}");
    }
    assert!(Rpc::new("[::1]:8547").is_ok());
}

#[test]
fn no_scheme_is_guessed_for_another_machine() {
    for url in [
        "rpc.example/secret",
        "192.0.2.1:8547",
        "localhost.rpc.example:8547",
        "127.0.0.1.rpc.example",
        "localhost:8547@rpc.example",
        "http://user:half/secret@rpc.example",
        "localhost:85470",
    ] {
        assert!(matches!(Rpc::new(url), Err(Error::Url)), "{url}");
    }
}

#[test]
fn a_user_and_a_password_are_percent_decoded() {
    let url = serve(|head, _| {
        let header = head.iter().find_map(|line| line.strip_prefix("authorization: Basic "));
        (200, json!({ "result": header }).to_string())
    });
    for (typed, sent) in [
        ("", None),
        // "a@b:p@s/:%é", ":a+b%" and "key:".
        ("a%40b:p%40s%2F%3a%25%C3%A9@", Some("YUBiOnBAcy86JcOp")),
        ("a@b:p@s%2F:%25é@", Some("YUBiOnBAcy86JcOp")),
        (":a+b%@", Some("OmErYiU=")),
        ("key@", Some("a2V5Og==")),
    ] {
        let rpc = Rpc::new(&url.replace("://", &format!("://{typed}"))).unwrap();
        let header: Option<String> = rpc.request("eth_chainId", [(); 0]).unwrap();
        assert_eq!(header.as_deref(), sent, "{typed}");
    }
}
