//! Deployments and reports, against nodes that the tests start.
#![allow(clippy::duplicate_mod, reason = "the suites run against two kinds of node")]

mod arguments;
mod keys;
mod live_nodes;
mod support;
mod urls;

#[path = "."]
mod usual {
    const IS_PUBLIC: bool = false;
    #[path = "each_node/mod.rs"]
    mod node;
}

#[path = "."]
mod public {
    const IS_PUBLIC: bool = true;
    #[path = "each_node/mod.rs"]
    mod node;
}
