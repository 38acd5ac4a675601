//! Budgets on `agent-token`. `tests/together` has them in a host with hooks, lists and batches.

mod passing;
mod signed;
mod terms;

use std::fmt::Debug;

use alloy_primitives::{Address, U256};
use alloy_sol_types::{SolCall, SolError};
use xtask::harness::{
    START,
    abi::{
        dauth::{IDAuthBudgets::*, IDAuthLimits::remainingAllowanceCall},
        token::IERC20Granted,
    },
};

use super::support::*;

const SHOP: Address = Address::repeat_byte(0x51);
const CHILD: Address = Address::repeat_byte(0xc1);
const GRANDCHILD: Address = Address::repeat_byte(0xc2);
const NO_CAP: U256 = U256::MAX;

fn n(number: u64) -> U256 {
    U256::from(number)
}

fn agent_token() -> Token {
    Token::new("agent_token", (HOLDER, SUPPLY, "Test", "TST"))
}

/// For [`GRANTEE`]: 50 an hour, 20 at a time and 120 in all, to [`OTHER`] or [`SHOP`], two levels down.
fn budget() -> grantBudgetCall {
    grantBudgetCall {
        grantee: GRANTEE,
        invokes: "transfer".into(),
        startAt: n(START),
        expireAt: n(TOMORROW),
        allowance: n(50),
        period: HOUR as u32,
        perCall: n(20),
        total: n(120),
        depth: 2,
        anyRecipient: false,
        recipients: vec![OTHER, SHOP],
    }
}

/// It bounds no more than a limited grant does.
fn bare() -> grantBudgetCall {
    grantBudgetCall {
        perCall: NO_CAP,
        total: NO_CAP,
        anyRecipient: true,
        recipients: Vec::new(),
        ..budget()
    }
}

fn changed(change: impl FnOnce(&mut grantBudgetCall)) -> grantBudgetCall {
    let mut terms = budget();
    change(&mut terms);
    terms
}

impl Token {
    fn left_to(&self, grantee: Address) -> U256 {
        self.read(&remainingAllowanceCall { authorizer: HOLDER, grantee })
    }

    /// Requires that the payment is refused with `error`, and that its preview says so.
    #[track_caller]
    fn assert_refuses<E: SolError + Debug + PartialEq>(
        &mut self,
        from: Address,
        payment: IERC20Granted::transferCall,
        error: E,
    ) {
        let preview =
            previewPaymentCall::new((HOLDER, from, "transfer".into(), payment.to, payment.value));
        assert_eq!(self.refused::<E>(from, &payment), error);
        assert_eq!(<(_, _)>::from(self.read(&preview)), (false, error.abi_encode().into()));
    }
}
