//! DAuth on the compiled WASM: the mixin in two hosts, the token, and the subscription.

mod administration;
mod grants;
mod list;
mod reentry;
mod subscription;
mod support;
mod token;
