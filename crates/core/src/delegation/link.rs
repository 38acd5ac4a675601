//! All that one vault has given one delegate, wherever it is stored.

use super::{
    layout::{ItemKind, ItemWord, PairWord, ScopeWord, VaultWord, WalletLevel, ROOT},
    Scope,
};
use crate::{
    ends,
    epoch::Epoch,
    packed::{Field, Packed},
    store::Slot,
    Address, Expiry, Store, Word,
};

/// How many leading bytes of a token id must be zero for the rest to fit an [`ItemWord`].
const SHORT_ID_PADDING: usize = 21;

pub(super) struct Link {
    pub(super) vault: Address,
    pub(super) delegate: Address,
    pub(super) epoch: Epoch,
    pub(super) generation: Epoch,
    pub(super) wallet: WalletLevel,
    /// How many contracts, tokens and rights are listed, live or not.
    pub(super) scopes: u32,
}

impl Link {
    pub(super) fn load(store: &impl Store, vault: Address, delegate: Address) -> Self {
        let word = VaultWord::slot(store, &vault).read(store);
        let pair = || PairWord::slot(store, &vault, &delegate).read(store).in_epoch(word.epoch);
        Self::of(vault, delegate, &word, pair)
    }

    /// From the vault's word and, unless that seats the delegate, the pair's in the same epoch.
    pub(super) fn of(
        vault: Address,
        delegate: Address,
        word: &VaultWord,
        pair: impl FnOnce() -> PairWord,
    ) -> Self {
        let epoch = word.epoch;
        let (generation, wallet, scopes) = if word.seats(&delegate) {
            // Only a link in its first generation is seated, which spares the seat that field.
            (Epoch::FIRST, word.wallet, word.scopes)
        } else {
            let pair = pair();
            (pair.generation, pair.wallet, pair.scopes)
        };
        Self { vault, delegate, epoch, generation, wallet, scopes }
    }

    /// The expiry of exactly `scope`.
    pub(super) fn expiry(&self, store: &impl Store, scope: &Scope) -> Expiry {
        match (scope, self.wallet) {
            (Scope::Wallet, WalletLevel::None) => Expiry::NONE,
            (Scope::Wallet, WalletLevel::Permanent) => Expiry::NEVER,
            (Scope::Contract(_) | Scope::Token(..), _) if self.scopes == 0 => Expiry::NONE,
            _ => self.scope_slot(store, scope).read(store).expiry,
        }
    }

    pub(super) fn scope_slot(&self, store: &impl Store, scope: &Scope) -> Slot<ScopeWord> {
        match scope {
            Scope::Wallet => self.slot(store, b"W", &[], &[]),
            Scope::Contract(contract) => self.slot(store, b"C", contract, &[]),
            Scope::Token(contract, id) => self.slot(store, b"T", contract, id),
        }
    }

    /// The listed contract or token at `index`, unless that item is a right.
    pub(super) fn item(&self, store: &impl Store, index: u32) -> Option<Scope> {
        let slot = self.item_slot::<ItemWord>(store, index);
        let item = slot.read(store);
        let id = match item.kind {
            ItemKind::Contract => return Some(Scope::Contract(item.contract)),
            ItemKind::ShortToken => ends::ending_with(0, item.short_id),
            ItemKind::LongToken => slot.child(store, 0).read(store),
            ItemKind::Right => return None,
        };
        Some(Scope::Token(item.contract, id))
    }

    /// Lists a contract, or one of its tokens.
    pub(super) fn push_item(
        &mut self,
        store: &mut impl Store,
        contract: Address,
        id: Option<&Word>,
    ) {
        let slot = self.item_slot(store, self.scopes);
        let mut item = ItemWord { contract, ..ItemWord::default() };
        match id {
            None => item.kind = ItemKind::Contract,
            Some(id) if ends::first(id) == [0; SHORT_ID_PADDING] => {
                item.kind = ItemKind::ShortToken;
                item.short_id = ends::last(id);
            }
            Some(id) => {
                item.kind = ItemKind::LongToken;
                slot.child(store, 0).write(store, id);
            }
        }
        slot.write(store, &item);
        self.scopes += 1;
    }

    pub(super) fn item_slot<T: Packed>(&self, store: &impl Store, index: u32) -> Slot<T> {
        // Not through `slot`, whose empty last part would cost gas in each row of a list.
        let Self { vault, delegate, epoch, generation, .. } = self;
        let (epoch, generation) = (epoch.to_bytes(), generation.to_bytes());
        Slot::at(
            store,
            &[&ROOT.word(), b"L", vault, delegate, &epoch, &generation, &index.to_be_bytes()],
        )
    }

    /// A slot that the link leaves behind when its epoch or its generation moves on.
    pub(super) fn slot<T: Packed>(
        &self,
        store: &impl Store,
        tag: &[u8],
        a: &[u8],
        b: &[u8],
    ) -> Slot<T> {
        let (epoch, generation) = (self.epoch.to_bytes(), self.generation.to_bytes());
        Slot::at(
            store,
            &[&ROOT.word(), tag, &self.vault, &self.delegate, &epoch, &generation, a, b],
        )
    }
}
