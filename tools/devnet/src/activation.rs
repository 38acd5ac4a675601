//! What the chain remembers about each activated code hash.

use alloy_primitives::{Address, U256, address};

use crate::ArbOs;

/// The Stylus version of the default [`ArbOs`].
pub const STYLUS_VERSION: u16 = ArbOs::V61.stylus_version();

/// Seconds for which an activation lasts.
pub const PROGRAM_LIFETIME: u64 = 365 * 24 * 60 * 60;

const HOUR: u64 = 60 * 60;

/// Holds one [`Activation`] a slot, keyed by code hash. Being ordinary storage, the records are
/// cloned with the chain and rolled back with a frame.
pub const ARBOS_STATE: Address = address!("0xA4B05FffffFffFFFFfFFfffFfffFFfffFfFfFFFf");

/// The record of an activated code hash, shared by every account with that code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Activation {
    /// The Stylus version it was activated under. Never 0.
    pub version: u16,
    /// The timestamp of the activation or of the latest keepalive. The chain rounds it down to the
    /// hour.
    pub activated_at: u64,
    /// Whether calls skip the initialisation gas.
    pub cached: bool,
}

/// Why Stylus code does not answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Inactive {
    #[error("the program is not activated")]
    NotActivated,
    #[error("the program was activated under Stylus version {0}")]
    NeedsUpgrade(u16),
    #[error("the program's activation has expired")]
    Expired,
}

impl Activation {
    /// Checks that the program may run at the timestamp `now`, under the default [`ArbOs`].
    pub fn check(self, now: u64) -> Result<Self, Inactive> {
        self.check_under(ArbOs::default(), now)
    }

    /// Checks that the program may run at the timestamp `now`.
    pub fn check_under(self, arbos: ArbOs, now: u64) -> Result<Self, Inactive> {
        if self.version != arbos.stylus_version() {
            Err(Inactive::NeedsUpgrade(self.version))
        } else if now.saturating_sub(self.activated_at) > PROGRAM_LIFETIME {
            Err(Inactive::Expired)
        } else {
            Ok(self)
        }
    }

    pub(crate) fn to_word(self) -> U256 {
        let activated_at = self.activated_at - self.activated_at % HOUR;
        U256::from_limbs([self.version.into(), activated_at, self.cached.into(), 0])
    }

    pub(crate) fn from_word(word: U256) -> Option<Self> {
        let [version, activated_at, cached, _] = word.into_limbs();
        (version != 0).then_some(Self {
            version: version as u16,
            activated_at,
            cached: cached != 0,
        })
    }
}
