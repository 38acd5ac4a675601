use anyhow::Result;

use crate::{
    demo::{Stage, Story},
    harness::abi::delegation::IERC5639,
};

pub const STORY: Story = Story {
    name: "delegation",
    title: "a cold vault lets a hot wallet prove what it owns (ERC-5639)",
    contracts: &["delegation_registry"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [vault, hot, stranger] = stage.accounts(["vault", "hot", "stranger"]);
    let registry = stage.install("registry", "delegation_registry")?;
    let stands = |delegate| IERC5639::checkDelegateForAllCall { delegate, vault };

    let delegate = IERC5639::delegateForAllCall { delegate: hot, value: true };
    stage.act("vault delegates to hot", vault, registry, &delegate)?;
    stage.ask("does hot stand for vault?", registry, &stands(hot), true)?;
    stage.ask("does a stranger?", registry, &stands(stranger), false)?;
    let revoke = IERC5639::revokeDelegateCall { delegate: hot };
    stage.act("vault revokes hot", vault, registry, &revoke)?;
    stage.ask("does hot still stand for vault?", registry, &stands(hot), false)
}
