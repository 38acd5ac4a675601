//! What an administrator with limits may grant: nothing by which it could escape them.

use alloc::vec::Vec;

use super::{admin_of, Refusal, Terms, DEFAULT_ADMIN_ROLE};
use crate::{Store, Word};

/// Whether one who holds `admin` on its `own` terms may grant `role` on these `terms`.
pub(super) fn check_grant(
    store: &impl Store,
    admin: &Word,
    own: Terms,
    role: &Word,
    terms: Terms,
) -> Result<(), Refusal> {
    if terms.expiration > own.expiration {
        return Err(Refusal::OutlastsAdmin(own.sentinels().0));
    }
    // A default administrator may be able to put any role under its own.
    let renews = || leads_to(store, role, admin) || leads_to(store, role, &DEFAULT_ADMIN_ROLE);
    if own.are_counted() && renews() {
        return Err(Refusal::RenewsAdmin(*admin));
    }
    Ok(())
}

/// Whether `role` is `target`, or its holder could gain `target` by granting itself one role after
/// another.
fn leads_to(store: &impl Store, role: &Word, target: &Word) -> bool {
    let (mut above, mut seen) = (*target, Vec::new());
    // Each role has one administering role, so the way up ends in a cycle.
    while !seen.contains(&above) {
        seen.push(above);
        above = admin_of(store, &above);
    }
    seen.contains(role)
}
