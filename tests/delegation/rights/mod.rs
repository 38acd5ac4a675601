//! Named rights and amounts, on `contracts/delegation-registry-v2`.

mod calls;
mod client;
mod gas;
mod model;
mod multicall;
mod signatures;
mod support;
