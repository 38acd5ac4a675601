//! DAuth on the compiled WASM: the mixins in several hosts, the token, and the subscription.

mod administration;
mod budgets;
mod grants;
mod limits;
mod list;
#[cfg(feature = "every-build")]
mod reentry;
mod signed;
mod subscription;
mod support;
mod token;
