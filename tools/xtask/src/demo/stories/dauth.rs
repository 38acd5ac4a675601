use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use anyhow::Result;

use crate::{
    demo::{Stage, Story, decoder::day},
    harness::abi::{
        dauth::{
            AllowanceExceeded, GrantExpired, IDAuth, IDAuthLimits, NoGrant, NotGranted, NotMetered,
        },
        token::{IERC20, IERC20Granted},
    },
};

pub const STORY: Story = Story {
    name: "dauth",
    title: "a holder grants an app named functions of a token, until a deadline (ERC-1207)",
    contracts: &["dauth_token"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [ann, app, shop] = stage.accounts(["ann", "app", "shop"]);
    let token = stage.construct("token", "dauth_token", (ann, U256::from(100), "Demo", "DEMO"))?;
    let value = U256::from(30);
    let pay = IERC20Granted::transferCall { to: shop, value, authorizer: ann };

    let expiry = U256::from(day(7));
    let grant = IDAuth::grantCall { grantee: app, invokes: "transfer".into(), expireAt: expiry };
    stage.act("ann grants app transfer for a week", ann, token, &grant)?;
    stage.act("app pays the shop for ann", app, token, &pay)?;
    let balance = IERC20::balanceOfCall { account: ann };
    stage.ask("how much of her 100 is left?", token, &balance, U256::from(70))?;
    let approve = IERC20Granted::approveCall { spender: app, value, authorizer: ann };
    stage.refuse::<NotGranted>("app tries to approve itself", app, token, &approve)?;
    stage.wait_until_day(7)?;
    stage.refuse::<GrantExpired>("app pays again", app, token, &pay)?;
    stage.act("ann revokes the grant", ann, token, &IDAuth::revokeCall { grantee: app })?;
    stage.refuse::<NoGrant>("app tries once more", app, token, &pay)
}

pub const LIMITS: Story = Story {
    name: "limits",
    title: "a shop may charge 10 tokens a month, for half a year",
    contracts: &["dauth_token"],
    steps: limits,
};

fn limits(stage: &mut Stage) -> Result<()> {
    const MONTH: u32 = 30 * 86_400;
    let [ann, shop] = stage.accounts(["ann", "shop"]);
    let token = stage.construct("token", "dauth_token", (ann, U256::from(100), "Demo", "DEMO"))?;
    let value = U256::from(10);
    let charge = IERC20Granted::transferCall { to: shop, value, authorizer: ann };
    let grant = |invokes: &str| {
        IDAuthLimits::grantLimitedCall::new((
            shop,
            invokes.into(),
            U256::from(day(180)),
            value,
            MONTH,
        ))
    };

    stage.refuse::<NotMetered>(
        "the shop asks for approve too",
        ann,
        token,
        &grant("transfer approve"),
    )?;
    stage.act("ann grants it 10 a month", ann, token, &grant("transfer"))?;
    stage.act("the shop charges 10", shop, token, &charge)?;
    stage.refuse::<AllowanceExceeded>("the shop charges again", shop, token, &charge)?;
    stage.wait_until_day(30)?;
    let remaining = IDAuthLimits::remainingAllowanceCall { authorizer: ann, grantee: shop };
    stage.ask("how much may it charge now?", token, &remaining, value)?;
    stage.act("the shop charges for the new month", shop, token, &charge)?;
    let balance = IERC20::balanceOfCall { account: ann };
    stage.ask("how much of her 100 is left?", token, &balance, U256::from(80))
}
