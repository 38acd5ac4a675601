//! The counters that end many rights with one write.

use crate::packed::packed;

/// Declares a counter of 48 bits. It never wraps: it stops at a last value, under which nothing may be
/// given. So a revocation always succeeds, and nothing revoked comes back.
macro_rules! counter {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub(crate) struct $name(u64);

        impl $name {
            pub(crate) const LAST: Self = Self((1 << 48) - 1);

            #[must_use]
            pub(crate) fn next(self) -> Self {
                Self((self.0 + 1).min(Self::LAST.0))
            }

            pub(crate) fn is_last(self) -> bool {
                self == Self::LAST
            }
        }

        impl $crate::packed::Field<6> for $name {
            fn to_bytes(&self) -> [u8; 6] {
                $crate::packed::Field::to_bytes(&self.0)
            }

            fn from_bytes(bytes: [u8; 6]) -> Self {
                Self($crate::packed::Field::from_bytes(bytes))
            }
        }
    };
}

counter! {
    /// Rights are stored under the epoch in which they were given, so leaving an epoch ends them all.
    Epoch
}

counter! {
    /// Numbers the members of a series from 1, such as the budgets of one pair.
    Serial
}

counter! {
    /// When signatures were last voided, as a field of their [nonce](crate::nonce).
    Moment
}

impl Epoch {
    pub(crate) const FIRST: Self = Self(0);

    pub(crate) fn number(self) -> u64 {
        self.0
    }

    /// For an epoch that is also a field of a nonce, and so moves as a moment does.
    pub(crate) fn moment(self) -> Moment {
        Moment(self.0)
    }

    pub(crate) fn at(moment: Moment) -> Self {
        Self(moment.0)
    }
}

impl Moment {
    /// No signature has been voided.
    pub(crate) const NONE: Self = Self(0);

    /// The next moment, skipping ahead to the clock. Several in one second run ahead of it.
    #[must_use]
    pub(crate) fn next_at(self, now: u64) -> Self {
        // However far the clock runs, half of the range is left for counting.
        Self(self.next().0.max(now.min(Self::LAST.0 / 2)))
    }

    /// By how much it is ahead of the clock.
    pub(crate) fn lead_over(self, now: u64) -> u64 {
        self.0.saturating_sub(now)
    }

    /// The second over which it had that lead.
    #[must_use]
    pub(crate) fn less(self, lead: u32) -> Self {
        Self(self.0.saturating_sub(lead.into()))
    }
}

packed! {
    /// An epoch in a word of its own.
    pub(crate) struct EpochWord {
        epoch: Epoch = 6,
    }
}

#[cfg(test)]
mod tests {
    use super::{Epoch, Moment};
    use crate::packed::Field;

    const HALF: u64 = (1 << 47) - 1;

    #[test]
    fn counts_by_one_and_stops_at_the_last() {
        assert_eq!(Epoch::FIRST.next(), Epoch(1));
        let last_but_one = Epoch((1 << 48) - 2);
        assert!(!last_but_one.is_last());
        assert!(last_but_one.next().is_last());
        assert_eq!(Epoch::LAST.next(), Epoch::LAST);
        assert_eq!(Moment::LAST.next_at(0), Moment::LAST);
    }

    #[test]
    fn skips_to_the_clock_but_always_moves_on() {
        assert_eq!(Moment(5).next_at(100), Moment(100));
        assert_eq!(Moment(100).next_at(100), Moment(101));
        assert_eq!(Moment(100).next_at(5), Moment(101));
    }

    #[test]
    fn the_clock_cannot_use_up_more_than_half() {
        assert_eq!(Moment::NONE.next_at(u64::MAX), Moment(HALF));
        assert_eq!(Moment(HALF).next_at(u64::MAX), Moment(HALF + 1));
    }

    #[test]
    fn is_stored_in_six_big_endian_bytes() {
        assert_eq!(Epoch(0x0102_0304_0506).to_bytes(), [1, 2, 3, 4, 5, 6]);
        assert_eq!(Epoch::from_bytes([1, 2, 3, 4, 5, 6]), Epoch(0x0102_0304_0506));
        assert_eq!(Epoch::from_bytes([0xff; 6]), Epoch::LAST);
    }
}
