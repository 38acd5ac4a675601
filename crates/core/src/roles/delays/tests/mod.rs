//! The rules, held to a model, and at their limits.

mod boundaries;
mod model;
mod rules;
mod sequences;
