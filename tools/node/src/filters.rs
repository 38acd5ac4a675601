//! The filters that clients poll for news.

use std::{
    collections::HashMap,
    time::{Duration, Instant},
};

use alloy_primitives::U128;
use alloy_rpc_types_eth::Filter;

use crate::error::Error;

const MAX_FILTERS: usize = 1024;
/// Counted from the first block that a filter has not read, and not from its last poll: ethers
/// polls only after a block, and this chain may make none for hours.
const LIFETIME: Duration = Duration::from_secs(300);

pub enum Interest {
    Logs(Box<Filter>),
    Blocks,
    Transactions,
}

struct Installed {
    interest: Interest,
    first_unread: u64,
    behind_since: Option<Instant>,
}

#[derive(Default)]
pub struct Filters {
    installed: HashMap<U128, Installed>,
    last_id: U128,
    /// The number of the next block.
    height: u64,
}

impl Filters {
    /// Takes note of the chain's height, which a revert may have lowered, and drops expired filters.
    pub fn follow(&mut self, height: u64, now: Instant) {
        self.height = height;
        self.installed.retain(|_, filter| {
            filter.first_unread = filter.first_unread.min(height);
            let behind = filter.first_unread < height;
            filter.behind_since = behind.then(|| filter.behind_since.unwrap_or(now));
            filter.behind_since.is_none_or(|since| now - since <= LIFETIME)
        });
    }

    pub fn install(&mut self, interest: Interest) -> Result<U128, Error> {
        if self.installed.len() >= MAX_FILTERS {
            return Err(Error::TooMany { what: "filters", limit: MAX_FILTERS });
        }
        self.last_id += U128::ONE;
        let filter = Installed { interest, first_unread: self.height, behind_since: None };
        self.installed.insert(self.last_id, filter);
        Ok(self.last_id)
    }

    /// Says whether there was one.
    pub fn uninstall(&mut self, id: U128) -> bool {
        self.installed.remove(&id).is_some()
    }

    pub fn interest(&self, id: U128) -> Result<&Interest, Error> {
        Ok(&self.installed.get(&id).ok_or(Error::UnknownFilter)?.interest)
    }

    /// The first block that the filter has not read. It has read them all afterwards.
    pub fn catch_up(&mut self, id: U128) -> Result<u64, Error> {
        let filter = self.installed.get_mut(&id).ok_or(Error::UnknownFilter)?;
        filter.behind_since = None;
        Ok(std::mem::replace(&mut filter.first_unread, self.height))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_filter_expires_only_when_it_leaves_a_block_unread() {
        let (mut filters, start) = (Filters::default(), Instant::now());
        let [polled, abandoned] = [(); 2].map(|()| filters.install(Interest::Blocks).unwrap());
        filters.follow(0, start + 10 * LIFETIME);
        filters.follow(1, start + 20 * LIFETIME);
        filters.follow(2, start + 21 * LIFETIME);
        assert!(filters.interest(abandoned).is_ok());
        assert_eq!(filters.catch_up(polled).unwrap(), 0);

        filters.follow(2, start + 21 * LIFETIME + Duration::from_secs(1));
        assert!(filters.interest(polled).is_ok() && filters.interest(abandoned).is_err());
    }
}
