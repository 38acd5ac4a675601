//! Bad calldata, sent to every compiled contract and example.
//!
//! Each input is a change to a valid call. `seeds/` sets up the state and lists those calls.

mod bad_input;
mod encoding;
mod mutations;
mod rights;
mod scene;
mod seeds;
mod stack;
mod tags;
