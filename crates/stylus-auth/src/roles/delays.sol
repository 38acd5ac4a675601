/// Calls that wait, and guardians who can cancel them. The operations are those of OpenZeppelin's
/// AccessManager, with this contract as the only target. A `caller` is the account whose role the call
/// uses, even if a grantee sends it.
interface IDelayedRoles {
    /// `schedule` is the first second at which the call works.
    event OperationScheduled(bytes32 indexed operationId, uint32 indexed nonce, uint48 schedule, address caller, address target, bytes data);
    event OperationExecuted(bytes32 indexed operationId, uint32 indexed nonce);
    event OperationCanceled(bytes32 indexed operationId, uint32 indexed nonce);
    /// `cancelAll` has ended announcements of `caller`. None of them logs `OperationCanceled`.
    event OperationsCanceled(address indexed caller, bytes32 indexed role, address indexed sender);
    /// The delay holds from the second `effect`, in place of any change that was waiting.
    event RoleDelayChanged(bytes32 indexed role, uint32 delay, uint48 effect);
    event RoleDelayChangeCanceled(bytes32 indexed role);
    event RoleGuardianChanged(bytes32 indexed role, bytes32 indexed guardian);

    /// Announces the sender's call of `data`, for the second `when`. 0 is the earliest that it can be.
    function schedule(address target, bytes calldata data, uint48 when) external returns (bytes32 operationId, uint32 nonce);
    /// For its caller, a default administrator, or a guardian of one of `getOperationRoles`.
    function cancel(address caller, address target, bytes calldata data) external returns (uint32 nonce);
    /// Cancels every announcement of `caller` that uses, grants or changes one of `roles`. The sender must
    /// be `caller`, a default administrator, or a guardian of each. A guardian's call leaves those that
    /// remove a guardian.
    function cancelAll(address caller, bytes32[] calldata roles) external;
    function hashOperation(address caller, address target, bytes calldata data) external view returns (bytes32);
    /// 0 once it is used, cancelled or lapsed, or its role has ended.
    function getSchedule(bytes32 id) external view returns (uint48);
    function getNonce(bytes32 id) external view returns (uint32);
    /// The roles whose guardians can cancel it. There are none if it removes a guardian, or is not pending.
    function getOperationRoles(bytes32 id) external view returns (bytes32[] memory);
    /// For how many seconds an announcement works.
    function expiration() external view returns (uint32);

    /// For a default administrator. A longer delay holds at once, and a shorter one after the difference.
    function setRoleDelay(bytes32 role, uint32 delay) external;
    /// Undoes the cuts of a delay, until the last is as old as the delay that it cut, whether or not they
    /// hold yet. It is for a default administrator or the role's guardian.
    function cancelRoleDelayChange(bytes32 role) external;
    /// For a default administrator. 0 is no guardian. The contract says which roles can be guardians.
    function setRoleGuardian(bytes32 role, bytes32 guardian) external;
    /// `pendingDelay` holds from the second `effect`. Both are 0 unless a shorter delay is waiting.
    function getRoleDelay(bytes32 role) external view returns (uint32 delay, uint32 pendingDelay, uint48 effect);
    /// The delay from before the recent cuts, which `cancelRoleDelayChange` keeps or brings back before the
    /// second `until`. Both are 0 if no cut can be undone.
    function getRoleDelayCut(bytes32 role) external view returns (uint32 formerDelay, uint48 until);
    function getRoleGuardian(bytes32 role) external view returns (bytes32);
    /// Whether `account` holds `role`, and the role has no delay. Another contract asks this in place of `hasRole`.
    function canActAtOnce(bytes32 role, address account) external view returns (bool);
}

error AccessManagerAlreadyScheduled(bytes32 operationId);
/// The call must wait, and has no announcement that stands.
error AccessManagerNotScheduled(bytes32 operationId);
error AccessManagerNotReady(bytes32 operationId);
error AccessManagerExpired(bytes32 operationId);
/// The target is another contract, the sender has no role under which this call waits, or `when` is too soon
/// or more than 365 days ahead.
error AccessManagerUnauthorizedCall(address caller, address target, bytes4 selector);
error AccessManagerUnauthorizedCancel(address msgsender, address caller, address target, bytes4 selector);
/// A delay is at most `limit` seconds.
error RoleDelayTooLong(uint32 limit);
/// The guardian would guard, or the announcement would depend on, more than `limit` roles.
error TooManyRoles(uint32 limit);
/// `cancelAll` was given no role, and so would cancel nothing.
error NoRolesNamed();
/// The contract does not let this role become a guardian, since it could then not be revoked at once.
error NotAGuardianRole(bytes32 role);
