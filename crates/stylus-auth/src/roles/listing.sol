/// OpenZeppelin's interface, whose id is 0x5a05180f. It leaves out those whose role has lapsed.
interface IAccessControlEnumerable {
    /// An index past the end reverts with `Panic(0x32)`.
    function getRoleMember(bytes32 role, uint256 index) external view returns (address);
    function getRoleMemberCount(bytes32 role) external view returns (uint256);
}

/// OpenZeppelin's contract has this outside its interface.
interface IRoleMembers {
    function getRoleMembers(bytes32 role) external view returns (address[] memory);
}

interface IRolePruning {
    /// Looks at up to `steps` stored members from `start`, and deletes those whose role has lapsed,
    /// so that lists no longer pay to pass them over. Anyone may call it. Go on from `next` until `done`.
    function pruneRoleMembers(bytes32 role, uint256 start, uint256 steps) external returns (bool done, uint256 next);
}
