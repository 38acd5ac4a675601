//! The [nonce](crate::nonce) of a signed grant, and the ways to end a grant, each of which moves it.
//!
//! No one but the authorizer moves the authorizer's fields. Those never run ahead of the clock, where
//! their next value would be known.

use super::{
    layout::{CancellationWord, LimitedWord, SignaturesWord, Stored, END_OF_TIME},
    Refusal,
};
use crate::{
    dauth::{self, Grant},
    epoch::{Moment, Serial},
    nonce::count_signature,
    packed::{packed, Packed},
    Address, Store, Word,
};

/// So that the grant's own word can tell several changes in one second apart.
const MOMENTS_PER_SECOND: u64 = 256;

packed! {
    /// Never stored. Read as a `uint256`, it grows by one with each signature used.
    struct Nonce {
        cancelled_at: u64 = 8,
        cancellations: Serial = 6,
        unused: [u8; 2] = 2,
        change: Moment = 6,
        interruption: Moment = 6,
        used: u32 = 4,
    }
}

/// The nonce that the authorizer's next signature for the grantee must carry.
#[must_use]
pub fn nonce(store: &impl Store, grant: &Grant) -> Word {
    let SignaturesWord { interruption, used } = SignaturesWord::slot(store, grant).read(store);
    let CancellationWord { second: cancelled_at, count: cancellations } =
        CancellationWord::slot(store, &grant.authorizer).read(store);
    let change = Stored::read(store, grant).word.change;
    Nonce { cancelled_at, cancellations, unused: [0; 2], change, interruption, used }.pack()
}

/// Voids every signature that `authorizer` has made, and leaves its grants as they are.
pub fn cancel_signatures(store: &mut impl Store, authorizer: &Address, now: u64) {
    let slot = CancellationWord::slot(store, authorizer);
    let count = slot.read(store).count.next();
    slot.write(store, &CancellationWord { second: now.min(END_OF_TIME - 1), count });
}

/// The authorizer ends all that it has granted or signed. Returns whether there was a grant.
pub fn revoke(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    end(store, grant, &Stored::read(store, grant), now)
}

/// [`revoke`], as the standard has it: there must be something to revoke. A grant that was renounced
/// counts, or its grantee could make this fail. So does a budget, which an upgrade could bring back.
///
/// # Errors
///
/// [`dauth::Refusal::NoGrant`].
pub fn revoke_existing(
    store: &mut impl Store,
    grant: &Grant,
    now: u64,
) -> Result<(), dauth::Refusal<'static>> {
    let stored = Stored::read(store, grant);
    // A budget's word has no names, and its rank lies in the period.
    if !stored.exists()
        && stored.word.period == 0
        && SignaturesWord::slot(store, grant).read(store).interruption == Moment::NONE
    {
        return Err(dauth::Refusal::NoGrant);
    }
    end(store, grant, &stored, now);
    Ok(())
}

fn end(store: &mut impl Store, grant: &Grant, stored: &Stored, now: u64) -> bool {
    change(store, grant, stored, LimitedWord::default(), now);
    stored.exists()
}

/// The grantee ends all that it was granted or signed. Returns whether there was a grant.
pub fn renounce(store: &mut impl Store, grant: &Grant, now: u64) -> bool {
    interrupt(store, grant, now);
    let stored = Stored::read(store, grant);
    stored.write(store, &LimitedWord { change: stored.word.change, ..LimitedWord::default() });
    stored.exists()
}

/// Writes the authorizer's own decision, and voids what it has signed for the grantee.
pub(in crate::dauth) fn change(
    store: &mut impl Store,
    grant: &Grant,
    stored: &Stored,
    word: LimitedWord,
    now: u64,
) {
    let first_moment = now.saturating_mul(MOMENTS_PER_SECOND);
    let mut change = stored.word.change.next_at(first_moment);
    if change.lead_over(first_moment) >= MOMENTS_PER_SECOND {
        change = stored.word.change;
        interrupt(store, grant, now);
    }
    stored.write(store, &LimitedWord { change, ..word });
}

pub(in crate::dauth) fn interrupt(store: &mut impl Store, grant: &Grant, now: u64) {
    let slot = SignaturesWord::slot(store, grant);
    let word = slot.read(store);
    slot.write(store, &SignaturesWord { interruption: word.interruption.next_at(now), ..word });
}

/// Uses the current nonce up, unless a revocation could no longer move it. A signature that takes
/// something away voids the nonces after it too.
pub(in crate::dauth) fn spend(
    store: &mut impl Store,
    grant: &Grant,
    stored: &Stored,
    takes_away: bool,
    now: u64,
) -> Result<(), Refusal<'static>> {
    let slot = SignaturesWord::slot(store, grant);
    let SignaturesWord { interruption, used } = slot.read(store);
    let cancellations = CancellationWord::slot(store, &grant.authorizer).read(store).count;
    let used = count_signature(used, [stored.word.change, interruption].into_iter());
    let used = used.filter(|_| !cancellations.is_last()).ok_or(Refusal::CounterExhausted)?;
    let interruption = if takes_away { interruption.next_at(now) } else { interruption };
    slot.write(store, &SignaturesWord { interruption, used });
    Ok(())
}
