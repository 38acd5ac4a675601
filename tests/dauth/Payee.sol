// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// Makes one call to a host, and another when the host calls it.
contract Payee {
    bytes public reply;
    bytes inner;

    function callTwice(address host, bytes calldata outer, bytes calldata inner_) external {
        inner = inner_;
        (bool succeeded, ) = host.call(outer);
        require(succeeded);
    }

    fallback() external {
        bytes memory data = inner;
        delete inner;
        if (data.length > 0) (, reply) = msg.sender.call(data);
    }
}
