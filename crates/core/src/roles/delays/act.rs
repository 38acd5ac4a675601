//! What each act of authority waits for. No way to a role's calls is shorter than its delay.

use super::{
    delay, guardian,
    layout::{Series, NO_SERIES, SERIES},
    series::{Kind, Tie},
    settings::{notice, notice_to_wards},
};
use crate::{
    roles::{admin_of, has_role, DEFAULT_ADMIN_ROLE},
    Address, Store, Word,
};

/// Something that a call does with a role, and that may have to wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Act<Role = Word, Account = Address> {
    /// Passes the role's guard.
    Use(Role),
    /// Grants it to this account.
    Grant(Role, Account),
    /// Revokes it.
    Revoke(Role),
    /// Changes the role that administers it.
    SetAdmin(Role),
    /// Changes its delay.
    SetDelay(Role),
    /// Changes its guardian.
    SetGuardian(Role),
    /// Changes the delay of the default administrator's hand-over.
    SetHandOverDelay,
}

impl<Role: Into<Word>, Account: Into<Address>> Act<Role, Account> {
    /// With the core's own types.
    #[doc(hidden)]
    pub fn into_words(self) -> Act {
        match self {
            Self::Use(role) => Act::Use(role.into()),
            Self::Grant(role, to) => Act::Grant(role.into(), to.into()),
            Self::Revoke(role) => Act::Revoke(role.into()),
            Self::SetAdmin(role) => Act::SetAdmin(role.into()),
            Self::SetDelay(role) => Act::SetDelay(role.into()),
            Self::SetGuardian(role) => Act::SetGuardian(role.into()),
            Self::SetHandOverDelay => Act::SetHandOverDelay,
        }
    }
}

/// What an act asks of its announcement.
pub(super) struct Demand {
    /// The role that the account uses.
    pub(super) role: Word,
    pub(super) wait: u32,
    /// The role that it grants or changes.
    changes: Option<Word>,
    /// The role that then no longer administers that one.
    displaces: Option<Word>,
    /// It can take a guardian away.
    unseats: bool,
}

impl Demand {
    pub(super) fn of(store: &impl Store, act: &Act, now: u64) -> Self {
        let delay = |role: &Word| delay(store, role, now);
        let has_guardian = |role: &Word| guardian(store, role) != DEFAULT_ADMIN_ROLE;
        let by = |role| Self { role, wait: 0, changes: None, displaces: None, unseats: false };
        let by_default_admin = by(DEFAULT_ADMIN_ROLE);
        let demand = match *act {
            Act::Use(role) => by(role),
            Act::Grant(role, to) => {
                // New terms can end a guardian's role as surely as a revocation.
                let notice = notice_to_wards(store, &role, now)
                    .filter(|notice| *notice != 0 && has_role(store, &role, &to, now));
                let (wait, unseats) = (delay(&role).max(notice.unwrap_or(0)), notice.is_some());
                Self { wait, changes: Some(role), unseats, ..by(admin_of(store, &role)) }
            }
            Act::Revoke(role) => {
                let by_admin = by(admin_of(store, &role));
                // Any other revocation protects, and does not wait even for the administrator's delay.
                let Some(wait) = notice_to_wards(store, &role, now) else { return by_admin };
                Self { wait, unseats: true, ..by_admin }
            }
            Act::SetAdmin(role) => {
                let (admin, notice) = (admin_of(store, &role), notice_to_wards(store, &role, now));
                let wait = notice.unwrap_or(0).max(delay(&role)).max(delay(&admin));
                let displaces = (admin != role && admin != DEFAULT_ADMIN_ROLE).then_some(admin);
                Self { wait, changes: Some(role), displaces, ..by_default_admin }
            }
            // A delay on a guardian's role would stop what else that role does at once, such as a pause.
            Act::SetDelay(role) => {
                let wait = notice_to_wards(store, &role, now).unwrap_or(0);
                Self { wait, changes: Some(role), ..by_default_admin }
            }
            Act::SetGuardian(role) if has_guardian(&role) => {
                Self { wait: notice(store, &role, now), unseats: true, ..by_default_admin }
            }
            // Cut in small steps, that delay would be gone before its guardian could withdraw one.
            Act::SetHandOverDelay if has_guardian(&DEFAULT_ADMIN_ROLE) => {
                Self { wait: notice(store, &DEFAULT_ADMIN_ROLE, now), ..by_default_admin }
            }
            Act::SetGuardian(_) | Act::SetHandOverDelay => by_default_admin,
        };
        Self { wait: demand.wait.max(delay(&demand.role)), ..demand }
    }

    /// The series that the announcement must be in. One that only removes a guardian is in none that a
    /// guardian can end.
    pub(super) fn ties(&self) -> impl Iterator<Item = Tie> {
        let uses = !self.unseats || self.changes.is_some();
        let tie = |kind, role: Option<Word>| role.map(|role| Tie { kind, role });
        [
            tie(Kind::Uses, uses.then_some(self.role)),
            tie(Kind::Changes, self.changes),
            tie(Kind::Changes, self.displaces),
            tie(Kind::Unseats, self.unseats.then_some(self.role)),
        ]
        .into_iter()
        .flatten()
    }

    /// If an announcement of `account` is in each of the [`ties`](Self::ties), its other series.
    pub(super) fn met_by(
        &self,
        store: &impl Store,
        account: &Address,
        mut all: [Series; SERIES],
    ) -> Option<[Series; SERIES]> {
        for tie in self.ties() {
            let found = tie.among(store, account, &all)?;
            all = all.map(|series| if series == found { NO_SERIES } else { series });
        }
        Some(all)
    }

    /// Whether an announcement of `account` uses the same role as this act.
    pub(super) fn is_under(
        &self,
        store: &impl Store,
        account: &Address,
        all: [Series; SERIES],
    ) -> bool {
        let is_among = |kind| Tie { kind, role: self.role }.among(store, account, &all).is_some();
        is_among(Kind::Uses) || is_among(Kind::Unseats)
    }
}
