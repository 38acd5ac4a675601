/// ERC-5639. A `type_` is 1 for a wallet, 2 for a contract and 3 for a token.
interface IERC5639 {
    struct DelegationInfo {
        uint8 type_;
        address vault;
        address delegate;
        address contract_;
        uint256 tokenId;
    }

    struct ContractDelegation {
        address contract_;
        address delegate;
    }

    struct TokenDelegation {
        address contract_;
        uint256 tokenId;
        address delegate;
    }

    event DelegateForAll(address vault, address delegate, bool value);
    event DelegateForContract(address vault, address delegate, address contract_, bool value);
    event DelegateForToken(address vault, address delegate, address contract_, uint256 tokenId, bool value);
    event RevokeAllDelegates(address vault);
    event RevokeDelegate(address vault, address delegate);

    function delegateForAll(address delegate, bool value) external;
    function delegateForContract(address delegate, address contract_, bool value) external;
    function delegateForToken(address delegate, address contract_, uint256 tokenId, bool value) external;
    function revokeAllDelegates() external;
    function revokeDelegate(address delegate) external;
    function revokeSelf(address vault) external;

    function getDelegationsByDelegate(address delegate) external view returns (DelegationInfo[] memory);
    function getDelegatesForAll(address vault) external view returns (address[] memory);
    function getDelegatesForContract(address vault, address contract_) external view returns (address[] memory);
    function getDelegatesForToken(address vault, address contract_, uint256 tokenId) external view returns (address[] memory);
    function getContractLevelDelegations(address vault) external view returns (ContractDelegation[] memory);
    function getTokenLevelDelegations(address vault) external view returns (TokenDelegation[] memory);
    function checkDelegateForAll(address delegate, address vault) external view returns (bool);
    function checkDelegateForContract(address delegate, address vault, address contract_) external view returns (bool);
    function checkDelegateForToken(address delegate, address vault, address contract_, uint256 tokenId) external view returns (bool);
}

/// Expiry, chains, batches, signatures and paging. Times are Unix seconds, and the greatest `uint64` is the expiry of a permanent delegation.
interface IDelegationExtensions {
    struct Row {
        uint8 type_;
        address vault;
        address delegate;
        address contract_;
        uint256 tokenId;
        uint64 expiry;
    }

    /// Follows the standard's event.
    event DelegateUntil(address indexed vault, address indexed delegate, uint8 type_, address contract_, uint256 tokenId, uint64 expiry);
    event CancelSignatures(address indexed vault);

    /// Delegates while `now < expiry`. A field that the type does not use must be zero.
    function delegateUntil(uint8 type_, address delegate, address contract_, uint256 tokenId, uint64 expiry) external;
    /// `delegateUntil` for a vault that has signed it with its current nonce. Anyone may submit.
    function delegateBySignature(address vault, uint8 type_, address delegate, address contract_, uint256 tokenId, uint64 expiry, uint256 deadline, bytes calldata signature) external;
    /// Voids all that the sender has signed, and leaves its delegations as they are.
    function cancelSignatures() external;
    /// Makes each of these calls to the registry's other writing functions, or none.
    function batch(bytes[] calldata calls) external;

    /// The expiry of exactly this delegation, passed or not. It is 0 if there is none.
    function delegationExpiry(uint8 type_, address delegate, address vault, address contract_, uint256 tokenId) external view returns (uint64);
    /// Whether each hop from the vault, `path[0]`, to the final delegate covers the scope.
    function checkDelegationPath(address[] calldata path, uint8 type_, address contract_, uint256 tokenId) external view returns (bool);
    function signatureNonce(address vault, address delegate) external view returns (uint256);
    /// Takes 1 to 100 steps from `cursor`. Start at 0, and go on from `next` until it is 0.
    function getIncomingDelegations(address delegate, uint128 cursor, uint32 steps) external view returns (Row[] memory rows, uint128 next);
    /// Takes 1 to 100 steps from `cursor`. Start at 0, and go on from `next` until it is 0.
    function getOutgoingDelegations(address vault, uint128 cursor, uint32 steps) external view returns (Row[] memory rows, uint128 next);
}

/// The type is not 1, 2 or 3, or a write sets a field that the type does not use.
error InvalidScope();
/// The path has more than 16 addresses.
error PathTooLong();
/// A page takes 1 to 100 steps.
error InvalidPageSize();
/// The call at this index is not to a writing function, or is itself a batch.
error NotBatchable(uint256 index);
