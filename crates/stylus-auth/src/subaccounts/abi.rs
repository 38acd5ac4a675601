//! The functions, events and errors of receivers, attesters and the wallet.

#![allow(missing_docs)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/subaccounts/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/subaccounts/attester.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/subaccounts/wallet.sol");
