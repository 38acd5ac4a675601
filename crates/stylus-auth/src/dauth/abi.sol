/// ERC-1207.
interface IDAuth {
    event Grant(address authorizer, address grantee, string invokes, uint256 expireAt);
    event Revoke(address authorizer, address grantee);

    /// Lets the grantee call the functions in `invokes` for the sender while `now < expireAt`, in Unix seconds.
    function grant(address grantee, string calldata invokes, uint256 expireAt) external returns (bool);
    /// The same as `grant`: either replaces the grant before it.
    function regrant(address grantee, string calldata invokes, uint256 expireAt) external returns (bool);
    function revoke(address grantee) external returns (bool);
    /// Makes exactly these functions callable. For the administrator only.
    function updateCallableFuncNames(string calldata invokes) external returns (bool);
}

interface IDAuthViews {
    /// The callable names, with spaces between them.
    function callableFuncNames() external view returns (string memory);
    /// A grant as it was given, expired or not. It is empty if there is none.
    function grantOf(address authorizer, address grantee) external view returns (string memory invokes, uint256 expireAt);
}

interface IDAuthListEvents {
    /// `updateCallableFuncNames` was called, with `invokes` as it was given.
    event CallableFuncNamesUpdated(address indexed admin, string invokes);
}

/// The sender is not the administrator of the callable list.
error NotDAuthAdmin(address sender);
/// The list of names is longer than 16,384 bytes.
error NameListTooLong();
/// A name is longer than 64 bytes.
error NameTooLong();
/// The name has a character that no Solidity identifier has.
error InvalidName(string name);
/// The administrator has listed 64 names that the contract does not declare.
error TooManyNames();
/// The name is not on the callable list.
error NotCallable(string name);
/// The grant names no function.
error EmptyGrant();
error NoGrant(address authorizer, address grantee);
error GrantExpired(address authorizer, address grantee);
/// The grant does not name this function.
error NotGranted(string name);
/// An upgrade has moved, renamed or dropped a callable function, so no grant can be given or used.
error CallablesReordered();
