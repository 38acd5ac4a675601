//! The registry's operations, with their events and errors.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::delegation::{self as rules, Cursor, Refusal};

use super::{
    abi::{self, IDelegationExtensions, IERC5639},
    routes, signed, Scope,
};
use crate::{
    abi::{mixin::Mixin, CounterExhausted, ExpiryPassed, InvalidSignature},
    host::{emit, now, sdk::vm::HostAccess, sender, storage::storage_of},
    Error, Expiry, Paths,
};

storage_of!(DelegationRegistry);

/// One vault's delegation of one scope to one delegate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delegation {
    /// Who delegates.
    pub vault: Address,
    /// Who may stand for the vault.
    pub delegate: Address,
    /// What for.
    pub scope: Scope,
    /// Until when.
    pub expiry: Expiry,
}

/// Whose delegations to list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Those that this vault has given.
    Outgoing(Address),
    /// Those that this delegate has received.
    Incoming(Address),
}

/// A part of a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Page<Row = Delegation> {
    /// The delegations that hold. A page before the last may have none.
    pub rows: Vec<Row>,
    /// The cursor of the next page, unless the listing has ended.
    pub next: Option<u128>,
}

/// The registry mixin. The standard's three levels are one [`Scope`] here.
pub trait DelegationRegistry: HostAccess + Sized {
    /// Set to [`Paths::Sealed`] in a new contract, so that no map of its own can reach these words.
    /// An upgrade must keep it.
    const PATHS: Paths = Paths::Open;

