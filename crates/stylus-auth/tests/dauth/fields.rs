//! The mixin and a host's own fields leave each other alone, in any order of the fields.
#![allow(deprecated, reason = "the macros' earlier forms must keep working")]

use alloy_primitives::{Address, U256};
use motsu::prelude::*;
use stylus_auth::{
    callable,
    dauth::{abi::IDAuth, DAuth},
    testing::{send, set_time},
    Error, Mixins,
};
use stylus_sdk::{prelude::*, storage::*};

use crate::{adopt, grant, update, ADMIN, ALICE, BOB, LATER, NOW};

#[storage]
struct Nested {
    word: StorageU256,
    flag: StorageBool,
}

type Flag = StorageBool;
type Word = StorageU256;
type Array = StorageArray<StorageU256, 2>;
type List = StorageVec<StorageU256>;
/// The shape of the specification's `userAuth`.
type Map = StorageMap<Address, StorageMap<Address, StorageU256>>;

macro_rules! host_with_fields {
    ($order:ident { $($field:ident: $type:ident),+ }) => {
        mod $order {
            use super::*;

            #[storage]
            struct Host {
                $($field: $type,)+
            }

            callable!(enum Callable for Host { fill(value: U256) => fill });
            adopt!(Host);

            #[public]
            #[implements(Mixins)]
            impl Host {}

            impl Host {
                fn fill(&mut self, _: Address, value: U256) -> Result<(), Error> {
                    self.flag.set(true);
                    self.word.set(value);
                    self.nested.word.set(value);
                    self.nested.flag.set(true);
                    self.array.setter(1).unwrap().set(value);
                    self.list.push(value);
                    self.map.setter(ALICE).insert(BOB, value);
                    Ok(())
                }

                fn assert_filled(&self, value: U256) {
                    assert!(self.flag.get() && self.nested.flag.get());
                    assert_eq!([self.word.get(), self.nested.word.get()], [value; 2]);
                    assert_eq!([self.array.get(0), self.array.get(1)], [Some(U256::ZERO), Some(value)]);
                    assert_eq!(self.list.get(self.list.len() - 1), Some(value));
                    assert_eq!(self.map.getter(ALICE).get(BOB), value);
                }
            }

            #[motsu::test]
            fn the_host_and_the_mixin_keep_their_data(host: Contract<Host>) {
                set_time(NOW);
                let list = format!("fill {}", "n".repeat(64));
                host.sender(ALICE).fill(ALICE, U256::from(7)).unwrap();
                send(&mut *host.sender(ADMIN), update(&list)).unwrap();
                send(&mut *host.sender(ALICE), grant(&list)).unwrap();
                host.sender(ALICE).assert_filled(U256::from(7));

                host.sender(ALICE).fill(ALICE, U256::MAX).unwrap();
                assert_eq!(host.sender(BOB).callable_func_names(), list);
                assert_eq!(host.sender(BOB).grant_of(ALICE, BOB), (list, U256::from(LATER)));

                send(&mut *host.sender(ALICE), IDAuth::revokeCall { grantee: BOB }).unwrap();
                host.sender(ALICE).assert_filled(U256::MAX);
            }
        }
    };
}

host_with_fields!(plain_first {
    flag: Flag,
    word: Word,
    nested: Nested,
    array: Array,
    list: List,
    map: Map
});
host_with_fields!(plain_last {
    map: Map,
    list: List,
    array: Array,
    nested: Nested,
    word: Word,
    flag: Flag
});
host_with_fields!(interleaved {
    list: List,
    flag: Flag,
    nested: Nested,
    map: Map,
    word: Word,
    array: Array
});
