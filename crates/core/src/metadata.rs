//! ERC-926: each account names the provider that answers for it.

use crate::{
    packed::packed,
    store::{namespace, Slot},
    Address, Constant, Store,
};

const ROOT: Constant = namespace("stylus-auth.metadata");

packed! {
    struct ProviderWord {
        provider: Address = 20,
    }
}

fn slot(store: &impl Store, target: &Address) -> Slot<ProviderWord> {
    Slot::at(store, &[&ROOT.word(), b"p", target])
}

/// The provider of `target`, or zero.
#[must_use]
pub fn provider(store: &impl Store, target: &Address) -> Address {
    slot(store, target).read(store).provider
}

/// Sets the provider of `target`. Zero clears it.
pub fn set_provider(store: &mut impl Store, target: &Address, provider: Address) {
    slot(store, target).write(store, &ProviderWord { provider });
}
