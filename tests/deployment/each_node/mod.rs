//! The suites that run twice: against the usual node, and against one like the public endpoint.

mod deploy;
mod keys;
mod pause;
mod status;
mod upkeep;

use devnet::Chain;
use e2e::Shell;

use super::LIKE;

fn open(change: impl FnOnce(&mut Chain)) -> Shell {
    Shell::like(LIKE, change)
}
