//! Prints the contract's interface or its constructor, for cargo-stylus.

extern crate alloc;

// A cdylib cannot be linked, so its source is compiled again. Its modules reach each other through
// `super::`, or through `crate::` if they are `pub(crate)`.
#[path = "lib.rs"]
pub mod contract;

#[allow(unused_imports)]
use contract::*;

fn main() {
    contract::print_from_args();
}
