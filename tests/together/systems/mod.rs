//! Each system's moves, what they mean, and how its rights are seen.

mod authorisations;
mod budgets;
mod dauth;
mod delays;
mod delegation;
pub mod erc3009;
pub mod host;
pub mod keys;
mod lists;
mod roles;
mod stewardship;
mod subaccounts;

use super::turn::System;

pub const SYSTEMS: &[System] = &[
    authorisations::SYSTEM,
    dauth::SYSTEM,
    delegation::SYSTEM,
    erc3009::SYSTEM,
    host::OWN,
    host::AS_PROVIDER,
    keys::SYSTEM,
    roles::SYSTEM,
    stewardship::SYSTEM,
    subaccounts::SYSTEM,
];
