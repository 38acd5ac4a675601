// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// A receiver or a token that makes one prepared call to its attester during the next action.
contract CallsBack {
    bytes private prepared;
    bool private thenReverts;
    /// What that call returned or reverted with.
    bytes public reply;
    bool public admitted;
    uint256 public actions;

    function prepare(bytes calldata data, bool reverts) external {
        (prepared, thenReverts) = (data, reverts);
    }

    function forwardAction(bytes4, bytes32[] calldata, bytes calldata) external returns (bytes memory) {
        actions++;
        bytes memory data = prepared;
        delete prepared;
        if (data.length > 0) (admitted, reply) = msg.sender.call(data);
        require(!thenReverts, "undone");
        return abi.encode(true);
    }

    function isValidSignature(bytes32, bytes calldata) external pure returns (bytes4) {
        return this.isValidSignature.selector;
    }
}

/// An ERC-1271 wallet and an attester. It says yes only if a prepared call to the contract that
/// asks it gives the expected result or error.
contract AsksBack {
    bytes private prepared;
    bytes private expected;

    function expect(bytes calldata data, bytes calldata reply) external {
        (prepared, expected) = (data, reply);
    }

    function isValidSignature(bytes32, bytes calldata) external returns (bytes4) {
        checkAccount(0);
        return this.isValidSignature.selector;
    }

    function checkAccount(bytes32) public {
        (, bytes memory reply) = msg.sender.call{gas: 100_000}(prepared);
        require(keccak256(reply) == keccak256(expected), "another reply");
    }
}
