//! Requests as a browser sends them.

use alloy_primitives::U64;
use ureq::{Body, http::Response};

use crate::client::{Client, NO_PARAMS, request};

/// The answers to a preflight and to a request that mines a block.
fn from_page(client: &Client, origin: &str) -> [Response<Body>; 2] {
    let agent: ureq::Agent =
        ureq::Agent::config_builder().http_status_as_error(false).build().into();
    let preflight = agent
        .options(client.0.url())
        .header("origin", origin)
        .header("access-control-request-method", "POST")
        .header("access-control-request-headers", "content-type");
    let post = agent.post(client.0.url()).header("origin", origin).content_type("application/json");
    [preflight.call().unwrap(), post.send(request("evm_mine", NO_PARAMS).to_string()).unwrap()]
}

fn allows<'a>(response: &'a Response<Body>, what: &str) -> Option<&'a str> {
    response.headers().get(format!("access-control-allow-{what}"))?.to_str().ok()
}

#[test]
fn a_page_on_this_machine_may_call_the_node() {
    let client = Client::start();
    for origin in [
        "http://localhost",
        "https://localhost:5173",
        "http://app.localhost:3000",
        "http://127.0.0.1:80",
        "http://[::1]",
        "http://[::1]:3000",
    ] {
        let [preflight, answer] = from_page(&client, origin);
        assert!(preflight.status().is_success() && answer.status().is_success());
        assert_eq!(allows(&preflight, "methods"), Some("POST"));
        assert_eq!(allows(&preflight, "headers"), Some("content-type"));
        assert_eq!([allows(&preflight, "origin"), allows(&answer, "origin")], [Some(origin); 2]);
    }
    assert_eq!(client.ask::<U64>("eth_blockNumber", NO_PARAMS), U64::from(6));
}

#[test]
fn any_other_page_is_refused_and_changes_nothing() {
    let client = Client::start();
    for origin in [
        "null",
        "",
        "https://evil.example",
        "http://localhost.evil.example",
        "http://127.0.0.1.evil.example:8547",
        "http://notlocalhost",
        "http://evil.example/.localhost",
        "http://localhost:80@evil.example",
        "http://evil.example/http://localhost",
        "http://192.0.2.1",
        "file://localhost",
    ] {
        for answer in from_page(&client, origin) {
            assert_eq!(
                (answer.status().as_u16(), allows(&answer, "origin")),
                (403, None),
                "{origin}"
            );
        }
    }
    assert_eq!(client.ask::<U64>("eth_blockNumber", NO_PARAMS), U64::ZERO);
}

#[test]
fn a_wallets_extension_is_served_without_cors() {
    let [_, answer] = from_page(&Client::start(), "chrome-extension://abc");
    assert_eq!((answer.status().as_u16(), allows(&answer, "origin")), (200, None));
}
