interface IERC165 {
    function supportsInterface(bytes4 interfaceId) external view returns (bool);
}

interface IERC5267 {
    /// The EIP-712 domain of the contract's signatures. `fields` is 0x0f: it has no salt.
    function eip712Domain() external view returns (bytes1 fields, string memory name, string memory version, uint256 chainId, address verifyingContract, bytes32 salt, uint256[] memory extensions);
}

/// The function is not payable.
error ValueNotAccepted();
/// The arguments are short, have dirty padding, or are not in the ABI's standard encoding.
error MalformedCalldata();
/// A forwarded action asked for the sender's own authority.
error NativeAuthorityInForwardedAction();
/// The expiry is not in the future.
error ExpiryPassed();
/// A counter that the request needs is at its limit.
error CounterExhausted();
/// The deadline of a signature has passed.
error SignatureExpired(uint256 deadline);
/// The signer did not sign this request with its current nonce.
error InvalidSignature(address signer);
/// The signature is in an ERC-6492 wrapper, and the signer has no code. Deploy the wallet first.
error WalletNotDeployed(address signer);
/// The signature ends as an ERC-6492 wrapper does, and is not one.
error MalformedSignatureWrapper();
/// Times are Unix seconds, and this one is 2^40 or more, as milliseconds would be.
error TimeNotInSeconds(uint256 time);
/// The target failed and gave no reason.
error CallFailed(address target);
/// The target has no code, or its reply is not of the function's return type.
error MalformedReply(address target);
