//! ERC-3009's functions, events and errors.

#![allow(missing_docs, clippy::too_many_arguments)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/erc3009/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/erc3009/domain.sol");
