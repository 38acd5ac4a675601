// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

interface Registry {
    function provider(address target) external view returns (address);
}

interface Provider {
    function canCall(address owner, address caller, address callee, bytes4 func) external view returns (bool);
    function revokeAllCallers(address owner) external;
}

/// ERC-927's one mandatory function, with no blanket, expiry or ERC-165.
contract PlainProvider {
    mapping(address => mapping(address => mapping(address => mapping(bytes4 => bool)))) public canCall;

    function set(address caller, address callee, bytes4 func, bool allowed) external {
        canCall[msg.sender][caller][callee][func] = allowed;
    }
}

/// Lets anyone call anything.
contract OpenProvider {
    function canCall(address, address, address, bytes4) external pure returns (bool) {
        return true;
    }
}

/// Passes each question on.
contract RelayProvider {
    Provider immutable next;

    constructor(Provider next_) {
        next = next_;
    }

    function canCall(address owner, address caller, address callee, bytes4 func) external view returns (bool) {
        return next.canCall(owner, caller, callee, func);
    }
}

/// A callee that follows ERC-927's two steps.
contract Notebook {
    error Denied();

    Registry immutable registry;
    mapping(address => uint256) public notes;

    constructor(Registry registry_) {
        registry = registry_;
    }

    function note(address owner, uint256 value) external {
        if (!Provider(registry.provider(owner)).canCall(owner, msg.sender, address(this), msg.sig)) revert Denied();
        notes[owner] = value;
    }
}

/// A manager that spends epochs as cheaply as it can: many in one transaction.
contract Revoker {
    function revokeAll(Provider provider, address owner, uint256 times) external {
        for (uint256 i; i < times; i++) provider.revokeAllCallers(owner);
    }
}

/// ERC-926's two functions, with no ERC-165.
contract PlainRegistry {
    mapping(address => address) public provider;

    function setProvider(address provider_) external {
        provider[msg.sender] = provider_;
    }
}

/// Several contracts at one address: it runs the code that is routed for a selector, or `usual`.
contract Combined {
    address immutable usual;
    uint256[100] leftToTheOthers;
    mapping(bytes4 => address) routes;

    constructor(address usual_) {
        usual = usual_;
    }

    function route(bytes4 selector, address code) external {
        routes[selector] = code;
    }

    fallback(bytes calldata input) external returns (bytes memory) {
        address code = routes[msg.sig] == address(0) ? usual : routes[msg.sig];
        (bool worked, bytes memory output) = code.delegatecall(input);
        if (!worked) assembly { revert(add(output, 32), mload(output)) }
        return output;
    }
}
