// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// An account that makes any call, also while the host is calling it.
contract Puppet {
    function run(address target, bytes calldata data) external {
        (bool succeeded,) = target.call(data);
        require(succeeded);
    }
}
