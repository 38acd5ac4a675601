//! Roles as plain lists of numbers, beside the store.

use super::{until, NOW};
use crate::{
    roles::{self, listing, Administered, Granted, Members, Refusal, Terms},
    test_support::{account, Memory, Twin},
    Word,
};

/// Role 0 is the default administrator's.
pub const ROLES: u8 = 4;
pub const ACCOUNTS: u8 = 4;

/// An expiration and uses, in which 0 stands for no limit.
pub type Limits = (u128, u128);

#[derive(Clone, Debug)]
pub enum Step {
    /// With no sender, it checks no authority.
    Grant {
        sender: Option<u8>,
        role: u8,
        to: u8,
        limits: Limits,
    },
    Revoke {
        sender: Option<u8>,
        role: u8,
        from: u8,
    },
    Spend {
        role: u8,
        holder: u8,
    },
    SetAdmin {
        role: u8,
        admin: u8,
    },
    Prune {
        role: u8,
        start: u8,
        steps: u8,
    },
    Tick,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Model {
    now: u64,
    admins: [u8; ROLES as usize],
    /// Each role's holders in the order of its list, lapsed or not.
    holders: [Vec<(u8, Limits)>; ROLES as usize],
}

fn id(role: u8) -> Word {
    [role; 32]
}

impl Model {
    fn find(&self, role: u8, holder: u8) -> Option<usize> {
        self.holders[role as usize].iter().position(|(who, _)| *who == holder)
    }

    fn stored(&self, role: u8, holder: u8) -> Option<Limits> {
        self.find(role, holder).map(|at| self.holders[role as usize][at].1)
    }

    fn live(&self, role: u8, holder: u8) -> Result<Limits, Refusal> {
        let is_live = |(end, _): &Limits| *end == 0 || *end >= self.now.into();
        self.stored(role, holder).filter(is_live).ok_or(Refusal::Lacks(id(role)))
    }

    fn remove(&mut self, role: u8, holder: u8) -> bool {
        self.find(role, holder).map(|at| self.holders[role as usize].swap_remove(at)).is_some()
    }

    fn set(&mut self, role: u8, holder: u8, limits: Limits) {
        match self.find(role, holder) {
            Some(at) => self.holders[role as usize][at].1 = limits,
            None => self.holders[role as usize].push((holder, limits)),
        }
    }

    fn spend(&mut self, role: u8, holder: u8) -> Result<bool, Refusal> {
        let (end, uses) = self.live(role, holder)?;
        match uses {
            1 => drop(self.remove(role, holder)),
            _ => self.set(role, holder, (end, uses.saturating_sub(1))),
        }
        Ok(uses == 1)
    }

    /// Whether the holder of `role` could grant itself `target` in at most `grants` grants.
    fn reaches(&self, role: u8, target: u8, grants: u8) -> bool {
        let mut administered = (0..ROLES).filter(|it| self.admins[*it as usize] == role);
        role == target || grants > 0 && administered.any(|it| self.reaches(it, target, grants - 1))
    }

    fn grant(
        &mut self,
        sender: Option<u8>,
        role: u8,
        to: u8,
        (end, uses): Limits,
    ) -> Result<Administered<Granted>, Refusal> {
        let admin = self.admins[role as usize];
        let (own_end, own_uses) = sender.map_or(Ok((0, 0)), |it| self.live(admin, it))?;
        if role == 0 && (end, uses) != (0, 0) {
            return Err(Refusal::LimitedDefaultAdmin);
        } else if end >= 1 << 40 {
            return Err(Refusal::NotSeconds(end));
        } else if end != 0 && end < self.now.into() {
            return Err(Refusal::Lapsed);
        } else if uses >= 1 << 80 {
            return Err(Refusal::InvalidUses);
        } else if own_end != 0 && (end == 0 || end > own_end) {
            return Err(Refusal::OutlastsAdmin(own_end));
        } else if own_uses != 0 && [admin, 0].into_iter().any(|it| self.reaches(role, it, ROLES)) {
            return Err(Refusal::RenewsAdmin(id(admin)));
        }
        let is_new = self.live(role, to).is_err();
        let has_new_limits = self.stored(role, to).unwrap_or((0, 0)) != (end, uses);
        self.set(role, to, (end, uses));
        // One with no count that has just given itself one starts with all of it.
        Ok(self.charged(
            sender.filter(|_| own_uses != 0),
            admin,
            Granted { is_new, has_new_limits },
        ))
    }

    fn revoke(
        &mut self,
        sender: Option<u8>,
        role: u8,
        from: u8,
    ) -> Result<Administered<bool>, Refusal> {
        let admin = self.admins[role as usize];
        sender.map(|it| self.live(admin, it)).transpose()?;
        let was_stored = self.remove(role, from);
        Ok(self.charged(sender, admin, was_stored))
    }

