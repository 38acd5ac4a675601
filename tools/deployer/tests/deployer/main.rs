//! Deployments and reports, against nodes that the tests start.

mod arguments;
mod checks;
mod deployments;
mod fragments;
mod keys;
mod pause;
mod sending;
mod status;
mod support;
mod urls;
