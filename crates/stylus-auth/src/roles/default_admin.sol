/// OpenZeppelin's interface, whose id is 0x31498786. A schedule is the last second of a wait.
interface IAccessControlDefaultAdminRules {
    event DefaultAdminTransferScheduled(address indexed newAdmin, uint48 acceptSchedule);
    event DefaultAdminTransferCanceled();
    event DefaultAdminDelayChangeScheduled(uint48 newDelay, uint48 effectSchedule);
    event DefaultAdminDelayChangeCanceled();

    function defaultAdmin() external view returns (address);
    function pendingDefaultAdmin() external view returns (address newAdmin, uint48 acceptSchedule);
    function defaultAdminDelay() external view returns (uint48);
    function pendingDefaultAdminDelay() external view returns (uint48 newDelay, uint48 effectSchedule);
    /// With the zero address, it lets the default administrator renounce after the delay.
    function beginDefaultAdminTransfer(address newAdmin) external;
    function cancelDefaultAdminTransfer() external;
    function acceptDefaultAdminTransfer() external;
    function changeDefaultAdminDelay(uint48 newDelay) external;
    function rollbackDefaultAdminDelay() external;
    /// The longest that an increase of the delay waits.
    function defaultAdminDelayIncreaseWait() external view returns (uint48);
}

interface IERC5313 {
    /// The default administrator.
    function owner() external view returns (address);
}

/// The account is zero, or is not the one to whom the role is being handed over.
error AccessControlInvalidDefaultAdmin(address defaultAdmin);
/// Only a hand-over moves the default administrator's role, and no other role can administer it.
error AccessControlEnforcedDefaultAdminRules();
/// No fitting hand-over is due. `schedule` is that of the pending one, or 0.
error AccessControlEnforcedDefaultAdminDelay(uint48 schedule);
