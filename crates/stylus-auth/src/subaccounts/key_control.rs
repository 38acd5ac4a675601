//! A rotation that the wallet's key sends itself.

use alloy_primitives::{Address, B256, U256};
use stylus_auth_core::wallet as rules;
use stylus_auth_core::Constant;

use super::{
    abi::{ISubaccountKeyControl as Abi, ISubaccountWallet::RotateKey},
    wallet::{error, require_key, rotate, Name, Storage},
    Wallet,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    host::{
        emit,
        signature::{number, require_seconds, text_hash, Message},
    },
    Error,
};

const FUNCTIONS: &[Selector] = Abi::ISubaccountKeyControlCalls::SELECTORS;

const ACCEPT_KEY_TYPE: Constant =
    text_hash("AcceptKey(bytes32 ident,address newKey,uint64 term,uint256 deadline)");

/// The mixin for `replaceKey`. Implement it, and list it in [`inherit!`](crate::inherit) beside
/// [`Wallet`].
///
/// It stands apart because it would pass by a host's own rules in [`Wallet::rotate_key`]. Both call
/// [`Wallet::before_identity_key`].
pub trait KeyControl: Wallet {
    /// [`Wallet::rotate_key`] for a sender that is the identity's key.
    ///
    /// The new key signs the [term](Self::key_term_of) and not the nonce, so relaying a pending
    /// action first cannot make this fail.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`](super::abi::UnknownSubaccount),
    /// [`NotIdentityKey`](super::abi::NotIdentityKey),
    /// [`TimeNotInSeconds`](crate::abi::TimeNotInSeconds), or those of a [`Wallet`]'s signature.
    ///
    /// # Events
    ///
    /// [`RotateKey`].
    fn replace_key_of(
        &mut self,
        ident: B256,
        new_key: Address,
        deadline: U256,
        new_key_signature: &[u8],
    ) -> Result<(), Error> {
        let old_key = require_key(self, ident)?;
        require_seconds(deadline)?;
        let term = number(self.key_term_of(ident)?);
        Message::new::<Name>(
            self,
            &[ACCEPT_KEY_TYPE.word().into(), ident, new_key.into_word(), term],
            deadline,
        )?
        .require_signed_by(self, new_key, new_key_signature)?;
        if new_key != old_key {
            self.before_identity_key(ident, new_key)?;
        }
        rotate(self, ident, new_key)?;
        emit(self, RotateKey { ident, newKey: new_key });
        Ok(())
    }

    /// A number that changes when the identity's key does, and at no other time.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`](super::abi::UnknownSubaccount).
    fn key_term_of(&self, ident: B256) -> Result<u64, Error> {
        rules::term(&Storage(self), &ident).map_err(error(self, ident))
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                Abi::replaceKeyCall(ident, new_key, deadline, by_new_key) =>
                    host.replace_key_of(ident, new_key, deadline, by_new_key)?,
                Abi::keyTermOfCall(ident) => (host.key_term_of(ident)?,),
            }
        },
        solidity: Solidity::new(&[include_str!("wallet.sol")], &["TimeNotInSeconds"]),
    };
}
