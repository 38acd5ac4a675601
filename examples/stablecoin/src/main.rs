//! Prints the contract's interface or its constructor, for cargo-stylus.

extern crate alloc;

// A cdylib cannot be linked, so its source is compiled again, as a module. So lib.rs must declare its
// modules `pub`, for `crate::` to reach them, and must import macros without `#[macro_use]`.
#[path = "lib.rs"]
pub mod contract;

#[allow(unused_imports)]
use contract::*;

fn main() {
    contract::print_from_args();
}
