//! The lines of stylus-sdk.

use std::{fmt, str::FromStr};

use crate::{Error, Result};

/// A line of stylus-sdk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sdk {
    V0_9,
    V0_10,
}

impl Sdk {
    pub const ALL: [Self; 2] = [Self::V0_9, Self::V0_10];

    /// The package of stylus-auth that is for this line.
    pub fn library(self) -> &'static str {
        match self {
            Self::V0_9 => "stylus-auth",
            Self::V0_10 => "stylus-auth-sdk-0-10",
        }
    }
}

impl fmt::Display for Sdk {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::V0_9 => "0.9",
            Self::V0_10 => "0.10",
        })
    }
}

impl FromStr for Sdk {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let sdk = Self::ALL.into_iter().find(|sdk| sdk.to_string() == line);
        sdk.ok_or_else(|| Error::UnknownSdk(line.to_owned()))
    }
}
