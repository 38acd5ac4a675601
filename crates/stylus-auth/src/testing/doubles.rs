//! The registries and the provider, for a unit test of a contract that asks them.
//!
//! They have the mixins of the deployed contracts. Under motsu, take each as a `Contract`. Under
//! `TestVM`, [`connect`](super::connect) them.

// For what the SDK's macros declare.
#![allow(missing_docs)]

pub use delegation::DelegationRegistry;
pub use metadata::MetadataRegistry;
pub use provider::AuthorisationProvider;

mod metadata {
    use stylus_sdk::prelude::*;

    use crate::{authorisations, calldata::public, inherit, Mixins};

    /// As `contracts/metadata-registry`.
    #[storage]
    pub struct MetadataRegistry {}

    // SAFETY: it is a whole contract, and no other's field.
    unsafe impl TopLevelStorage for MetadataRegistry {}

    inherit!(MetadataRegistry: authorisations::MetadataRegistry);

    impl authorisations::MetadataRegistry for MetadataRegistry {}

    #[public]
    #[implements(Mixins)]
    impl MetadataRegistry {}
}

mod provider {
    use alloy_primitives::Address;
    use stylus_sdk::{prelude::*, storage::StorageAddress};

    use crate::{
        authorisations::{Guard, Provider},
        calldata::public,
        inherit, Mixins,
    };

    /// As `contracts/authorisation-provider`.
    #[storage]
    pub struct AuthorisationProvider {
        registry: StorageAddress,
    }

    // SAFETY: it is a whole contract, and no other's field.
    unsafe impl TopLevelStorage for AuthorisationProvider {}

    inherit!(AuthorisationProvider: Provider);

    impl Guard for AuthorisationProvider {
        fn metadata_registry(&self) -> Address {
            self.registry.get()
        }
    }

    impl Provider for AuthorisationProvider {}

    #[public]
    #[implements(Mixins)]
    impl AuthorisationProvider {
        /// Takes the registry, which only a test of managers needs.
        #[constructor]
        pub fn constructor(&mut self, registry: Address) {
            self.registry.set(registry);
        }
    }
}

mod delegation {
    use stylus_sdk::prelude::*;

    use crate::{
        calldata::public,
        delegation::{self, RegistryDomain},
        inherit, Mixins,
    };

    /// As `contracts/delegation-registry`.
    #[storage]
    pub struct DelegationRegistry {}

    // SAFETY: it is a whole contract, and no other's field.
    unsafe impl TopLevelStorage for DelegationRegistry {}

    inherit!(DelegationRegistry: delegation::DelegationRegistry, RegistryDomain);

    impl delegation::DelegationRegistry for DelegationRegistry {}

    #[public]
    #[implements(Mixins)]
    impl DelegationRegistry {}
}
