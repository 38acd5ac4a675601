//! An administrator of the callable list who can hand its place over, or give it up.

use alloy_primitives::Address;
use stylus_auth_core::dauth::administration::{self as rules, Refusal};

use super::{
    abi::{IDAuthAdministration as Abi, NotDAuthAdmin, NotPendingDAuthAdmin},
    DAuth,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Selector, Solidity},
    host::{emit, sender, storage::Storage},
    Error,
};

const FUNCTIONS: &[Selector] = Abi::IDAuthAdministrationCalls::SELECTORS;

/// The administration mixin. List it in [`inherit!`](crate::inherit) beside `DAuth`.
///
/// The administrator is in a field of the host, so a host that already stores one keeps it. Answer
/// [`DAuth::is_dauth_admin`] with [`is_current_dauth_admin`](Self::is_current_dauth_admin), and call
/// [`init_dauth_admin`](Self::init_dauth_admin) in the constructor.
pub trait DAuthAdministration: DAuth {
    /// Reads the host's field. Zero is no one.
    #[must_use]
    fn dauth_admin(&self) -> Address;

    /// Writes the host's field. It is for the mixin to call, and checks nothing.
    fn store_dauth_admin(&mut self, admin: Address);

    /// Runs before `admin` offers its place to `successor`, and before that accepts. An error refuses.
    fn before_dauth_admin(&self, _admin: Address, _successor: Address) -> Result<(), Error> {
        Ok(())
    }

    /// Names the administrator, withdraws any offer, and [pins](DAuth::pin_callables) the callable
    /// functions. It checks no authority: call it in the constructor, and in any hand-over of your own.
    ///
    /// # Events
    ///
    /// [`Abi::DAuthAdminTransferred`].
    fn init_dauth_admin(&mut self, admin: Address) {
        rules::withdraw(&mut Storage(self));
        self.pin_callables();
        replace(self, admin);
    }

    /// Whether `account` is the administrator. The zero address never is.
    #[must_use]
    fn is_current_dauth_admin(&self, account: Address) -> bool {
        rules::is_holder(&self.dauth_admin().0, &account.0)
    }

    /// The account that may accept the administrator's place, or zero.
    #[must_use]
    fn pending_dauth_admin(&self) -> Address {
        rules::successor_of(&Storage(self), &self.dauth_admin().0).into()
    }

    /// Offers the sender's place to `pending`, in place of any earlier offer. Zero withdraws the
    /// offer. The sender stays the administrator until the offer is accepted, and the offer stands
    /// only while it does.
    ///
    /// # Errors
    ///
    /// [`NotDAuthAdmin`].
    ///
    /// # Events
    ///
    /// [`Abi::DAuthAdminTransferStarted`].
    fn transfer_dauth_admin(&mut self, pending: Address) -> Result<(), Error> {
        let sender = sender(self)?;
        if !pending.is_zero() {
            self.before_dauth_admin(sender, pending)?;
        }
        rules::offer(&mut Storage(self), &self.dauth_admin().0, &sender.0, pending.into())
            .map_err(|refusal| error(refusal, sender))?;
        emit(self, Abi::DAuthAdminTransferStarted { admin: sender, pendingAdmin: pending });
        Ok(())
    }

    /// Makes the sender the administrator, if it has been offered the place.
    ///
    /// # Errors
    ///
    /// [`NotPendingDAuthAdmin`].
    ///
    /// # Events
    ///
    /// [`Abi::DAuthAdminTransferred`].
    fn accept_dauth_admin(&mut self) -> Result<(), Error> {
        let sender = sender(self)?;
        let successor = rules::successor_of(&Storage(self), &self.dauth_admin().0);
        if !rules::is_holder(&successor, &sender.0) {
            return Err(error(Refusal::NotSuccessor, sender));
        }
        self.before_dauth_admin(self.dauth_admin(), sender)?;
        rules::withdraw(&mut Storage(self));
        replace(self, sender);
        Ok(())
    }

    /// Withdraws any offer and leaves no administrator, so the list stays as it is for good.
    ///
    /// # Errors
    ///
    /// [`NotDAuthAdmin`].
    ///
    /// # Events
    ///
    /// [`Abi::DAuthAdminTransferred`], to the zero address.
    fn renounce_dauth_admin(&mut self) -> Result<(), Error> {
        let sender = sender(self)?;
        rules::renounce(&mut Storage(self), &self.dauth_admin().0, &sender.0)
            .map_err(|refusal| error(refusal, sender))?;
        replace(self, Address::ZERO);
        Ok(())
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = Mixin {
        selectors: &[FUNCTIONS],
        interfaces: &[interface_id(FUNCTIONS)],
        route: |host, selector, input| {
            dispatch! { host, selector, input;
                Abi::dauthAdminCall() => (host.dauth_admin(),),
                Abi::pendingDAuthAdminCall() => (host.pending_dauth_admin(),),
                Abi::transferDAuthAdminCall(pending) => host.transfer_dauth_admin(pending)?,
                Abi::acceptDAuthAdminCall() => host.accept_dauth_admin()?,
                Abi::renounceDAuthAdminCall() => host.renounce_dauth_admin()?,
            }
        },
        solidity: Solidity::new(&[include_str!("administration.sol")], &[]),
    };
}

fn replace(host: &mut impl DAuthAdministration, admin: Address) {
    emit(host, Abi::DAuthAdminTransferred { previousAdmin: host.dauth_admin(), newAdmin: admin });
    host.store_dauth_admin(admin);
}

fn error(refusal: Refusal, sender: Address) -> Error {
    match refusal {
        Refusal::NotAdministrator => NotDAuthAdmin { sender }.into(),
        Refusal::NotSuccessor => NotPendingDAuthAdmin { sender }.into(),
    }
}
