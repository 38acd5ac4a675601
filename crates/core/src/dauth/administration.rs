//! Handing over the administration of the callable list.
//!
//! The host keeps the administrator in a field of its own, and passes it in. Only the offer to a
//! successor is stored here. Zero stands for no one, in both.

use super::layout::OfferWord;
use crate::{Address, Store};

const NO_ONE: Address = [0; 20];

/// Why a step of the hand-over was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The sender is not the administrator.
    NotAdministrator,
    /// The administrator has not offered its place to the sender.
    NotSuccessor,
}

/// Whether `account` has the place that is held by `holder`, which may be no one.
#[must_use]
pub fn is_holder(holder: &Address, account: &Address) -> bool {
    account == holder && *holder != NO_ONE
}

/// The account that may accept the administrator's place, or zero.
#[must_use]
pub fn successor(store: &impl Store) -> Address {
    OfferWord::slot(store).read(store).successor
}

/// Offers the place to `successor`, in place of any earlier offer. Zero withdraws the offer.
///
/// # Errors
///
/// [`Refusal::NotAdministrator`].
pub fn offer(
    store: &mut impl Store,
    administrator: &Address,
    sender: &Address,
    successor: Address,
) -> Result<(), Refusal> {
    if !is_holder(administrator, sender) {
        return Err(Refusal::NotAdministrator);
    }
    OfferWord::slot(store).write(store, &OfferWord { successor });
    Ok(())
}

/// Uses up the offer. The host then makes the sender its administrator.
///
/// # Errors
///
/// [`Refusal::NotSuccessor`].
pub fn accept(store: &mut impl Store, sender: &Address) -> Result<(), Refusal> {
    if !is_holder(&successor(store), sender) {
        return Err(Refusal::NotSuccessor);
    }
    OfferWord::slot(store).write(store, &OfferWord::default());
    Ok(())
}

/// Withdraws any offer. The host then has no administrator, for good.
///
/// # Errors
///
/// [`Refusal::NotAdministrator`].
pub fn renounce(
    store: &mut impl Store,
    administrator: &Address,
    sender: &Address,
) -> Result<(), Refusal> {
    offer(store, administrator, sender, NO_ONE)
}
