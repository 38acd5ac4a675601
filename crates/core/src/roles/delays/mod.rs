//! Calls that wait, and guardians who can cancel them.
//!
//! `settings` has each role's delay and guardian, `act` says what each act of authority waits for,
//! `series` ends many announcements at once, and `layout` has the words. This module makes, uses and
//! cancels one announcement, whose `id` is a hash that covers its account and its call.

mod act;
mod layout;
mod series;
mod settings;

use alloc::vec::Vec;

pub use act::Act;
pub use series::{begin_tenure, cancel_all};
pub use settings::{
    cancel_delay_change, delay, guardian, has_wards, is_guardian, pending_delay, recent_cut,
    set_delay, set_guardian, Undone, MAX_DELAY, MAX_GUARDED_ROLES,
};

use super::{has_role, DEFAULT_ADMIN_ROLE};
use crate::{packed::Packed, Address, Store, Word};
use act::Demand;
use layout::{announcement_slot, role_slot, AnnouncementWord, RoleWord, NO_SERIES, SERIES};
use series::Tie;

/// For how long an announcement works: one week.
pub const EXPIRATION: u32 = 7 * 86_400;

/// How far ahead a call can be announced: 365 days. A role's guard looks for an announcement until the
/// latest has lapsed, even a cancelled one, so a thief must not be able to put that off for ever.
const MAX_LEAD: u64 = 365 * 86_400;

/// A time from here up is surely in milliseconds, and does not fit its field.
const NOT_SECONDS: u64 = 1 << 40;

/// Why a step was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The account does not hold this role now.
    Lacks(Word),
    /// The call waits under no role that the account holds, or it was announced for too soon or too late.
    CannotSchedule,
    /// The same call is pending.
    AlreadyScheduled,
    /// The call has no announcement that stands.
    NotScheduled,
    /// The announcement's second has not come.
    NotReady,
    /// The announcement's week has passed.
    Expired,
    /// The sender may not cancel this announcement.
    CannotCancel,
    /// This time is 2^40 or more, as milliseconds would be.
    NotSeconds(u64),
    /// The delay is above [`MAX_DELAY`].
    DelayTooLong,
    /// A guardian or an announcement would have more roles than this.
    TooManyRoles(u8),
    /// The same call has been announced as often as its nonce can count.
    NoncesExhausted,
}

/// A new announcement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheduled {
    /// The first second at which its call works.
    pub due: u64,
    /// How often that call has been announced.
    pub nonce: u32,
}

/// Announces a call in which `account` does these `acts`, for `when`, or with 0 for the earliest time.
///
/// Only the acts that wait, and whose role the account holds, count.
///
/// # Errors
///
/// [`Refusal::CannotSchedule`], [`Refusal::NotSeconds`], [`Refusal::TooManyRoles`],
/// [`Refusal::AlreadyScheduled`] or [`Refusal::NoncesExhausted`].
pub fn schedule(
    store: &mut impl Store,
    account: &Address,
    id: &Word,
    acts: impl IntoIterator<Item = Act>,
    when: u64,
    now: u64,
) -> Result<Scheduled, Refusal> {
    let (mut wait, mut ties) = (0, Vec::new());
    for act in acts {
        let demand = Demand::of(store, &act, now);
        if demand.wait != 0 && has_role(store, &demand.role, account, now) {
            wait = wait.max(demand.wait);
            for tie in demand.ties() {
                if !ties.contains(&tie) {
                    ties.push(tie);
                }
            }
        }
    }
    let earliest = now.saturating_add(wait.into());
    if wait == 0 || (when != 0 && when < earliest) {
        return Err(Refusal::CannotSchedule);
    }
    let due = in_seconds(when.max(earliest))?;
    if due - now > MAX_LEAD {
        return Err(Refusal::CannotSchedule);
    }
    if ties.len() > SERIES {
        return Err(Refusal::TooManyRoles(SERIES as u8));
    }
    if pending(store, id, now).is_some() {
        return Err(Refusal::AlreadyScheduled);
    }
    let nonce = nonce(store, id).checked_add(1).ok_or(Refusal::NoncesExhausted)?;

    let mut word = AnnouncementWord { due, nonce, ..AnnouncementWord::default() };
    for (place, tie) in word.series.iter_mut().zip(&ties) {
        *place = tie.join(store, account, due);
    }
    announcement_slot(store, id).write(store, &word);
    Ok(Scheduled { due, nonce })
}

/// The call that is running, as one account would have announced it.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The id of that announcement.
    pub id: Word,
    /// The [`Used::receipt`] that this call has for it already, or zero.
    pub receipt: Word,
}

/// An announcement that is to be used up once its act has succeeded.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Pass {
    /// The announcement's.
    pub id: Word,
    is_ripe: bool,
}

/// What using up an announcement gave.
#[derive(Clone, Copy, Debug)]
pub struct Used {
    /// The announcement's.
    pub nonce: u32,
    /// It passes the later guards of the same call. Keep it in memory, which no other call shares.
    pub receipt: Word,
}

