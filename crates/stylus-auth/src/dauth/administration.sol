/// Who administers the callable list. Zero stands for no one.
interface IDAuthAdministration {
    event DAuthAdminTransferStarted(address indexed admin, address indexed pendingAdmin);
    event DAuthAdminTransferred(address indexed previousAdmin, address indexed newAdmin);

    function dauthAdmin() external view returns (address);
    function pendingDAuthAdmin() external view returns (address);
    /// Offers the sender's place, in place of any earlier offer. Zero withdraws the offer.
    function transferDAuthAdmin(address pendingAdmin) external;
    /// Takes the place that was offered to the sender.
    function acceptDAuthAdmin() external;
    /// Withdraws any offer, and fixes the list for good.
    function renounceDAuthAdmin() external;
}

/// The administrator has not offered its place to the sender.
error NotPendingDAuthAdmin(address sender);
