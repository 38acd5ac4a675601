/// An attester whose users prove themselves by EIP-712 signature. Anyone may relay. Deadlines are Unix seconds.
interface ISubaccountWallet {
    event Register(bytes32 indexed ident, address indexed key);
    event RotateKey(bytes32 indexed ident, address indexed newKey);
    /// One for each signer.
    event Execute(bytes32 indexed ident, address indexed target, bytes4 action, uint64 nonce);

    /// Creates the identity of `key`: its 20 bytes, then zeros.
    function register(address key, uint256 deadline, bytes calldata signature) external returns (bytes32 ident);
    /// Forwards an action that each of `idents` has signed, and returns its result.
    function execute(address target, bytes4 action, bytes calldata payload, bytes32[] calldata idents, uint256 deadline, bytes[] calldata signatures) external returns (bytes memory result);
    /// Replaces an identity's key. The old key and the new both sign. It voids all that was signed before.
    function rotateKey(bytes32 ident, address newKey, uint256 deadline, bytes calldata oldKeySignature, bytes calldata newKeySignature) external;
    function userOf(bytes32 ident) external view returns (address key, uint64 nonce);
}

/// The identity's key sends this itself. It carries no nonce, so relaying an action first cannot make it fail.
interface ISubaccountCancellation {
    event CancelSignatures(bytes32 indexed ident);

    /// Voids every action and rotation that was signed for the identity, and leaves its key.
    function cancelSignatures(bytes32 ident) external;
}

/// A rotation that the identity's key sends itself, which carries no nonce either.
interface ISubaccountKeyControl {
    /// Replaces the key with one that has signed `AcceptKey`, voids all that was signed before, and logs `RotateKey`.
    function replaceKey(bytes32 ident, address newKey, uint256 deadline, bytes calldata newKeySignature) external;
    /// The `term` that `AcceptKey` must carry. It changes only when the key does.
    function keyTermOf(bytes32 ident) external view returns (uint64 term);
}

/// Only the identity's key may send this.
error NotIdentityKey(bytes32 ident, address sender);
error AlreadyRegistered(bytes32 ident);
/// An action needs at least one identity, none twice, and one signature for each.
error InvalidSigners();
