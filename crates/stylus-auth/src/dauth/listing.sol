/// The grants of each account, with no search of events. A page looks at up to `count` entries from the index `start`,
/// and gives those whose grant is live. Go on until `start` reaches `length`. Unless `isWhole`, older grants may be missing.
interface IDAuthListing {
    /// Only the authorizer, its signature, or a grantee whose budget it lets be passed on, adds to this list.
    function getOutgoingGrants(address authorizer, uint64 start, uint32 count) external view returns (address[] memory grantees, uint64 length, bool isWhole);
    /// Anyone can add to this list.
    function getIncomingGrants(address grantee, uint64 start, uint32 count) external view returns (address[] memory authorizers, uint64 length, bool isWhole);
}
