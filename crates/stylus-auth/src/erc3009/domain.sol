/// The domain of ERC-3009's signatures, whose name is the token's `name()`.
interface IERC3009Domain {
    function version() external view returns (string memory);
    function DOMAIN_SEPARATOR() external view returns (bytes32);
}
