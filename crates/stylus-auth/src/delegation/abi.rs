//! The registry's functions, events and errors.

#![allow(missing_docs, clippy::too_many_arguments)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/delegation/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/delegation/rights.sol");
