//! A field of OpenZeppelin's that knows its slot.

use alloc::string::String;
use core::ops::{Deref, DerefMut};

use alloy_primitives::{Address, B256, U256};
use openzeppelin_stylus::token::erc20::{
    extensions::Erc20Metadata, Approval, ERC20InsufficientBalance, Erc20, Transfer,
};
use stylus_auth_core::{Store, Word};
use stylus_sdk::{
    host::VM,
    storage::{StorageGuard, StorageGuardMut, StorageType},
};

use super::{
    erc20::{approve, refuse_zero, spend},
    private_map::PrivateMap,
    text, Erc20As,
};
use crate::{
    host::{emit, storage::Storage},
    Actor, Error,
};

/// Wraps a storage field to make it cheaper. The field keeps its slots and all its methods.
///
/// | Field | Saves |
/// |---|---|
/// | `Placed<Erc20>` | [`Erc20As`] has the chain hash the keys of balances, where OpenZeppelin hashes them in software. `approve_as` need not search for the token. |
/// | `Placed<Erc20Metadata>` | `constructor`, `name` and `symbol` do without the SDK's long division, whose table every call would pay for. |
pub struct Placed<T> {
    field: T,
    slot: U256,
}

impl<T> Placed<T> {
    /// The slot of the field's own field at `index`.
    fn slot(&self, index: u8) -> B256 {
        (self.slot + U256::from(index)).into()
    }
}

impl<T: StorageType> StorageType for Placed<T> {
    type Wraps<'a>
        = StorageGuard<'a, Self>
    where
        Self: 'a;
    type WrapsMut<'a>
        = StorageGuardMut<'a, Self>
    where
        Self: 'a;

    const SLOT_BYTES: usize = T::SLOT_BYTES;
    const REQUIRED_SLOTS: usize = T::REQUIRED_SLOTS;

    unsafe fn new(slot: U256, offset: u8, host: VM) -> Self {
        Self { field: T::new(slot, offset, host), slot }
    }

    fn load<'s>(self) -> Self::Wraps<'s>
    where
        Self: 's,
    {
        StorageGuard::new(self)
    }

    fn load_mut<'s>(self) -> Self::WrapsMut<'s>
    where
        Self: 's,
    {
        StorageGuardMut::new(self)
    }
}

impl<T> Deref for Placed<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.field
    }
}

impl<T> DerefMut for Placed<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.field
    }
}

impl Placed<Erc20Metadata> {
    /// Sets the name and the symbol.
    pub fn constructor(&mut self, name: String, symbol: String) {
        text::write(&mut Storage(&self.field), self.slot(0), &name);
        text::write(&mut Storage(&self.field), self.slot(1), &symbol);
    }

    /// The token's name.
    #[must_use]
    pub fn name(&self) -> String {
        text::read(&Storage(&self.field), self.slot(0))
    }

    /// The token's symbol.
    #[must_use]
    pub fn symbol(&self) -> String {
        text::read(&Storage(&self.field), self.slot(1))
    }
}

impl Placed<Erc20> {
    fn transfer_between(&mut self, from: Address, to: Address, value: U256) -> Result<bool, Error> {
        refuse_zero(from, to)?;
        let (mut store, balances) = (Storage(&self.field), self.slot(0));
        let entry = |account: Address| -> Word {
            store.keccak([account.into_word().0, balances.0].as_flattened())
        };
        let (source, destination) = (entry(from), entry(to));
        let balance = U256::from_be_bytes(store.load(&source));
        let short = ERC20InsufficientBalance { sender: from, balance, needed: value };
        store.save(&source, &balance.checked_sub(value).ok_or(short)?.to_be_bytes());
        // It cannot wrap, since all balances add up to the supply.
        let received = U256::from_be_bytes(store.load(&destination)) + value;
        store.save(&destination, &received.to_be_bytes());
        emit(&self.field, Transfer { from, to, value });
        Ok(true)
    }
}

impl Erc20As for Placed<Erc20> {
    fn transfer_as(&mut self, from: Actor, to: Address, value: U256) -> Result<bool, Error> {
        self.transfer_between(from.address(), to, value)
    }

    fn transfer_from_as(
        &mut self,
        spender: Actor,
        from: Address,
        to: Address,
        value: U256,
    ) -> Result<bool, Error> {
        spend(self, spender.address(), from, to, value)?;
        self.transfer_between(from, to, value)
    }

    fn approve_as(&mut self, owner: Actor, spender: Address, value: U256) -> Result<bool, Error> {
        let approval = Approval { owner: owner.address(), spender, value };
        approve(&self.field, PrivateMap(self.slot(1)), approval)
    }
}
