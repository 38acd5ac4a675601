//! One key's terms, and how keys divide and merge.

use super::Refusal;

/// The greatest time or count in a key: that of a `uint80`.
pub const MAX_NUMBER: u128 = (1 << 80) - 1;

/// How long a key lasts. A longer life is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Expiration {
    /// Up to and including this second.
    Through(u128),
    /// For ever.
    Never,
}

/// How often a key unlocks. More uses are the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Uses {
    /// This many times. No key is ever given or kept with none.
    Counted(u128),
    /// Any number of times.
    Unlimited,
}

/// The terms on which its holder opens a lock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    /// Whether the holder may pass it on.
    pub assignable: bool,
    /// The first second at which it unlocks. It can be assigned before then.
    pub start: u128,
    /// When it ends.
    pub expiration: Expiration,
    /// How often it unlocks.
    pub uses: Uses,
}

impl Key {
    /// A key that is assignable and has no limit.
    pub const FULL: Self =
        Self { assignable: true, start: 0, expiration: Expiration::Never, uses: Uses::Unlimited };

    /// A key with no start, from the draft's numbers, in which 0 stands for no limit.
    #[must_use]
    pub fn from_sentinels(assignable: bool, expiration: u128, uses: u128) -> Self {
        Self {
            assignable,
            start: 0,
            expiration: match expiration {
                0 => Expiration::Never,
                last => Expiration::Through(last),
            },
            uses: match uses {
                0 => Uses::Unlimited,
                count => Uses::Counted(count),
            },
        }
    }

    /// The expiration and the uses as the draft's numbers, in which 0 stands for no limit.
    #[must_use]
    pub fn sentinels(&self) -> (u128, u128) {
        let expiration = match self.expiration {
            Expiration::Never => 0,
            Expiration::Through(last) => last,
        };
        let uses = match self.uses {
            Uses::Unlimited => 0,
            Uses::Counted(count) => count,
        };
        (expiration, uses)
    }

    #[must_use]
    pub(crate) fn has_expired(&self, now: u64) -> bool {
        self.expiration < Expiration::Through(now.into())
    }

    /// Whether the key can unlock this many `times` at `now`.
    #[must_use]
    pub(crate) fn opens(&self, times: u128, now: u64) -> bool {
        self.start <= now.into() && !self.has_expired(now) && self.uses >= Uses::Counted(times)
    }

    pub(super) fn validate(&self, now: u64) -> Result<(), Refusal> {
        let (expiration, uses) = self.sentinels();
        if self.start.max(expiration).max(uses) > MAX_NUMBER {
            return Err(Refusal::NumberTooWide);
        }
        // A zero would be stored as the sentinel for no limit.
        let first_use = self.first_use(now).max(1);
        if self.uses == Uses::Counted(0) || self.expiration < Expiration::Through(first_use) {
            return Err(Refusal::Unusable);
        }
        Ok(())
    }

    /// What is left of the key once `part` is passed on.
    pub(super) fn without(self, part: Self, now: u64) -> Result<Option<Self>, Refusal> {
        if !self.assignable {
            return Err(Refusal::NotAssignable);
        }
        part.validate(now)?;
        if part.expiration > self.expiration {
            return Err(Refusal::OutlastsKey);
        }
        if part.uses > self.uses {
            return Err(Refusal::TooManyUses);
        }
        Ok(self.less(part.uses))
    }

    /// The key with fewer uses, unless none is left.
    pub(crate) fn less(self, uses: Uses) -> Option<Self> {
        match (self.uses, uses) {
            (Uses::Unlimited, _) => Some(self),
            (Uses::Counted(held), Uses::Counted(spent)) if held > spent => {
                Some(Self { uses: Uses::Counted(held - spent), ..self })
            }
            (Uses::Counted(_), _) => None,
        }
    }

    /// The key with the uses of `other` added, which must be all that they differ in.
    pub(super) fn merged_with(self, other: Self, now: u64) -> Result<Self, Refusal> {
        let terms = |key: Self| (key.assignable, key.first_use(now), key.expiration);
        if terms(self) != terms(other) {
            return Err(Refusal::TermsDiffer);
        }
        let uses = match (self.uses, other.uses) {
            (Uses::Counted(held), Uses::Counted(more)) => Uses::Counted(held + more),
            _ => Uses::Unlimited,
        };
        let merged = Self { uses, ..self };
        merged.validate(now)?;
        Ok(merged)
    }

    /// Starts that have passed are all alike.
    fn first_use(&self, now: u64) -> u128 {
        self.start.max(now.into())
    }
}
