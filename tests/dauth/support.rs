//! The hosts, and short ways to call them.

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolError};
use devnet::Receipt;
use xtask::harness::{
    START, World,
    abi::{
        dauth::{IDAuth, IDAuthLimits, IDAuthViews},
        token::{IERC20, IERC20Granted},
    },
};

/// Holds the supply, and administers the callable list.
pub const HOLDER: Address = Address::repeat_byte(0xa1);
pub const GRANTEE: Address = Address::repeat_byte(0xb0);
pub const OTHER: Address = Address::repeat_byte(0xca);

pub const SUPPLY: U256 = U256::from_limbs([1_000, 0, 0, 0]);
pub const TOMORROW: u64 = START + 86_400;
pub const HOUR: u64 = 3_600;
pub const ALL: &str = "transfer transferFrom approve";

pub const REVOKE: IDAuth::revokeCall = IDAuth::revokeCall { grantee: GRANTEE };
/// One unit from [`HOLDER`] to [`OTHER`], under a grant.
pub const PAY: IERC20Granted::transferCall =
    IERC20Granted::transferCall { to: OTHER, value: U256::ONE, authorizer: HOLDER };
pub const APPROVE: IERC20Granted::approveCall =
    IERC20Granted::approveCall { spender: OTHER, value: U256::ONE, authorizer: HOLDER };

/// A grant to [`GRANTEE`] until [`TOMORROW`].
pub fn grant(invokes: &str) -> IDAuth::grantCall {
    IDAuth::grantCall { grantee: GRANTEE, invokes: invokes.into(), expireAt: U256::from(TOMORROW) }
}

/// A grant of `transfer` to [`GRANTEE`] until [`TOMORROW`], with this allowance for each hour.
pub fn limited(allowance: u128) -> IDAuthLimits::grantLimitedCall {
    let (until, allowance) = (U256::from(TOMORROW), U256::from(allowance));
    IDAuthLimits::grantLimitedCall::new((GRANTEE, "transfer".into(), until, allowance, HOUR as u32))
}

pub fn pay(value: u128) -> IERC20Granted::transferCall {
    IERC20Granted::transferCall { value: U256::from(value), ..PAY }
}

pub fn update(invokes: &str) -> IDAuth::updateCallableFuncNamesCall {
    IDAuth::updateCallableFuncNamesCall { invokes: invokes.into() }
}

pub struct Token {
    pub world: World,
    pub address: Address,
}

/// Each host in turn, newly constructed.
pub fn hosts() -> impl Iterator<Item = Token> {
    [Token::openzeppelin, Token::example].into_iter().map(|construct| construct())
}

/// Each host that has limits. Only the second exists on both SDK lines.
pub fn hosts_with_limits() -> impl Iterator<Item = Token> {
    [Token::openzeppelin, || Token::acting(World::new())].into_iter().map(|construct| construct())
}

impl Token {
    /// It counts what its `transfer` pays out, and calls the payee.
    pub fn acting(mut world: World) -> Self {
        println!("on acting_host");
        let address = world.construct("acting_host", (OTHER, OTHER, OTHER));
        Self { world, address }
    }

    pub fn openzeppelin() -> Self {
        Self::new("dauth_token", (HOLDER, SUPPLY, "Test", "TST"))
    }

    pub fn example() -> Self {
        Self::new("dauth_host", (HOLDER, SUPPLY))
    }

    pub fn new(name: &str, arguments: impl xtask::harness::Arguments) -> Self {
        println!("on {name}");
        let mut world = World::new();
        let address = world.construct(name, arguments);
        Self { world, address }
    }

    #[track_caller]
    pub fn read<C: SolCall>(&self, call: &C) -> C::Return {
        self.world.read(self.address, call)
    }

    /// Sends a call that must return `true`, as each writing function of a token does.
    #[track_caller]
    pub fn write(&mut self, from: Address, call: &impl SolCall) -> Receipt {
        let receipt = self.world.write(from, self.address, call);
        assert_eq!(receipt.output[..], U256::ONE.to_be_bytes::<32>());
        receipt
    }

    #[track_caller]
    pub fn refused<E: SolError>(&mut self, from: Address, call: &impl SolCall) -> E {
        self.world.refused(from, self.address, call)
    }

    pub fn balance(&self, account: Address) -> u64 {
        self.read(&IERC20::balanceOfCall { account }).to()
    }

    pub fn allowance(&self, owner: Address, spender: Address) -> U256 {
        self.read(&IERC20::allowanceCall { owner, spender })
    }

    /// What [`GRANTEE`] can spend for `authorizer`.
    pub fn remaining(&self, authorizer: Address) -> U256 {
        self.read(&IDAuthLimits::remainingAllowanceCall { authorizer, grantee: GRANTEE })
    }

    pub fn callable(&self) -> String {
        self.read(&IDAuthViews::callableFuncNamesCall)
    }

    /// What [`HOLDER`] has granted [`GRANTEE`].
    pub fn terms(&self) -> (String, U256) {
        self.read(&IDAuthViews::grantOfCall { authorizer: HOLDER, grantee: GRANTEE }).into()
    }
}
