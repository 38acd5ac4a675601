//! The nonce of a signed grant, and the ways to end a grant, each of which moves it.
//!
//! A plain counter would not do: a revocation that added one to it would bring the *next* signed
//! nonce to life. So using a signature counts up in the last field, while each kind of revocation
//! sets a field of its own to the moment at which it happens. The grantee moves none of the
//! authorizer's fields.

use super::{
    layout::{cancellation, LimitedWord, SignaturesWord, Stored},
    Refusal,
};
use crate::{
    dauth::Grant,
    epoch::{Epoch, EpochWord},
    packed::{packed, Packed},
    Address, Store, Word,
};

/// So that several changes in one second do not push a field ahead of the clock, where its next value
/// would be known.
const MOMENTS_PER_SECOND: u64 = 256;

packed! {
    /// Never stored. Read as a `uint256`, it grows by one with each signature used.
    struct Nonce {
        unused: [u8; 10] = 10,
        cancellation: Epoch = 6,
        change: Epoch = 6,
        renunciation: Epoch = 6,
        used: u32 = 4,
    }
}

impl Nonce {
    fn read(store: &impl Store, grant: &Grant) -> Self {
        let SignaturesWord { renunciation, used } = SignaturesWord::slot(store, grant).read(store);
        let cancellation = cancellation(store, &grant.authorizer).read(store).epoch;
        let change = Stored::read(store, grant).word.change;
        Self { cancellation, change, renunciation, used, ..Self::default() }
    }
}

/// The nonce that the authorizer's next signature for the grantee must carry.
#[must_use]
pub fn nonce(store: &impl Store, grant: &Grant) -> Word {
    Nonce::read(store, grant).pack()
}

/// Voids every signature that `authorizer` has made, and leaves its grants as they are.
pub fn cancel_signatures(store: &mut impl Store, authorizer: &Address, now: u64) {
    let slot = cancellation(store, authorizer);
    slot.write(store, &EpochWord { epoch: moved(slot.read(store).epoch, now) });
}

/// The authorizer ends all that it has granted or signed. Returns whether there was a grant.
pub fn revoke(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    let stored = Stored::read(store, grant);
    clear(store, &stored, moved(stored.word.change, now))
}

/// The grantee ends all that it was granted or signed. Returns whether there was a grant.
pub fn renounce(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    let slot = SignaturesWord::slot(store, grant);
    let word = slot.read(store);
    slot.write(store, &SignaturesWord { renunciation: moved(word.renunciation, now), ..word });
    let stored = Stored::read(store, grant);
    clear(store, &stored, stored.word.change)
}

/// Runs the authorizer's [`Grant::give`] or [`Grant::revoke`], and voids what it has signed for the
/// grantee.
///
/// # Errors
///
/// Those of `edit`.
pub fn voiding_signatures<S: Store, E>(
    store: &mut S,
    grant: &Grant,
    now: u64,
    edit: impl FnOnce(&mut S) -> Result<(), E>,
) -> Result<(), E> {
    let before = Stored::read(store, grant);
    edit(store)?;
    let after = LimitedWord::unpack(&before.slot.read(store));
    before.write(store, &LimitedWord { change: moved(before.word.change, now), ..after });
    Ok(())
}

/// Uses the current nonce up, unless a revocation could no longer move it.
pub(super) fn spend(store: &mut impl Store, grant: &Grant) -> Result<(), Refusal<'static>> {
    let Nonce { cancellation, change, renunciation, used, .. } = Nonce::read(store, grant);
    if cancellation.is_last() || change.is_last() || renunciation.is_last() {
        return Err(Refusal::CounterExhausted);
    }
    let used = used.checked_add(1).ok_or(Refusal::CounterExhausted)?;
    SignaturesWord::slot(store, grant).write(store, &SignaturesWord { renunciation, used });
    Ok(())
}

pub(super) fn moved(field: Epoch, now: u64) -> Epoch {
    field.next_at(now.saturating_mul(MOMENTS_PER_SECOND))
}

fn clear(store: &mut impl Store, stored: &Stored, change: Epoch) -> bool {
    stored.write(store, &LimitedWord { change, ..LimitedWord::default() });
    !stored.grant.names.is_empty()
}
