// SPDX-License-Identifier: MIT
pragma solidity ^0.8.27;

// The tests copy this code to other addresses, so no constructor writes to storage.

/// A token that no one asked for. It claims an unlimited allowance for whoever is named.
contract Spam {
    event Approval(address indexed owner, address indexed spender, uint256 value);
    event Transfer(address indexed from, address indexed to, uint256 value);

    bool burnsGas;
    address target;
    bytes data;

    function drop(address victim) external {
        emit Transfer(address(this), victim, 1);
        emit Approval(victim, address(this), type(uint256).max);
    }

    /// From now on each view burns all its gas, or else first tries this call.
    function misbehave(bool burnsGas_, address target_, bytes calldata data_) external {
        (burnsGas, target, data) = (burnsGas_, target_, data_);
    }

    function name() external returns (string memory) {
        _misbehave();
        return "Harbour Dollar";
    }

    function allowance(address, address) external returns (uint256) {
        _misbehave();
        return type(uint256).max;
    }

    function approve(address, uint256) external {}

    function _misbehave() private {
        if (burnsGas) {
            assembly {
                invalid()
            }
        }
        // With little gas, so that a refusal does not give the attempt away.
        if (target != address(0)) target.call{gas: 200_000}(data);
    }
}

/// Our registry behind the ERC-165 id and the functions of one of delegate.xyz's own, and no others.
abstract contract DelegateXyz {
    address private immutable registry;

    constructor(address registry_) {
        registry = registry_;
    }

    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == 0x01ffc9a7 || id == _id();
    }

    fallback(bytes calldata data) external returns (bytes memory) {
        require(_has(msg.sig));
        (bool ok, bytes memory reply) = registry.delegatecall(data);
        require(ok);
        return reply;
    }

    function _is(bytes4 selector, string memory signature) internal pure returns (bool) {
        return selector == bytes4(keccak256(bytes(signature)));
    }

    function _id() internal pure virtual returns (bytes4);
    function _has(bytes4 selector) internal pure virtual returns (bool);
}

contract DelegateXyzV1 is DelegateXyz {
    constructor(address registry_) DelegateXyz(registry_) {}

    function _id() internal pure override returns (bytes4) {
        return 0x0596d3d5;
    }

    function _has(bytes4 it) internal pure override returns (bool) {
        return _is(it, "delegateForAll(address,bool)") || _is(it, "revokeSelf(address)")
            || _is(it, "getDelegationsByDelegate(address)") || _is(it, "getDelegatesForAll(address)")
            || _is(it, "getContractLevelDelegations(address)") || _is(it, "getTokenLevelDelegations(address)");
    }
}

contract DelegateXyzV2 is DelegateXyz {
    constructor(address registry_) DelegateXyz(registry_) {}

    function _id() internal pure override returns (bytes4) {
        return 0x5f68bc5a;
    }

    function _has(bytes4 it) internal pure override returns (bool) {
        return _is(it, "delegateAll(address,bytes32,bool)") || _is(it, "delegateERC20(address,address,bytes32,uint256)")
            || _is(it, "multicall(bytes[])") || _is(it, "getIncomingDelegations(address)")
            || _is(it, "getOutgoingDelegations(address)");
    }
}
