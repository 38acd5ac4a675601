// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

// Tokens with DAuth's overload of `transfer`. Each only counts what it has paid out.

/// Its `transfer` returns nothing.
contract Silent {
    mapping(address => uint256) public balanceOf;

    function transfer(address to, uint256 value, address) external {
        balanceOf[to] += value;
    }
}

/// It lacks the overload, but its fallback accepts any call, as wrapped ether's does.
contract Swallowing {
    mapping(address => uint256) public balanceOf;

    fallback() external {}
}

/// It refuses by returning `false`.
contract Refusing {
    function transfer(address, uint256, address) external pure returns (bool) {
        return false;
    }
}

/// During a transfer, it asks its caller to collect from the same subscriber again.
contract Reentering {
    mapping(address => uint256) public balanceOf;
    bytes public reply;
    bool entered;

    function transfer(address to, uint256 value, address authorizer) external returns (bool) {
        balanceOf[to] += value;
        if (!entered) {
            entered = true;
            (, reply) = msg.sender.call(abi.encodeWithSignature("collect(address)", authorizer));
            entered = false;
        }
        return true;
    }
}
