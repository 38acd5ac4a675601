//! Checks README.md and docs/. Each Rust block there is one of these:
//!
//! - a whole program, which becomes a doctest of this crate;
//! - an excerpt, under a line `<!-- from: path/of/file.rs -->`, which must be in that file.

mod page;

pub use page::{root, Block, Page};

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/programs.rs"));
