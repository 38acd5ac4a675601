/// OpenZeppelin's interface, whose id is 0x7965db0b.
interface IAccessControl {
    event RoleAdminChanged(bytes32 indexed role, bytes32 indexed previousAdminRole, bytes32 indexed newAdminRole);
    event RoleGranted(bytes32 indexed role, address indexed account, address indexed sender);
    /// A role that runs out, or is pruned once it has lapsed, has its own holder as `sender`.
    event RoleRevoked(bytes32 indexed role, address indexed account, address indexed sender);

    /// False once the role has lapsed or run out.
    function hasRole(bytes32 role, address account) external view returns (bool);
    function getRoleAdmin(bytes32 role) external view returns (bytes32);
    /// Grants with no limit, and lifts any that the account has.
    function grantRole(bytes32 role, address account) external;
    function revokeRole(bytes32 role, address account) external;
    /// Gives up the sender's own role. `callerConfirmation` must be the sender.
    function renounceRole(bytes32 role, address callerConfirmation) external;
}

/// OpenZeppelin's contract has this outside its interface.
interface IDefaultAdminRole {
    function DEFAULT_ADMIN_ROLE() external view returns (bytes32);
}

/// Roles that expire and run out. An expiration or uses of 0 stands for no limit.
interface IRoleTerms {
    /// A grant has changed the account's limits. It follows any `RoleGranted`.
    event RoleTermsChanged(bytes32 indexed role, address indexed account, uint80 expiration, uint80 uses);

    /// Grants through the second `expiration`, in place of any terms that the account has.
    function grantRoleUntil(bytes32 role, address account, uint80 expiration, uint80 uses) external;
    /// `held` is `hasRole`. A role that has lapsed keeps its numbers until it is revoked or pruned.
    function roleTerms(bytes32 role, address account) external view returns (bool held, uint80 expiration, uint80 uses);
}

error AccessControlUnauthorizedAccount(address account, bytes32 neededRole);
error AccessControlBadConfirmation();
/// The default administrator's role takes no limits.
error LimitedDefaultAdminRole();
/// The grant would outlast the sender's own role, which holds through the second `expiration`.
error OutlastsAdminRole(uint80 expiration);
/// The sender's uses of `adminRole` are counted, and the granted role could be used to renew them.
error RenewsAdminRole(bytes32 adminRole);
/// The counted uses are none, or do not fit a `uint80`.
error InvalidRoleUses();
