use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use anyhow::Result;

use crate::{
    demo::{Stage, Story},
    harness::abi::{
        authorisations::{IERC926, IERC927Management, NotAuthorised},
        token::IERC20,
    },
};

pub const STORY: Story = Story {
    name: "authorisations",
    title: "one provider answers for an owner in every contract (ERC-926, ERC-927)",
    contracts: &["metadata_registry", "authorisation_provider", "authorised_token"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [ann, bot, shop] = stage.accounts(["ann", "bot", "shop"]);
    let registry = stage.install("registry", "metadata_registry")?;
    let provider = stage.construct("provider", "authorisation_provider", (registry,))?;
    let token = stage.construct("token", "authorised_token", (registry, ann, U256::from(100)))?;
    stage.name_function::<IERC20::transferFromCall>();
    let right = (ann, bot, token, IERC20::transferFromCall::SELECTOR.into());
    let pay = IERC20::transferFromCall { from: ann, to: shop, value: U256::from(30) };

    let choose = IERC926::setProviderCall::new((provider,));
    stage.act("ann names her provider", ann, registry, &choose)?;
    let authorise = IERC927Management::authoriseCallerCall::new(right);
    stage.act("ann lets bot call transferFrom", ann, provider, &authorise)?;
    stage.act("bot, with no allowance, pays a shop", bot, token, &pay)?;
    let balance = IERC20::balanceOfCall { account: ann };
    stage.ask("how much of her 100 is left?", token, &balance, U256::from(70))?;
    stage.act(
        "ann revokes bot",
        ann,
        provider,
        &IERC927Management::revokeCallerCall::new(right),
    )?;
    stage.refuse::<NotAuthorised>("bot pays again", bot, token, &pay)
}
