//! The mixin that lists each account's authorisations.

use alloc::vec::Vec;

use alloy_primitives::Address;
use stylus_auth_core::authorisations::{listing as rules, Authorisation};

use super::{
    abi::IAuthorisationListing::{self as Abi, AuthorisationRow},
    peers::OtherProviders,
    Provider,
};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::{now, storage::Storage},
    lists::{Page, Side, Span},
};

const FUNCTIONS: &[Selector] = Abi::IAuthorisationListingCalls::SELECTORS;

/// The listing mixin. List it in [`inherit!`](crate::inherit) beside [`Provider`], and call
/// [`init_authorisation_lists`](Self::init_authorisation_lists) in the constructor.
///
/// It builds only where [`Provider::LISTS_AUTHORISATIONS`] is set, or its lists would be empty.
pub trait AuthorisationListing: Provider {
    /// Records that the lists leave out no authorisation. Until then, each page says that they may,
    /// and a client searches the events too. Never call it over storage that has authorisations from
    /// before the lists.
    fn init_authorisation_lists(&mut self) {
        rules::set_whole(&mut lists(self), true);
    }

    /// Takes that back. Call it in an upgrade from code that did not keep the lists.
    fn disclaim_authorisation_lists(&mut self) {
        rules::set_whole(&mut lists(self), false);
    }

    /// The authorisations that hold, of which `account` is the owner, or the caller.
    #[must_use]
    fn authorisations_of(
        &self,
        side: Side,
        account: Address,
        span: Span,
    ) -> Page<AuthorisationRow> {
        let page =
            rules::page(&lists(self), &OtherProviders(self), side, account.into(), span, now(self));
        page.map(|(Authorisation { owner, caller, callee, func }, expiry)| AuthorisationRow {
            owner: owner.into(),
            caller: caller.into(),
            callee: callee.into(),
            func: func.into(),
            expiry: expiry.0,
        })
    }

    #[doc(hidden)]
    const MIXIN: Mixin<Self> = {
        require_listed::<Self>();
        Mixin {
            selectors: &[FUNCTIONS],
            interfaces: const { &[interface_id(FUNCTIONS)] },
            route,
            solidity: Solidity::new(&[include_str!("listing.sol")], &[]),
        }
    };
}

/// Follows each authorisation that is given. It compiles to nothing in a provider without lists.
#[inline(always)]
pub(super) fn record<T: Provider>(host: &T, right: &Authorisation) {
    if const { T::LISTS_AUTHORISATIONS } {
        rules::record(&mut Storage(host), right);
    }
}

fn route(host: &mut impl AuthorisationListing, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Abi::getOutgoingAuthorisationsCall(owner, start, count) =>
            reply(host.authorisations_of(Side::Outgoing, owner, Span { start, count })),
        Abi::getIncomingAuthorisationsCall(caller, start, count) =>
            reply(host.authorisations_of(Side::Incoming, caller, Span { start, count })),
    }
}

fn reply(page: Page<AuthorisationRow>) -> (Vec<AuthorisationRow>, u64, bool) {
    (page.rows, page.length, page.is_whole)
}

/// The storage of a provider that keeps the lists.
fn lists<T: Provider>(host: &T) -> Storage<'_, T> {
    const { require_listed::<T>() };
    Storage(host)
}

const fn require_listed<T: Provider>() {
    assert!(
        T::LISTS_AUTHORISATIONS,
        "`AuthorisationListing` needs `const LISTS_AUTHORISATIONS: bool = true` in `impl Provider`"
    );
}
