//! `fixtures/every-mixin`: the faults that lie between systems, or between a system and its host.
//!
//! To add a mixin, list it in the fixture, and add its moves to a file of `systems/`. The sequences
//! fail until each writing function in `interfaces/` has succeeded in them.

mod budgets;
mod bypasses;
mod driver;
mod hooks;
mod ledger;
mod sequences;
mod stage;
mod systems;
mod turn;
