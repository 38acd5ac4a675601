//! The functions, events and errors of keys and of the keyring.

#![allow(missing_docs)]

alloy_sol_types::sol!(#![sol(all_derives)] "src/keys/abi.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/keys/keyring.sol");
alloy_sol_types::sol!(#![sol(all_derives)] "src/keys/keyring_locks.sol");
