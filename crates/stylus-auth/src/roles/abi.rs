//! The functions, events and errors of roles and of their further mixins.

#![allow(missing_docs)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/roles/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/roles/listing.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/roles/default_admin.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/roles/hierarchy.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/roles/delays.sol");
