//! Runs a compiled Stylus program on unknown calldata, senders, times and storage, and asks Z3 about
//! every path. `docs/proofs.md` says what a proof assumes.
//!
//! [`Stranger`] finds the functions that no guard protects, and [`theorem`] proves a contract's rules.

mod calldata;
mod construction;
mod error;
mod machine;
mod program;
mod replay;
mod run;
mod solver;
mod storage;
mod stranger;
mod term;
pub mod theorem;

pub use calldata::{Argument, Arguments, Bounds};
pub use error::{Error, Result};
pub use program::Program;
pub use replay::{Agreement, Sent, Transaction};
pub use run::{Branch, Call, Effects, Gap, Log, Outgoing, Path, REPLY_LENGTHS, Refusal, Run};
pub use solver::{Answer, Solver};
pub use storage::{Storage, Zeros};
pub use stranger::{Access, Finding, Stranger, Verdict};
pub use term::{Data, Model, Term};
