//! The storage format.
//!
//! Each system has a scene that writes every kind of word that it has. The result must be what
//! docs/storage.md describes, must match the recorded snapshot, and must survive a swap of lines.
//! Over the released snapshot, the contract must answer as it does over its own storage.

pub mod formulas;
mod scene;

mod authorisations;
mod budgets;
mod dauth;
mod delays;
mod delegation;
mod erc3009;
mod keys;
mod lists;
mod roles;
mod upgrades;
mod wallet;

macro_rules! scenes {
    (in $folder:literal; $($name:ident: $play:path;)+) => {$(
        mod $name {
            #[test]
            fn is_laid_out_as_documented() {
                crate::storage::scene::assert_as_documented($play);
            }

            #[test]
            fn matches_its_snapshot() {
                crate::storage::scene::assert_as_recorded($play, concat!($folder, stringify!($name)));
            }

            #[test]
            fn is_read_and_continued_as_it_was_released() {
                crate::storage::scene::assert_reads_released($play, stringify!($name));
            }

            #[test]
            #[cfg(feature = "every-build")]
            fn is_read_and_continued_by_the_other_line() {
                crate::storage::scene::assert_survives_a_swap($play);
            }
        }
    )+};
}

// Today's code stores these as the releases did.
scenes! {
    in "";
    metadata_registry: crate::storage::authorisations::play_registry;
    authorisation_provider: crate::storage::authorisations::play_provider;
    delegation_registry: crate::storage::delegation::play;
    delegation_leads: crate::storage::delegation::play_leads;
    delegation_rights: crate::storage::delegation::play_rights;
    keyring: crate::storage::keys::play_fixed;
    subaccount_wallet: crate::storage::wallet::play;
    wallet_rotation: crate::storage::wallet::play_rotation;
}

// No earlier release has these words.
scenes! {
    in "";
    dauth_budgets: crate::storage::budgets::play;
    delayed_roles: crate::storage::delays::play;
    erc3009_nonces: crate::storage::erc3009::play;
    listing_host: crate::storage::lists::play;
}

// These have gained a fingerprint.
scenes! {
    in "format-3/";
    dauth_host: crate::storage::dauth::play;
    dauth_limits: crate::storage::dauth::play_limits;
    roles_listed: crate::storage::roles::play_listed;
    roles_unlisted: crate::storage::roles::play_unlisted;
    treasury: crate::storage::keys::play_changeable;
}
