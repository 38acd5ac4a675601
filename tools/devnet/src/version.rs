//! The versions of ArbOS, and the rules in which they differ.

use std::{fmt, str::FromStr};

use crate::{ActivationError, MAX_CODE_SIZE, ProgramCode, Shape, program::Program};

/// The version of Arbitrum's rules that a chain runs. It is written as its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ArbOs {
    /// Stylus 2, which an Orbit chain may still run.
    V51 = 51,
    /// Stylus 3, as on Arbitrum One, Nova and Sepolia.
    #[default]
    V61 = 61,
}

/// What a version of ArbOS cannot do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unsupported {
    #[error("the ArbOS version must be 51 or 61")]
    Version,
    #[error(
        "the program has {size} bytes as deployed, so it needs fragments; before ArbOS 60 there \
         are none, and the limit is {MAX_CODE_SIZE} bytes"
    )]
    Fragments { size: usize },
    #[error("ArbOS {0} has no activation gas, so its activations cannot be paused")]
    ActivationGas(ArbOs),
    #[error(transparent)]
    Program(#[from] ActivationError),
}

impl ArbOs {
    /// Measures a program if it can be deployed and activated here, and says why not otherwise.
    pub fn check(self, code: &ProgramCode) -> Result<Shape, Unsupported> {
        if matches!(code, ProgramCode::Fragments { .. }) && !self.has_fragments() {
            return Err(Unsupported::Fragments { size: code.size() });
        }
        Ok(Program::from_code(self, code)?.shape)
    }

    #[must_use]
    pub const fn stylus_version(self) -> u16 {
        match self {
            Self::V51 => 2,
            Self::V61 => 3,
        }
    }

    /// The most fragments that a program may have.
    #[must_use]
    pub const fn max_fragments(self) -> u8 {
        match self {
            Self::V51 => 0,
            Self::V61 => 4,
        }
    }

    /// The most bytes that a program may have once it is decompressed.
    #[must_use]
    pub const fn max_wasm_size(self) -> u64 {
        match self {
            Self::V51 => 131_072,
            Self::V61 => 262_144,
        }
    }

    /// How many of a block's most recently called programs count as cached.
    pub(crate) const fn recent_programs(self) -> usize {
        match self {
            Self::V51 => 0,
            Self::V61 => 32,
        }
    }

    pub(crate) fn has_fragments(self) -> bool {
        self.max_fragments() > 0
    }

    pub(crate) fn has_multi_value(self) -> bool {
        self < Self::V61
    }

    pub(crate) fn has_activation_gas(self) -> bool {
        self >= Self::V61
    }

    /// Whether too many pages are refused outright, and not only by their price.
    pub(crate) fn has_page_limit(self) -> bool {
        self >= Self::V61
    }
}

impl FromStr for ArbOs {
    type Err = Unsupported;

    fn from_str(text: &str) -> Result<Self, Unsupported> {
        match text.trim() {
            "51" => Ok(Self::V51),
            "61" => Ok(Self::V61),
            _ => Err(Unsupported::Version),
        }
    }
}

impl fmt::Display for ArbOs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (*self as u8).fmt(f)
    }
}
