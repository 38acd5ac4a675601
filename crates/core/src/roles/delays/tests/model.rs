//! A model with no series and no words. It keeps each announcement whole, and strikes it out at once.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    roles::{
        self,
        delays::{self as rules, Act, Call, Refusal, Undone, EXPIRATION},
        Members, Terms,
    },
    test_support::{account, Memory, Twin},
    Word,
};

/// Role 0 is the default administrator's.
pub(super) const ROLES: u8 = 4;
pub(super) const ACCOUNTS: u8 = 3;
pub(super) const WEEK: u64 = EXPIRATION as u64;

/// What each call of the host does.
pub(super) const CALLS: [&[Act<u8, u8>]; 10] = [
    &[Act::Use(1)],
    &[Act::Use(1), Act::Use(1), Act::Use(2)],
    &[Act::Grant(1, 2)],
    &[Act::Grant(2, 2)],
    &[Act::Revoke(2)],
    &[Act::SetAdmin(1)],
    &[Act::SetDelay(2)],
    &[Act::SetGuardian(1)],
    &[Act::SetHandOverDelay],
    &[Act::Revoke(2), Act::Use(1)],
];

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// For so many more seconds, or for ever.
    Grant {
        role: u8,
        to: u8,
        lasts: Option<u64>,
    },
    Revoke {
        role: u8,
        from: u8,
    },
    SetAdmin {
        role: u8,
        admin: u8,
    },
    SetDelay {
        role: u8,
        delay: u32,
    },
    SetGuardian {
        role: u8,
        guardian: u8,
    },
    /// So many seconds ahead, or for the earliest time.
    Schedule {
        by: u8,
        call: usize,
        ahead: Option<u64>,
    },
    Make {
        by: u8,
        call: usize,
    },
    Cancel {
        sender: u8,
        by: u8,
        call: usize,
    },
    CancelAll {
        sender: u8,
        by: u8,
        role: u8,
    },
    CancelChange {
        sender: u8,
        role: u8,
    },
    Wait(u64),
}

/// The roles that an act or an announcement uses, changes, and uses to remove a guardian.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Ties {
    uses: BTreeSet<u8>,
    changes: BTreeSet<u8>,
    unseats: BTreeSet<u8>,
}

impl Ties {
    fn watched(&self) -> BTreeSet<u8> {
        &self.uses | &self.changes
    }

    fn held(&self) -> BTreeSet<u8> {
        &self.uses | &self.unseats
    }

