//! What the stories use of the contracts in `examples/`, which have no file in `interfaces/`.

alloy_sol_types::sol! {
    function mint() external returns (uint256);
    function claim(uint256 id, uint8 hint) external;

    error NotDelegated(address delegate, address vault);
}

/// Their events and errors, for the decoder.
pub const DECLARATIONS: &[&str] = &[
    "event Transfer(address indexed, address indexed, uint256 indexed)",
    "event SubaccountTransfer(address indexed, bytes32, address indexed, bytes32, uint256)",
    "error MissingSubaccountAuth(address, bytes32)",
    "error NotDelegated(address, address)",
];
