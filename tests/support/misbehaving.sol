// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

// Each answers any call, so it can stand in for a provider, a registry or a wallet.

contract Replier {
    bytes reply;
    bool reverts;

    constructor(bytes memory reply_, bool reverts_) {
        (reply, reverts) = (reply_, reverts_);
    }

    fallback(bytes calldata) external returns (bytes memory data) {
        data = reply;
        if (reverts) assembly { revert(add(data, 32), mload(data)) }
    }
}

/// Works until only `spare` gas is left, then says yes. With 0 it never finishes.
contract Burner {
    uint256 immutable spare;

    constructor(uint256 spare_) {
        spare = spare_;
    }

    fallback(bytes calldata) external returns (bytes memory) {
        while (gasleft() >= spare) {}
        return abi.encode(true);
    }
}

/// Uses all the gas that it gets, at once.
contract Invalid {
    fallback() external {
        assembly { invalid() }
    }
}

/// Returns or reverts with `size` bytes that begin with `true`.
contract Flooder {
    uint256 immutable size;
    bool immutable reverts;

    constructor(uint256 size_, bool reverts_) {
        (size, reverts) = (size_, reverts_);
    }

    fallback() external {
        (uint256 length, bool fails) = (size, reverts);
        assembly {
            mstore(0, 1)
            if fails { revert(0, length) }
            return(0, length)
        }
    }
}

/// Says yes after a write.
contract Writer {
    uint256 calls;

    fallback(bytes calldata) external returns (bytes memory) {
        calls++;
        return abi.encode(true);
    }
}

/// Sends `data` to `target`, and says yes if that worked.
contract CallsBack {
    address immutable target;
    bytes data;

    constructor(address target_, bytes memory data_) {
        (target, data) = (target_, data_);
    }

    fallback(bytes calldata) external returns (bytes memory) {
        (bool worked,) = target.call(data);
        return abi.encode(worked);
    }
}

/// Says yes if it was given no more than `limit` gas.
contract GasGauge {
    uint256 immutable limit;

    constructor(uint256 limit_) {
        limit = limit_;
    }

    fallback(bytes calldata) external returns (bytes memory) {
        return abi.encode(gasleft() <= limit);
    }
}
