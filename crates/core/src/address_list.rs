//! An append-only list of addresses, whose first entry shares a word with its length.

use crate::{
    packed::{packed, Packed},
    store::{Slot, Store},
    Address,
};

packed! {
    pub(crate) struct Head {
        first: Address = 20,
        /// Each step costs a fresh slot, so no one can pay to exhaust it.
        len: u64 = 8,
    }
}

packed! {
    /// Entry `i`, for `i > 0`, in the head's child `i`.
    struct Entry {
        address: Address = 20,
    }
}

pub(crate) struct AddressList {
    slot: Slot<Head>,
    head: Head,
}

impl AddressList {
    pub(crate) fn load(store: &impl Store, slot: Slot<Head>) -> Self {
        Self { head: slot.read(store), slot }
    }

    pub(crate) fn get(&self, store: &impl Store, index: u64) -> Option<Address> {
        (index < self.head.len).then(|| match index {
            0 => self.head.first,
            _ => self.slot.child::<Entry>(store, index).read(store).address,
        })
    }

    pub(crate) fn len(&self) -> u64 {
        self.head.len
    }

    /// A further word for entry `index`: child 0 of the head's child `index`.
    pub(crate) fn detail<T: Packed>(&self, store: &impl Store, index: u64) -> Slot<T> {
        self.slot.child::<Entry>(store, index).child(store, 0)
    }

    /// Appends `address` and returns its index.
    pub(crate) fn push(&mut self, store: &mut impl Store, address: Address) -> u64 {
        let index = self.head.len;
        match index {
            0 => self.head.first = address,
            _ => self.slot.child(store, index).write(store, &Entry { address }),
        }
        self.head.len += 1;
        self.slot.write(store, &self.head);
        index
    }
}

#[cfg(test)]
mod tests {
    use super::{AddressList, Slot};
    use crate::test_support::{account, Memory};

    fn load(store: &Memory, name: &[u8]) -> AddressList {
        AddressList::load(store, Slot::at(store, &[name]))
    }

    #[test]
    fn keeps_its_entries_in_order_at_one_word_each() {
        let mut store = Memory::default();
        let mut list = load(&store, b"a");
        let entries = [7, 0, 7, 9].map(account);
        for (index, entry) in (0..).zip(entries) {
            assert_eq!(list.get(&store, index), None);
            assert_eq!(list.push(&mut store, entry), index);
        }
        let reloaded = load(&store, b"a");
        assert_eq!([0, 1, 2, 3].map(|index| reloaded.get(&store, index)), entries.map(Some));
        assert_eq!([4, u64::MAX].map(|index| reloaded.get(&store, index)), [None; 2]);
        assert_eq!(store.0.len(), 3, "the zero address is an empty word");
    }

    #[test]
    fn the_zero_address_can_be_the_first_entry() {
        let mut store = Memory::default();
        load(&store, b"a").push(&mut store, account(0));
        assert_eq!(load(&store, b"a").get(&store, 0), Some(account(0)));
    }

    #[test]
    fn two_lists_share_nothing() {
        let mut store = Memory::default();
        for (name, entry) in [(b"a", 1), (b"b", 2), (b"a", 3), (b"b", 4)] {
            load(&store, name).push(&mut store, account(entry));
        }
        assert_eq!(load(&store, b"a").get(&store, 1), Some(account(3)));
        assert_eq!(load(&store, b"b").get(&store, 1), Some(account(4)));
    }
}
