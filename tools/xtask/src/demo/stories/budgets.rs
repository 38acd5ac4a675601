use alloy_primitives::U256;
use anyhow::Result;

use crate::{
    demo::{Stage, Story, decoder::day},
    harness::abi::{
        dauth::{
            BudgetEnded, IDAuth, IDAuthBudgets, IDAuthLimits, PerCallExceeded, RecipientNotAllowed,
            WiderThanParent,
        },
        token::{IERC20, IERC20Granted},
    },
};

pub const STORY: Story = Story {
    name: "budgets",
    title: "an agent passes a part of its budget to a bot, whose stolen key gains nothing",
    contracts: &["agent_token"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [ann, agent, bot, shop, thief] = stage.accounts(["ann", "agent", "bot", "shop", "thief"]);
    let token = stage.construct("token", "agent_token", (ann, U256::from(100), "Demo", "DEMO"))?;
    let pay = |to, value: u8| IERC20Granted::transferCall {
        to,
        value: U256::from(value),
        authorizer: ann,
    };

    let budget = IDAuthBudgets::grantBudgetCall {
        grantee: agent,
        invokes: "transfer".into(),
        startAt: U256::from(day(0)),
        expireAt: U256::from(day(30)),
        allowance: U256::from(50),
        period: 86_400,
        perCall: U256::from(10),
        total: U256::from(90),
        depth: 1,
        anyRecipient: false,
        recipients: vec![shop],
    };
    let part = |grantee, recipient| IDAuthBudgets::passBudgetCall {
        authorizer: ann,
        grantee,
        invokes: budget.invokes.clone(),
        startAt: budget.startAt,
        expireAt: budget.expireAt,
        allowance: U256::from(20),
        period: budget.period,
        perCall: U256::from(5),
        total: U256::from(40),
        depth: 0,
        anyRecipient: false,
        recipients: vec![recipient],
    };
    stage.act("ann gives agent 50 a day at the shop", ann, token, &budget)?;
    stage.act("agent passes 20 a day to bot", agent, token, &part(bot, shop))?;
    stage.act("bot pays the shop 5", bot, token, &pay(shop, 5))?;
    let remaining = IDAuthLimits::remainingAllowanceCall { authorizer: ann, grantee: agent };
    stage.ask("how much has agent left today?", token, &remaining, U256::from(45))?;

    stage.refuse::<RecipientNotAllowed>(
        "a thief with bot's key pays itself",
        bot,
        token,
        &pay(thief, 5),
    )?;
    stage.refuse::<WiderThanParent>(
        "it passes the budget to itself",
        bot,
        token,
        &part(thief, thief),
    )?;
    stage.refuse::<PerCallExceeded>(
        "it tries to waste 15 at the shop",
        bot,
        token,
        &pay(shop, 15),
    )?;
    stage.act(
        "ann revokes agent, and so bot",
        ann,
        token,
        &IDAuth::revokeCall { grantee: agent },
    )?;
    stage.refuse::<BudgetEnded>("the thief tries the shop again", bot, token, &pay(shop, 5))?;
    let loot = IERC20::balanceOfCall { account: thief };
    stage.ask("how much has the thief gained?", token, &loot, U256::ZERO)
}