    fn join(&self, other: &Self) -> Self {
        Self {
            uses: &self.uses | &other.uses,
            changes: &self.changes | &other.changes,
            unseats: &self.unseats | &other.unseats,
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Announcement {
    due: u64,
    ties: Ties,
    is_struck_out: bool,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Model {
    now: u64,
    /// The last second of each role of each account.
    held: BTreeMap<(u8, u8), u64>,
    admins: [u8; ROLES as usize],
    guardians: [u8; ROLES as usize],
    delays: [u32; ROLES as usize],
    shorter: BTreeMap<u8, (u32, u64)>,
    /// When each role's delay was cut, and from what, while any of those cuts can be undone.
    cuts: BTreeMap<u8, Vec<(u64, u32)>>,
    announced: BTreeMap<(u8, usize), Announcement>,
    nonces: BTreeMap<(u8, usize), u32>,
}

impl Model {
    fn holds(&self, role: u8, who: u8) -> bool {
        self.held.get(&(role, who)).is_some_and(|last| self.now <= *last)
    }

    fn guards(&self, role: u8, who: u8) -> bool {
        let guardian = self.guardians[usize::from(role)];
        guardian != 0 && self.holds(guardian, who)
    }

    /// The role that the act takes, its wait, and its ties.
    fn demand(&self, act: Act<u8, u8>) -> (u8, u32, Ties) {
        let delay = |role: u8| self.delays[usize::from(role)];
        let admin = |role: u8| self.admins[usize::from(role)];
        let guarded = |by: u8| {
            (0..ROLES)
                .filter(|it| by != 0 && self.guardians[usize::from(*it)] == by)
                .map(delay)
                .max()
        };
        let notice = |role| guarded(role).unwrap_or(0);
        let ties = |uses: &[u8], changes: &[u8], unseats: &[u8]| {
            let [uses, changes, unseats] =
                [uses, changes, unseats].map(|it| it.iter().copied().collect());
            Ties { uses, changes, unseats }
        };
        let (taken, waits, ties) = match act {
            Act::Use(role) => (role, vec![], ties(&[role], &[], &[])),
            Act::Grant(role, to) if notice(role) > 0 && self.holds(role, to) => {
                let by = admin(role);
                (by, vec![delay(role), notice(role)], ties(&[by], &[role], &[by]))
            }
            Act::Grant(role, _) => {
                (admin(role), vec![delay(role)], ties(&[admin(role)], &[role], &[]))
            }
            Act::Revoke(role) if guarded(role).is_none() => {
                return (admin(role), 0, Ties::default())
            }
            Act::Revoke(role) => (admin(role), vec![notice(role)], ties(&[], &[], &[admin(role)])),
            Act::SetAdmin(role) => {
                let changes = [role, if admin(role) == 0 { role } else { admin(role) }];
                (0, vec![delay(role), delay(admin(role)), notice(role)], ties(&[0], &changes, &[]))
            }
            Act::SetHandOverDelay => (0, vec![], ties(&[0], &[], &[])),
            Act::SetDelay(role) => (0, vec![notice(role)], ties(&[0], &[role], &[])),
            Act::SetGuardian(role) if self.guardians[usize::from(role)] == 0 => {
                (0, vec![], ties(&[0], &[], &[]))
            }
            Act::SetGuardian(role) => (0, vec![delay(role)], ties(&[], &[], &[0])),
        };
        (taken, waits.into_iter().fold(delay(taken), u32::max), ties)
    }

    fn pending(&self, key: (u8, usize)) -> Option<&Announcement> {
        self.announced.get(&key).filter(|it| !it.is_struck_out && self.now < it.due + WEEK)
    }

    fn schedule(&mut self, by: u8, call: usize, when: u64) -> Result<(u64, u32), Refusal> {
        let demands = CALLS[call].iter().map(|act| self.demand(*act));
        let waiting = demands.filter(|(role, wait, _)| *wait > 0 && self.holds(*role, by));
        let (wait, ties) =
            waiting.fold((0, Ties::default()), |all, it| (all.0.max(it.1), all.1.join(&it.2)));
        let earliest = self.now + u64::from(wait);
        if wait == 0 || (1..earliest).contains(&when) {
            return Err(Refusal::CannotSchedule);
        }
        if self.pending((by, call)).is_some() {
            return Err(Refusal::AlreadyScheduled);
        }
        let due = when.max(earliest);
        self.announced.insert((by, call), Announcement { due, ties, is_struck_out: false });
        let nonce = self.nonces.entry((by, call)).or_default();
        *nonce += 1;
        Ok((due, *nonce))
    }

    /// Says whether it used an announcement up.
    fn make(&mut self, by: u8, call: usize) -> Result<bool, Refusal> {
        let mut used: Option<Announcement> = None;
        for act in CALLS[call] {
            let (role, wait, ties) = self.demand(*act);
            if !self.holds(role, by) {
                return Err(Refusal::Lacks([role; 32]));
            }
            if wait == 0 {
                let pending = self.pending((by, call)).filter(|it| it.ties.held().contains(&role));
                used = used.or(pending.cloned());
                continue;
            }
            let serves = |it: &Announcement| it.ties.join(&ties) == it.ties;
            match (&used, self.announced.get(&(by, call))) {
                (Some(it), _) if serves(it) && it.due <= self.now => {}
                (Some(_), _) | (None, None) => return Err(Refusal::NotScheduled),
                (None, Some(it)) if it.due + WEEK <= self.now => return Err(Refusal::Expired),
                (None, Some(it)) if it.is_struck_out || !serves(it) => {
                    return Err(Refusal::NotScheduled)
                }
                (None, Some(it)) if self.now < it.due => return Err(Refusal::NotReady),
                (None, it) => used = it.cloned(),
            }
        }
        Ok(used.is_some() && self.announced.remove(&(by, call)).is_some())
    }

    fn cancel(&mut self, sender: u8, by: u8, call: usize) -> Result<u32, Refusal> {
        let found = self.announced.get(&(by, call));
        let found = found.filter(|it| !it.is_struck_out || it.due + WEEK <= self.now);
        let watched = found.ok_or(Refusal::NotScheduled)?.ties.watched();
        let is_guardian = watched.iter().any(|role| self.guards(*role, sender));
        if sender != by && !self.holds(0, sender) && !is_guardian {
            return Err(Refusal::CannotCancel);
        }
        self.announced.remove(&(by, call));
        Ok(self.nonces[&(by, call)])
    }

    fn cancel_all(&mut self, sender: u8, by: u8, role: u8) -> Result<(), Refusal> {
        let may_cancel_any = sender == by || self.holds(0, sender);
        if !may_cancel_any && !self.guards(role, sender) {
            return Err(Refusal::Lacks([self.guardians[usize::from(role)]; 32]));
        }
        for (_, it) in self.announced.iter_mut().filter(|(key, _)| key.0 == by) {
            it.is_struck_out |= it.ties.watched().contains(&role)
                || (may_cancel_any && it.ties.unseats.contains(&role));
        }
        Ok(())
    }

    fn undo_cuts(&mut self, role: u8) -> Undone {
        let delay = &mut self.delays[usize::from(role)];
        let longest = self.cuts.remove(&role).into_iter().flatten().map(|(_, from)| from).max();
        let restored = longest.filter(|longest| longest > delay);
        *delay = restored.unwrap_or(*delay);
        Undone { was_waiting: self.shorter.remove(&role).is_some(), restored }
    }

    /// Makes the changes that the clock, or the loss of a role, brings.
    fn settle(&mut self) {
        let before = self.clone();
        for ((by, _), it) in &mut self.announced {
            it.is_struck_out |= !it.ties.held().iter().all(|role| before.holds(*role, *by));
        }
        self.cuts
            .retain(|_, cuts| cuts.iter().any(|(at, from)| before.now < at + u64::from(*from)));
        for (role, (delay, effect)) in before.shorter {
            if effect <= self.now {
                self.delays[usize::from(role)] = delay;
                self.shorter.remove(&role);
            }
        }
    }
}

/// The rules beside the model.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    store: Memory,
    model: Model,
}

impl Pair {
    /// Account 0 administers, 1 holds role 1, and 2 holds role 2, which guards role 1. Role 1 waits for 2 seconds.
    pub(super) fn new() -> Self {
        let mut pair =
            Self { store: Memory::default(), model: Model { now: 10, ..Model::default() } };
        (0..ACCOUNTS).for_each(|it| pair.apply(&Step::Grant { role: it, to: it, lasts: None }));
        pair.apply(&Step::SetDelay { role: 1, delay: 2 });
        pair.apply(&Step::SetGuardian { role: 1, guardian: 2 });
        pair
    }

    /// As a host does: each guard in turn, and a refusal undoes them all.
    fn make(&mut self, by: u8, call: usize) -> Result<bool, Refusal> {
        let (mut store, now, mut receipt) = (self.store.clone(), self.model.now, None);
        for act in CALLS[call] {
            let running = || Call { id: id(by, call), receipt: receipt.unwrap_or_default() };
            let pass = rules::check(&store, &account(by), &words(act), now, running)?;
            let role = [self.model.demand(*act).0; 32];
            if !roles::has_role(&store, &role, &account(by), now) {
                return Err(Refusal::Lacks(role));
            }
            receipt = pass.map(|pass| pass.spend(&mut store).receipt).or(receipt);
        }
        self.store = store;
        Ok(receipt.is_some())
    }
}

fn id(by: u8, call: usize) -> Word {
    [by * 16 + call as u8; 32]
}

fn words(act: &Act<u8, u8>) -> Act {
    match *act {
        Act::Use(role) => Act::Use([role; 32]),
        Act::Grant(role, to) => Act::Grant([role; 32], account(to)),
        Act::Revoke(role) => Act::Revoke([role; 32]),
        Act::SetAdmin(role) => Act::SetAdmin([role; 32]),
        Act::SetDelay(role) => Act::SetDelay([role; 32]),
        Act::SetGuardian(role) => Act::SetGuardian([role; 32]),
        Act::SetHandOverDelay => Act::SetHandOverDelay,
    }
}

impl Twin for Pair {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let (before, now) = (self.store.clone(), self.model.now);
        let Self { store, model } = self;
        let mut is_refused = false;
        match *step {
            Step::Grant { role, to, lasts } => {
                let last = lasts.filter(|_| role != 0).map(|seconds| now + seconds);
                let terms = Terms::from_sentinels(last.unwrap_or(0).into(), 0);
                let granted = Members::Unlisted.grant(store, &[role; 32], &account(to), terms, now);
                if granted.unwrap().is_new {
                    rules::begin_tenure(store, &[role; 32], &account(to), now);
                }
                model.held.insert((role, to), last.unwrap_or(u64::MAX));
            }
            Step::Revoke { role, from } => {
                Members::Unlisted.revoke(store, &[role; 32], &account(from));
                model.held.remove(&(role, from));
            }
            Step::SetAdmin { role, admin } => {
                roles::set_admin(store, &[role; 32], &[admin; 32]);
                model.admins[usize::from(role)] = admin;
            }
            Step::SetDelay { role, delay } => {
                let from = model.delays[usize::from(role)];
                let effect = now + u64::from(from.saturating_sub(delay));
                if delay < from {
                    model.cuts.entry(role).or_default().push((now, from));
                }
                assert_eq!(rules::set_delay(store, &[role; 32], delay, now), Ok(effect));
                model.shorter.insert(role, (delay, effect));
            }
            Step::SetGuardian { role, guardian } => {
                rules::set_guardian(store, &[role; 32], &[guardian; 32]).unwrap();
                model.guardians[usize::from(role)] = guardian;
            }
            Step::Schedule { by, call, ahead } => {
                let (acts, when) = (CALLS[call].iter().map(words), ahead.map_or(0, |it| now + it));
                let made = rules::schedule(store, &account(by), &id(by, call), acts, when, now);
                assert_eq!(made.map(|it| (it.due, it.nonce)), model.schedule(by, call, when));
                is_refused = made.is_err();
            }
            Step::Make { by, call } => assert_eq!(self.make(by, call), self.model.make(by, call)),
            Step::Cancel { sender, by, call } => {
                let nonce =
                    rules::cancel(store, &account(sender), &account(by), &id(by, call), now);
                assert_eq!(nonce, model.cancel(sender, by, call));
                is_refused = nonce.is_err();
            }
            Step::CancelAll { sender, by, role } => {
                let roles = [[role; 32]].into_iter();
                let ended = rules::cancel_all(store, &account(sender), &account(by), roles, now);
                is_refused = ended.is_err();
                assert_eq!(ended.map(drop), model.cancel_all(sender, by, role));
            }
            Step::CancelChange { sender, role } => {
                let withdrawn =
                    rules::cancel_delay_change(store, &account(sender), &[role; 32], now);
                let may = model.holds(0, sender) || model.guards(role, sender);
                assert_eq!(withdrawn.ok(), may.then(|| model.undo_cuts(role)));
                is_refused = !may;
            }
            Step::Wait(seconds) => model.now += seconds,
        }
        assert!(!is_refused || self.store == before, "a refusal wrote something");
        self.model.settle();
    }

    fn compare(&self) {
        let (Self { store, model }, now) = (self, self.model.now);
        for role in 0..ROLES {
            let (at, id) = (usize::from(role), &[role; 32]);
            assert_eq!(rules::delay(store, id, now), model.delays[at]);
            let shorter = model.shorter.get(&role).copied().unwrap_or_default();
            assert_eq!(rules::pending_delay(store, id, now), shorter);
            let cuts = model.cuts.get(&role).into_iter().flatten();
            let cut = cuts.fold((0, 0), |all, (second, from)| {
                (all.0.max(*from), all.1.max(second + u64::from(*from)))
            });
            assert_eq!(rules::recent_cut(store, id, now), cut);
            assert_eq!(rules::guardian(store, id), [model.guardians[at]; 32]);
            assert_eq!(rules::has_wards(store, id), role != 0 && model.guardians.contains(&role));
        }
        for (&(by, call), nonce) in &model.nonces {
            let (id, pending) = (&id(by, call), model.pending((by, call)));
            assert_eq!(rules::nonce(store, id), *nonce);
            assert_eq!(rules::due(store, id, now), pending.map_or(0, |it| it.due));
            let mut roles = Vec::from_iter(rules::roles(store, id, now).iter().map(|it| it[0]));
            roles.sort_unstable();
            assert_eq!(roles, Vec::from_iter(pending.iter().flat_map(|it| it.ties.watched())));
        }
    }
}
