//! Forwarded sub-accounts on the compiled WASM.

mod caught;
mod existence;
mod game;
mod receiver;
#[cfg(feature = "every-build")]
mod reentry;
mod replays;
mod signatures;
mod silence;
mod support;
mod targets;
mod transfers;
mod users;
mod voiding;
