//! Keys to locks: expiring, counted and assignable.
//!
//! `key` has the rules for one key's terms, `search` chooses the keys that open an `expression` of
//! locks, and `layout` has the word. This module applies them to storage.

mod expression;
mod key;
mod layout;
pub mod offer;
pub(crate) mod search;

pub use expression::Expression;
pub use key::{Expiration, Key, Uses, MAX_NUMBER};
pub use search::MAX_STEPS;

use crate::{
    epoch::{Epoch, EpochWord},
    store::Slot,
    Address, Store, Word,
};
use layout::KeyWord;
use search::Tree;

/// Why a grant or an assignment was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// A number, or a sum of uses, is above [`MAX_NUMBER`].
    NumberTooWide,
    /// The key could never be used: it has no uses, has expired, or expires before it starts.
    Unusable,
    /// The recipient is the zero address, or the sender of an assignment.
    InvalidRecipient,
    /// The sender has no key, or it has expired.
    NoKey,
    /// The sender's key is not assignable.
    NotAssignable,
    /// The new key would outlast the sender's.
    OutlastsKey,
    /// The new key would have more uses than the sender's.
    TooManyUses,
    /// The recipient holds a key on other terms.
    TermsDiffer,
    /// The lock has been changed for the last time.
    EpochsExhausted,
}

/// Whether a host's locks can be changed, which costs each operation one more read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Locks {
    /// A lock's keys end only one by one.
    Fixed,
    /// [`change_lock`] ends all of a lock's keys.
    Changeable,
}

impl Locks {
    /// The key that `holder` has to `lock`, even if it has expired.
    #[must_use]
    pub fn key(self, store: &impl Store, lock: &Word, holder: &Address) -> Option<Key> {
        self.slot(store, lock, holder).read(store).key(self)
    }

    /// Whether `holder` could unlock `lock` at `now`.
    #[must_use]
    pub fn unlockable(self, store: &impl Store, lock: &Word, holder: &Address, now: u64) -> bool {
        self.key(store, lock, holder).is_some_and(|key| key.opens(1, now))
    }

    /// Gives `to` a key, in place of any that it holds.
    ///
    /// # Errors
    ///
    /// Those of [`check_grant`](Self::check_grant).
    pub fn grant(
        self,
        store: &mut impl Store,
        lock: &Word,
        to: &Address,
        key: Key,
        now: u64,
    ) -> Result<(), Refusal> {
        self.check_grant(store, lock, to, key, now)?;
        self.put(store, lock, to, Some(key));
        Ok(())
    }

    /// Whether [`grant`](Self::grant) would succeed.
    ///
    /// # Errors
    ///
    /// If the key is too wide or unusable, `to` is zero, or the lock's epochs are exhausted.
    pub fn check_grant(
        self,
        store: &impl Store,
        lock: &Word,
        to: &Address,
        key: Key,
        now: u64,
    ) -> Result<(), Refusal> {
        if *to == Address::default() {
            return Err(Refusal::InvalidRecipient);
        }
        key.validate(now)?;
        if self.epoch(store, lock).is_last() {
            return Err(Refusal::EpochsExhausted);
        }
        Ok(())
    }

    /// Passes on the key of `from`, or the part of it that `terms` asks for, and returns what
    /// was passed on. The part starts when the whole does, whatever `terms` says.
    ///
    /// # Errors
    ///
    /// Any [`Refusal`] but the last.
    pub fn assign(
        self,
        store: &mut impl Store,
        lock: &Word,
        from: &Address,
        to: &Address,
        terms: Option<Key>,
        now: u64,
    ) -> Result<Key, Refusal> {
        if to == from || *to == Address::default() {
            return Err(Refusal::InvalidRecipient);
        }
        let live = |holder| self.key(store, lock, holder).filter(|key| !key.has_expired(now));
        let whole = live(from).ok_or(Refusal::NoKey)?;
        let part = Key { start: whole.start, ..terms.unwrap_or(whole) };
        let kept = whole.without(part, now)?;
        let received = live(to).map_or(Ok(part), |held| held.merged_with(part, now))?;
        self.put(store, lock, from, kept);
        self.put(store, lock, to, Some(received));
        Ok(part)
    }

