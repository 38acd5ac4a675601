//! The clock, the contract's address and its log.

use alloc::vec::Vec;

use alloy_primitives::Address;
use alloy_sol_types::{abi::token::WordToken, SolEvent, TopicList};

use super::sdk::vm::*;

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
    let mut topics = [WordToken::default(); 4];
    event.encode_topics_raw(&mut topics).expect("an event has at most four topics");
    let mut log = Vec::new();
    for topic in &topics[..E::TopicList::COUNT] {
        log.extend_from_slice(topic.as_slice());
    }
    event.encode_data_to(&mut log);
    host.vm().emit_log(&log, E::TopicList::COUNT);
}
