//! ERC-3009's nonces.

use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer, World, abi::erc3009::IERC3009::authorizationStateCall, account, payments::Payment,
};

use crate::storage::{formulas::*, scene::Scene};

const CONTRACT: &str = "budget_token";

/// The token is not constructed and the payments are of nothing, so it stores only the nonces.
pub fn play(world: &mut World) -> Scene {
    let (ann, relayer, token) = (Signer::named("ann"), account("relayer"), world.install(CONTRACT));
    let [used, cancelled, next] = [1, 2, 3].map(|it| Payment::new(ann.address(), relayer, 0, it));
    let domain = world.domain("My Token", token);
    world.write(relayer, token, &ann.signed_transfer(&used, &domain));
    world.write(relayer, token, &ann.signed_cancellation(&cancelled, &domain));

    let (root, ended) = (root("stylus-auth.erc3009"), [used, cancelled]);
    let word = |it: &Payment| (key!(root, "n", it.nonce, it.from), word!([1]));
    let question = |it: &Payment| authorizationStateCall::new((it.from, it.nonce)).abi_encode();
    Scene {
        name: CONTRACT,
        contract: token,
        documented: ended.iter().map(word).collect(),
        questions: ended.iter().map(question).collect(),
        sequel: (relayer, ann.signed_transfer(&next, &domain).abi_encode()),
    }
}
