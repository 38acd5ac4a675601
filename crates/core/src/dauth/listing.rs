//! Each account's grantees and authorizers, for a host that [lists] them.

use super::{layout::ROOT, Grant};
use crate::{
    address_list::AddressList,
    lists::{self, FlagWord, Page, Side, Span},
    store::Slot,
    Address, Store,
};

/// Puts a grant that was just given in both its accounts' lists, unless it is there already.
pub fn record(store: &mut impl Store, Grant { authorizer, grantee }: &Grant) {
    let listed = Slot::<FlagWord>::at(store, &[&ROOT.word(), b"P", authorizer, grantee]);
    if !listed.read(store).is_set {
        listed.write(store, &FlagWord { is_set: true });
        list(store, Side::Outgoing, authorizer).push(store, *grantee);
        list(store, Side::Incoming, grantee).push(store, *authorizer);
    }
}

/// Notes whether the lists have every grant.
pub fn set_whole(store: &mut impl Store, is_whole: bool) {
    whole_slot(store).write(store, &FlagWord { is_set: is_whole });
}

/// The other account of each grant in `span` that is live.
pub fn page(
    store: &impl Store,
    side: Side,
    account: Address,
    span: Span,
    is_live: impl Fn(&Grant) -> bool,
) -> Page<Address> {
    let is_whole = whole_slot(store).read(store).is_set;
    lists::page(store, &list(store, side, &account), span, is_whole, |_, other| {
        let grant = match side {
            Side::Outgoing => Grant { authorizer: account, grantee: other },
            Side::Incoming => Grant { authorizer: other, grantee: account },
        };
        is_live(&grant).then_some(other)
    })
}

fn list(store: &impl Store, side: Side, account: &Address) -> AddressList {
    let tag = match side {
        Side::Outgoing => b"O",
        Side::Incoming => b"I",
    };
    AddressList::load(store, Slot::at(store, &[&ROOT.word(), tag, account]))
}

fn whole_slot(store: &impl Store) -> Slot<FlagWord> {
    Slot::at(store, &[&ROOT.word(), b"W"])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::test_support::{account, Memory};

    #[test]
    fn the_lists_are_whole_only_while_the_host_says_so() {
        let mut store = Memory::default();
        let span = Span { start: 0, count: 0 };
        let is_whole =
            |store: &Memory| page(store, Side::Outgoing, account(1), span, |_| true).is_whole;
        assert!(!is_whole(&store));
        for claim in [true, false] {
            set_whole(&mut store, claim);
            assert_eq!(is_whole(&store), claim);
        }
    }
}
