//! The mixin that lists each account's grants.

use alloc::vec::Vec;

use alloy_primitives::{Address, U256};
use stylus_auth_core::dauth::{listing as rules, Grant};

use super::{abi::IDAuthListing as Abi, DAuth};
use crate::{
    abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
    host::{now, storage::Storage},
    lists::{Page, Side, Span},
};

const FUNCTIONS: &[Selector] = Abi::IDAuthListingCalls::SELECTORS;

/// The listing mixin. List it in [`inherit!`](crate::inherit) beside [`DAuth`], and call
/// [`init_grant_lists`](Self::init_grant_lists) in the constructor.
///
/// It builds only where [`DAuth::LISTS_GRANTS`] is set, or its lists would be empty.
pub trait DAuthListing: DAuth {
    /// Records that the lists leave out no grant. Until then, each page says that they may, and a
    /// client searches the events too. Never call it over storage that has grants from before the lists.
    fn init_grant_lists(&mut self) {
        rules::set_whole(&mut lists(self), true);
    }

    /// Takes that back. Call it in an upgrade from code that did not keep the lists.
    fn disclaim_grant_lists(&mut self) {
        rules::set_whole(&mut lists(self), false);
    }

    /// The grantees of `account`, or its authorizers, whose grants are live.
    #[must_use]
    fn grants_of(&self, side: Side, account: Address, span: Span) -> Page<Address> {
        let now = U256::from(now(self));
        let is_live = |it: &Grant| self.grant_of(it.authorizer.into(), it.grantee.into()).1 > now;
        rules::page(&lists(self), side, account.into(), span, is_live).map(Address::new)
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

/// Follows each way of giving a grant. It compiles to nothing in a host without lists.
#[inline(always)]
pub(super) fn record<T: DAuth>(host: &T, grant: &Grant) {
    if const { T::LISTS_GRANTS } {
        rules::record(&mut Storage(host), grant);
    }
}

fn route(host: &mut impl DAuthListing, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Abi::getOutgoingGrantsCall(authorizer, start, count) =>
            reply(host.grants_of(Side::Outgoing, authorizer, Span { start, count })),
        Abi::getIncomingGrantsCall(grantee, start, count) =>
            reply(host.grants_of(Side::Incoming, grantee, Span { start, count })),
    }
}

fn reply(Page { rows, length, is_whole }: Page<Address>) -> (Vec<Address>, u64, bool) {
    (rows, length, is_whole)
}

/// The storage of a host that keeps the lists.
fn lists<T: DAuth>(host: &T) -> Storage<'_, T> {
    const { require_listed::<T>() };
    Storage(host)
}

const fn require_listed<T: DAuth>() {
    assert!(
        T::LISTS_GRANTS,
        "`DAuthListing` needs `const LISTS_GRANTS: bool = true` in `impl DAuth`"
    );
}
