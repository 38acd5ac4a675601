//! The price of WASM memory, which all the frames of a transaction share.

use crate::ArbOs;

const MAX_OPEN_PAGES: u64 = 128;
const FREE_PAGES: u64 = 2;
const GAS_PER_PAGE: u64 = 1_000;

/// The total that a transaction pays, once, for reaching each peak.
const PEAK_GAS: [u64; 129] = [
    1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 5, 6, 7, 8, 9, 11, 12, 14, 17, 19, 22, 25, 29, 33, 38,
    43, 50, 57, 65, 75, 85, 98, 112, 128, 147, 168, 193, 221, 253, 289, 331, 379, 434, 497, 569,
    651, 745, 853, 976, 1117, 1279, 1463, 1675, 1917, 2194, 2511, 2874, 3290, 3765, 4309, 4932,
    5645, 6461, 7395, 8464, 9687, 11087, 12689, 14523, 16621, 19024, 21773, 24919, 28521, 32642,
    37359, 42758, 48938, 56010, 64104, 73368, 83971, 96106, 109994, 125890, 144082, 164904, 188735,
    216010, 247226, 282953, 323844, 370643, 424206, 485509, 555672, 635973, 727880, 833067, 953456,
    1091243, 1248941, 1429429, 1636000, 1872423, 2143012, 2452704, 2807151, 3212820, 3677113,
    4208502, 4816684, 5512756, 6309419, 7221210, 8264766, 9459129, 10826093, 12390601, 14181199,
    16230562, 18576084, 21260563, 24332984, 27849408, 31873999,
];

#[derive(Clone, Copy, Default)]
pub(super) struct Pages {
    /// Held by live frames.
    pub open: u64,
    /// The peak of `open`.
    ever: u64,
}

impl Pages {
    /// Opens more pages and returns their price in gas.
    pub fn add(&mut self, arbos: ArbOs, pages: u64) -> u64 {
        let before = *self;
        self.open += pages;
        self.ever = self.ever.max(self.open);
        if arbos.has_page_limit() && self.open > MAX_OPEN_PAGES {
            return u64::MAX;
        }
        if self.ever <= FREE_PAGES {
            return 0;
        }
        let paid = |open: u64| open.saturating_sub(FREE_PAGES);
        let peak = |ever: u64| PEAK_GAS.get(ever as usize).copied().unwrap_or(u64::MAX);
        let linear = GAS_PER_PAGE * (paid(self.open) - paid(before.open));
        linear.saturating_add(peak(self.ever) - peak(before.ever))
    }
}
