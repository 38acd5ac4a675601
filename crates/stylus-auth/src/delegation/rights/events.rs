//! The events of delegate.xyz v2.

use super::{Fungible, Right, Subject};
use crate::{
    delegation::{abi::IDelegateV2 as V2, Scope},
    host::{emit, sdk::vm::HostAccess},
    Expiry,
};

/// Logs the event of the right's type. A right with no expiry was revoked.
pub(super) fn announce(host: &impl HostAccess, right: &Right) {
    let &Right { vault: from, delegate: to, subject, rights, amount, expiry } = right;
    let enable = expiry != Expiry::NONE;
    match subject {
        Subject::Whole(Scope::Wallet) => emit(host, V2::DelegateAll { from, to, rights, enable }),
        Subject::Whole(Scope::Contract(contract_)) => {
            emit(host, V2::DelegateContract { from, to, contract_, rights, enable });
        }
        Subject::Whole(Scope::Token(contract_, id)) => {
            emit(host, V2::DelegateERC721 { from, to, contract_, tokenId: id, rights, enable });
        }
        Subject::Part(Fungible::Erc20(contract_)) => {
            emit(host, V2::DelegateERC20 { from, to, contract_, rights, amount });
        }
        Subject::Part(Fungible::Erc1155(contract_, id)) => {
            emit(host, V2::DelegateERC1155 { from, to, contract_, tokenId: id, rights, amount });
        }
    }
}
