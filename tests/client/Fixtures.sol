// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// An ERC-1271 wallet that accepts its owner's signatures.
contract Wallet {
    address private immutable owner;

    constructor(address owner_) {
        owner = owner_;
    }

    function isValidSignature(bytes32 hash, bytes calldata signature) external view returns (bytes4) {
        address signer = ecrecover(hash, uint8(signature[64]), bytes32(signature[:32]), bytes32(signature[32:64]));
        return signer == owner ? this.isValidSignature.selector : bytes4(0);
    }
}

contract WalletFactory {
    function deploy(address owner) external returns (address) {
        return address(new Wallet{salt: 0}(owner));
    }
}

/// A stranger who makes many calls in one transaction.
contract Crowd {
    /// Calls `target` with `data`, whose argument at `index` is one higher each time.
    function repeat(address target, bytes memory data, uint256 index, uint256 times) external {
        for (uint256 i; i < times; i++) {
            (bool ok,) = target.call(data);
            require(ok);
            assembly {
                let argument := add(add(data, 36), mul(index, 32))
                mstore(argument, add(mload(argument), 1))
            }
        }
    }
}
