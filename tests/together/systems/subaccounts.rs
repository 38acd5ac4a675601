//! Ann's identity in the host's wallet, and actions that the host receives.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    abi::subaccounts::{
        ISubaccountCancellation::cancelSignaturesCall, ISubaccountKeyControl::*,
        ISubaccountReceiver::forwardActionCall, ISubaccountWallet::*,
    },
    typed_data::{AcceptKey, RotateKey},
};

use super::super::{
    ledger::{
        Effect::{self, *},
        Gift, Holdings, Right, Tie, right,
    },
    stage::{Host, PEOPLE, Stage},
    turn::{Move, System, Turn},
};

pub const SYSTEM: System = System {
    name: "sub-accounts",
    interfaces: &["subaccount_wallet"],
    moves: &[execute, execute, rotate, replace, cancel, forward],
    holdings,
};

fn ident(stage: &Stage) -> B256 {
    B256::right_padding_from(&stage.ann[..])
}

fn user(stage: &Stage) -> Option<userOfReturn> {
    stage.world.view(stage.host, &userOfCall { ident: ident(stage) }).ok()
}

fn speak(key: Address) -> Right {
    right(key, "speak for the identity")
}

fn holdings(stage: &Stage) -> Holdings {
    user(stage).into_iter().map(|user| (speak(user.key), 1)).collect()
}

/// Mostly the identity's key.
fn key(turn: &mut Turn) -> Address {
    let key = turn.holder_of("speak");
    if PEOPLE.contains(&key) { key } else { turn.stage.ann }
}

fn handing_over(old: Address, new: Address) -> impl Iterator<Item = Effect> {
    let gift = Gift::of(speak(new)).through([speak(old)], Tie::Outlives);
    PEOPLE.map(|key| Revoke(speak(key))).into_iter().chain([Give(gift)])
}

fn register(turn: &Turn) -> Move {
    let Stage { world, host, ann, .. } = turn.stage;
    let made = turn.call(*ann, world.signed_register(*host, &turn.signer(*ann)));
    made.signed().with([Give(Gift::of(speak(*ann)))])
}

fn execute(turn: &mut Turn) -> Move {
    let (stage @ Stage { world, host, twin, .. }, key) = (turn.stage, key(turn));
    if user(stage).is_none() {
        return register(turn);
    }
    let action = Host::cheerCall { attester: *host, ident: ident(stage) };
    let call = world.signed_execute(*host, &[(ident(stage), &turn.signer(key))], *twin, &action);
    turn.call(key, call).signed().with([Use(vec![speak(key)], 1)])
}

fn rotate(turn: &mut Turn) -> Move {
    let Some(user) = user(turn.stage) else { return register(turn) };
    let (ident, old, new) = (ident(turn.stage), key(turn), turn.pick(&*PEOPLE));
    let nonce = user.nonce + u64::from(turn.ahead());
    let message = RotateKey { ident, newKey: new, nonce, deadline: U256::MAX };
    let domain = turn.stage.world.wallet_domain(turn.stage.host);
    let [by_old, by_new] = [old, new].map(|key| turn.signer(key).sign(&message, &domain));
    let made = turn.call(old, rotateKeyCall::new((ident, new, U256::MAX, by_old, by_new)));
    made.signed().with(handing_over(old, new))
}

fn replace(turn: &mut Turn) -> Move {
    if user(turn.stage).is_none() {
        return register(turn);
    }
    let (ident, old, new) = (ident(turn.stage), key(turn), turn.pick(&*PEOPLE));
    let term = turn.stage.read(&keyTermOfCall { ident });
    let message = AcceptKey { ident, newKey: new, term, deadline: U256::MAX };
    let signature =
        turn.signer(new).sign(&message, &turn.stage.world.wallet_domain(turn.stage.host));
    turn.call(old, replaceKeyCall::new((ident, new, U256::MAX, signature)))
        .with(handing_over(old, new))
}

fn cancel(turn: &mut Turn) -> Move {
    let key = key(turn);
    let made = turn.call(key, cancelSignaturesCall { ident: ident(turn.stage) });
    made.with([Use(vec![speak(key)], 1)]).with(PEOPLE.map(|key| Void(speak(key))))
}

/// Only its own attester speaks for a sub-account, and no one is given that right.
fn forward(turn: &mut Turn) -> Move {
    let (sender, attester, ident) = (turn.anyone(), turn.anyone(), ident(turn.stage));
    let payload = Host::cheerCall { attester, ident }.abi_encode().split_off(4).into();
    let made = turn.call(
        sender,
        forwardActionCall::new((Host::cheerCall::SELECTOR.into(), vec![ident], payload)),
    );
    made.with((sender != attester).then(|| Use(vec![right(sender, "attest for another")], 1)))
}
