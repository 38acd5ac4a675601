//! The [nonce](crate::nonce) of a signed delegation.
//!
//! Several revocations in one second push a counter ahead of the clock, where its next value is
//! known. So the nonce shows each counter as a second and a lead. The leads share a field: no nonce
//! comes twice, because every revocation raises the sum of the seconds and the leads.
//!
//! The vault and the delegate share no second. If they did, a delegate could have a later nonce
//! signed, wait out the vault's revocation, and then move the field there with `revokeSelf`.

use super::{
    layout::{self, Mark, PairWord, VaultWord},
    Refusal,
};
use crate::{
    epoch::Moment,
    nonce::count_signature,
    packed::{packed, Packed},
    store::Slot,
    Address, Store, Word,
};

packed! {
    /// Never stored. Read as a `uint256`, it grows by one with each signature used.
    struct Nonce {
        leads: u32 = 4,
        cancellation: Moment = 6,
        epoch: Moment = 6,
        renunciation: Moment = 6,
        revocation: Moment = 6,
        signatures: u32 = 4,
    }
}

/// The marks of `cancelSignatures`, `revokeAllDelegates`, `revokeSelf` and the vault's other
/// revocations, and the count of signatures.
fn load(store: &impl Store, vault: &Address, delegate: &Address) -> ([Mark; 4], u32) {
    let pair = PairWord::slot(store, vault, delegate).read(store);
    let marks = [
        layout::cancellation(store, vault).read(store),
        Mark { counter: VaultWord::slot(store, vault).read(store).epoch.moment(), lead: 0 },
        layout::renunciation(store, vault, delegate).read(store),
        pair.mark(),
    ];
    (marks, pair.signatures)
}

/// The nonce that the next signature of `vault` for `delegate` must carry.
#[must_use]
pub fn nonce(store: &impl Store, vault: &Address, delegate: &Address) -> Word {
    let (marks, signatures) = load(store, vault, delegate);
    let [cancellation, epoch, renunciation, revocation] = marks.map(Mark::second);
    let leads = marks.iter().map(|mark| mark.lead).sum();
    Nonce { leads, cancellation, epoch, renunciation, revocation, signatures }.pack()
}

/// Uses the current nonce up.
///
/// # Errors
///
/// [`Refusal::CounterExhausted`] once a revocation could no longer move the nonce.
pub fn spend_nonce(
    store: &mut impl Store,
    vault: &Address,
    delegate: &Address,
) -> Result<(), Refusal> {
    let (marks, signatures) = load(store, vault, delegate);
    let moments = marks.iter().map(|mark| mark.counter);
    let signatures = count_signature(signatures, moments).ok_or(Refusal::CounterExhausted)?;
    let slot = PairWord::slot(store, vault, delegate);
    slot.write(store, &PairWord { signatures, ..slot.read(store) });
    Ok(())
}

/// Voids every signature that `vault` has made, and leaves its delegations as they are.
pub fn cancel_signatures(store: &mut impl Store, vault: &Address, now: u64) {
    let cancellation = layout::cancellation(store, vault);
    advance(store, &cancellation, now);
}

/// Moves a field that has a word of its own.
pub(super) fn advance(store: &mut impl Store, slot: &Slot<Mark>, now: u64) {
    slot.write(store, &slot.read(store).next_at(now));
}
