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

/// The allowances of a token that keeps them in 96 bits, as UNI and COMP do.
contract NarrowToken {
    event Approval(address indexed owner, address indexed spender, uint256 value);

    mapping(address => mapping(address => uint96)) public allowance;

    /// It returns nothing, as USDT's does.
    function approve(address spender, uint256 value) public virtual {
        allowance[msg.sender][spender] = uint96(value);
        emit Approval(msg.sender, spender, value);
    }
}

/// A token from before `revert`, with a `bytes32` for a name.
contract OldToken is NarrowToken {
    bytes32 public constant name = "Maker";

    fallback() external {
        function() nowhere;
        assembly {
            nowhere := 1
        }
        nowhere();
    }
}

/// It refuses to approve zero.
contract StubbornToken is NarrowToken {
    function approve(address spender, uint256 value) public override {
        require(value > 0);
        super.approve(spender, value);
    }

    function decreaseAllowance(address spender, uint256 value) external returns (bool) {
        allowance[msg.sender][spender] -= uint96(value);
        return true;
    }
}

/// It makes up approvals, and burns the gas of whoever revokes one.
contract BaitToken is NarrowToken {
    function flood(address owner, uint160 count) external {
        allowance[owner][address(1)] = 1;
        for (uint160 i = 1; i <= count; i++) {
            emit Approval(owner, address(i), 1);
        }
    }

    function approve(address spender, uint256 value) public override {
        for (uint160 i; i < 100; i++) {
            allowance[address(this)][address(i)]++;
        }
        super.approve(spender, value);
    }
}

/// An account's code for the length of one batch, in place of EIP-7702. It makes all calls or none.
contract BatchAccount {
    struct Call {
        address to;
        bytes data;
    }

    function execute(Call[] calldata calls) external {
        for (uint256 i; i < calls.length; i++) {
            (bool ok,) = calls[i].to.call(calls[i].data);
            require(ok);
        }
    }
}