/// Whether `account` has waited for `act`, and with which announcement. It writes nothing.
///
/// Where nothing waits and nothing is announced, it reads one word of each role, and does not ask
/// whether the account holds any.
///
/// # Errors
///
/// [`Refusal::Lacks`], [`Refusal::NotScheduled`], [`Refusal::NotReady`] or [`Refusal::Expired`].
pub fn check(
    store: &impl Store,
    account: &Address,
    act: &Act,
    now: u64,
    call: impl FnOnce() -> Call,
) -> Result<Option<Pass>, Refusal> {
    let demand = Demand::of(store, act, now);
    if demand.wait == 0 && !has_announcements(&role_slot(store, &demand.role).read(store), now) {
        return Ok(None);
    }
    if !has_role(store, &demand.role, account, now) {
        return Err(Refusal::Lacks(demand.role));
    }
    let Call { id, receipt } = call();
    if demand.wait == 0 {
        // It needs none, but one that was left standing would serve again if the delay came back.
        let word = pending(store, &id, now).filter(|it| demand.is_under(store, account, it.series));
        return Ok(word.map(|word| Pass { id, is_ripe: word.due <= now }));
    }

    let used = AnnouncementWord::unpack(&receipt);
    if used.due != 0 && demand.met_by(store, account, used.series).is_some() {
        return Ok(None);
    }
    let word = announcement_slot(store, &id).read(store);
    if word.due == 0 {
        return Err(Refusal::NotScheduled);
    }
    if has_lapsed(word.due, now) {
        return Err(Refusal::Expired);
    }
    let others = demand.met_by(store, account, word.series);
    if !others.is_some_and(|others| series::are_open(store, others, now)) {
        return Err(Refusal::NotScheduled);
    }
    if now < word.due {
        return Err(Refusal::NotReady);
    }
    Ok(Some(Pass { id, is_ripe: true }))
}

impl Pass {
    /// Uses the announcement up.
    pub fn spend(self, store: &mut impl Store) -> Used {
        let word = close(store, &self.id);
        // One that has not waited must not pass the guard of another role, which still has its delay.
        Used {
            nonce: word.nonce,
            receipt: if self.is_ripe { word.pack() } else { Word::default() },
        }
    }
}

/// Cancels the announcement of `account` with this `id`, lapsed or not, and returns its nonce.
///
/// # Errors
///
/// [`Refusal::NotScheduled`] or [`Refusal::CannotCancel`].
pub fn cancel(
    store: &mut impl Store,
    sender: &Address,
    account: &Address,
    id: &Word,
    now: u64,
) -> Result<u32, Refusal> {
    let word = announcement_slot(store, id).read(store);
    if word.due == 0 || !(has_lapsed(word.due, now) || series::are_open(store, word.series, now)) {
        return Err(Refusal::NotScheduled);
    }
    let may_cancel = cancels_anything(store, sender, account, now)
        || watched_roles(store, &word).iter().any(|role| is_guardian(store, role, sender, now));
    if !may_cancel {
        return Err(Refusal::CannotCancel);
    }
    Ok(close(store, id).nonce)
}

/// The first second at which a pending announcement works, or 0.
#[must_use]
pub fn due(store: &impl Store, id: &Word, now: u64) -> u64 {
    pending(store, id, now).map_or(0, |word| word.due)
}

/// How often this call has been announced.
#[must_use]
pub fn nonce(store: &impl Store, id: &Word) -> u32 {
    announcement_slot(store, id).read(store).nonce
}

/// The roles whose guardians can cancel a pending announcement.
#[must_use]
pub fn roles(store: &impl Store, id: &Word, now: u64) -> Vec<Word> {
    pending(store, id, now).map(|word| watched_roles(store, &word)).unwrap_or_default()
}

fn pending(store: &impl Store, id: &Word, now: u64) -> Option<AnnouncementWord> {
    let word = announcement_slot(store, id).read(store);
    (!has_lapsed(word.due, now) && series::are_open(store, word.series, now)).then_some(word)
}

fn watched_roles(store: &impl Store, word: &AnnouncementWord) -> Vec<Word> {
    let mut roles = Vec::new();
    for series in word.series.into_iter().filter(|it| *it != NO_SERIES) {
        let (tie, _) = Tie::of(store, series);
        if tie.kind.is_watched() && !roles.contains(&tie.role) {
            roles.push(tie.role);
        }
    }
    roles
}

/// Leaves only the nonce, and returns the word as it was.
fn close(store: &mut impl Store, id: &Word) -> AnnouncementWord {
    let slot = announcement_slot(store, id);
    let word = slot.read(store);
    slot.write(store, &AnnouncementWord { nonce: word.nonce, ..AnnouncementWord::default() });
    word
}

fn cancels_anything(store: &impl Store, sender: &Address, account: &Address, now: u64) -> bool {
    sender == account || has_role(store, &DEFAULT_ADMIN_ROLE, sender, now)
}

/// False if no announcement that uses the role can be pending.
fn has_announcements(role: &RoleWord, now: u64) -> bool {
    !has_lapsed(role.last_due, now)
}

/// A `due` of 0 is no announcement.
fn has_lapsed(due: u64, now: u64) -> bool {
    due == 0 || due + u64::from(EXPIRATION) <= now
}

fn in_seconds(time: u64) -> Result<u64, Refusal> {
    (time < NOT_SECONDS).then_some(time).ok_or(Refusal::NotSeconds(time))
}

#[cfg(test)]
mod tests;
