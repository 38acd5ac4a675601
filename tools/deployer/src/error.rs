//! Everything that can stop a deployment or a report.

use std::io;

use alloy_primitives::{Address, B256, Bytes, U256};

use crate::{argument::advice, network::coins};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Each message is complete without a chain of sources.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Without the path, in case the key itself was typed in its place.
    #[error("cannot read the {what}: {cause}")]
    File { what: &'static str, cause: io::Error },
    #[error("the {0} is not text in UTF-8, or in UTF-16 with a byte-order mark")]
    NotText(&'static str),
    #[error("the key must be 64 hex digits, with or without 0x, and nothing else")]
    KeyFormat,
    #[error("the key is outside the range of secp256k1")]
    KeyRange,
    #[error("the password does not open the keystore")]
    Password,
    #[error(
        "the keystore is damaged, or is not JSON of version 3 with aes-128-ctr and a usual scrypt \
         or pbkdf2; give a key in hex with --key-file"
    )]
    Keystore,

    #[error("the ABI is not a JSON ABI: {0}")]
    Abi(String),
    #[error("expected {wanted} argument(s) for {signature}, and got {given}")]
    ArgumentCount { signature: String, wanted: usize, given: usize },
    /// Without the value, in case a key was pasted there.
    #[error("argument {position} ({parameter}) {problem}{}", advice(parameter, problem))]
    Argument { position: usize, parameter: String, problem: &'static str },
    #[error("the program cannot be deployed: {0}")]
    Program(#[from] devnet::ActivationError),

    #[error(
        "the RPC URL must start with http:// or https://, unless it is on localhost; in a \
         password, write / ? # as %2F %3F %23"
    )]
    Url,
    #[error("{method} got no answer from the RPC URL: {cause}")]
    Unreachable { method: &'static str, cause: String },
    #[error("the answer to {method} (HTTP {status}) is not that of an Ethereum node")]
    Unreadable { method: &'static str, status: u16 },
    #[error("the node refused {method}: {message}")]
    Refused { method: &'static str, message: String },
    #[error("the call reverted: {}", crate::revert::explain(.0, &Default::default()))]
    Reverted(Bytes),
    #[error("{to} does not answer {function}")]
    Answer { to: Address, function: &'static str },

    #[error("the RPC URL serves chain {found}, not chain {expected}")]
    WrongChain { expected: u64, found: u64 },
    #[error("chain {0} does not run Stylus: ArbWasm gives no version")]
    NoStylus(u64),
    #[error(
        "there is no StylusDeployer at {0} on this chain; name yours with --deployer, or have \
         --install-deployer put Arbitrum's at its usual address"
    )]
    NoDeployer(Address),
    #[error("{0} has no code on this chain")]
    NoCode(Address),
    #[error("{0} is not a Stylus program")]
    NotAProgram(Address),
    #[error("the transaction would fail: {0}")]
    WouldFail(String),
    #[error(
        "{sender} holds {} of the chain's own currency, and needs at least {}",
        coins(*balance), coins(*needed)
    )]
    Balance { sender: Address, balance: U256, needed: U256 },

    #[error("cannot sign the transaction")]
    Signing,
    #[error("transaction {0} failed, and only its gas was spent")]
    Failed(B256),
    #[error(
        "transaction {hash} may still be mined, so look it up before you send another: {cause}"
    )]
    Unconfirmed { hash: B256, cause: String },
    #[error("transaction {0} succeeded, but the deployer reported no contract")]
    NoAddress(B256),
}
