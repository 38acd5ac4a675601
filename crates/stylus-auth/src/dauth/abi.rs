//! DAuth's functions, events and errors.

#![allow(missing_docs)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/dauth/administration.sol");
