/// The calls of delegate.xyz v2, but for its payable writes and its raw reads. A `type_` is 1 for a wallet, 2 for a contract, 3 for an ERC-721 token, 4 for an ERC-20 amount and 5 for an ERC-1155 amount. Zero `rights` are all rights.
interface IDelegateV2 {
    struct Delegation {
        uint8 type_;
        address to;
        address from;
        bytes32 rights;
        address contract_;
        uint256 tokenId;
        uint256 amount;
    }

    event DelegateAll(address indexed from, address indexed to, bytes32 rights, bool enable);
    event DelegateContract(address indexed from, address indexed to, address indexed contract_, bytes32 rights, bool enable);
    event DelegateERC721(address indexed from, address indexed to, address indexed contract_, uint256 tokenId, bytes32 rights, bool enable);
    event DelegateERC20(address indexed from, address indexed to, address indexed contract_, bytes32 rights, uint256 amount);
    event DelegateERC1155(address indexed from, address indexed to, address indexed contract_, uint256 tokenId, bytes32 rights, uint256 amount);

    function delegateAll(address to, bytes32 rights, bool enable) external returns (bytes32 delegationHash);
    function delegateContract(address to, address contract_, bytes32 rights, bool enable) external returns (bytes32 delegationHash);
    function delegateERC721(address to, address contract_, uint256 tokenId, bytes32 rights, bool enable) external returns (bytes32 delegationHash);
    /// Sets the amount for good. 0 revokes.
    function delegateERC20(address to, address contract_, bytes32 rights, uint256 amount) external returns (bytes32 delegationHash);
    /// Sets the amount for good. 0 revokes.
    function delegateERC1155(address to, address contract_, uint256 tokenId, bytes32 rights, uint256 amount) external returns (bytes32 delegationHash);
    /// Makes each of these calls to the registry, views included, or none.
    function multicall(bytes[] calldata data) external returns (bytes[] memory results);

    function checkDelegateForAll(address to, address from, bytes32 rights) external view returns (bool);
    function checkDelegateForContract(address to, address from, address contract_, bytes32 rights) external view returns (bool);
    function checkDelegateForERC721(address to, address from, address contract_, uint256 tokenId, bytes32 rights) external view returns (bool);
    /// The greatest `uint256` for a wallet or contract delegation. The vault may hold less than the answer.
    function checkDelegateForERC20(address to, address from, address contract_, bytes32 rights) external view returns (uint256);
    /// The greatest `uint256` for a wallet or contract delegation. The vault may hold less than the answer.
    function checkDelegateForERC1155(address to, address from, address contract_, uint256 tokenId, bytes32 rights) external view returns (uint256);
    function getIncomingDelegations(address to) external view returns (Delegation[] memory delegations);
    function getOutgoingDelegations(address from) external view returns (Delegation[] memory delegations);
    function getIncomingDelegationHashes(address to) external view returns (bytes32[] memory delegationHashes);
    function getOutgoingDelegationHashes(address from) external view returns (bytes32[] memory delegationHashes);
}

/// Expiry, signatures and paging for all five types, with any rights. Times are Unix seconds, and the greatest `uint64` is the expiry of a permanent delegation.
interface IRightsExtensions {
    struct RightsRow {
        uint8 type_;
        address to;
        address from;
        bytes32 rights;
        address contract_;
        uint256 tokenId;
        uint256 amount;
        uint64 expiry;
    }

    /// Follows the event of the delegation's type.
    event DelegateRightsUntil(address indexed from, address indexed to, bytes32 indexed delegationHash, uint64 expiry);

    /// Delegates while `now < expiry`. A field that the type does not use must be zero, and an amount that it uses must not.
    function delegateRightsUntil(uint8 type_, address to, address contract_, uint256 tokenId, bytes32 rights, uint256 amount, uint64 expiry) external returns (bytes32 delegationHash);
    /// `delegateRightsUntil` for a vault that has signed it with its current `signatureNonce`. Anyone may submit.
    function delegateRightsBySignature(address from, uint8 type_, address to, address contract_, uint256 tokenId, bytes32 rights, uint256 amount, uint64 expiry, uint256 deadline, bytes calldata signature) external returns (bytes32 delegationHash);

    /// The expiry of exactly this delegation, passed or not. It is 0 if there is none.
    function rightsExpiry(uint8 type_, address to, address from, address contract_, uint256 tokenId, bytes32 rights) external view returns (uint64);
    /// Takes 1 to 100 steps from `cursor`. Start at 0, and go on from `next` until it is 0.
    function getIncomingRights(address to, uint128 cursor, uint32 steps) external view returns (RightsRow[] memory rows, uint128 next);
    /// Takes 1 to 100 steps from `cursor`. Start at 0, and go on from `next` until it is 0.
    function getOutgoingRights(address from, uint128 cursor, uint32 steps) external view returns (RightsRow[] memory rows, uint128 next);
}

/// The type is not 1 to 5, or a write sets a contract or an id that the type does not use.
error InvalidSubject();
/// A timed or signed delegation has an amount and is of type 1 to 3, or has none and is of type 4 or 5.
error InvalidAmount();
/// The call at this index of a `multicall` is to no function of the registry.
error UnknownCall(uint256 index);
/// More than 8 calls of `multicall` are inside one another.
error MulticallTooDeep();
