//! The chain's time: the machine's, moved by the development methods.

use std::time::{SystemTime, UNIX_EPOCH};

#[derive(Clone, Copy)]
pub struct Clock {
    /// Seconds by which it is ahead of the machine's.
    lead: i128,
    /// The time at which it stands still until the next block.
    pinned: Option<u64>,
}

impl Clock {
    pub fn running_from(time: u64) -> Self {
        Self { lead: i128::from(time) - i128::from(wall_clock()), pinned: None }
    }

    pub fn pinned_at(time: u64) -> Self {
        Self { pinned: Some(time), ..Self::running_from(time) }
    }

    pub fn now(self) -> u64 {
        self.pinned.unwrap_or_else(|| clamp(i128::from(wall_clock()) + self.lead))
    }

    /// The same clock, set back or forward to a time that it once showed.
    pub fn reset_to(self, time: u64) -> Self {
        if self.pinned.is_some() { self } else { Self::running_from(time) }
    }

    /// Lets a pinned clock run on from where it stood.
    pub fn release(&mut self) {
        *self = self.pinned.map_or(*self, Self::running_from);
    }

    /// Moves it on, and returns how far ahead it now is.
    pub fn skip(&mut self, seconds: u32) -> u64 {
        self.lead += i128::from(seconds);
        self.pinned = self.pinned.map(|time| time.saturating_add(seconds.into()));
        clamp(self.lead)
    }
}

pub fn wall_clock() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs()
}

fn clamp(seconds: i128) -> u64 {
    seconds.max(0).try_into().unwrap_or(u64::MAX)
}
