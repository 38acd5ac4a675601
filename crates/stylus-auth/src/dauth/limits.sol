/// Grants that may spend only so much. Times are Unix seconds, and the greatest `uint256` is the expiry of a permanent grant.
interface IDAuthLimits {
    /// Follows the standard's `Grant`.
    event GrantLimited(address indexed authorizer, address indexed grantee, uint256 allowance, uint32 period);
    event CancelGrantSignatures(address indexed authorizer);

    /// A grant that may spend `allowance` in each `period` of seconds, or in all if `period` is 0. It replaces any grant before it.
    function grantLimited(address grantee, string calldata invokes, uint256 expireAt, uint256 allowance, uint32 period) external returns (bool);
    /// `grantLimited`, only if nothing was spent or changed since `limitOf` gave this stamp.
    function replaceLimit(address grantee, string calldata invokes, uint256 expireAt, uint256 allowance, uint32 period, bytes32 stamp) external returns (bool);
    /// `grantLimited` for an authorizer that has signed it with its current nonce. Anyone may submit.
    function grantBySignature(address authorizer, address grantee, string calldata invokes, uint256 expireAt, uint256 allowance, uint32 period, uint256 deadline, bytes calldata signature) external returns (bool);
    /// Ends all that the sender has granted or signed for each grantee. It logs `Revoke` for those that had a grant.
    function revokeMany(address[] calldata grantees) external returns (bool);
    /// Ends all that the authorizer has granted or signed for the sender. It logs `Revoke` if there was a grant.
    function renounceGrant(address authorizer) external returns (bool);
    /// Voids all that the sender has signed, and leaves its grants as they are.
    function cancelGrantSignatures() external returns (bool);

    /// What the grantee can spend now: 0 with no live grant, and the greatest `uint256` with no limit.
    function remainingAllowance(address authorizer, address grantee) external view returns (uint256);
    /// The limit as it was given, and `remainingAllowance`. `allowance` is 0 if there is no limit, and `nextRefill` is 0 if none will come.
    function limitOf(address authorizer, address grantee) external view returns (uint256 allowance, uint32 period, uint256 remaining, uint256 nextRefill, bytes32 stamp);
    /// The functions that a limited grant may name, with spaces between them.
    function meteredFuncNames() external view returns (string memory);
    function grantNonce(address authorizer, address grantee) external view returns (uint256);
}

/// The call would spend more than the grant has left in this period.
error AllowanceExceeded(uint256 remaining);
/// The function spends no amount that a limit could count.
error NotMetered(string name);
/// A limit of zero would grant nothing. Revoke the grant instead.
error ZeroAllowance();
/// The allowance is more than 2^128 - 1.
error AllowanceTooLarge(uint256 allowance);
/// The grant has no limit, or it was spent from or changed since the stamp was read.
error LimitChanged();
