// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// An ERC-1271 wallet with one owner.
contract Wallet {
    address immutable owner;

    constructor(address owner_) {
        owner = owner_;
    }

    function isValidSignature(bytes32 hash, bytes calldata signature) external view returns (bytes4) {
        address signer = ecrecover(hash, uint8(signature[64]), bytes32(signature[:32]), bytes32(signature[32:64]));
        return signer == owner ? this.isValidSignature.selector : bytes4(0);
    }
}

/// Approves anything, but only after a write, which a static call forbids.
contract WritingWallet {
    uint256 calls;

    function isValidSignature(bytes32, bytes calldata) external returns (bytes4) {
        calls += 1;
        return this.isValidSignature.selector;
    }
}

/// Approves one signature, byte for byte.
contract ExactWallet {
    bytes32 immutable approved;

    constructor(bytes memory signature) {
        approved = keccak256(signature);
    }

    function isValidSignature(bytes32, bytes calldata signature) external view returns (bytes4) {
        return keccak256(signature) == approved ? this.isValidSignature.selector : bytes4(0);
    }
}
