//! A host chooses its `eip712Domain()`: one mixin's, or its own.
//!
//! `inherit!` adds a test to each module, which fails if two functions share a selector.

use motsu::prelude::*;
use stylus_auth::{
    abi::IERC5267::eip712DomainCall,
    delegation::{DelegationRegistry, RegistryDomain},
    inherit,
    subaccounts::{Attester, Wallet, WalletDomain},
    testing::send,
    Mixins,
};
use stylus_sdk::{alloy_primitives::Address, prelude::*};

macro_rules! host {
    ($module:ident, [$($domain:path)?], $($functions:tt)*) => {
        mod $module {
            use super::*;

            #[entrypoint]
            #[storage]
            pub struct Host {}

            impl DelegationRegistry for Host {}
            impl Wallet for Host {}
            inherit!(Host: DelegationRegistry, Wallet, Attester $(, $domain)?);

            #[public]
            #[implements(Mixins)]
            impl Host { $($functions)* }
        }
    };
}

host!(registry, [RegistryDomain],);
host!(wallet, [WalletDomain],);
host!(
    own,
    [],
    #[selector(name = "eip712Domain")]
    fn domain(&self) {}
);

#[motsu::test]
fn a_host_shows_the_domain_that_it_lists(
    first: Contract<registry::Host>,
    second: Contract<wallet::Host>,
    reader: Address,
) {
    let (_, name, _, _, contract, ..) =
        send(&mut *first.sender(reader), eip712DomainCall {}).unwrap();
    assert_eq!((&*name, contract), ("DelegationRegistry", first.address()));
    let (_, name, _, _, contract, ..) =
        send(&mut *second.sender(reader), eip712DomainCall {}).unwrap();
    assert_eq!((&*name, contract), ("SubaccountWallet", second.address()));
}
