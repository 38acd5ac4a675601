//! The clock, the contract's address and its log.

use alloy_primitives::Address;
use alloy_sol_types::{
    abi::{token::WordToken, Encoder},
    SolEvent, TopicList,
};
use stylus_auth_core::Constant;

use super::sdk::vm::*;
use crate::abi::codec;

#[cfg(not(target_arch = "wasm32"))]
thread_local! {
    /// A unit test's own clock.
    pub(crate) static TEST_TIME: core::cell::Cell<Option<u64>> = const { core::cell::Cell::new(None) };
}

/// The block's timestamp. In a unit test, `testing::set_time` overrides it.
#[must_use]
pub fn now(host: &impl HostAccess) -> u64 {
    #[cfg(not(target_arch = "wasm32"))]
    if let Some(time) = TEST_TIME.get() {
        return time;
    }
    host.vm().block_timestamp()
}

/// The contract's own address.
#[must_use]
pub fn address(host: &impl HostAccess) -> Address {
    host.vm().contract_address()
}

/// Logs an event.
pub fn emit<E: SolEvent>(host: &impl HostAccess, event: E) {
    let (mut topics, mut log) = ([WordToken::default(); 4], Encoder::new());
    // It fails only if there is no room, and an event has at most four topics.
    let _ = event.encode_topics_raw(&mut topics);
    if !E::ANONYMOUS {
        topics[0] = const { Constant::new(E::SIGNATURE_HASH.0) }.word().into();
    }
    for topic in topics.iter().take(E::TopicList::COUNT) {
        log.append_word(topic.0);
    }
    codec::append(&mut log, &event.tokenize_body());
    host.vm().emit_log(&log.into_bytes(), E::TopicList::COUNT);
}
