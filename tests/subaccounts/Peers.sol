// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

interface IAttester {
    function checkAccount(bytes32 ident) external view;
}

interface IERC165 {
    function supportsInterface(bytes4 id) external view returns (bool);
}

/// Knows one identity, and relays any call. Each heir treats other identities in its own way.
abstract contract Attester {
    bytes32 private immutable known;

    constructor(bytes32 ident) {
        known = ident;
    }

    function relay(address target, bytes calldata data) external {
        (bool ok, bytes memory reply) = target.call(data);
        if (!ok) {
            assembly { revert(add(reply, 32), mload(reply)) }
        }
    }

    function checkAccount(bytes32 ident) external {
        if (ident != known) unknown();
    }

    function supportsInterface(bytes4 id) external view virtual returns (bool) {
        return id == type(IAttester).interfaceId || id == type(IERC165).interfaceId;
    }

    function unknown() internal virtual;
}

contract GivesReason is Attester {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {
        revert("unknown");
    }
}

contract GivesNoReason is Attester {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {
        revert();
    }
}

contract CannotTell is Attester {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {}
}

/// Writes, which a static call forbids.
contract Writes is Attester {
    uint256 private questions;

    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal override {
        questions++;
    }
}

/// Succeeds with 100 kB of data.
contract Floods is Attester {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {
        assembly { return(0, 100000) }
    }
}

/// Fails ERC-165 without data, as a contract that lacks it does.
abstract contract Mute is Attester {
    function supportsInterface(bytes4) external pure override returns (bool) {
        revert();
    }
}

contract NeverAnswers is Mute {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {
        while (true) {}
    }
}

contract BareRequire is Mute {
    constructor(bytes32 ident) Attester(ident) {}

    function unknown() internal pure override {
        require(false);
    }
}

/// A receiver that questions its attester, and returns all that it was given.
contract Mirror {
    function forwardAction(bytes4 action, bytes32[] calldata idents, bytes calldata payload)
        external
        payable
        returns (bytes memory)
    {
        require(IERC165(msg.sender).supportsInterface(type(IAttester).interfaceId));
        IAttester(msg.sender).checkAccount(idents[0]);
        return abi.encode(msg.sender, msg.value, action, idents, payload);
    }
}

/// A receiver whose actions each take one `bytes`, and misbehave with it.
contract Unruly {
    function forwardAction(bytes4 action, bytes32[] calldata, bytes calldata payload)
        external
        returns (bytes memory)
    {
        bytes memory data = abi.decode(payload, (bytes));
        if (action == bytes4(keccak256("revertWith(bytes)"))) {
            assembly { revert(add(data, 32), mload(data)) }
        }
        if (action == bytes4(keccak256("replyWith(bytes)"))) {
            assembly { return(add(data, 32), mload(data)) }
        }
        (bool ok,) = msg.sender.call(data);
        return abi.encode(ok);
    }
}

/// A receiver whose every action has one result.
contract FixedResult {
    bytes private result;

    constructor(bytes memory result_) {
        result = result_;
    }

    function forwardAction(bytes4, bytes32[] calldata, bytes calldata) external view returns (bytes memory) {
        return result;
    }
}

/// An ERC-1271 account with one owner.
contract SmartAccount {
    address private immutable owner;

    constructor(address owner_) {
        owner = owner_;
    }

    function isValidSignature(bytes32 hash, bytes calldata signature) external view returns (bytes4) {
        address signer = ecrecover(hash, uint8(signature[64]), bytes32(signature[:32]), bytes32(signature[32:64]));
        return signer == owner ? this.isValidSignature.selector : bytes4(0);
    }
}
