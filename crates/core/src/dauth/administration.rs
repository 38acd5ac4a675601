//! Handing over the administration of the callable list.
//!
//! The host keeps the administrator in a field of its own, and passes it in. Only the offer to a
//! successor is stored here. Zero stands for no one, in both. The host may write that field itself,
//! so an offer names its maker, and stands only while that account has the place.

use super::layout::OfferWord;
use crate::{ends, Address, Store};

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

/// The account that may accept the place of `administrator`, or zero.
#[must_use]
pub fn successor_of(store: &impl Store, administrator: &Address) -> Address {
    let OfferWord { successor, maker } = OfferWord::slot(store).read(store);
    let is_theirs = maker == fingerprint(store, administrator) || maker == [0; 12];
    if is_theirs && *administrator != NO_ONE {
        successor
    } else {
        NO_ONE
    }
}

/// The account that the stored offer names, whoever made it. [`successor_of`] checks that too.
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
    if successor == NO_ONE {
        withdraw(store);
    } else {
        let offer = OfferWord { successor, maker: fingerprint(store, administrator) };
        OfferWord::slot(store).write(store, &offer);
    }
    Ok(())
}

/// Ends any offer, with no check of authority.
pub fn withdraw(store: &mut impl Store) {
    OfferWord::slot(store).write(store, &OfferWord::default());
}

/// Uses up the stored offer, whoever made it. Ask [`successor_of`] first.
///
/// # Errors
///
/// [`Refusal::NotSuccessor`].
pub fn accept(store: &mut impl Store, sender: &Address) -> Result<(), Refusal> {
    if !is_holder(&successor(store), sender) {
        return Err(Refusal::NotSuccessor);
    }
    withdraw(store);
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

fn fingerprint(store: &impl Store, account: &Address) -> [u8; 12] {
    ends::first(&store.keccak(account))
}