    /// Runs before `vault` delegates anything to `delegate`, by any path, named rights and
    /// signatures included. An error refuses.
    fn before_delegation(&self, _vault: Address, _delegate: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Runs before any check says that `delegate` stands for `vault`, and for each hop of a path.
    /// After an error, the answer is no. Lists and expiries still show what is stored.
    fn before_delegation_check(&self, _vault: Address, _delegate: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Switches the sender's delegation of exactly `scope` on for good, or off.
    ///
    /// # Errors
    ///
    /// [`CounterExhausted`], never when switching off.
    ///
    /// # Events
    ///
    /// The standard's event for the scope.
    fn set_delegation(
        &mut self,
        delegate: Address,
        scope: Scope,
        value: bool,
    ) -> Result<(), Error> {
        let vault = sender(self)?;
        let delegation = stored(vault, delegate, scope);
        if value {
            self.before_delegation(vault, delegate)?;
            delegation.give(&mut Storage(self), Expiry::NEVER, now(self)).map_err(error)?;
        } else {
            delegation.revoke(&mut Storage(self), now(self));
        }
        announce(self, vault, delegate, scope, value);
        Ok(())
    }

    /// Gives the sender's delegation while `now < expiry`, or moves its expiry either way.
    ///
    /// # Errors
    ///
    /// [`ExpiryPassed`] or [`CounterExhausted`].
    ///
    /// # Events
    ///
    /// The standard's event for the scope, then [`IDelegationExtensions::DelegateUntil`].
    fn delegate_until(
        &mut self,
        delegate: Address,
        scope: Scope,
        expiry: Expiry,
    ) -> Result<(), Error> {
        let vault = sender(self)?;
        self.before_delegation(vault, delegate)?;
        stored(vault, delegate, scope)
            .give(&mut Storage(self), expiry, now(self))
            .map_err(error)?;
        announce_until(self, Delegation { vault, delegate, scope, expiry });
        Ok(())
    }

    /// [`delegate_until`](Self::delegate_until) for a vault that has signed it.
    ///
    /// # Errors
    ///
    /// Also [`SignatureExpired`](crate::abi::SignatureExpired),
    /// [`InvalidSignature`](crate::abi::InvalidSignature),
    /// [`WalletNotDeployed`](crate::abi::WalletNotDeployed) or
    /// [`MalformedSignatureWrapper`](crate::abi::MalformedSignatureWrapper). None spends the nonce.
    fn delegate_by_signature(
        &mut self,
        delegation: Delegation,
        deadline: U256,
        signature: &[u8],
    ) -> Result<(), Error> {
        let Delegation { vault, delegate, scope, expiry } = delegation;
        let nonce = usable_nonce(self, vault, delegate)?;
        signed::verify(self, &delegation, nonce, deadline, signature)?;
        self.before_delegation(vault, delegate)?;
        stored(vault, delegate, scope)
            .give_signed(&mut Storage(self), expiry, now(self))
            .map_err(error)?;
        announce_until(self, delegation);
        Ok(())
    }

    /// Voids all that the sender has signed, and leaves its delegations as they are.
    ///
    /// # Events
    ///
    /// [`IDelegationExtensions::CancelSignatures`].
    fn cancel_signatures(&mut self) -> Result<(), Error> {
        let vault = sender(self)?;
        rules::cancel_signatures(&mut Storage(self), &vault.0, now(self));
        emit(self, IDelegationExtensions::CancelSignatures { vault });
        Ok(())
    }

    /// Ends all that the sender has given or signed.
    ///
    /// # Events
    ///
    /// [`IERC5639::RevokeAllDelegates`].
    fn revoke_all_delegates(&mut self) -> Result<(), Error> {
        let vault = sender(self)?;
        rules::revoke_all(&mut Storage(self), &vault.0, now(self));
        emit(self, IERC5639::RevokeAllDelegates { vault });
        Ok(())
    }

    /// Ends all that the sender has given or signed for `delegate`.
    ///
    /// # Events
    ///
    /// [`IERC5639::RevokeDelegate`].
    fn revoke_delegate(&mut self, delegate: Address) -> Result<(), Error> {
        let vault = sender(self)?;
        rules::revoke_delegate(&mut Storage(self), vault.into(), delegate.into(), now(self));
        emit(self, IERC5639::RevokeDelegate { vault, delegate });
        Ok(())
    }

    /// Ends all that `vault` has given or signed for the sender.
    ///
    /// # Events
    ///
    /// [`IERC5639::RevokeDelegate`].
    fn revoke_self(&mut self, vault: Address) -> Result<(), Error> {
        let delegate = sender(self)?;
        rules::revoke_self(&mut Storage(self), vault.into(), delegate.into(), now(self));
        emit(self, IERC5639::RevokeDelegate { vault, delegate });
        Ok(())
    }

    /// Whether `delegate` stands for `vault` in `scope`, or in a scope that contains it.
    #[must_use]
    fn check_delegate(&self, delegate: Address, vault: Address, scope: Scope) -> bool {
        self.before_delegation_check(vault, delegate).is_ok()
            && stored(vault, delegate, scope).holds(&Storage(self), now(self))
    }

    /// Whether each hop of `path`, from the vault to the final delegate, covers `scope`.
    ///
    /// # Errors
    ///
    /// [`abi::PathTooLong`].
    fn check_delegation_path(&self, path: &[Address], scope: Scope) -> Result<bool, Error> {
        let mut hops = path.iter().zip(path.iter().skip(1));
        let path: Vec<_> = path.iter().map(|account| account.into_array()).collect();
        Ok(rules::path_holds(&Storage(self), &path, scope.stored(), now(self)).map_err(error)?
            && hops.all(|(vault, next)| self.before_delegation_check(*vault, *next).is_ok()))
    }

    /// The expiry of exactly this delegation, passed or not.
    #[must_use]
    fn delegation_expiry(&self, delegate: Address, vault: Address, scope: Scope) -> Expiry {
        stored(vault, delegate, scope).expiry(&Storage(self))
    }

    /// The nonce that the next signature of `vault` for `delegate` must carry.
    #[must_use]
    fn signature_nonce(&self, vault: Address, delegate: Address) -> U256 {
        U256::from_be_bytes(rules::nonce(&Storage(self), &vault.0, &delegate.0))
    }

    /// The delegates to which `vault` has given exactly `scope`.
    #[must_use]
    fn delegates(&self, vault: Address, scope: Scope) -> Vec<Address> {
        let delegates = rules::delegates(&Storage(self), vault.into(), &scope.stored(), now(self));
        delegates.into_iter().map(Address::from).collect()
    }

    /// Every delegation that holds on one side, at a cost that has no bound.
    #[must_use]
    fn delegations(&self, side: Side) -> Vec<Delegation> {
        rows(&rules::list(&Storage(self), side.stored(), now(self)))
    }

    /// The delegations that hold among the next `steps` from `cursor`, which starts at 0.
    ///
    /// # Errors
    ///
    /// [`abi::InvalidPageSize`].
    fn delegation_page(&self, side: Side, cursor: u128, steps: u32) -> Result<Page, Error> {
        let start = Cursor::from(cursor);
        let page =
            rules::page(&Storage(self), side.stored(), start, steps, now(self)).map_err(error)?;
        Ok(Page { rows: rows(&page.rows), next: page.next.map(u128::from) })
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = routes::mixin();
}

/// The nonce for a signature. An upgrade that sealed the paths has set every nonce back to zero, so a
/// pair that has an open one takes no signature.
#[inline(always)]
pub(super) fn usable_nonce<T: DelegationRegistry>(
    host: &T,
    vault: Address,
    delegate: Address,
) -> Result<U256, Error> {
    let open = crate::host::storage::Storage(host);
    if T::PATHS == Paths::Sealed && rules::nonce(&open, &vault.0, &delegate.0) != [0; 32] {
        return Err(InvalidSignature { signer: vault }.into());
    }
    Ok(host.signature_nonce(vault, delegate))
}

fn announce_until(host: &impl HostAccess, delegation: Delegation) {
    let Delegation { vault, delegate, scope, expiry } = delegation;
    announce(host, vault, delegate, scope, true);
    let ((type_, contract_, id), Expiry(expiry)) = (scope.fields(), expiry);
    emit(
        host,
        IDelegationExtensions::DelegateUntil {
            vault,
            delegate,
            type_,
            contract_,
            tokenId: id,
            expiry,
        },
    );
}

fn announce(host: &impl HostAccess, vault: Address, delegate: Address, scope: Scope, value: bool) {
    match scope {
        Scope::Wallet => emit(host, IERC5639::DelegateForAll { vault, delegate, value }),
        Scope::Contract(contract_) => {
            emit(host, IERC5639::DelegateForContract { vault, delegate, contract_, value });
        }
        Scope::Token(contract_, id) => {
            emit(
                host,
                IERC5639::DelegateForToken { vault, delegate, contract_, tokenId: id, value },
            );
        }
    }
}

impl Side {
    pub(super) fn stored(self) -> rules::Side {
        match self {
            Self::Outgoing(vault) => rules::Side::Outgoing(vault.into()),
            Self::Incoming(delegate) => rules::Side::Incoming(delegate.into()),
        }
    }
}

fn stored(vault: Address, delegate: Address, scope: Scope) -> rules::Delegation {
    rules::Delegation { vault: vault.into(), delegate: delegate.into(), scope: scope.stored() }
}

fn rows(stored: &[(rules::Delegation, Expiry)]) -> Vec<Delegation> {
    let row = |(delegation, expiry): &(rules::Delegation, Expiry)| Delegation {
        vault: delegation.vault.into(),
        delegate: delegation.delegate.into(),
        scope: Scope::from_stored(&delegation.scope),
        expiry: *expiry,
    };
    stored.iter().map(row).collect()
}

pub(super) fn error(refusal: Refusal) -> Error {
    match refusal {
        Refusal::ExpiryPassed => ExpiryPassed {}.into(),
        Refusal::CounterExhausted => CounterExhausted {}.into(),
        Refusal::PathTooLong => abi::PathTooLong {}.into(),
        Refusal::BadPageSize => abi::InvalidPageSize {}.into(),
    }
}
