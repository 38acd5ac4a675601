//! The message that an authorizer signs for a budget. Its domain is that of limited grants.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::Constant;

use super::Budget;
use crate::{
    dauth::limits::signed::Name,
    host::{
        sdk::vm::*,
        signature::{hash_words, number, require_seconds, text_hash, Message},
    },
    Error,
};

const BUDGET_TYPE: Constant = text_hash(
    "Budget(address authorizer,address grantee,string invokes,uint256 startAt,uint256 expireAt,\
     uint256 allowance,uint32 period,uint256 perCall,uint256 total,uint8 depth,bool anyRecipient,\
     address[] recipients,uint256 nonce,uint256 deadline)",
);

/// Requires that the authorizer has signed the budget with this nonce.
pub(super) fn verify(
    host: &impl HostAccess,
    authorizer: Address,
    budget: &Budget,
    nonce: U256,
    deadline: U256,
    signature: &[u8],
) -> Result<(), Error> {
    require_seconds(deadline)?;
    let (is_anyone, list) = budget.recipients.split();
    let fields = [
        BUDGET_TYPE.word().into(),
        authorizer.into_word(),
        budget.grantee.into_word(),
        host.vm().native_keccak256(budget.invokes.as_bytes()),
        budget.start_at.into(),
        budget.expire_at.into(),
        budget.allowance.into(),
        number(budget.period.into()),
        budget.per_call.into(),
        budget.total.into(),
        number(budget.depth.into()),
        number(is_anyone.into()),
        hash_words(host, &Vec::from_iter(list.iter().map(Address::into_word))),
        nonce.into(),
    ];
    Message::new::<Name>(host, &fields, deadline)?.require_signed_by(host, authorizer, signature)
}
