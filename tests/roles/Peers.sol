// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {AccessControl} from "./access/AccessControl.sol";
import {IAccessControl} from "./access/IAccessControl.sol";
import {AccessControlDefaultAdminRules as Rules} from "./access/extensions/AccessControlDefaultAdminRules.sol";
import {AccessControlEnumerable as Listed} from "./access/extensions/AccessControlEnumerable.sol";
import {IAccessControlDefaultAdminRules} from "./access/extensions/IAccessControlDefaultAdminRules.sol";
import {IAccessControlEnumerable} from "./access/extensions/IAccessControlEnumerable.sol";
import {ERC165Checker} from "./utils/introspection/ERC165Checker.sol";

/// Knows the roles only by OpenZeppelin's interfaces.
contract Reader {
    function supportsAll(address roles) external view returns (bool) {
        bytes4[] memory ids = new bytes4[](3);
        ids[0] = type(IAccessControl).interfaceId;
        ids[1] = type(IAccessControlEnumerable).interfaceId;
        ids[2] = type(IAccessControlDefaultAdminRules).interfaceId;
        return ERC165Checker.supportsAllInterfaces(roles, ids);
    }

    function holders(IAccessControlEnumerable roles, bytes32 role) external view returns (address[] memory all) {
        all = new address[](roles.getRoleMemberCount(role));
        for (uint256 i; i < all.length; i++) {
            all[i] = roles.getRoleMember(role, i);
            require(roles.hasRole(role, all[i]));
        }
    }

    function admin(IAccessControlDefaultAdminRules roles) external view returns (address, uint48) {
        return (roles.defaultAdmin(), roles.defaultAdminDelay());
    }
}

/// What `contracts/roles` stands in for. solc demands each override, and none adds anything.
contract Original is Listed, Rules {
    constructor(address admin, uint48 delay) Rules(delay, admin) {}

    function setRoleAdmin(bytes32 role, bytes32 admin) external onlyRole(DEFAULT_ADMIN_ROLE) {
        _setRoleAdmin(role, admin);
    }

    function supportsInterface(bytes4 id) public view override(Listed, Rules) returns (bool) {
        return super.supportsInterface(id);
    }

    function grantRole(bytes32 role, address account) public override(AccessControl, IAccessControl, Rules) {
        super.grantRole(role, account);
    }

    function revokeRole(bytes32 role, address account) public override(AccessControl, IAccessControl, Rules) {
        super.revokeRole(role, account);
    }

    function renounceRole(bytes32 role, address account) public override(AccessControl, IAccessControl, Rules) {
        super.renounceRole(role, account);
    }

    function _grantRole(bytes32 role, address account) internal override(Listed, Rules) returns (bool) {
        return super._grantRole(role, account);
    }

    function _revokeRole(bytes32 role, address account) internal override(Listed, Rules) returns (bool) {
        return super._revokeRole(role, account);
    }

    function _setRoleAdmin(bytes32 role, bytes32 admin) internal override(AccessControl, Rules) {
        super._setRoleAdmin(role, admin);
    }
}
