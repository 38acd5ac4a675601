// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// Logs what it is told. In mode 0 it accepts, in 1 it answers wrongly, in 2 it reverts with a reason,
/// in 3 without one, and in 4 its answer has a word too many.
contract Receiver {
    event Told(bytes call);

    uint256 immutable mode;

    constructor(uint256 mode_) {
        mode = mode_;
    }

    fallback(bytes calldata call) external returns (bytes memory) {
        require(mode != 2, "closed");
        require(mode != 3);
        emit Told(call);
        if (mode == 4) return abi.encode(msg.sig, 0);
        return abi.encode(mode == 0 ? msg.sig : bytes4(0));
    }
}
