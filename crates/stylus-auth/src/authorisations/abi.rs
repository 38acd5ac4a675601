//! The functions, events and errors of the registry, the provider and the guard.

#![allow(missing_docs)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/registry.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/provider.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/authorisations/listing.sol");
