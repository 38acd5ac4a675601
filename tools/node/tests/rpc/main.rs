//! The node, as a client sees it over HTTP.

mod calls;
mod client;
mod deployers;
mod development;
mod filters;
mod history;
mod limits;
mod origins;
mod transactions;
