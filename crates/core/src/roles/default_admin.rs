//! One default administrator, who hands over in two steps and after a delay.
//!
//! A *schedule* is the last second of a wait, so what waits for it can happen from the next.

use super::{
    layout::{
        default_admin_slot, delay_slot, transfer_slot, DefaultAdminWord, DelayWord, Holding,
        TransferWord,
    },
    Members, Terms, DEFAULT_ADMIN_ROLE,
};
use crate::{Address, Store, Word};

/// The longest that an increase of the delay waits: five days.
pub const DELAY_INCREASE_WAIT: u64 = 5 * 86_400;

/// The greatest delay or schedule: that of a `uint48`.
const MAX_SECONDS: u64 = (1 << 48) - 1;
const NO_ONE: Address = [0; 20];
const NO_SCHEDULE: u64 = 0;

/// Why a step was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The sender is not the default administrator.
    NotDefaultAdmin,
    /// This account cannot become the default administrator.
    Invalid(Address),
    /// Only a hand-over moves the default administrator's role.
    NeedsHandOver,
    /// No fitting hand-over is due. This is the schedule of the one that is pending, or 0.
    NotDue(u64),
    /// A delay or a schedule does not fit 48 bits.
    Overflow,
}

/// What beginning a hand-over or a change of the delay did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheduled {
    /// The last second of its wait.
    pub schedule: u64,
    /// It took the place of one that was pending.
    pub has_cancelled: bool,
}

/// The default administrator, or zero.
#[must_use]
pub fn holder(store: &impl Store) -> Address {
    default_admin_slot(store).read(store).account
}

/// The successor and the schedule of the pending hand-over, or zeros.
#[must_use]
pub fn pending_transfer(store: &impl Store) -> (Address, u64) {
    let TransferWord { successor, schedule } = transfer_slot(store).read(store);
    (successor, schedule)
}

/// How long a hand-over that begins at `now` waits.
#[must_use]
pub fn delay(store: &impl Store, now: u64) -> u64 {
    settled_delay(store, now).current
}

/// The next delay and its schedule, or zeros if no change is still waiting at `now`.
#[must_use]
pub fn pending_delay(store: &impl Store, now: u64) -> (u64, u64) {
    let DelayWord { next, schedule, .. } = settled_delay(store, now);
    (next, schedule)
}

/// Refuses to grant or revoke the default administrator's role, or to put it under another.
///
/// # Errors
///
/// [`Refusal::NeedsHandOver`].
pub fn require_other_role(role: &Word) -> Result<(), Refusal> {
    if *role == DEFAULT_ADMIN_ROLE {
        return Err(Refusal::NeedsHandOver);
    }
    Ok(())
}

/// Names the first default administrator.
///
/// # Errors
///
/// If `admin` is zero, there is or was one, or the delay is too long.
pub fn init(
    store: &mut impl Store,
    members: Members,
    admin: Address,
    delay: u64,
) -> Result<(), Refusal> {
    if admin == NO_ONE {
        return Err(Refusal::Invalid(admin));
    }
    if default_admin_slot(store).read(store) != DefaultAdminWord::default() {
        return Err(Refusal::NeedsHandOver);
    }
    let word = DelayWord { current: narrow(delay)?, ..DelayWord::default() };
    delay_slot(store).write(store, &word);
    hand_over(store, members, admin);
    Ok(())
}

/// Lets `successor` accept once the delay has passed. With zero, it lets the sender renounce.
///
/// # Errors
///
/// [`Refusal::NotDefaultAdmin`] or [`Refusal::Overflow`].
pub fn begin_transfer(
    store: &mut impl Store,
    sender: &Address,
    successor: Address,
    now: u64,
) -> Result<Scheduled, Refusal> {
    require_holder(store, sender)?;
    let schedule = narrow(now.saturating_add(delay(store, now)))?;
    let has_cancelled = replace_transfer(store, TransferWord { successor, schedule });
    Ok(Scheduled { schedule, has_cancelled })
}

/// Withdraws the pending hand-over, and says whether there was one.
///
/// # Errors
///
/// [`Refusal::NotDefaultAdmin`].
pub fn cancel_transfer(store: &mut impl Store, sender: &Address) -> Result<bool, Refusal> {
    require_holder(store, sender)?;
    Ok(replace_transfer(store, TransferWord::default()))
}

/// Makes the sender the default administrator, and returns the previous one.
///
/// # Errors
///
/// [`Refusal::Invalid`] unless the sender is the successor, or [`Refusal::NotDue`].
pub fn accept_transfer(
    store: &mut impl Store,
    members: Members,
    sender: &Address,
    now: u64,
) -> Result<Address, Refusal> {
    if pending_transfer(store).0 != *sender {
        return Err(Refusal::Invalid(*sender));
    }
    require_due(store, sender, now)?;
    // A hand-over to no one is the administrator's own to complete.
    if *sender == NO_ONE {
        return Err(Refusal::Invalid(NO_ONE));
    }
    Ok(hand_over(store, members, *sender))
}

