//! ERC-3009's ABI, function by function.

use alloc::vec::Vec;

use alloy_primitives::B256;

use super::{
    abi::{IERC3009Bytes as Whole, IERC3009 as Split},
    mixin::{cancel, receive, transfer, Payment},
    Erc3009,
};
use crate::abi::mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity};

const SPLIT: &[Selector] = Split::IERC3009Calls::SELECTORS;
const WHOLE: &[Selector] = Whole::IERC3009BytesCalls::SELECTORS;

pub(super) const fn mixin<T: Erc3009>() -> Mixin<T> {
    Mixin {
        selectors: &[SPLIT, WHOLE],
        interfaces: const { &[interface_id(SPLIT), interface_id(WHOLE)] },
        route,
        solidity: Solidity::new(
            &[include_str!("abi.sol")],
            &[
                "InvalidSignature",
                "MalformedSignatureWrapper",
                "TimeNotInSeconds",
                "WalletNotDeployed",
            ],
        ),
    }
}

fn route(host: &mut impl Erc3009, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        Split::transferWithAuthorizationCall(from, to, value, valid_after, valid_before, nonce, v, r, s) => {
            let payment = Payment { from, to, value, valid_after, valid_before, nonce };
            transfer(host, &payment, &joined(v, r, s))?
        },
        Whole::transferWithAuthorizationCall(from, to, value, valid_after, valid_before, nonce, signature) =>
            transfer(host, &Payment { from, to, value, valid_after, valid_before, nonce }, signature)?,
        Split::receiveWithAuthorizationCall(from, to, value, valid_after, valid_before, nonce, v, r, s) => {
            let payment = Payment { from, to, value, valid_after, valid_before, nonce };
            receive(host, &payment, &joined(v, r, s))?
        },
        Whole::receiveWithAuthorizationCall(from, to, value, valid_after, valid_before, nonce, signature) =>
            receive(host, &Payment { from, to, value, valid_after, valid_before, nonce }, signature)?,
        Split::cancelAuthorizationCall(authorizer, nonce, v, r, s) =>
            cancel(host, authorizer, nonce, &joined(v, r, s))?,
        Whole::cancelAuthorizationCall(authorizer, nonce, signature) =>
            cancel(host, authorizer, nonce, signature)?,
        Split::authorizationStateCall(authorizer, nonce) =>
            (host.authorization_state(authorizer, nonce),),
    }
}

/// A contract wallet is asked about these too, since x402 splits every signature of 65 bytes.
fn joined(v: u8, r: B256, s: B256) -> Vec<u8> {
    [&r[..], &s[..], &[v]].concat()
}
