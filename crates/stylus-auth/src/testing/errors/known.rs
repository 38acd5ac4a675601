//! Finds the declaration of an error by its selector.

use alloy_sol_types::{Panic, Revert, SolError};
use syn_solidity::{Item, ItemError};

use crate::{
    abi::{mixin::Selector, solidity},
    delegation::NotDelegated,
    erc20::TransferRefused,
};

/// Each of the library's files that declares an error.
const FILES: &[&str] = &[
    include_str!("../../abi/shared.sol"),
    include_str!("../../authorisations/abi.sol"),
    include_str!("../../authorisations/provider.sol"),
    include_str!("../../dauth/abi.sol"),
    include_str!("../../dauth/administration.sol"),
    include_str!("../../dauth/budgets.sol"),
    include_str!("../../dauth/limits.sol"),
    include_str!("../../delegation/abi.sol"),
    include_str!("../../delegation/rights.sol"),
    include_str!("../../erc3009/abi.sol"),
    include_str!("../../keys/abi.sol"),
    include_str!("../../keys/keyring.sol"),
    include_str!("../../roles/abi.sol"),
    include_str!("../../roles/default_admin.sol"),
    include_str!("../../roles/delays.sol"),
    include_str!("../../subaccounts/abi.sol"),
    include_str!("../../subaccounts/attester.sol"),
    include_str!("../../subaccounts/wallet.sol"),
];

/// Solidity's own errors, and those that the library declares in Rust.
const SIGNATURES: &[&str] =
    &[Revert::SIGNATURE, Panic::SIGNATURE, NotDelegated::SIGNATURE, TransferRefused::SIGNATURE];

/// `origin` is what an error with this selector was last made from, which may be a signature.
pub(super) fn declaration(selector: Selector, origin: Option<&'static str>) -> Option<ItemError> {
    let signatures = SIGNATURES.iter().chain(openzeppelin::SIGNATURES).copied().chain(origin);
    let unnamed = signatures.flat_map(|signature| {
        solidity::declarations(&format!("error {signature};")).unwrap_or_default()
    });
    // The files come first, since they name the parameters.
    FILES.iter().flat_map(|file| solidity::file(file)).chain(unnamed).find_map(|item| {
        let Item::Error(error) = item else { return None };
        let signature = solidity::signature(&error.name.as_string(), error.parameters.types());
        (solidity::selector(&signature) == selector).then_some(error)
    })
}

#[cfg(not(feature = "openzeppelin"))]
mod openzeppelin {
    pub const SIGNATURES: &[&str] = &[];
}

/// OpenZeppelin's errors reach ours in enums, which have no signature.
#[cfg(feature = "openzeppelin")]
mod openzeppelin {
    use alloy_sol_types::SolError;
    use openzeppelin_stylus::{
        access::{control, ownable},
        token::{
            erc1155,
            erc20::{self, extensions::permit},
            erc721,
        },
        utils::pausable,
    };

    use crate::openzeppelin as adapters;

    macro_rules! signatures {
        ($($module:ident: $($error:ident)+;)+) => { &[$($($module::$error::SIGNATURE),+),+] };
    }

    #[allow(deprecated)]
    pub const SIGNATURES: &[&str] = signatures! {
        adapters: TokenNotFound WrongErc20Slot;
        control: AccessControlBadConfirmation AccessControlUnauthorizedAccount;
        erc1155: ERC1155InsufficientBalance ERC1155InvalidApprover ERC1155InvalidArrayLength
            ERC1155InvalidOperator ERC1155InvalidReceiver ERC1155InvalidSender
            ERC1155MissingApprovalForAll;
        erc20: ERC20InsufficientAllowance ERC20InsufficientBalance ERC20InvalidApprover
            ERC20InvalidReceiver ERC20InvalidSender ERC20InvalidSpender;
        erc721: ERC721IncorrectOwner ERC721InsufficientApproval ERC721InvalidApprover
            ERC721InvalidOperator ERC721InvalidOwner ERC721InvalidReceiver ERC721InvalidSender
            ERC721NonexistentToken InvalidReceiverWithReason;
        ownable: OwnableInvalidOwner OwnableUnauthorizedAccount;
        pausable: EnforcedPause ExpectedPause;
        permit: ERC2612ExpiredSignature ERC2612InvalidSigner;
    };
}
