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
    /// It can take a guardian away.
    unseats: bool,
}

impl Demand {
    pub(super) fn of(store: &impl Store, act: &Act, now: u64) -> Self {
        let delay = |role: &Word| delay(store, role, now);
        let (role, wait, changes, unseats) = match *act {
            Act::Use(role) => (role, 0, None, false),
            Act::Grant(role, to) => {
                // New terms can end a guardian's role as surely as a revocation.
                let notice = notice_to_wards(store, &role, now)
                    .filter(|notice| *notice != 0 && has_role(store, &role, &to, now));
                let wait = delay(&role).max(notice.unwrap_or(0));
                (admin_of(store, &role), wait, Some(role), notice.is_some())
            }
            Act::Revoke(role) => {
                let admin = admin_of(store, &role);
                let Some(notice) = notice_to_wards(store, &role, now) else {
                    // It protects, so it does not wait even for the administrator's own delay.
                    return Self { role: admin, wait: 0, changes: None, unseats: false };
                };
                (admin, notice, None, true)
            }
            Act::SetAdmin(role) => {
                let notice = notice_to_wards(store, &role, now).unwrap_or(0);
                let wait = notice.max(delay(&role)).max(delay(&admin_of(store, &role)));
                (DEFAULT_ADMIN_ROLE, wait, Some(role), false)
            }
            // A delay on a guardian's role would stop what else that role does at once, such as a pause.
            Act::SetDelay(role) => {
                let notice = notice_to_wards(store, &role, now).unwrap_or(0);
                (DEFAULT_ADMIN_ROLE, notice, Some(role), false)
            }
            Act::SetGuardian(role) if guardian(store, &role) == DEFAULT_ADMIN_ROLE => {
                (DEFAULT_ADMIN_ROLE, 0, None, false)
            }
            Act::SetGuardian(role) => (DEFAULT_ADMIN_ROLE, notice(store, &role, now), None, true),
        };
        Self { role, wait: wait.max(delay(&role)), changes, unseats }
    }

    /// The series that the announcement must be in. One that only removes a guardian is in none that a
    /// guardian can end.
    pub(super) fn ties(&self) -> impl Iterator<Item = Tie> {
        let uses = !self.unseats || self.changes.is_some();
        let tie = |kind, role: Option<Word>| role.map(|role| Tie { kind, role });
        [
            tie(Kind::Uses, uses.then_some(self.role)),
            tie(Kind::Changes, self.changes),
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
