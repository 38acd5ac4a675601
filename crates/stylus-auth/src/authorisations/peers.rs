//! What another provider can say about a manager, beyond ERC-927's yes or no.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use stylus_auth_core::{
    self as rules,
    authorisations::{Manager, Peers, Warrant, ANY_FUNCTION},
};

use super::{
    abi::{
        IAuthorisationExtensions::{authorisationExpiryCall, IAuthorisationExtensionsCalls},
        IManagerRevocationCount::{managerRevocationsCall, IManagerRevocationCountCalls},
        IRevocationCount::revocationCountCall,
    },
    mixin::PROVIDER_GAS,
};
use crate::{
    abi::{
        codec::Calldata,
        mixin::{interface_id, Selector},
        IERC165::supportsInterfaceCall,
    },
    host::{calls, sdk::vm::HostAccess, storage::Storage},
    Expiry,
};

pub(super) const EXTENSIONS: &[Selector] = IAuthorisationExtensionsCalls::SELECTORS;
pub(super) const EXTENSIONS_ID: Selector = interface_id(EXTENSIONS);
pub(super) const COUNT: &[Selector] = IManagerRevocationCountCalls::SELECTORS;
pub(super) const COUNT_ID: Selector = interface_id(COUNT);
/// The one function of its interface, and so its id too.
pub(super) const WHOLE_COUNT: Selector = revocationCountCall::SELECTOR;

/// The providers that this contract reaches by a static call.
pub(super) struct OtherProviders<'a, T>(pub(super) &'a T);

impl<T: HostAccess> Peers for OtherProviders<'_, T> {
    fn revocations(&self, provider: &rules::Address, owner: &rules::Address) -> Option<u64> {
        self.ask_number(provider.into(), &managerRevocationsCall { owner: owner.into() })
    }

    fn revocation_count(&self, provider: &rules::Address, owner: &rules::Address) -> Option<u64> {
        self.ask_number(provider.into(), &revocationCountCall { owner: owner.into() })
    }
}

impl<T: HostAccess> OtherProviders<'_, T> {
    /// The warrant of a manager whom `provider` admits, unless that withholds what it offers.
    pub(super) fn warrant(
        &self,
        provider: Address,
        manager: &Manager,
        func: Selector,
    ) -> Option<Warrant> {
        // ERC-927 itself has no way to ask how long a right lasts.
        let mut expiry = Expiry::NEVER;
        if self.offers(provider, EXTENSIONS_ID) {
            let ask = |func| self.expiry(provider, manager, func);
            expiry = ask(func)?.max(ask(ANY_FUNCTION)?);
        }
        let (mut count, mut peer) = (None, None);
        if self.offers(provider, WHOLE_COUNT) {
            count = Some(self.revocation_count(&provider.0, &manager.owner)?);
        } else if self.offers(provider, COUNT_ID) {
            peer = Some((provider.into(), self.revocations(&provider.0, &manager.owner)?));
        }
        let mut warrant = manager.warrant_from_elsewhere(&Storage(self.0), expiry, peer);
        if let Some(count) = count {
            warrant.depend_on(provider.into(), count);
        }
        Some(warrant)
    }

    /// A failure counts as no. A manager gains nothing by starving this cheap call of gas: the 64th
    /// that stays behind cannot pay for a grant.
    fn offers(&self, provider: Address, interface: Selector) -> bool {
        let question = supportsInterfaceCall::new((interface.into(),)).calldata();
        calls::confirms(self.0, provider, &question, PROVIDER_GAS)
    }

    fn expiry(&self, provider: Address, manager: &Manager, func: Selector) -> Option<Expiry> {
        let question = authorisationExpiryCall {
            owner: manager.owner.into(),
            caller: manager.account.into(),
            callee: manager.provider.into(),
            func: func.into(),
        };
        self.ask_number(provider, &question).map(Expiry)
    }

    fn ask_number(&self, provider: Address, question: &impl SolCall) -> Option<u64> {
        let word = calls::ask(self.0, provider, &question.calldata(), PROVIDER_GAS)?;
        U256::from_be_bytes(word.0).try_into().ok()
    }
}
