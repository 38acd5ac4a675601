//! Budgets.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;

use super::{Group, SUPPLY, TOMORROW, dauth::in_use};
use crate::{
    gas::meter::Meter,
    harness::{
        START,
        abi::dauth::{IDAuthBudgets::grantBudgetCall, IDAuthLimits::remainingAllowanceCall},
        account,
    },
};

pub const GROUP: Group = Group { contracts: &["agent_token"], runs: &[payments] };

fn payments(meter: &mut Meter) {
    let [holder, agent, helper] = ["holder", "agent", "helper"].map(account);
    let (token, transfer) = in_use(meter, "agent_token", (holder, SUPPLY, "Test", "TST"));
    let terms = |grantee, depth| grantBudgetCall {
        grantee,
        invokes: "transfer".into(),
        startAt: U256::from(START),
        expireAt: U256::from(TOMORROW),
        allowance: U256::from(50),
        period: 3_600,
        perCall: U256::from(10),
        total: U256::from(500),
        depth,
        anyRecipient: false,
        recipients: ["inn", "shop", "mill"].map(account).into(),
    };
    meter.world.write(holder, token, &terms(agent, 1));
    meter.world.write(agent, token, &terms(helper, 0).passed_for(holder));
    for (id, grantee) in [("dauth.budget.transfer", agent), ("dauth.budget.transfer.child", helper)]
    {
        meter.world.write(grantee, token, &transfer);
        assert!(meter.send(id, grantee, token, &transfer));
    }
    let remaining = meter.world.read(token, &remainingAllowanceCall::new((holder, agent)));
    assert_eq!(remaining, U256::from(46));
}
