//! The node, as a client sees it over HTTP.

mod bytecode;
mod calls;
mod client;
mod deployers;
mod development;
mod filters;
mod history;
mod like;
mod limits;
mod origins;
mod transactions;
mod words;
