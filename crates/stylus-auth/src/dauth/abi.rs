//! DAuth's functions, events and errors.

#![allow(missing_docs, clippy::too_many_arguments)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/administration.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/budgets.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/limits.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/listing.sol");
