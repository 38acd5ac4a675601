// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// An account that repeats its call once, from inside it, when the host calls it back.
contract Echo {
    bytes private running;
    bytes public refusal;
    bool public repeated;

    function send(address host, bytes calldata data) external {
        running = data;
        (bool succeeded,) = host.call(data);
        require(succeeded);
    }

    function run() external {
        bytes memory data = running;
        delete running;
        if (data.length != 0) (repeated, refusal) = msg.sender.call(data);
    }
}
