//! What every system shares: routing, the codec, errors, calls, the host and the test helpers.

extern crate alloc;

mod calls;
mod club;
mod codec;
mod collisions;
mod decoder;
mod deprecated;
mod erc20;
mod error;
mod existence;
mod exposed;
mod host;
mod must_use;
mod review;
mod routing;
mod scripted;
mod structs;
mod tags;
