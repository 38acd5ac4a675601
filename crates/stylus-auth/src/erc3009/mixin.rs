//! The mixin that uses and cancels signed transfers.

use alloc::string::String;

use alloy_primitives::{Address, B256, U256};
use stylus_auth_core::{
    erc3009::{Authorization, Refusal},
    Constant,
};

use super::{
    abi::{self, IERC3009},
    routes,
};
use crate::{
    abi::mixin::Mixin,
    host::{
        authority::caller,
        calls, emit, now,
        sdk::vm::HostAccess,
        sender,
        signature::{hash_words, named_separator, require_seconds, text_hash, Message},
        storage::Storage,
    },
    Actor, Error,
};

const TRANSFER_TYPE: Constant = text_hash(
    "TransferWithAuthorization(address from,address to,uint256 value,uint256 validAfter,\
     uint256 validBefore,bytes32 nonce)",
);
const RECEIVE_TYPE: Constant = text_hash(
    "ReceiveWithAuthorization(address from,address to,uint256 value,uint256 validAfter,\
     uint256 validBefore,bytes32 nonce)",
);
const CANCEL_TYPE: Constant = text_hash("CancelAuthorization(address authorizer,bytes32 nonce)");

/// The ERC-3009 mixin.
///
/// Its writing functions are no methods, so no override can guard one and leave another open.
pub trait Erc3009: HostAccess + Sized {
    /// The version of the signatures' domain. Changing it voids every unused authorization.
    const DOMAIN_VERSION: &'static str = "1";

    /// The name of the signatures' domain. Return the token's `name()`, as payers expect.
    #[must_use]
    fn domain_name(&self) -> String;

    /// Runs before any authorization is used, and never for a cancellation. An error refuses the call.
    ///
    /// Repeat here each check of the token's `transfer`, such as a pause or a blocklist, that
    /// [`transfer_authorized`](Self::transfer_authorized) does not make. It has no default, since a
    /// check that was forgotten would let any holder sign its way past.
    fn before_authorized_transfer(
        &self,
        from: Address,
        to: Address,
        submitter: Address,
    ) -> Result<(), Error>;

    /// Moves what `from` has signed for, and logs the token's `Transfer`.
    fn transfer_authorized(&mut self, from: Actor, to: Address, value: U256) -> Result<(), Error>;

    /// Whether `authorizer` has used or cancelled `nonce`.
    #[must_use]
    fn authorization_state(&self, authorizer: Address, nonce: B256) -> bool {
        authorization(authorizer, nonce).is_used(&Storage(self))
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

/// What a holder signs.
pub(super) struct Payment {
    pub(super) from: Address,
    pub(super) to: Address,
    pub(super) value: U256,
    pub(super) valid_after: U256,
    pub(super) valid_before: U256,
    pub(super) nonce: B256,
}

pub(super) fn transfer(
    host: &mut impl Erc3009,
    payment: &Payment,
    signature: &[u8],
) -> Result<(), Error> {
    pay(host, TRANSFER_TYPE.word().into(), payment, signature)
}

pub(super) fn receive(
    host: &mut impl Erc3009,
    payment: &Payment,
    signature: &[u8],
) -> Result<(), Error> {
    let (caller, payee) = (sender(host)?, payment.to);
    if caller != payee {
        return Err(abi::CallerNotPayee { caller, payee }.into());
    }
    pay(host, RECEIVE_TYPE.word().into(), payment, signature)
}

pub(super) fn cancel(
    host: &mut impl Erc3009,
    authorizer: Address,
    nonce: B256,
    signature: &[u8],
) -> Result<(), Error> {
    let fields = [CANCEL_TYPE.word().into(), authorizer.into_word(), nonce];
    require_signed(host, &fields, authorizer, signature)?;
    authorization(authorizer, nonce)
        .cancel(&mut Storage(host))
        .map_err(|_| abi::AuthorizationAlreadyUsed { authorizer, nonce })?;
    emit(host, IERC3009::AuthorizationCanceled { authorizer, nonce });
    Ok(())
}

pub(super) fn separator<T: Erc3009>(host: &T) -> B256 {
    named_separator(host, &host.domain_name(), const { text_hash(T::DOMAIN_VERSION) })
}

fn pay(
    host: &mut impl Erc3009,
    type_hash: B256,
    &Payment { from, to, value, valid_after, valid_before, nonce }: &Payment,
    signature: &[u8],
) -> Result<(), Error> {
    host.before_authorized_transfer(from, to, caller(host))?;
    require_seconds(valid_after)?;
    require_seconds(valid_before)?;
    let fields = [
        type_hash,
        from.into_word(),
        to.into_word(),
        value.into(),
        valid_after.into(),
        valid_before.into(),
        nonce,
    ];
    require_signed(host, &fields, from, signature)?;

    let (after, before) = (valid_after.saturating_to(), valid_before.saturating_to());
    let spent = authorization(from, nonce).spend(&mut Storage(host), after, before, now(host));
    spent.map_err(|refusal| -> Error {
        match refusal {
            Refusal::NotYetValid => {
                abi::AuthorizationNotYetValid { validAfter: valid_after }.into()
            }
            Refusal::Expired => abi::AuthorizationExpired { validBefore: valid_before }.into(),
            Refusal::AlreadyUsed => {
                abi::AuthorizationAlreadyUsed { authorizer: from, nonce }.into()
            }
        }
    })?;
    // The handler may make a raw call, which would not show the used nonce to a call back.
    calls::flush(host);
    emit(host, IERC3009::AuthorizationUsed { authorizer: from, nonce });
    host.transfer_authorized(Actor::checked(from), to, value)
}

fn require_signed(
    host: &impl Erc3009,
    fields: &[B256],
    signer: Address,
    signature: &[u8],
) -> Result<(), Error> {
    let message = Message::in_domain(host, separator(host), hash_words(host, fields));
    message.require_signed_by(host, signer, signature)
}

fn authorization(authorizer: Address, nonce: B256) -> Authorization {
    Authorization { authorizer: authorizer.into(), nonce: nonce.0 }
}
