// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Records what it is asked to pay, and answers false to an amount of zero.
contract Coin {
    mapping(address => uint256) public balanceOf;

    function transfer(address to, uint256 value) external returns (bool) {
        balanceOf[to] += value;
        return value != 0;
    }
}

/// Returns nothing, as USDT does, and reverts on an amount of zero.
contract SilentCoin {
    mapping(address => uint256) public balanceOf;

    function transfer(address to, uint256 value) external {
        require(value != 0);
        balanceOf[to] += value;
    }
}

/// Holds keys itself, and calls its payer back once from within a transfer.
contract CallingCoin {
    mapping(address => uint256) public balanceOf;
    bool public succeeded;
    bytes public reply;
    bytes private pending;

    function callTwice(address payer, bytes calldata outer, bytes calldata inner) external {
        pending = inner;
        (bool ok,) = payer.call(outer);
        require(ok);
    }

    function transfer(address to, uint256 value) external returns (bool) {
        balanceOf[to] += value;
        bytes memory inner = pending;
        delete pending;
        if (inner.length != 0) (succeeded, reply) = msg.sender.call(inner);
        return true;
    }
}
