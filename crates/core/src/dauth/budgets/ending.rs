//! The ways to end a grant of any kind. Each takes constant gas, whatever is below it.

use super::{
    layout::{HeadWord, Place},
    Refusal,
};
use crate::{
    dauth::{
        limits::{self, layout::Stored},
        Grant,
    },
    Address, Store,
};

/// [`limits::revoke`], which counts a budget as a grant.
pub fn revoke(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    let was_budget = is_marked(store, grant);
    limits::revoke(store, grant, now) || was_budget
}

/// [`limits::renounce`], which counts a budget as a grant.
pub fn renounce(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    let was_budget = is_marked(store, grant);
    limits::renounce(store, grant, now) || was_budget
}

/// Ends the budget that `parent` passed on, and moves no nonce. Returns whether it was still there: a
/// child cannot make this fail by renouncing first.
///
/// # Errors
///
/// [`Refusal::NotParent`].
pub fn revoke_passed(
    store: &mut impl Store,
    grant: &Grant,
    parent: Address,
) -> Result<bool, Refusal<'static>> {
    let place = Place::of(store, grant);
    let level = place.level(store);
    let is_the_authorizers = level == Some(0) || Stored::read(store, grant).exists();
    if is_the_authorizers || place.link(store).read(store).parent != parent {
        return Err(Refusal::NotParent(parent));
    }
    let slot = place.head(store);
    let head = slot.read(store);
    slot.write(store, &HeadWord { names: 0, ..head });
    Ok(level.is_some() && head.names != 0)
}

fn is_marked(store: &impl Store, grant: &Grant) -> bool {
    Place::of(store, grant).level(store).is_some()
}
