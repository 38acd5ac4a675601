//! An attester whose users prove themselves by EIP-712 signature.

use alloc::vec::Vec;

use alloy_primitives::{aliases::B32, Address, Bytes, B256, U256};
use stylus_auth_core::wallet::{self as rules, Refusal};
use stylus_auth_core::Constant;

use super::{
    abi::{
        AlreadyRegistered, ISubaccountCancellation, ISubaccountReceiver::forwardActionCall,
        ISubaccountWallet, InvalidSigners, NotIdentityKey, UnknownSubaccount,
    },
    identity::check_count,
    sending::{deliver, Delivery},
    Attester, Identity,
};
use crate::{
    abi::{
        mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
        CounterExhausted,
    },
    host::{
        self, emit, now,
        sdk::vm::*,
        signature::{domain_mixin, hash_words, number, text_hash, Domain, Message},
        storage::storage_of,
    },
    Error, Paths,
};

storage_of!(Wallet);

const FUNCTIONS: &[Selector] = ISubaccountWallet::ISubaccountWalletCalls::SELECTORS;
const CANCELLATION: &[Selector] = ISubaccountCancellation::ISubaccountCancellationCalls::SELECTORS;

const REGISTER_TYPE: Constant = text_hash("Register(address key,uint256 deadline)");
const ROTATE_KEY_TYPE: Constant =
    text_hash("RotateKey(bytes32 ident,address newKey,uint64 nonce,uint256 deadline)");
const EXECUTE_TYPE: Constant = text_hash(
    "Execute(bytes32 ident,bytes32[] idents,address target,bytes4 action,bytes payload,\
     uint64 nonce,uint256 deadline)",
);

pub(super) struct Name;

impl Domain for Name {
    const NAME: &'static str = "SubaccountWallet";
}

/// The wallet mixin. It makes its host an [`Attester`]: list both in [`inherit!`](crate::inherit).
///
/// A function that takes a signature can fail with
/// [`SignatureExpired`](crate::abi::SignatureExpired),
/// [`InvalidSignature`](crate::abi::InvalidSignature),
/// [`WalletNotDeployed`](crate::abi::WalletNotDeployed) or
/// [`MalformedSignatureWrapper`](crate::abi::MalformedSignatureWrapper).
pub trait Wallet: HostAccess + Sized {
    /// Set to [`Paths::Sealed`] in a new contract, so that no map of its own can reach these words.
    /// An upgrade must keep it.
    const PATHS: Paths = Paths::Open;

