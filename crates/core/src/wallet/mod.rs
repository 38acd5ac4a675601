//! The users of a sub-account wallet: each identity's signing key and nonce.
//!
//! The library checks signatures. This module only keeps what they are checked against.

use alloc::vec::Vec;

use crate::{
    packed::packed,
    store::{namespace, Slot},
    Address, Constant, Store, Word,
};

const ROOT: Constant = namespace("stylus-auth.wallet");

/// The least by which voiding moves a nonce, even twice in one second.
const MIN_LEAP: u64 = 1 << 15;
/// The last second that a nonce can hold and still leave 48 bits for counting.
const LAST_SECOND: u64 = 0xffff_0000;

/// A registered identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct User {
    /// The account whose signature speaks for the identity.
    pub key: Address,
    /// The nonce that its next signature must carry.
    pub nonce: u64,
}

/// Why a change was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The identity is not registered.
    Unknown,
    /// The identity is registered already.
    Taken,
    /// The identity has used its last nonce.
    NoncesExhausted,
}

packed! {
    struct UserWord {
        registered: bool = 1,
        key: Address = 20,
        nonce: u64 = 8,
    }
}

packed! {
    struct TermWord {
        /// The nonce with which the key took over from another.
        term: u64 = 8,
    }
}

fn term_slot(store: &impl Store, ident: &Word) -> Slot<TermWord> {
    Slot::at(store, &[&ROOT.word(), b"t", ident])
}

fn slot(store: &impl Store, ident: &Word) -> Slot<UserWord> {
    Slot::at(store, &[&ROOT.word(), b"u", ident])
}

fn write(store: &mut impl Store, ident: &Word, User { key, nonce }: User) {
    slot(store, ident).write(store, &UserWord { registered: true, key, nonce });
}

/// The user behind `ident`.
///
/// # Errors
///
/// [`Refusal::Unknown`].
pub fn user(store: &impl Store, ident: &Word) -> Result<User, Refusal> {
    let UserWord { registered, key, nonce } = slot(store, ident).read(store);
    registered.then_some(User { key, nonce }).ok_or(Refusal::Unknown)
}

/// Registers `ident`, once and for good.
///
/// # Errors
///
/// [`Refusal::Taken`].
pub fn register(store: &mut impl Store, ident: &Word, key: Address) -> Result<(), Refusal> {
    if user(store, ident).is_ok() {
        return Err(Refusal::Taken);
    }
    write(store, ident, User { key, nonce: 0 });
    Ok(())
}

/// Spends the identity's nonce, and leaves `key` as its key. It voids no later nonce, so change a
/// key with [`rotate`].
///
/// # Errors
///
/// [`Refusal::Unknown`] or [`Refusal::NoncesExhausted`].
pub fn spend_nonce(store: &mut impl Store, ident: &Word, key: Address) -> Result<(), Refusal> {
    let nonce = user(store, ident)?.next_nonce()?;
    write(store, ident, User { key, nonce });
    Ok(())
}

/// Spends the nonce of each identity, or of none.
///
/// # Errors
///
/// [`Refusal::Unknown`] or [`Refusal::NoncesExhausted`].
pub fn spend_nonces(store: &mut impl Store, idents: &[Word]) -> Result<SpentNonces, Refusal> {
    let mut users = Vec::with_capacity(idents.len());
    for ident in idents {
        let user = user(store, ident)?;
        users.push((*ident, user, user.next_nonce()?));
    }
    for &(ident, user, nonce) in &users {
        write(store, &ident, User { nonce, ..user });
    }
    Ok(SpentNonces(users))
}

/// Each identity that [`spend_nonces`] changed, its user before that, and its nonce afterwards.
#[derive(Debug)]
pub struct SpentNonces(Vec<(Word, User, u64)>);

impl SpentNonces {
    /// Gives the nonces back, for an action that had no effect. One that has moved since stays.
    pub fn refund(self, store: &mut impl Store) {
        for (ident, before, nonce) in self.0 {
            if user(store, &ident) == Ok(User { nonce, ..before }) {
                write(store, &ident, before);
            }
        }
    }
}

/// Voids all that was signed for the identity, and leaves `key`, the same or another, as its key.
///
/// # Errors
///
/// [`Refusal::Unknown`].
pub fn rotate(store: &mut impl Store, ident: &Word, key: Address, now: u64) -> Result<(), Refusal> {
    let before = user(store, ident)?;
    let nonce = leap(store, before.nonce, now);
    write(store, ident, User { key, nonce });
    if key != before.key {
        term_slot(store, ident).write(store, &TermWord { term: nonce });
    }
    Ok(())
}

/// [`rotate`] on the strength of a signature that carries the nonce.
///
/// # Errors
///
/// Also [`Refusal::NoncesExhausted`]: the last nonce cannot move, so the signature would stay good.
pub fn rotate_signed(
    store: &mut impl Store,
    ident: &Word,
    key: Address,
    now: u64,
) -> Result<(), Refusal> {
    user(store, ident)?.next_nonce()?;
    rotate(store, ident, key, now)
}

/// A number that changes when the identity's key does, and at no other time.
///
/// # Errors
///
/// [`Refusal::Unknown`].
pub fn term(store: &impl Store, ident: &Word) -> Result<u64, Refusal> {
    user(store, ident).map(|_| term_slot(store, ident).read(store).term)
}

impl User {
    fn next_nonce(self) -> Result<u64, Refusal> {
        self.nonce.checked_add(1).ok_or(Refusal::NoncesExhausted)
    }
}

/// A greater nonce, far from any that was signed ahead, with the second in its high half.
///
/// The length of the leap depends on the second too, for a nonce that is ahead of the clock.
fn leap(store: &impl Store, nonce: u64, now: u64) -> u64 {
    let [high, low, ..] = store.keccak([nonce.to_be_bytes(), now.to_be_bytes()].as_flattened());
    let length = MIN_LEAP + u64::from(u16::from_be_bytes([high, low]));
    nonce.max(now.min(LAST_SECOND) << 32).saturating_add(length)
}

#[cfg(test)]
mod tests;
