//! The storage format.
//!
//! Each system has a scene that writes every kind of word that it has. The result must be what
//! docs/storage.md describes, must match the recorded snapshot, and must survive a swap of lines.

mod formulas;
mod scene;

mod authorisations;
mod dauth;
mod delegation;
mod keys;
mod roles;
mod wallet;

macro_rules! scenes {
    ($check:ident for $($name:ident: $play:path;)+) => {$(
        mod $name {
            #[test]
            fn is_laid_out_as_documented() {
                crate::storage::scene::assert_as_documented($play);
            }

            #[test]
            fn matches_its_snapshot() {
                crate::storage::scene::$check($play, stringify!($name));
            }

            #[test]
            #[cfg(feature = "every-build")]
            fn is_read_and_continued_by_the_other_line() {
                crate::storage::scene::assert_survives_a_swap($play);
            }
        }
    )+};
}

scenes! {
    assert_as_recorded for
    dauth_host: crate::storage::dauth::play;
    dauth_limits: crate::storage::dauth::play_limits;
    metadata_registry: crate::storage::authorisations::play_registry;
    authorisation_provider: crate::storage::authorisations::play_provider;
    delegation_registry: crate::storage::delegation::play;
    delegation_leads: crate::storage::delegation::play_leads;
    delegation_rights: crate::storage::delegation::play_rights;
    keyring: crate::storage::keys::play_fixed;
    roles_listed: crate::storage::roles::play_listed;
    roles_unlisted: crate::storage::roles::play_unlisted;
    subaccount_wallet: crate::storage::wallet::play;
    wallet_rotation: crate::storage::wallet::play_rotation;
}

// It has gained fields of its own since its snapshot.
scenes! {
    assert_includes_recorded for
    treasury: crate::storage::keys::play_changeable;
}
