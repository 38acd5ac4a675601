//! The EIP-712 domain, and ERC-5267, which shows it.

use alloc::vec::Vec;

use alloy_primitives::{FixedBytes, B256, U256};
use stylus_auth_core::Constant;

use super::{hash_words, number, text_hash};
use crate::{
    abi::{
        mixin::{dispatch, interface_id, Mixin, Routed, Selector, Solidity},
        IERC5267,
    },
    host::{self, sdk::vm::*},
};

const FUNCTIONS: &[Selector] = IERC5267::IERC5267Calls::SELECTORS;

const TYPE: Constant =
    text_hash("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
/// One bit for each field of [`TYPE`].
const FIELDS: FixedBytes<1> = FixedBytes([0b1111]);
const VERSION: &str = "1";

/// The domain of one system's signatures.
pub(crate) trait Domain {
    const NAME: &'static str;
}

pub(super) fn separator<D: Domain>(host: &impl HostAccess) -> B256 {
    let (name, version) = (const { text_hash(D::NAME) }, const { text_hash(VERSION) });
    let (chain, contract) = (number(host.vm().chain_id()), host::address(host).into_word());
    hash_words(
        host,
        &[TYPE.word().into(), name.word().into(), version.word().into(), chain, contract],
    )
}

/// For a domain whose name is known only when the contract runs, as a token's may be.
pub(crate) fn named_separator(host: &impl HostAccess, name: &str, version: Constant) -> B256 {
    let name = host.vm().native_keccak256(name.as_bytes());
    let (chain, contract) = (number(host.vm().chain_id()), host::address(host).into_word());
    hash_words(host, &[TYPE.word().into(), name, version.word().into(), chain, contract])
}

/// The mixin that answers `eip712Domain()` with `D`.
pub(crate) const fn domain_mixin<D: Domain, T: HostAccess>() -> Mixin<T> {
    Mixin {
        selectors: &[FUNCTIONS],
        interfaces: const { &[interface_id(FUNCTIONS)] },
        route: route::<D, T>,
        solidity: Solidity::NONE,
    }
}

fn route<D: Domain, T: HostAccess>(host: &mut T, selector: Selector, input: &[u8]) -> Routed {
    dispatch! { host, selector, input;
        IERC5267::eip712DomainCall() => {
            let (chain, contract) = (U256::from(host.vm().chain_id()), host::address(host));
            (FIELDS, D::NAME.into(), VERSION.into(), chain, contract, B256::ZERO, Vec::new())
        },
    }
}
