//! Each role's delay and guardian.

use super::{
    in_seconds,
    layout::{cut_slot, guardian_slot, role_slot, ward_slot, CutWord, RoleWord},
    Refusal,
};
use crate::{
    roles::{default_admin, has_role, DEFAULT_ADMIN_ROLE},
    Address, Store, Word,
};

/// The longest delay: 30 days. So whoever has the administrator's key for a moment cannot lock a role
/// for ever.
pub const MAX_DELAY: u32 = 30 * 86_400;

/// How many roles one role can be the guardian of. It bounds the gas of revoking a guardian.
pub const MAX_GUARDED_ROLES: u8 = 32;

/// How long a call that is announced at `now` under `role` waits.
#[must_use]
pub fn delay(store: &impl Store, role: &Word, now: u64) -> u32 {
    settled(store, role, now).delay
}

/// A shorter delay and the first second at which it holds, or zeros if none is waiting at `now`.
#[must_use]
pub fn pending_delay(store: &impl Store, role: &Word, now: u64) -> (u32, u64) {
    let RoleWord { next, effect, .. } = settled(store, role, now);
    (next, effect)
}

/// The delay from before the recent cuts, and the first second at which [`cancel_delay_change`] no longer
/// brings it back, or zeros.
#[must_use]
pub fn recent_cut(store: &impl Store, role: &Word, now: u64) -> (u32, u64) {
    let CutWord { delay, until } = undoable_cut(store, role, now);
    (delay, until)
}

/// Changes the delay, in place of any change that is waiting, and returns the first second at which it
/// holds. It checks no authority.
///
/// A shorter one waits for the difference, so that no call comes sooner for it.
///
/// # Errors
///
/// [`Refusal::DelayTooLong`] or [`Refusal::NotSeconds`].
pub fn set_delay(store: &mut impl Store, role: &Word, next: u32, now: u64) -> Result<u64, Refusal> {
    if next > MAX_DELAY {
        return Err(Refusal::DelayTooLong);
    }
    let word = settled(store, role, now);
    let effect = in_seconds(now.saturating_add(word.delay.saturating_sub(next).into()))?;
    let word = if next < word.delay {
        // Many small cuts would each wait too briefly to be seen, so they can be undone together.
        let cut = undoable_cut(store, role, now);
        let until = cut.until.max(now + u64::from(word.delay));
        cut_slot(store, role).write(store, &CutWord { delay: cut.delay.max(word.delay), until });
        RoleWord { next, effect, ..word }
    } else {
        RoleWord { delay: next, next: 0, effect: 0, ..word }
    };
    role_slot(store, role).write(store, &word);
    Ok(effect)
}

/// What [`cancel_delay_change`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undone {
    /// It withdrew a shorter delay that was still waiting.
    pub was_waiting: bool,
    /// It brought this longer delay back.
    pub restored: Option<u32>,
}

/// Undoes the cuts of a delay. That is possible until the last of them is as old as the delay that it cut.
///
/// # Errors
///
/// [`Refusal::Lacks`] the role's guardian, unless the sender is a default administrator.
pub fn cancel_delay_change(
    store: &mut impl Store,
    sender: &Address,
    role: &Word,
    now: u64,
) -> Result<Undone, Refusal> {
    if !has_role(store, &DEFAULT_ADMIN_ROLE, sender, now) && !is_guardian(store, role, sender, now)
    {
        return Err(Refusal::Lacks(guardian(store, role)));
    }
    let word = settled(store, role, now);
    let delay = word.delay.max(undoable_cut(store, role, now).delay);
    role_slot(store, role).write(store, &RoleWord { delay, next: 0, effect: 0, ..word });
    cut_slot(store, role).write(store, &CutWord::default());
    Ok(Undone { was_waiting: word.effect != 0, restored: (delay != word.delay).then_some(delay) })
}

/// The role whose holders can cancel the announcements of `role`. The default administrator's stands
/// for none.
#[must_use]
pub fn guardian(store: &impl Store, role: &Word) -> Word {
    guardian_slot(store, role).read(store)
}

/// Whether `role` has a guardian, and `account` holds it.
#[must_use]
pub fn is_guardian(store: &impl Store, role: &Word, account: &Address, now: u64) -> bool {
    let guardian = guardian(store, role);
    guardian != DEFAULT_ADMIN_ROLE && has_role(store, &guardian, account, now)
}

/// Whether `role` is the guardian of any.
#[must_use]
pub fn has_wards(store: &impl Store, role: &Word) -> bool {
    role_slot(store, role).read(store).wards != 0
}

/// Changes the guardian of `role`. It checks no authority.
///
/// # Errors
///
/// [`Refusal::TooManyRoles`].
pub fn set_guardian(store: &mut impl Store, role: &Word, next: &Word) -> Result<(), Refusal> {
    let previous = guardian(store, role);
    if previous == *next {
        return Ok(());
    }
    if *next != DEFAULT_ADMIN_ROLE {
        add_ward(store, next, role)?;
    }
    if previous != DEFAULT_ADMIN_ROLE {
        remove_ward(store, &previous, role);
    }
    guardian_slot(store, role).write(store, next);
    Ok(())
}

/// How long the removal of a guardian of `role` waits: as long as that role's calls, and its hand-over.
pub(super) fn notice(store: &impl Store, role: &Word, now: u64) -> u32 {
    let hand_over = if *role == DEFAULT_ADMIN_ROLE { default_admin::delay(store, now) } else { 0 };
    delay(store, role, now).max(hand_over.min(MAX_DELAY.into()) as u32)
}

/// The longest [`notice`] among the roles that `guardian` guards, if there are any.
pub(super) fn notice_to_wards(store: &impl Store, guardian: &Word, now: u64) -> Option<u32> {
    let wards = 0..role_slot(store, guardian).read(store).wards;
    wards.map(|index| notice(store, &ward_slot(store, guardian, index).read(store), now)).max()
}

fn add_ward(store: &mut impl Store, guardian: &Word, ward: &Word) -> Result<(), Refusal> {
    let slot = role_slot(store, guardian);
    let word = slot.read(store);
    if word.wards >= MAX_GUARDED_ROLES {
        return Err(Refusal::TooManyRoles(MAX_GUARDED_ROLES));
    }
    ward_slot(store, guardian, word.wards).write(store, ward);
    slot.write(store, &RoleWord { wards: word.wards + 1, ..word });
    Ok(())
}

/// The last takes its place.
fn remove_ward(store: &mut impl Store, guardian: &Word, ward: &Word) {
    let slot = role_slot(store, guardian);
    let word = slot.read(store);
    let at = |index| ward_slot(store, guardian, index);
    let Some(place) = (0..word.wards).map(at).find(|it| it.read(store) == *ward) else { return };
    let last = at(word.wards - 1);
    place.write(store, &last.read(store));
    last.write(store, &Word::default());
    slot.write(store, &RoleWord { wards: word.wards - 1, ..word });
}

fn undoable_cut(store: &impl Store, role: &Word, now: u64) -> CutWord {
    Some(cut_slot(store, role).read(store)).filter(|cut| now < cut.until).unwrap_or_default()
}

/// The word, with a change whose second has come made.
fn settled(store: &impl Store, role: &Word, now: u64) -> RoleWord {
    match role_slot(store, role).read(store) {
        word if word.effect != 0 && word.effect <= now => {
            RoleWord { delay: word.next, next: 0, effect: 0, ..word }
        }
        word => word,
    }
}
