//! Which declarations make up each contract.

/// A crate in `contracts/`.
pub struct Contract {
    /// In snake case, as its WASM and its JSON ABI are named.
    pub name: &'static str,
    /// The name of its generated interface, and of that file.
    pub interface: &'static str,
    /// The constructor's parameters, in Solidity.
    pub constructor: Option<&'static str>,
    /// Its own `.sol` files. It has all that they declare, but for `omitted`.
    pub(crate) sources: &'static [&'static str],
    pub(crate) omitted: &'static [&'static str],
    /// The errors and interfaces of [`SHARED`] that it has, beside [`EVERYWHERE`].
    pub(crate) shared_errors: &'static [&'static str],
}

/// The file of what the systems share.
pub(crate) const SHARED: &str = "crates/stylus-auth/src/abi.sol";
/// The part of [`SHARED`] that every contract has.
pub(crate) const EVERYWHERE: &[&str] = &["IERC165", "ValueNotAccepted", "MalformedCalldata"];
/// Overloads of other interfaces' functions, and events alone, which have no ERC-165 id.
pub(crate) const WITHOUT_ID: &[&str] = &["IDAuthListEvents", "IERC20Granted", "IKeysWide"];

pub const CONTRACTS: &[Contract] = &[
    Contract {
        name: "authorisation_provider",
        interface: "IAuthorisationProvider",
        constructor: Some("address registry"),
        sources: &[
            "crates/stylus-auth/src/authorisations/provider.sol",
            "crates/stylus-auth/src/authorisations/guard.sol",
        ],
        omitted: &["IAuthorisationGuard"],
        shared_errors: &["ExpiryPassed", "CounterExhausted"],
    },
    Contract {
        name: "dauth_token",
        interface: "IDAuthToken",
        constructor: Some(
            "address holder, uint256 supply, string memory name, string memory symbol",
        ),
        sources: &["contracts/dauth-token/abi.sol", "crates/stylus-auth/src/dauth/abi.sol"],
        omitted: &[],
        shared_errors: &["ExpiryPassed"],
    },
    Contract {
        name: "delegation_registry",
        interface: "IDelegationRegistry",
        constructor: Some(""),
        sources: &["crates/stylus-auth/src/delegation/abi.sol"],
        omitted: &[],
        shared_errors: &[
            "ExpiryPassed",
            "CounterExhausted",
            "SignatureExpired",
            "InvalidSignature",
            "WalletNotDeployed",
            "MalformedSignatureWrapper",
            "IERC5267",
        ],
    },
    Contract {
        name: "keyring",
        interface: "IKeyring",
        constructor: Some("address admin"),
        sources: &[
            "crates/stylus-auth/src/keys/abi.sol",
            "crates/stylus-auth/src/keys/keyring.sol",
        ],
        omitted: &[],
        shared_errors: &["CounterExhausted"],
    },
    Contract {
        name: "metadata_registry",
        interface: "IMetadataRegistry",
        constructor: Some(""),
        sources: &["crates/stylus-auth/src/authorisations/registry.sol"],
        omitted: &[],
        shared_errors: &[],
    },
    Contract {
        name: "subaccount_wallet",
        interface: "ISubaccountWallet",
        constructor: Some(""),
        sources: &[
            "crates/stylus-auth/src/subaccounts/wallet.sol",
            "crates/stylus-auth/src/subaccounts/attester.sol",
        ],
        omitted: &[],
        shared_errors: &[
            "CounterExhausted",
            "SignatureExpired",
            "InvalidSignature",
            "WalletNotDeployed",
            "MalformedSignatureWrapper",
            "TimeNotInSeconds",
            "CallFailed",
            "MalformedReply",
            "IERC5267",
        ],
    },
];