/// Whether `account` may give up `role`. The default administrator needs a hand-over to no one
/// that is due.
///
/// # Errors
///
/// [`Refusal::NotDue`].
pub fn check_renunciation(
    store: &impl Store,
    role: &Word,
    account: &Address,
    now: u64,
) -> Result<Renunciation, Refusal> {
    if *role != DEFAULT_ADMIN_ROLE || *account != holder(store) {
        return Ok(Renunciation { vacates: false });
    }
    require_due(store, &NO_ONE, now)?;
    Ok(Renunciation { vacates: true })
}

/// A renunciation that these rules allow.
#[must_use]
pub struct Renunciation {
    vacates: bool,
}

impl Renunciation {
    /// Leaves no default administrator, if it is the one who renounces. The caller revokes the role.
    pub fn complete(self, store: &mut impl Store) {
        if self.vacates {
            seat(store, NO_ONE);
        }
    }
}

/// Schedules a new delay, in place of any change that is still waiting.
///
/// A shorter one waits for the difference, so that no hand-over ends sooner for it. A longer one
/// waits for itself, up to [`DELAY_INCREASE_WAIT`], so that a mistake can be rolled back.
///
/// # Errors
///
/// [`Refusal::NotDefaultAdmin`] or [`Refusal::Overflow`].
pub fn change_delay(
    store: &mut impl Store,
    sender: &Address,
    next: u64,
    now: u64,
) -> Result<Scheduled, Refusal> {
    require_holder(store, sender)?;
    let wait =
        delay(store, now).checked_sub(narrow(next)?).unwrap_or(next.min(DELAY_INCREASE_WAIT));
    let schedule = narrow(now.saturating_add(wait))?;
    Ok(Scheduled { schedule, has_cancelled: replace_change(store, next, schedule, now) })
}

/// Withdraws a change of the delay that is still waiting, and says whether there was one.
///
/// # Errors
///
/// [`Refusal::NotDefaultAdmin`].
pub fn roll_back_delay(
    store: &mut impl Store,
    sender: &Address,
    now: u64,
) -> Result<bool, Refusal> {
    require_holder(store, sender)?;
    Ok(replace_change(store, 0, NO_SCHEDULE, now))
}

fn require_holder(store: &impl Store, sender: &Address) -> Result<(), Refusal> {
    // Code with many default administrators deletes the role, and leaves the seat.
    let has_role = || Holding::load(store, &DEFAULT_ADMIN_ROLE, sender).stored_terms().is_some();
    if *sender != holder(store) || *sender == NO_ONE || !has_role() {
        return Err(Refusal::NotDefaultAdmin);
    }
    Ok(())
}

fn require_due(store: &impl Store, successor: &Address, now: u64) -> Result<(), Refusal> {
    let (pending, schedule) = pending_transfer(store);
    if pending != *successor || !has_passed(schedule, now) {
        return Err(Refusal::NotDue(schedule));
    }
    Ok(())
}

fn has_passed(schedule: u64, now: u64) -> bool {
    schedule != NO_SCHEDULE && schedule < now
}

fn narrow(seconds: u64) -> Result<u64, Refusal> {
    (seconds <= MAX_SECONDS).then_some(seconds).ok_or(Refusal::Overflow)
}

/// Moves the role to `successor`, and returns its previous holder.
fn hand_over(store: &mut impl Store, members: Members, successor: Address) -> Address {
    let previous = holder(store);
    members.revoke(store, &DEFAULT_ADMIN_ROLE, &previous);
    members.replace_terms(store, &DEFAULT_ADMIN_ROLE, &successor, Terms::PERMANENT, 0);
    seat(store, successor);
    previous
}

fn seat(store: &mut impl Store, account: Address) {
    default_admin_slot(store)
        .write(store, &DefaultAdminWord { account, is_renounced: account == NO_ONE });
    replace_transfer(store, TransferWord::default());
}

/// Says whether one was pending.
fn replace_transfer(store: &mut impl Store, transfer: TransferWord) -> bool {
    let was_pending = pending_transfer(store).1 != NO_SCHEDULE;
    transfer_slot(store).write(store, &transfer);
    was_pending
}

/// Says whether one was still waiting.
fn replace_change(store: &mut impl Store, next: u64, schedule: u64, now: u64) -> bool {
    let settled = settled_delay(store, now);
    delay_slot(store).write(store, &DelayWord { next, schedule, ..settled });
    settled.schedule != NO_SCHEDULE
}

/// The word, with a change whose schedule has passed made.
fn settled_delay(store: &impl Store, now: u64) -> DelayWord {
    match delay_slot(store).read(store) {
        word if has_passed(word.schedule, now) => {
            DelayWord { current: word.next, ..DelayWord::default() }
        }
        word => word,
    }
}
