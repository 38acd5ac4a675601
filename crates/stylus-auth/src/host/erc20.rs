//! Payments in an ERC-20, including one such as USDT whose functions return nothing.
//!
//! ```
//! use alloy_primitives::{Address, U256};
//! use stylus_auth::{erc20, Error};
//! use stylus_sdk::prelude::HostAccess;
//!
//! fn refund(shop: &mut impl HostAccess, token: Address, buyer: Address) -> Result<(), Error> {
//!     erc20::transfer(shop, token, buyer, U256::from(5))
//! }
//! ```
//!
//! A payment has been made if the token replies `true`, or has code and replies nothing. The token
//! is trusted as in [`host::call`](crate::host::call), and can call back.

use alloy_primitives::{Address, U256};

use crate::{
    abi::codec::Calldata,
    host::{
        calls::{decode_reply, reply, writing_call},
        sdk::vm::HostAccess,
    },
    Error,
};
pub use sol::TransferRefused;
use sol::{transferCall, transferFromCall};

#[allow(missing_docs)]
mod sol {
    alloy_sol_types::sol! {
        function transfer(address to, uint256 value) returns (bool);
        function transferFrom(address from, address to, uint256 value) returns (bool);

        /// The token replied `false`.
        #[derive(Debug, PartialEq, Eq)]
        error TransferRefused();
    }
}

/// Pays `to` from this contract's own balance.
///
/// # Errors
///
/// [`TransferRefused`], or those of [`host::call`](crate::host::call).
pub fn transfer(
    host: &mut impl HostAccess,
    token: Address,
    to: Address,
    value: U256,
) -> Result<(), Error> {
    pay(host, token, &transferCall { to, value }.calldata())
}

/// Pays `to` from the allowance that `from` has given this contract.
///
/// # Errors
///
/// Those of [`transfer`].
pub fn transfer_from(
    host: &mut impl HostAccess,
    token: Address,
    from: Address,
    to: Address,
    value: U256,
) -> Result<(), Error> {
    pay(host, token, &transferFromCall { from, to, value }.calldata())
}

fn pay(host: &mut impl HostAccess, token: Address, data: &[u8]) -> Result<(), Error> {
    let outcome = writing_call(host, token, data);
    let reply = reply(host, token, &outcome)?;
    if reply.is_empty() || decode_reply::<transferCall>(token, &reply)?.0 {
        return Ok(());
    }
    Err(TransferRefused {}.into())
}
