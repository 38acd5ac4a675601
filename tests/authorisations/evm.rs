//! Solidity on either side of ERC-927.

use alloy_primitives::U256;
use alloy_sol_types::{SolCall, sol};
use xtask::harness::{START, abi::authorisations::NotAuthorised};

use crate::authorisations::scene::*;

sol! {
    interface Notebook {
        error Denied();

        function note(address owner, uint256 value);
        function notes(address owner) returns (uint256);
    }
}

#[test]
fn our_guard_obeys_a_solidity_provider() {
    let mut scene = Scene::new();
    let plain = scene.name_plain_provider();
    scene.cannot_spend::<NotAuthorised>(CALLER);

    scene.world.write(OWNER, plain, &setCall::new((CALLER, scene.token, TRANSFER_FROM, true)));
    scene.spends(CALLER, 1);
    scene.cannot_spend::<NotAuthorised>(SHOP);

    scene.world.write(OWNER, plain, &setCall::new((CALLER, scene.token, TRANSFER_FROM, false)));
    scene.cannot_spend::<NotAuthorised>(CALLER);
}

#[test]
fn a_solidity_callee_asks_our_registry_and_provider() {
    let mut scene = Scene::new();
    let notebook = scene.world.solidity(PEERS, "Notebook", (scene.registry,));
    let note = Notebook::noteCall { owner: OWNER, value: U256::from(7) };
    scene.world.refused::<Notebook::Denied>(CALLER, notebook, &note);

    scene.authorise(CALLER, notebook, Notebook::noteCall::SELECTOR.into(), START + 1);
    scene.world.write(CALLER, notebook, &note);
    assert_eq!(scene.world.read(notebook, &Notebook::notesCall { owner: OWNER }), note.value);

    scene.world.set_time(START + 1);
    scene.world.refused::<Notebook::Denied>(CALLER, notebook, &note);
}
