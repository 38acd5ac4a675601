//! This repository's own chores, and the harness that its tests share with them.

pub mod demo;
pub mod gas;
pub mod harness;
pub mod interfaces;
pub mod page;
