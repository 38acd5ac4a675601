//! Who was given what by whom, as anyone who watches the transactions could write it down.
//!
//! It knows no rule of any system, and never says what should succeed. It says only that each right
//! which can be seen was given, has not been revoked since, and is no more than its giver had.

use std::collections::BTreeMap;

use alloy_primitives::Address;

/// As an amount or as a time.
pub const NO_LIMIT: u64 = u64::MAX;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Right {
    pub holder: Address,
    pub what: String,
}

pub fn right(holder: Address, what: impl ToString) -> Right {
    Right { holder, what: what.to_string() }
}

/// The rights that can be seen, with how much is left of each.
pub type Holdings = BTreeMap<Right, u64>;

/// How a gift depends on the right with which it was given. It never lasts for longer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tie {
    /// Revoking that right ends it.
    EndsWith,
    /// It stays. Each use of this is an exception, whose reason is in docs/security.md.
    Outlives,
    /// It stays, and is a part of that right's amount.
    PartOf,
    /// It ends with that right, however that ends, and each use of it is a use of that right too.
    DrawsOn,
}

#[derive(Clone, Debug)]
pub struct Gift {
    pub right: Right,
    /// The first second at which it no longer holds.
    pub until: u64,
    pub amount: u64,
    /// The giver's rights, of which it needs one. An owner needs none.
    pub through: Vec<Right>,
    pub tie: Tie,
}

impl Gift {
    /// From the owner, with no limit.
    pub fn of(right: Right) -> Self {
        Self { right, until: NO_LIMIT, amount: NO_LIMIT, through: Vec::new(), tie: Tie::EndsWith }
    }

    pub fn within(self, until: u64, amount: u64) -> Self {
        Self { until, amount, ..self }
    }

    pub fn through(self, rights: impl IntoIterator<Item = Right>, tie: Tie) -> Self {
        Self { through: rights.into_iter().collect(), tie, ..self }
    }
}

/// What a successful call means.
#[derive(Clone, Debug)]
pub enum Effect {
    Give(Gift),
    /// Uses so much of one of these rights.
    Use(Vec<Right>, u64),
    /// Ends the right alone, as when it is replaced.
    Drop(Right),
    /// Ends what came through the right, and leaves the right.
    Disown(Right),
    /// Voids what was signed earlier to give or to use the right.
    Void(Right),
    /// All three.
    Revoke(Right),
    /// The call has no say over this right, so it must not succeed while anyone's gift of it holds.
    Spare(Right),
}

struct Entry {
    gift: Gift,
    parents: Vec<usize>,
    is_over: bool,
    /// By a revocation, which also reaches what it gave.
    is_revoked: bool,
}

#[derive(Default)]
pub struct Ledger {
    entries: Vec<Entry>,
    /// The step at which each right was last revoked, or its revocation signed.
    voided_at: BTreeMap<Right, usize>,
}

