interface IRoleHierarchy {
    /// Has the holders of `adminRole` grant and revoke `role`. It is for the default administrator.
    function setRoleAdmin(bytes32 role, bytes32 adminRole) external;
}
