/// Each account's authorisations, with no search of events. A page looks at up to `count` entries from the index `start`,
/// and gives those that hold. Go on until `start` reaches `length`. Unless `isWhole`, older authorisations may be missing.
interface IAuthorisationListing {
    struct AuthorisationRow {
        address owner;
        address caller;
        address callee;
        bytes4 func;
        uint64 expiry;
    }

    /// Only the owner and its managers add to this list, and `revokeAllCallers` starts it afresh. So read all its pages at one block.
    function getOutgoingAuthorisations(address owner, uint64 start, uint32 count) external view returns (AuthorisationRow[] memory rows, uint64 length, bool isWhole);
    /// Anyone can add to this list.
    function getIncomingAuthorisations(address caller, uint64 start, uint32 count) external view returns (AuthorisationRow[] memory rows, uint64 length, bool isWhole);
}
