//! The message that a vault signs, and its domain.

use alloy_primitives::U256;
use stylus_auth_core::Constant;

use super::{Delegation, DelegationRegistry};
use crate::{
    abi::mixin::Mixin,
    host::{
        sdk::vm::HostAccess,
        signature::{domain_mixin, number, text_hash, Domain, Message},
    },
    Error,
};

const DELEGATION_TYPE: Constant = text_hash(
    "Delegation(address vault,uint8 type_,address delegate,address contract_,uint256 tokenId,\
     uint64 expiry,uint256 nonce,uint256 deadline)",
);

pub(super) struct Name;

impl Domain for Name {
    const NAME: &'static str = "DelegationRegistry";
}

/// The mixin that answers `eip712Domain()` (ERC-5267) for a [`DelegationRegistry`]. It needs only
/// to be listed in [`inherit!`](crate::inherit).
///
/// It stands apart because a contract can show one domain, and may have several.
pub trait RegistryDomain: DelegationRegistry {
    #[doc(hidden)]
    const MIXIN: Mixin<Self> = domain_mixin::<Name, Self>();
}

impl<T: DelegationRegistry> RegistryDomain for T {}

/// Requires that the vault has signed the delegation with this nonce.
pub(super) fn verify(
    host: &impl HostAccess,
    &Delegation { vault, delegate, scope, expiry }: &Delegation,
    nonce: U256,
    deadline: U256,
    signature: &[u8],
) -> Result<(), Error> {
    let (type_, contract, id) = scope.fields();
    let fields = [
        DELEGATION_TYPE.word().into(),
        vault.into_word(),
        number(type_.into()),
        delegate.into_word(),
        contract.into_word(),
        id.into(),
        number(expiry.0),
        nonce.into(),
    ];
    Message::new::<Name>(host, &fields, deadline)?.require_signed_by(host, vault, signature)
}
