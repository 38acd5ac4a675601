//! The suites that run twice: against the usual node, and against one like the public endpoint.

mod checks;
mod copies;
mod deployments;
mod fragments;
mod journal;
mod pause;
mod sending;
mod status;
mod upkeep;

type Local = crate::support::Local<{ super::IS_PUBLIC }>;
