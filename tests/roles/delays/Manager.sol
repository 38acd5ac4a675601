// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {AccessManaged} from "./access/manager/AccessManaged.sol";
import {AccessManager} from "./access/manager/AccessManager.sol";
import {ERC20} from "./token/ERC20/ERC20.sol";

/// The manager as its own target, so that its ids, events and errors can be compared byte for byte.
contract Manager is AccessManager {
    constructor(address admin) AccessManager(admin) {}

    function mint(address, uint256) external onlyAuthorized {}
}

/// The job of `examples/oz-minter`, as OpenZeppelin's manual has it done.
contract ManagedToken is ERC20, AccessManaged {
    constructor(address manager) ERC20("", "") AccessManaged(manager) {}

    function mint(address to, uint256 value) external restricted {
        _mint(to, value);
    }
}