/// A right, and what is wrong with it.
pub type Finding = (Right, &'static str);

impl Ledger {
    pub fn founded_on(holdings: &Holdings) -> Self {
        let entry = |right: &Right| Entry {
            gift: Gift::of(right.clone()),
            parents: Vec::new(),
            is_over: false,
            is_revoked: false,
        };
        Self { entries: holdings.keys().map(entry).collect(), ..Self::default() }
    }

    /// Notes a call that was signed, or sent, at the step `decided`. All its effects are judged by
    /// what was held before it.
    pub fn record(&mut self, effects: &[Effect], decided: usize, now: u64) -> Result<(), Finding> {
        let mut given = Vec::new();
        for effect in effects {
            if let Effect::Give(gift) = effect {
                given.push(self.admit(gift.clone(), decided, now)?);
            }
            if let Effect::Spare(right) = effect
                && !self.live(std::slice::from_ref(right), now).is_empty()
            {
                return Err((right.clone(), "was replaced or ended by one who did not give it"));
            }
        }
        for effect in effects {
            if let Effect::Use(rights, amount) = effect {
                self.spend(rights, *amount, decided, now)?;
            }
        }
        for effect in effects {
            self.end(effect, decided);
        }
        self.entries.extend(given);
        Ok(())
    }

    /// Requires that gifts explain the holdings. A gift that cannot be seen explains nothing later.
    pub fn explain(&mut self, holdings: &Holdings, now: u64) -> Result<(), Finding> {
        for (right, amount) in holdings {
            match self.total(&self.live(std::slice::from_ref(right), now)) {
                0 => {
                    return Err((
                        right.clone(),
                        "was never given, or has been revoked or outlasted",
                    ));
                }
                given if given < *amount => return Err((right.clone(), "is more than was given")),
                _ => {}
            }
        }
        for entry in &mut self.entries {
            entry.is_over |= !holdings.contains_key(&entry.gift.right);
        }
        Ok(())
    }

    /// When the first of the gifts that still hold will end.
    pub fn next_end(&self, now: u64) -> Option<u64> {
        let ends = self.entries.iter().filter(|it| !it.is_over).map(|it| it.gift.until);
        ends.filter(|until| (now + 1..NO_LIMIT).contains(until)).min()
    }

    fn admit(&self, mut gift: Gift, decided: usize, now: u64) -> Result<Entry, Finding> {
        if self.is_void(&gift.right, decided) {
            return Err((gift.right, "was given by a signature from before its revocation"));
        }
        let parents = self.live(&gift.through, now);
        if !gift.through.is_empty() {
            let ends = parents.iter().map(|parent| self.entries[*parent].gift.until);
            let end =
                ends.max().ok_or((gift.right.clone(), "was given by one who had no right"))?;
            gift.until = gift.until.min(end);
        }
        if gift.tie == Tie::PartOf {
            gift.amount = gift.amount.min(self.total(&parents));
        }
        Ok(Entry { gift, parents, is_over: false, is_revoked: false })
    }

    fn spend(
        &mut self,
        rights: &[Right],
        mut amount: u64,
        decided: usize,
        now: u64,
    ) -> Result<(), Finding> {
        let live = self.live(rights, now);
        if self.total(&live) < amount || rights.iter().any(|it| self.is_void(it, decided)) {
            return Err((rights[0].clone(), "was used beyond what was given"));
        }
        for at in live {
            let taken = amount.min(self.left(at));
            amount -= taken;
            for source in self.sources(at) {
                let left = &mut self.entries[source].gift.amount;
                if *left != NO_LIMIT {
                    *left -= taken;
                }
            }
        }
        Ok(())
    }

    fn end(&mut self, effect: &Effect, decided: usize) {
        use Effect::*;
        if let Void(right) | Revoke(right) = effect {
            let step = self.voided_at.entry(right.clone()).or_default();
            *step = decided.max(*step);
        }
        let (Drop(right) | Disown(right) | Revoke(right)) = effect else { return };
        // A parent is always earlier in the list than its gifts.
        let mut is_cut: Vec<bool> = Vec::new();
        for entry in &mut self.entries {
            let is_named = entry.gift.right == *right;
            let is_orphan = entry.gift.tie == Tie::EndsWith
                && !entry.parents.is_empty()
                && entry.parents.iter().all(|parent| is_cut[*parent]);
            entry.is_revoked |= is_orphan || (is_named && matches!(effect, Revoke(_)));
            entry.is_over |= entry.is_revoked || (is_named && matches!(effect, Drop(_)));
            is_cut.push(entry.is_revoked || (is_named && matches!(effect, Disown(_))));
        }
    }

    fn is_void(&self, right: &Right, decided: usize) -> bool {
        self.voided_at.get(right).is_some_and(|step| *step > decided)
    }

    fn live(&self, rights: &[Right], now: u64) -> Vec<usize> {
        let is_live = |at: &usize| {
            let gift = &self.entries[*at].gift;
            rights.contains(&gift.right) && now < gift.until && self.left(*at) > 0
        };
        (0..self.entries.len()).filter(is_live).collect()
    }

    /// The entry, and each on which it draws.
    fn sources(&self, at: usize) -> Vec<usize> {
        let next = |at: &usize| {
            let Entry { gift, parents, .. } = &self.entries[*at];
            parents.first().copied().filter(|_| gift.tie == Tie::DrawsOn)
        };
        std::iter::successors(Some(at), next).collect()
    }

    fn left(&self, at: usize) -> u64 {
        let sources = self.sources(at).into_iter().map(|source| &self.entries[source]);
        sources.map(|it| if it.is_over { 0 } else { it.gift.amount }).min().unwrap_or(0)
    }

    fn total(&self, entries: &[usize]) -> u64 {
        entries.iter().fold(0, |sum, at| sum.saturating_add(self.left(*at)))
    }
}

/// The ledger must object, or the sequences would pass whatever the contracts did.
#[test]
fn each_kind_of_fault_is_found_and_its_lawful_twin_is_not() {
    use Effect::*;
    let [manager, heir] = [1, 2].map(|byte| right(Address::repeat_byte(byte), "act"));
    let appoint = Give(Gift::of(manager.clone()).within(100, 5));
    let pass = |tie| Give(Gift::of(heir.clone()).through([manager.clone()], tie));
    // Each step's effect and when it was decided, and then the time and the heir's amount.
    let is_lawful = |steps: &[(Effect, usize)], now, amount| {
        let mut ledger = Ledger::default();
        ledger.record(std::slice::from_ref(&appoint), 0, 0).unwrap();
        steps.iter().all(|(effect, at)| ledger.record(std::slice::from_ref(effect), *at, 0).is_ok())
            && ledger.explain(&[(heir.clone(), amount)].into(), now).is_ok()
    };
    let (revoke, own) = ((Revoke(manager.clone()), 2), Give(Gift::of(heir.clone())));
    assert!(!is_lawful(&[], 0, 1));
    for (tie, stays) in [(Tie::EndsWith, false), (Tie::DrawsOn, false), (Tie::Outlives, true)] {
        assert_eq!(is_lawful(&[(pass(tie), 1), revoke.clone()], 0, 1), stays);
        assert!(!is_lawful(&[revoke.clone(), (pass(tie), 3)], 0, 1));
    }
    let part = [(pass(Tie::PartOf), 1)];
    assert_eq!(
        [(99, 5), (100, 5), (99, 6)].map(|(now, it)| is_lawful(&part, now, it)),
        [true, false, false]
    );
    let drawn = |then: Effect, amount| is_lawful(&[(pass(Tie::DrawsOn), 1), (then, 2)], 0, amount);
    let spend = |right: &Right| Use(vec![right.clone()], 2);
    assert_eq!([3, 4].map(|amount| drawn(spend(&manager), amount)), [true, false]);
    assert_eq!([3, 4].map(|amount| drawn(spend(&heir), amount)), [true, false]);
    assert!(!drawn(Drop(manager.clone()), 1) && !drawn(Spare(heir.clone()), 1));
    assert!(is_lawful(&[(Spare(heir.clone()), 1), (own.clone(), 2)], 0, 1));
    let signed_at = |step| is_lawful(&[(Void(heir.clone()), 2), (own.clone(), step)], 0, 1);
    assert_eq!([signed_at(1), signed_at(3)], [false, true]);
}
