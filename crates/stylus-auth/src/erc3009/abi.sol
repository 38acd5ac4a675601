/// ERC-3009. An authorization works once, while `validAfter < now < validBefore` in Unix seconds. Its domain has the token's own name and version.
interface IERC3009 {
    /// Precedes the token's `Transfer`.
    event AuthorizationUsed(address indexed authorizer, bytes32 indexed nonce);
    event AuthorizationCanceled(address indexed authorizer, bytes32 indexed nonce);

    /// Makes a transfer that `from` has signed. Anyone may submit.
    function transferWithAuthorization(address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce, uint8 v, bytes32 r, bytes32 s) external;
    /// The same for a `ReceiveWithAuthorization`, which only `to` may submit.
    function receiveWithAuthorization(address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce, uint8 v, bytes32 r, bytes32 s) external;
    /// Ends an unused nonce, for an authorizer that has signed this. Anyone may submit.
    function cancelAuthorization(address authorizer, bytes32 nonce, uint8 v, bytes32 r, bytes32 s) external;
    /// Whether the nonce was used or cancelled.
    function authorizationState(address authorizer, bytes32 nonce) external view returns (bool);
}

/// ERC-3009's functions with a signature of any length, as a contract wallet needs.
interface IERC3009Bytes {
    function transferWithAuthorization(address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce, bytes calldata signature) external;
    function receiveWithAuthorization(address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce, bytes calldata signature) external;
    function cancelAuthorization(address authorizer, bytes32 nonce, bytes calldata signature) external;
}

/// The authorization works only after this second.
error AuthorizationNotYetValid(uint256 validAfter);
/// The authorization worked only before this second.
error AuthorizationExpired(uint256 validBefore);
/// The nonce was used or cancelled.
error AuthorizationAlreadyUsed(address authorizer, bytes32 nonce);
/// Only the payee may submit a `ReceiveWithAuthorization`.
error CallerNotPayee(address caller, address payee);
