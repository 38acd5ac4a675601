// Compiled after tests/delegation/Wallet.sol, which has the header and `Wallet`.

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
