//! The message that an authorizer signs, and its domain.

use alloy_primitives::{Address, U256};
use stylus_auth_core::Constant;

use super::{DAuthLimits, LimitedGrant};
use crate::{
    abi::mixin::Mixin,
    host::{
        sdk::vm::*,
        signature::{domain_mixin, number, require_seconds, text_hash, Domain, Message},
    },
    Error,
};

const GRANT_TYPE: Constant = text_hash(
    "LimitedGrant(address authorizer,address grantee,string invokes,uint256 expireAt,\
     uint256 allowance,uint32 period,uint256 nonce,uint256 deadline)",
);

pub(in crate::dauth) struct Name;

impl Domain for Name {
    const NAME: &'static str = "DAuth";
}

/// The mixin that answers `eip712Domain()` (ERC-5267) for [`DAuthLimits`]. It needs only to be listed
/// in [`inherit!`](crate::inherit).
///
/// It stands apart because a contract can show one domain, and a token with `permit` has one already.
pub trait DAuthDomain: DAuthLimits {
    #[doc(hidden)]
    const MIXIN: Mixin<Self> = domain_mixin::<Name, Self>();
}

impl<T: DAuthLimits> DAuthDomain for T {}

/// Requires that the authorizer has signed the grant with this nonce.
pub(super) fn verify(
    host: &impl HostAccess,
    authorizer: Address,
    offer: &LimitedGrant,
    nonce: U256,
    deadline: U256,
    signature: &[u8],
) -> Result<(), Error> {
    require_seconds(deadline)?;
    let fields = [
        GRANT_TYPE.word().into(),
        authorizer.into_word(),
        offer.grantee.into_word(),
        host.vm().native_keccak256(offer.invokes.as_bytes()),
        offer.expire_at.into(),
        offer.allowance.into(),
        number(offer.period.into()),
        nonce.into(),
    ];
    Message::new::<Name>(host, &fields, deadline)?.require_signed_by(host, authorizer, signature)
}
