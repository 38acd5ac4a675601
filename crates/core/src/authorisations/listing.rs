//! The authorisations from and to each account, for a provider that [lists] them.
//!
//! An owner's list is under its epoch, so ending all its authorisations also sheds whatever a manager
//! has stuffed the list with.

use super::{
    layout::{OwnerWord, ROOT},
    Authorisation, Peers,
};
use crate::{
    address_list::{AddressList, Head},
    epoch::Epoch,
    lists::{self, FlagWord, Page, Side, Span},
    packed::{packed, Field},
    store::Slot,
    Address, Expiry, Selector, Store,
};

packed! {
    struct ListedWord {
        /// It is in its caller's list, and in its owner's list of `epoch`.
        is_listed: bool = 1,
        epoch: Epoch = 6,
    }
}

packed! {
    /// What an entry has besides the other account.
    struct TargetWord {
        callee: Address = 20,
        func: Selector = 4,
    }
}

/// Puts an authorisation that was just given in both its accounts' lists, unless it is there already.
pub fn record(store: &mut impl Store, right: &Authorisation) {
    let Authorisation { owner, caller, callee, func } = right;
    let slot = Slot::<ListedWord>::at(store, &[&ROOT.word(), b"P", owner, caller, callee, func]);
    let (before, epoch) = (slot.read(store), epoch_of(store, owner));
    if !before.is_listed {
        push(store, Side::Incoming, caller, *owner, right);
    }
    if !before.is_listed || before.epoch != epoch {
        push(store, Side::Outgoing, owner, *caller, right);
        slot.write(store, &ListedWord { is_listed: true, epoch });
    }
}

/// Notes whether the lists have every authorisation.
pub fn set_whole(store: &mut impl Store, is_whole: bool) {
    whole_slot(store).write(store, &FlagWord { is_set: is_whole });
}

/// The authorisations in `span` that hold at `now`, with their expiries.
pub fn page(
    store: &impl Store,
    peers: &impl Peers,
    side: Side,
    account: Address,
    span: Span,
    now: u64,
) -> Page<(Authorisation, Expiry)> {
    let list = AddressList::load(store, head(store, side, &account));
    lists::page(store, &list, span, whole_slot(store).read(store).is_set, |index, other| {
        let TargetWord { callee, func } = list.detail(store, index).read(store);
        let (owner, caller) = match side {
            Side::Outgoing => (account, other),
            Side::Incoming => (other, account),
        };
        let right = Authorisation { owner, caller, callee, func };
        let expiry = right.expiry_among(store, peers);
        expiry.holds_at(now).then_some((right, expiry))
    })
}

fn push(
    store: &mut impl Store,
    side: Side,
    account: &Address,
    other: Address,
    &Authorisation { callee, func, .. }: &Authorisation,
) {
    let mut list = AddressList::load(store, head(store, side, account));
    let index = list.push(store, other);
    list.detail(store, index).write(store, &TargetWord { callee, func });
}

fn head(store: &impl Store, side: Side, account: &Address) -> Slot<Head> {
    match side {
        Side::Outgoing => {
            Slot::at(store, &[&ROOT.word(), b"O", account, &epoch_of(store, account).to_bytes()])
        }
        Side::Incoming => Slot::at(store, &[&ROOT.word(), b"I", account]),
    }
}

fn epoch_of(store: &impl Store, owner: &Address) -> Epoch {
    OwnerWord::slot(store, owner).read(store).epoch
}

fn whole_slot(store: &impl Store) -> Slot<FlagWord> {
    Slot::at(store, &[&ROOT.word(), b"W"])
}
