//! Bindings, from the same Solidity files as the library's. Those of the tokens are written apart
//! from their Rust, so that the tests hold them to ERC-20.

macro_rules! bindings {
    ($($module:ident: $($file:tt),+;)+) => {$(
        #[allow(clippy::too_many_arguments)]
        pub mod $module {
            $(alloy_sol_types::sol!(#![sol(all_derives)] $file);)+
        }
    )+};
}

bindings! {
    common: "../../crates/stylus-auth/src/abi/shared.sol";
    dauth:
        "../../crates/stylus-auth/src/dauth/abi.sol",
        "../../crates/stylus-auth/src/dauth/administration.sol",
        "../../crates/stylus-auth/src/dauth/budgets.sol",
        "../../crates/stylus-auth/src/dauth/limits.sol";
    delegation: "../../crates/stylus-auth/src/delegation/abi.sol", "../../crates/stylus-auth/src/delegation/rights.sol";
    erc3009: "../../crates/stylus-auth/src/erc3009/abi.sol", "../../crates/stylus-auth/src/erc3009/domain.sol";
    authorisations:
        "../../crates/stylus-auth/src/authorisations/registry.sol",
        "../../crates/stylus-auth/src/authorisations/abi.sol",
        "../../crates/stylus-auth/src/authorisations/provider.sol";
    lists:
        "../../crates/stylus-auth/src/dauth/listing.sol",
        "../../crates/stylus-auth/src/authorisations/listing.sol";
    keys:
        "../../crates/stylus-auth/src/keys/abi.sol",
        "../../crates/stylus-auth/src/keys/keyring.sol",
        "../../crates/stylus-auth/src/keys/keyring_locks.sol";
    roles:
        "../../crates/stylus-auth/src/roles/abi.sol",
        "../../crates/stylus-auth/src/roles/listing.sol",
        "../../crates/stylus-auth/src/roles/delays.sol",
        "../../crates/stylus-auth/src/roles/default_admin.sol",
        "../../crates/stylus-auth/src/roles/hierarchy.sol";
    subaccounts:
        "../../crates/stylus-auth/src/subaccounts/abi.sol",
        "../../crates/stylus-auth/src/subaccounts/attester.sol",
        "../../crates/stylus-auth/src/subaccounts/wallet.sol";
    token: "src/harness/token.sol";
}

alloy_sol_types::sol! {
    #![sol(all_derives)]

    /// `examples/subaccount-token`.
    interface ISubaccountToken {
        event SubaccountTransfer(address indexed fromAttester, bytes32 fromIdent, address indexed toAttester, bytes32 toIdent, uint256 value);

        error InsufficientBalance(uint256 balance, uint256 needed);
        error ZeroAddress();

        function transferSubaccount(address fromAttester, bytes32 fromIdent, address toAttester, bytes32 toIdent, uint256 value) external returns (bool);
        function withdraw(address fromAttester, bytes32 fromIdent, address to, uint256 value) external returns (bool);
        function transfer(address to, uint256 value) external returns (bool);
        function subaccountBalance(address attester, bytes32 ident) external view returns (uint256);
        function balanceOf(address account) external view returns (uint256);
    }
}
