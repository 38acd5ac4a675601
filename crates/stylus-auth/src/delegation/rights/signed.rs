//! The message with which a vault signs a right, in the registry's domain.

use alloy_primitives::U256;
use stylus_auth_core::Constant;

use super::Right;
use crate::{
    delegation::signed::Name,
    host::{
        sdk::vm::HostAccess,
        signature::{number, text_hash, Message},
    },
    Error,
};

const RIGHTS_DELEGATION_TYPE: Constant = text_hash(
    "RightsDelegation(address from,uint8 type_,address to,address contract_,uint256 tokenId,\
     bytes32 rights,uint256 amount,uint64 expiry,uint256 nonce,uint256 deadline)",
);

/// Requires that the vault has signed the right with this nonce.
pub(super) fn verify(
    host: &impl HostAccess,
    right: &Right,
    nonce: U256,
    deadline: U256,
    signature: &[u8],
) -> Result<(), Error> {
    let (type_, contract, id) = right.subject.fields();
    let fields = [
        RIGHTS_DELEGATION_TYPE.word().into(),
        right.vault.into_word(),
        number(type_.into()),
        right.delegate.into_word(),
        contract.into_word(),
        id.into(),
        right.rights,
        right.amount.into(),
        number(right.expiry.0),
        nonce.into(),
    ];
    Message::new::<Name>(host, &fields, deadline)?.require_signed_by(host, right.vault, signature)
}
