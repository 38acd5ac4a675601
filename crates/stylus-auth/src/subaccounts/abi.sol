interface ISubaccountReceiver {
    /// Runs `action` on the ABI-encoded `payload`. The sender attests that its `idents` ask for it.
    function forwardAction(bytes4 action, bytes32[] calldata idents, bytes calldata payload) external returns (bytes memory result);
}

/// The selector is not one of the contract's actions.
error UnknownAction(bytes4 action);
/// The payload is not exactly the action's arguments.
error MalformedPayload();
/// A forwarded action tried to run another.
error NestedForwarding();
/// The sender is the zero address, which attests no one.
error NoAttester();
/// The action needs the authority of this sub-account, and does not have it.
error MissingSubaccountAuth(address attester, bytes32 ident);
