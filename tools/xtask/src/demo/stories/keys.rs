use alloy_primitives::{aliases::U80, keccak256};
use alloy_sol_types::SolCall;
use anyhow::{Result, ensure};

use crate::{
    demo::{Stage, Story, decoder::day},
    harness::abi::keys::{IKeyring, IKeys, KeyNotAssignable, OutlastsKey},
};

pub const STORY: Story = Story {
    name: "keys",
    title: "a key has uses and an end, and can be split but never widened",
    contracts: &["keyring"],
    steps,
};

fn steps(stage: &mut Stage) -> Result<()> {
    let [admin, ann, bob, cat] = stage.accounts(["admin", "ann", "bob", "cat"]);
    let keyring = stage.construct("keyring", "keyring", (admin,))?;
    let id = keccak256("gym");
    stage.decoder.name(id, "gym");
    let one_visit =
        |to, end| IKeys::assignKeyCall::new((id, to, false, U80::from(day(end)), U80::from(1)));
    let may_enter = |owner| IKeys::unlockableCall { id, owner };

    let grant = IKeyring::grantKeyCall::new((id, ann, true, U80::from(day(30)), U80::from(10)));
    stage.act("admin gives ann 10 visits to a gym", admin, keyring, &grant)?;
    stage.refuse::<OutlastsKey>(
        "ann gives bob one, until day 60",
        ann,
        keyring,
        &one_visit(bob, 60),
    )?;
    stage.act("ann gives bob one, until day 7", ann, keyring, &one_visit(bob, 7))?;
    stage.refuse::<KeyNotAssignable>("bob passes it on", bob, keyring, &one_visit(cat, 7))?;
    let opened = stage.act("bob unlocks the door", bob, keyring, &IKeyring::unlockCall { id })?;
    ensure!(opened, "bob's key should have opened the lock");
    stage.ask("can bob come again?", keyring, &may_enter(bob), false)?;
    stage.ask("can ann?", keyring, &may_enter(ann), true)?;
    stage.wait_until_day(31)?;
    stage.ask("can ann still?", keyring, &may_enter(ann), false)
}