    /// Runs before `key` comes to speak for `ident`, by a registration, a rotation or a
    /// replacement. An error refuses.
    fn before_identity_key(&self, _ident: B256, _key: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Runs for each signer before an action is forwarded to `target`. An error refuses.
    fn before_execute(&self, _ident: B256, _key: Address, _target: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Creates the identity of `key`: its 20 bytes, then zeros. So no one can take another's.
    ///
    /// # Errors
    ///
    /// [`AlreadyRegistered`], also after the key has been rotated away.
    ///
    /// # Events
    ///
    /// [`ISubaccountWallet::Register`].
    fn register(&mut self, key: Address, deadline: U256, signature: &[u8]) -> Result<B256, Error> {
        Message::new::<Name>(self, &[REGISTER_TYPE.word().into(), key.into_word()], deadline)?
            .require_signed_by(self, key, signature)?;
        let ident = key.ident();
        self.before_identity_key(ident, key)?;
        // An upgrade that sealed the paths must not hand an identity back to its first key.
        if Self::PATHS == Paths::Sealed
            && rules::user(&host::storage::Storage(self), &ident).is_ok()
        {
            return Err(AlreadyRegistered { ident }.into());
        }
        rules::register(&mut Storage(self), &ident, key.into()).map_err(error(self, ident))?;
        emit(self, ISubaccountWallet::Register { ident, key });
        Ok(ident)
    }

    /// Forwards an action that each of `idents` has signed, and returns its result.
    ///
    /// Each signature names all the signers, so a relayer cannot leave one out.
    ///
    /// # Errors
    ///
    /// [`InvalidSigners`], [`UnknownSubaccount`], or those of [`forward`](super::forward). An error
    /// leaves no nonce spent, unless the receiver ran the action and then replied with
    /// another type. A host that catches that error keeps the action, so its nonces stay spent.
    ///
    /// # Events
    ///
    /// [`ISubaccountWallet::Execute`] for each signer, before the receiver is called. A host that
    /// catches the receiver's failure keeps them.
    fn execute(
        &mut self,
        target: Address,
        action: B32,
        payload: Bytes,
        idents: &[B256],
        deadline: U256,
        signatures: &[Bytes],
    ) -> Result<Bytes, Error> {
        check_count(idents)?;
        let repeats = (1..idents.len()).any(|index| idents[..index].contains(&idents[index]));
        if idents.is_empty() || repeats || idents.len() != signatures.len() {
            return Err(InvalidSigners {}.into());
        }
        let (signers, arguments) = (hash_words(self, idents), self.vm().native_keccak256(&payload));
        let (to, selector) = (target.into_word(), B256::right_padding_from(&action.0));
        let (mut words, mut events) = (Vec::new(), Vec::new());
        for (&ident, signature) in idents.iter().zip(signatures) {
            let (key, nonce) = self.user_of(ident)?;
            let fields = [
                EXECUTE_TYPE.word().into(),
                ident,
                signers,
                to,
                selector,
                arguments,
                number(nonce),
            ];
            Message::new::<Name>(self, &fields, deadline)?
                .require_signed_by(self, key, signature)?;
            self.before_execute(ident, key, target)?;
            words.push(ident.0);
            events.push(ISubaccountWallet::Execute { ident, target, action, nonce });
        }
        // Spent before the call, in which the receiver could relay the same signatures again.
        let spent =
            rules::spend_nonces(&mut Storage(self), &words).map_err(error(self, idents[0]))?;
        events.into_iter().for_each(|event| emit(self, event));
        let call = forwardActionCall { action, idents: idents.to_vec(), payload };
        let Delivery { took_effect, result } = deliver(self, target, &call);
        if !took_effect {
            spent.refund(&mut Storage(self));
        }
        result
    }

    /// Replaces an identity's key, with another or the same, and voids all that was signed before.
    ///
    /// The new key signs too, so that a mistyped address cannot lock the user out.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`].
    ///
    /// # Events
    ///
    /// [`ISubaccountWallet::RotateKey`].
    fn rotate_key(
        &mut self,
        ident: B256,
        new_key: Address,
        deadline: U256,
        old_key_signature: &[u8],
        new_key_signature: &[u8],
    ) -> Result<(), Error> {
        let (old_key, nonce) = self.user_of(ident)?;
        let fields = [ROTATE_KEY_TYPE.word().into(), ident, new_key.into_word(), number(nonce)];
        let message = Message::new::<Name>(self, &fields, deadline)?;
        message.require_signed_by(self, old_key, old_key_signature)?;
        message.require_signed_by(self, new_key, new_key_signature)?;
        // With the same key it only voids signatures, which no hook may prevent.
        if new_key != old_key {
            self.before_identity_key(ident, new_key)?;
        }
        rules::rotate_signed(&mut Storage(self), &ident, new_key.into(), now(self))
            .map_err(error(self, ident))?;
        emit(self, ISubaccountWallet::RotateKey { ident, newKey: new_key });
        Ok(())
    }

    /// Voids every action and rotation that was signed for an identity whose key is the sender.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`] or [`NotIdentityKey`].
    ///
    /// # Events
    ///
    /// [`ISubaccountCancellation::CancelSignatures`].
    fn cancel_signatures_of(&mut self, ident: B256) -> Result<(), Error> {
        rotate(self, ident, require_key(self, ident)?)?;
        emit(self, ISubaccountCancellation::CancelSignatures { ident });
        Ok(())
    }

    /// An identity's key, and the nonce that its next signature must carry.
    ///
    /// # Errors
    ///
    /// [`UnknownSubaccount`].
    fn user_of(&self, ident: B256) -> Result<(Address, u64), Error> {
        let user = rules::user(&Storage(self), &ident).map_err(error(self, ident))?;
        Ok((user.key.into(), user.nonce))
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS, CANCELLATION],
        interfaces: &[interface_id(FUNCTIONS), interface_id(CANCELLATION)],
        route,
        solidity: Solidity::new(
            &[include_str!("wallet.sol"), include_str!("attester.sol")],
            &[
                "CounterExhausted",
                "SignatureExpired",
                "InvalidSignature",
                "WalletNotDeployed",
                "MalformedSignatureWrapper",
                "CallFailed",
                "MalformedReply",
            ],
        ),
    };
}

/// The mixin that answers `eip712Domain()` (ERC-5267) for a [`Wallet`]. It needs only to be listed
/// in [`inherit!`](crate::inherit).
///
/// It stands apart because a contract can show one domain, and may have several.
pub trait WalletDomain: Wallet {
    #[doc(hidden)]
    const MIXIN: Mixin<Self> = domain_mixin::<Name, Self>();
}

impl<T: Wallet> WalletDomain for T {}

impl<T: Wallet> Attester for T {
    fn knows_identity(&self, ident: B256) -> bool {
        rules::user(&Storage(self), &ident).is_ok()
    }
}

fn route(host: &mut impl Wallet, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        ISubaccountWallet::executeCall(target, action, payload, idents, deadline, signatures) => {
            let signatures = Vec::from_iter(signatures.iter().map(|it| it.0.to_vec().into()));
            (host.execute(target, action, payload.to_vec().into(), &idents, deadline, &signatures)?,)
        },
        ISubaccountWallet::registerCall(key, deadline, signature) =>
            (host.register(key, deadline, signature)?,),
        ISubaccountWallet::rotateKeyCall(ident, new_key, deadline, by_old_key, by_new_key) =>
            host.rotate_key(ident, new_key, deadline, by_old_key, by_new_key)?,
        ISubaccountWallet::userOfCall(ident) => host.user_of(ident)?,

        ISubaccountCancellation::cancelSignaturesCall(ident) => host.cancel_signatures_of(ident)?,
    }
}

/// The sender, if it is the identity's key.
pub(super) fn require_key(host: &impl Wallet, ident: B256) -> Result<Address, Error> {
    let sender = host::sender(host)?;
    if host.user_of(ident)?.0 != sender {
        return Err(NotIdentityKey { ident, sender }.into());
    }
    Ok(sender)
}

pub(super) fn rotate(host: &impl Wallet, ident: B256, key: Address) -> Result<(), Error> {
    rules::rotate(&mut Storage(host), &ident, key.into(), now(host)).map_err(error(host, ident))
}

pub(super) fn error(host: &impl HostAccess, ident: B256) -> impl FnOnce(Refusal) -> Error + '_ {
    move |refusal| match refusal {
        Refusal::Unknown => UnknownSubaccount { attester: host::address(host), ident }.into(),
        Refusal::Taken => AlreadyRegistered { ident }.into(),
        Refusal::NoncesExhausted => CounterExhausted {}.into(),
    }
}
