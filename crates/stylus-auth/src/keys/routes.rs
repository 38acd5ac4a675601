//! The ABI of keys, where 0 stands for no limit.

use alloy_primitives::{aliases::U80, Address, B256};
use alloy_sol_types::SolCall;

use super::{
    abi::{IKeys, IKeysExtensions, IKeysWide},
    Key, Keys, Lock,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    Error,
};

const DRAFT: &[Selector] = IKeys::IKeysCalls::SELECTORS;
const WIDE: Selector = IKeysWide::assignKeyCall::SELECTOR;
const EXTENSIONS: &[Selector] = IKeysExtensions::IKeysExtensionsCalls::SELECTORS;

const INTERFACES: &[Selector] = &[
    interface_id(DRAFT),
    // Naming a selector again takes it out of an id, so this swaps one `assignKey` for the other.
    interface_id(&[interface_id(DRAFT), IKeys::assignKeyCall::SELECTOR, WIDE]),
    interface_id(EXTENSIONS),
];

pub(super) const fn mixin<T: Keys>() -> Mixin<T> {
    Mixin {
        selectors: &[DRAFT, &[WIDE], EXTENSIONS],
        interfaces: INTERFACES,
        route,
        solidity: Solidity::new(&[include_str!("abi.sol")], &["CounterExhausted"]),
    }
}

fn route(host: &mut impl Keys, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IKeys::unlockableCall(id, owner) => (host.unlockable(Lock(id), owner),),
        IKeys::assignKeyCall(id, to, assignable, expiration, uses) =>
            assign(host, id, to, key(assignable, expiration, uses))?,
        // Saturating keeps a number too wide, so that it is refused as such.
        IKeysWide::assignKeyCall(id, to, assignable, expiration, uses) => {
            let (expiration, uses) = (expiration.saturating_to(), uses.saturating_to());
            assign(host, id, to, Key::from_sentinels(assignable, expiration, uses))?
        },
        IKeys::assignFullKeyCall(id, to) => host.assign_full_key(Lock(id), to)?,
        IKeys::revokeKeyCall(id) => host.revoke_key(Lock(id))?,
        IKeysExtensions::keysCall(id, owner) => {
            let key = host.key(Lock(id), owner);
            let (assignable, expiration, uses) = key.as_ref().map(terms).unwrap_or_default();
            (key.is_some(), assignable, expiration, uses)
        },
        IKeysExtensions::keyStartCall(id, owner) =>
            (U80::saturating_from(host.key(Lock(id), owner).map_or(0, |key| key.start)),),
    }
}

fn assign(host: &mut impl Keys, id: B256, to: Address, key: Key) -> Result<(), Error> {
    host.assign_key(Lock(id), to, key.assignable, key.expiration, key.uses)
}

pub(super) fn key(assignable: bool, expiration: U80, uses: U80) -> Key {
    Key::from_sentinels(assignable, expiration.saturating_to(), uses.saturating_to())
}

/// The ABI's `assignable`, `expiration` and `uses`.
pub(super) fn terms(key: &Key) -> (bool, U80, U80) {
    let (expiration, uses) = key.sentinels();
    (key.assignable, U80::saturating_from(expiration), U80::saturating_from(uses))
}
