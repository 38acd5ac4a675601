/// ERC-927.
interface IERC927 {
    function canCall(address owner, address caller, address callee, bytes4 func) external view returns (bool);
}

/// The functions that ERC-927 recommends. A `func` of 0 covers every function of the callee.
interface IERC927Management {
    /// The expiry of a permanent authorisation is the greatest `uint64`.
    event AuthoriseCaller(address indexed owner, address indexed caller, address indexed callee, bytes4 func, uint64 expiry);
    event RevokeCaller(address indexed owner, address indexed caller, address indexed callee, bytes4 func);

    function authoriseCaller(address owner, address caller, address callee, bytes4 func) external;
    /// Ends the authorisation for exactly this `func`.
    function revokeCaller(address owner, address caller, address callee, bytes4 func) external;
}

interface IAuthorisationExtensions {
    event RevokeAllCallers(address indexed owner);

    /// Authorises while `now < expiry`, in Unix seconds, in place of any authorisation for the same `func`.
    function authoriseCallerUntil(address owner, address caller, address callee, bytes4 func, uint64 expiry) external;
    function revokeAllCallers(address owner) external;
    /// The expiry for exactly this `func`, passed or not. It is 0 if there is none.
    function authorisationExpiry(address owner, address caller, address callee, bytes4 func) external view returns (uint64);
}

interface IManagerRevocation {
    event RevokeManager(address indexed owner, address indexed manager);

    /// Ends the manager's rights to manage here, and all that it or anyone it appointed has granted.
    function revokeManager(address owner, address manager) external;
}

/// Another provider compares this count, to end what it let a manager grant on this one's word.
interface IManagerRevocationCount {
    /// How often a manager of the owner has been revoked.
    function managerRevocations(address owner) external view returns (uint64);
}

/// As `IManagerRevocationCount`, but it also moves when `revokeAllCallers` ends a manager's right.
interface IRevocationCount {
    /// How often the owner's managers, or all its callers, have been revoked.
    function revocationCount(address owner) external view returns (uint64);
}

/// The authorisation would outlast the right of the manager who gives it.
error OutlastsManager(uint64 managerExpiry);
/// The authorisation would depend on the word of more than seven other providers.
error AppointmentTooDeep();
