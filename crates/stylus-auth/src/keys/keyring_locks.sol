/// For a keyring whose locks are changeable.
interface IKeyringLocks {
    /// Ends every key to the lock, wherever it has been passed on to. If that is the admin lock, the
    /// sender keeps its own.
    function changeLock(bytes32 id) external;
}
