//! Measures the gas scenarios on the local chain. `docs/gas.md` has the method and the results.

mod chart;
mod meter;
mod misses;
mod page;
mod scenarios;
mod snapshot;
mod table;
mod targets;

pub use meter::Measured;
pub use misses::unexplained;
pub use page::published;
pub use scenarios::measure;
pub use snapshot::Snapshot;
pub use table::comparison;
pub use targets::{Peer, Target, target, targets};
