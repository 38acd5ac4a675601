//! One holder's limits, which are those of a key.

use super::{Refusal, DEFAULT_ADMIN_ROLE};
use crate::{
    keys::{Expiration, Key, Uses, MAX_NUMBER},
    Word,
};

/// A time from here up is surely in milliseconds.
const NOT_SECONDS: u128 = 1 << 40;

/// How long and how often an account may use its role.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Terms {
    /// When the role lapses.
    pub expiration: Expiration,
    /// How many uses are left.
    pub uses: Uses,
}

impl Terms {
    /// No limit of either kind.
    pub const PERMANENT: Self = Self { expiration: Expiration::Never, uses: Uses::Unlimited };

    /// From the ABI's numbers, in which 0 stands for no limit.
    #[must_use]
    pub fn from_sentinels(expiration: u128, uses: u128) -> Self {
        Self::of(Key::from_sentinels(false, expiration, uses))
    }

    /// The expiration and the uses as the ABI's numbers, in which 0 stands for no limit.
    #[must_use]
    pub fn sentinels(self) -> (u128, u128) {
        self.key().sentinels()
    }

    /// Whether a role on these terms is held at `now`.
    #[must_use]
    pub fn hold_at(self, now: u64) -> bool {
        self.allow(1, now)
    }

    /// Whether the role can be used this many `times` at `now`.
    pub(super) fn allow(self, times: u128, now: u64) -> bool {
        self.key().opens(times, now)
    }

    pub(super) fn expire(self) -> bool {
        self.expiration != Expiration::Never
    }

    pub(super) fn are_counted(self) -> bool {
        self.uses != Uses::Unlimited
    }

    /// What is left after one use, unless it is the last.
    pub(super) fn less_one_use(self) -> Option<Self> {
        self.key().less(Uses::Counted(1)).map(Self::of)
    }

    pub(super) fn validate(self, role: &Word, now: u64) -> Result<(), Refusal> {
        match self {
            Self::PERMANENT => Ok(()),
            _ if *role == DEFAULT_ADMIN_ROLE => Err(Refusal::LimitedDefaultAdmin),
            Self { expiration: Expiration::Through(last @ NOT_SECONDS..), .. } => {
                Err(Refusal::NotSeconds(last))
            }
            // A zero, here or in the uses, would be stored as the sentinel for no limit.
            _ if self.key().has_expired(now.max(1)) => Err(Refusal::Lapsed),
            Self { uses: Uses::Counted(count), .. } if !(1..=MAX_NUMBER).contains(&count) => {
                Err(Refusal::InvalidUses)
            }
            _ => Ok(()),
        }
    }

    fn key(self) -> Key {
        Key { assignable: false, start: 0, expiration: self.expiration, uses: self.uses }
    }

    fn of(Key { expiration, uses, .. }: Key) -> Self {
        Self { expiration, uses }
    }
}