    /// Deletes the key of `holder`, if it has one.
    pub fn revoke(self, store: &mut impl Store, lock: &Word, holder: &Address) {
        self.put(store, lock, holder, None);
    }

    /// Spends one use of the key of `holder`, if it opens `lock` at `now`.
    #[must_use]
    pub fn unlock(self, store: &mut impl Store, lock: &Word, holder: &Address, now: u64) -> bool {
        let slot = self.slot(store, lock, holder);
        let Some(key) = slot.read(store).key(self).filter(|it| it.opens(1, now)) else {
            return false;
        };
        if key.uses != Uses::Unlimited {
            slot.write(store, &KeyWord::of(key.less(Uses::Counted(1)), self));
        }
        true
    }

    /// Spends the uses of the first branch of `expression` that holds as a whole, if one is found
    /// within [`MAX_STEPS`]. Otherwise nothing is spent.
    #[must_use]
    pub fn unlock_expression(
        self,
        store: &mut impl Store,
        expression: &Expression,
        holder: &Address,
        now: u64,
    ) -> bool {
        self.unlock_expression_where(store, expression, holder, now, |_| true)
    }

    /// [`unlock_expression`](Self::unlock_expression), with only the keys whose lock `is_allowed`.
    #[must_use]
    pub fn unlock_expression_where(
        self,
        store: &mut impl Store,
        expression: &Expression,
        holder: &Address,
        now: u64,
        is_allowed: impl Fn(&Word) -> bool,
    ) -> bool {
        let opens = |lock: &Word, times| {
            self.key(store, lock, holder).is_some_and(|key| key.opens(times, now))
                && is_allowed(lock)
        };
        expression
            .solve(opens)
            .is_some_and(|locks| locks.iter().all(|lock| self.unlock(store, lock, holder, now)))
    }

    fn put(self, store: &mut impl Store, lock: &Word, holder: &Address, key: Option<Key>) {
        self.slot(store, lock, holder).write(store, &KeyWord::of(key, self));
    }

    fn slot(self, store: &impl Store, lock: &Word, holder: &Address) -> Slot<KeyWord> {
        KeyWord::slot(store, lock, self.epoch(store, lock), holder)
    }

    fn epoch(self, store: &impl Store, lock: &Word) -> Epoch {
        match self {
            Self::Fixed => Epoch::FIRST,
            Self::Changeable => layout::epoch_slot(store, lock).read(store).epoch,
        }
    }
}

/// Ends every key to `lock`. Only [`Locks::Changeable`] takes notice.
pub fn change_lock(store: &mut impl Store, lock: &Word) {
    let slot = layout::epoch_slot(store, lock);
    slot.write(store, &EpochWord { epoch: slot.read(store).epoch.next() });
}

/// Whether `lock` was ever [changed](change_lock).
#[must_use]
pub fn was_changed(store: &impl Store, lock: &Word) -> bool {
    layout::epoch_slot(store, lock).read(store).epoch != Epoch::FIRST
}

/// Ends every key to `lock`, and gives `to` the one that `from` held, which is returned.
///
/// It cannot fail: a key that could not be granted now, such as an expired one, ends with the rest.
pub fn change_lock_keeping(
    store: &mut impl Store,
    lock: &Word,
    from: &Address,
    to: &Address,
    now: u64,
) -> Option<Key> {
    let kept = Locks::Changeable.key(store, lock, from);
    change_lock(store, lock);
    kept.filter(|key| Locks::Changeable.grant(store, lock, to, *key, now).is_ok())
}

#[cfg(test)]
mod tests;
