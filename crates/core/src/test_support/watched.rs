//! A store that has a host's settings, and counts its writes.

use super::Memory;
use crate::{Store, Word};

pub(crate) struct Watched<'a> {
    memory: &'a mut Memory,
    settings: u8,
    pub(crate) writes: u32,
}

impl<'a> Watched<'a> {
    pub(crate) fn new(memory: &'a mut Memory, settings: u8) -> Self {
        Self { memory, settings, writes: 0 }
    }
}

impl Store for Watched<'_> {
    fn load(&self, key: &Word) -> Word {
        self.memory.load(key)
    }

    fn save(&mut self, key: &Word, value: &Word) {
        self.writes += 1;
        self.memory.save(key, value);
    }

    fn keccak(&self, bytes: &[u8]) -> Word {
        self.memory.keccak(bytes)
    }

    fn settings(&self) -> u8 {
        self.settings
    }
}
