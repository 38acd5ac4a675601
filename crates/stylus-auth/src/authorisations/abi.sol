interface IAuthorisationGuard {
    /// The ERC-926 registry in which this contract looks up an owner's provider.
    function metadataRegistry() external view returns (address);
}

/// The registry names no provider for the owner, or did not answer.
error NoProvider(address owner);
/// The owner's provider did not reply with exactly `true`, or withheld an expiry or a count that it offers.
error NotAuthorised(address owner, address caller, bytes4 func);
/// A constructor was given an address that does not answer as an ERC-926 registry.
error InvalidRegistry(address registry);
