//! The contracts, under tools that know nothing of this repository.
#![cfg(unix)]

mod cast;
mod delegate_sdk;
mod ethers_listeners;
