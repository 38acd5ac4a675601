//! ERC-926 and ERC-927 on the compiled WASM.

mod evm;
mod examples;
mod managers;
mod misbehaving;
mod provider;
#[cfg(feature = "every-build")]
mod reentry;
mod revocation;
mod scene;
mod standard;
