//! The contracts, under tools that know nothing of this repository.
#![cfg(unix)]

mod by_name;
mod cast;
mod delegate_sdk;
mod ethers_listeners;
mod manual;
mod x402;