    fn charged<T>(&mut self, sender: Option<u8>, admin: u8, outcome: T) -> Administered<T> {
        let ran_out = sender.is_some_and(|it| self.spend(admin, it) == Ok(true));
        Administered { outcome, ran_out: ran_out.then_some(id(admin)) }
    }

    fn prune(&mut self, role: u8, start: u8, steps: u8) -> listing::Pruned {
        let (mut at, mut removed) = (start as usize, Vec::new());
        for _ in 0..steps {
            match self.holders[role as usize].get(at) {
                Some(&(holder, _)) if self.live(role, holder).is_err() => {
                    self.remove(role, holder);
                    removed.push(account(holder));
                }
                _ => at += 1,
            }
        }
        let next = (at < self.holders[role as usize].len()).then_some(at as u64);
        listing::Pruned { removed, next }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Pair {
    pub store: Memory,
    is_listed: bool,
    model: Model,
}

impl Pair {
    pub fn new(is_listed: bool) -> Self {
        let model = Model { now: NOW, admins: Default::default(), holders: Default::default() };
        Self { store: Memory::default(), is_listed, model }
    }

    pub fn after(mut self, steps: &[Step]) -> Self {
        steps.iter().for_each(|step| self.apply(step));
        self
    }
}

fn unchecked<T>(outcome: T) -> Administered<T> {
    Administered { outcome, ran_out: None }
}

impl Twin for Pair {
    type Step = Step;

    fn apply(&mut self, step: &Step) {
        let members = if self.is_listed { Members::Listed } else { Members::Unlisted };
        let (before, now) = (self.store.clone(), self.model.now);
        let Self { store, model, .. } = self;
        let mut is_refused = false;
        macro_rules! agree {
            ($ours:expr, $models:expr) => {{
                let result = $ours;
                assert_eq!(result, $models, "{step:?}");
                is_refused = result.is_err();
            }};
        }
        match *step {
            Step::Grant { sender, role, to, limits } => {
                let (id, account_to, terms) = (id(role), account(to), until(limits.0, limits.1));
                let ours = match sender.map(account) {
                    Some(sender) => members.grant_as(store, &sender, &id, &account_to, terms, now),
                    None => members.grant(store, &id, &account_to, terms, now).map(unchecked),
                };
                agree!(ours, model.grant(sender, role, to, limits));
            }
            Step::Revoke { sender, role, from } => {
                let ours = match sender.map(account) {
                    Some(it) => members.revoke_as(store, &it, &id(role), &account(from), now),
                    None => Ok(unchecked(members.revoke(store, &id(role), &account(from)))),
                };
                agree!(ours, model.revoke(sender, role, from));
            }
            Step::Spend { role, holder } => {
                let ours = members.spend(store, &id(role), &account(holder), now);
                agree!(ours, model.spend(role, holder));
            }
            Step::SetAdmin { role, admin } => {
                let previous = std::mem::replace(&mut model.admins[role as usize], admin);
                assert_eq!(roles::set_admin(store, &id(role), &id(admin)), id(previous));
            }
            Step::Prune { role, start, steps } if members == Members::Listed => {
                let ours = listing::prune(store, &id(role), start.into(), steps.into(), now);
                assert_eq!(ours, model.prune(role, start, steps));
            }
            Step::Prune { .. } => {}
            Step::Tick => model.now += 1,
        }
        assert!(!is_refused || self.store == before, "a refusal wrote: {step:?}");
    }

    fn compare(&self) {
        let (Self { store, model, .. }, now) = (self, self.model.now);
        let mut words = 0;
        for role in 0..ROLES {
            let (id, admin) = (id(role), model.admins[role as usize]);
            assert_eq!(roles::admin_of(store, &id), self::id(admin));
            for holder in 0..ACCOUNTS {
                let terms = roles::terms(store, &id, &account(holder));
                assert_eq!(terms.map(Terms::sentinels), model.stored(role, holder));
                let holds = roles::has_role(store, &id, &account(holder), now);
                assert_eq!(holds, model.live(role, holder).is_ok());
            }
            let stored = Vec::from_iter(model.holders[role as usize].iter().map(|(who, _)| *who));
            words += usize::from(admin != 0) + stored.len();
            if !self.is_listed {
                continue;
            }
            // The zero address is an empty word, unless it shares the list's own.
            words += stored.iter().enumerate().filter(|(at, who)| *at == 0 || **who != 0).count();

            let live = stored.into_iter().filter(|who| model.live(role, *who).is_ok());
            let live = Vec::from_iter(live.map(account));
            assert_eq!(Vec::from_iter(listing::members(store, &id, now)), live);
            assert_eq!(listing::count(store, &id, now), live.len() as u64);
            for index in 0..=live.len() {
                let member = listing::member(store, &id, index as u64, now);
                assert_eq!(member.as_ref(), live.get(index));
            }
        }
        assert_eq!(store.0.len(), words, "a word was left behind");
    }
}
