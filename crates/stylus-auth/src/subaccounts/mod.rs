//! Forwarded sub-accounts: a contract attests its own users to other contracts.
//!
//! An [`Attester`], such as a [`Wallet`], calls [`forward`]. The [`Receiver`] runs one of its
//! [`actions!`](crate::actions), which learns from an [`Attestation`] who asked for it.

pub mod abi;
pub(crate) mod actions;
mod attestation;
mod attester;
pub(crate) mod entrypoint;
mod existence;
mod identity;
mod key_control;
mod mixin;
mod routes;
mod sending;
mod wallet;

pub use attestation::{Attestation, Attested, Subaccount};
pub use attester::Attester;
pub use existence::{require_subaccount_exists, CHECK_ACCOUNT_GAS};
pub use identity::{Identity, MAX_IDENTITIES};
pub use key_control::KeyControl;
pub use mixin::Receiver;
pub use sending::{forward, forward_payment};
pub use wallet::{Wallet, WalletDomain};
