//! A *series* is what one account has announced, in one way, about one role.
//!
//! An announcement stands while each of its series is open. A series that has ended never opens again,
//! so one write ends any number of announcements for good.

use alloc::vec::Vec;

use super::{
    cancels_anything, guardian, has_announcements, is_guardian,
    layout::{
        count_slot, open_slot, role_slot, series_slot, CountWord, Series, SeriesWord, NO_SERIES,
        SERIES,
    },
    Refusal,
};
use crate::{roles::has_role, Address, Store, Word};

/// What an announcement has to do with a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Its account uses the role.
    Uses,
    /// It grants the role, or changes its settings.
    Changes,
    /// Its account uses the role to remove a guardian.
    Unseats,
}

impl Kind {
    /// Whether the role's guardian can cancel it. One that could cancel its own removal would hold
    /// the contract hostage.
    pub(super) fn is_watched(self) -> bool {
        self != Self::Unseats
    }

    /// Whether it ends with the account's role.
    fn needs_role(self) -> bool {
        self != Self::Changes
    }
}

const KINDS: [Kind; 3] = [Kind::Uses, Kind::Changes, Kind::Unseats];

/// With an account, it names a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tie {
    pub(super) kind: Kind,
    pub(super) role: Word,
}

impl Tie {
    /// That of a series, and its account.
    pub(super) fn of(store: &impl Store, series: Series) -> (Self, Address) {
        let slot = series_slot(store, series);
        let SeriesWord { account, kind } = slot.read(store);
        let kind = KINDS.get(usize::from(kind)).copied().unwrap_or(Kind::Uses);
        (Self { kind, role: slot.child(store, 0).read(store) }, account)
    }

    /// The account's series, which is opened if there is none, for an announcement that is `due` then.
    pub(super) fn join(&self, store: &mut impl Store, account: &Address, due: u64) -> Series {
        let series = match self.open_series(store, account) {
            NO_SERIES => self.open(store, account),
            series => series,
        };
        let slot = role_slot(store, &self.role);
        let mut role = slot.read(store);
        role.recent[self.kind as usize] = series;
        if self.kind.needs_role() {
            role.last_due = role.last_due.max(due);
        }
        slot.write(store, &role);
        series
    }

    /// The account's open series, if it is among those of an announcement that the account made.
    pub(super) fn among(
        &self,
        store: &impl Store,
        account: &Address,
        all: &[Series; SERIES],
    ) -> Option<Series> {
        let listed = |series| (series != NO_SERIES && all.contains(&series)).then_some(series);
        listed(role_slot(store, &self.role).read(store).recent[self.kind as usize])
            .or_else(|| listed(self.open_series(store, account)))
    }

    fn open_series(&self, store: &impl Store, account: &Address) -> Series {
        open_slot(store, &self.role, account).read(store).series[self.kind as usize]
    }

    fn open(&self, store: &mut impl Store, account: &Address) -> Series {
        let count = count_slot(store);
        let series = count.read(store).last + 1;
        count.write(store, &CountWord { last: series });

        let record = series_slot(store, series);
        record.write(store, &SeriesWord { account: *account, kind: self.kind as u8 });
        record.child(store, 0).write(store, &self.role);

        let slot = open_slot(store, &self.role, account);
        let mut open = slot.read(store);
        open.series[self.kind as usize] = series;
        slot.write(store, &open);
        series
    }
}

/// Whether each is open, and its account holds the role that it needs.
pub(super) fn are_open(store: &impl Store, all: [Series; SERIES], now: u64) -> bool {
    all.into_iter().filter(|series| *series != NO_SERIES).all(|series| {
        let (tie, account) = Tie::of(store, series);
        tie.open_series(store, &account) == series
            && (!tie.kind.needs_role() || has_role(store, &tie.role, &account, now))
    })
}

/// Call it whenever `account` gains `role`, so that nothing returns which it announced when it last
/// held the role. A role that lapses writes nothing, so its end would be too late to ask for.
pub fn begin_tenure(store: &mut impl Store, role: &Word, account: &Address, now: u64) {
    if has_announcements(&role_slot(store, role).read(store), now) {
        end(store, role, account, Kind::needs_role);
    }
}

/// Cancels each announcement of `account` that uses or changes one of `roles`, as far as the sender
/// may. It returns the roles of which a series has ended.
///
/// # Errors
///
/// [`Refusal::Lacks`] a role's guardian, unless the sender is the account or a default administrator.
pub fn cancel_all(
    store: &mut impl Store,
    sender: &Address,
    account: &Address,
    roles: impl Iterator<Item = Word> + Clone,
    now: u64,
) -> Result<Vec<Word>, Refusal> {
    let mut ends: fn(Kind) -> bool = |_| true;
    if !cancels_anything(store, sender, account, now) {
        if let Some(role) = roles.clone().find(|role| !is_guardian(store, role, sender, now)) {
            return Err(Refusal::Lacks(guardian(store, &role)));
        }
        ends = Kind::is_watched;
    }
    Ok(roles.filter(|role| end(store, role, account, ends)).collect())
}

/// Ends the account's series of the kinds that it `ends`, and says whether any was open.
fn end(store: &mut impl Store, role: &Word, account: &Address, ends: fn(Kind) -> bool) -> bool {
    let (open_slot, role_slot) = (open_slot(store, role, account), role_slot(store, role));
    let (mut open, mut role) = (open_slot.read(store), role_slot.read(store));
    let mut has_ended = false;
    for (kind, (series, recent)) in KINDS.iter().zip(open.series.iter_mut().zip(&mut role.recent)) {
        if *series != NO_SERIES && ends(*kind) {
            if recent == series {
                *recent = NO_SERIES;
            }
            (*series, has_ended) = (NO_SERIES, true);
        }
    }
    if has_ended {
        open_slot.write(store, &open);
        role_slot.write(store, &role);
    }
    has_ended
}
