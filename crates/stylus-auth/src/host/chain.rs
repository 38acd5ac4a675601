//! The clock, the contract's address and its log.

use core::mem;

use alloy_primitives::{Address, B256};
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
    let mut topics = const { [WordToken(B256::ZERO); 4] };
    // It fails only if there is no room, and an event has at most four topics. So there is no error to
    // drop, and the code that would drop one is left out.
    mem::forget(event.encode_topics_raw(&mut topics));
    if !E::ANONYMOUS {
        topics[0] = const { Constant::new(E::SIGNATURE_HASH.0) }.word().into();
    }
    let mut log = start_log(host, &topics, E::TopicList::COUNT);
    codec::append(&mut log, &event.tokenize_body());
    finish_log(host, log, E::TopicList::COUNT);
}

// These two are out of line, so that each event adds little code.
#[inline(never)]
fn start_log<T>(_: &T, topics: &[WordToken; 4], count: usize) -> Encoder {
    let mut log = Encoder::new();
    for topic in topics.iter().take(count) {
        log.append_word(topic.0);
    }
    log
}

#[inline(never)]
fn finish_log(host: &impl HostAccess, log: Encoder, topics: usize) {
    host.vm().emit_log(&log.into_bytes(), topics);
}
