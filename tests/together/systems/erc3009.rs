//! Ann's signed payments. Each of her unused nonces counts as a right, which is used once.

use alloy_primitives::{Address, B256};
use alloy_sol_types::{Eip712Domain, SolCall};
use xtask::harness::{
    Signer,
    abi::erc3009::IERC3009::authorizationStateCall,
    payments::{Payment, Split},
};

use super::super::{
    ledger::{Effect::*, Holdings, Right, right},
    stage::Stage,
    turn::{Move, System, Turn, wide},
};

pub const SYSTEM: System =
    System { name: "ERC-3009", interfaces: &[], moves: &[transfer, receive, cancel], holdings };

/// From 1, since the other systems ask each view about the zero word, and expect no change.
const NONCES: std::ops::Range<u8> = 1..25;

pub fn domain(stage: &Stage) -> Eip712Domain {
    Eip712Domain { version: Some("2".into()), ..stage.world.domain("Host", stage.host) }
}

fn unused(account: Address, nonce: B256) -> Right {
    right(account, format!("nonce {}", nonce[0]))
}

fn holdings(stage: &Stage) -> Holdings {
    let is_unused = |nonce: &B256| !stage.read(&authorizationStateCall::new((stage.ann, *nonce)));
    NONCES.map(B256::repeat_byte).filter(is_unused).map(|it| (unused(stage.ann, it), 1)).collect()
}

/// A payment of Ann's, which someone else sometimes signs.
fn payment(turn: &mut Turn) -> (Payment, Signer) {
    let (ann, payee, nonce) = (turn.stage.ann, turn.other(), turn.dice.u8(NONCES));
    let signer = if turn.dice.u8(..6) == 0 { turn.other() } else { ann };
    let payment = Payment { validBefore: wide(turn.until()), ..Payment::new(ann, payee, 1, nonce) };
    (payment, turn.signer(signer))
}

/// The call in either form, which takes the signer's nonce for good. Only Ann has any.
fn submit(turn: &mut Turn, from: Address, call: impl Split, nonce: Right) -> Move {
    let made = if turn.dice.bool() { turn.call(from, call.split()) } else { turn.call(from, call) };
    made.with([Use(vec![nonce.clone()], 1), Revoke(nonce)])
}

fn transfer(turn: &mut Turn) -> Move {
    let ((payment, signer), from) = (payment(turn), turn.other());
    let call = signer.signed_transfer(&payment, &domain(turn.stage));
    submit(turn, from, call, unused(signer.address(), payment.nonce)).signed()
}

fn receive(turn: &mut Turn) -> Move {
    let ((payment, signer), from) = (payment(turn), turn.other());
    let call = signer.signed_receipt(&payment, &domain(turn.stage));
    let for_another = (from != payment.to).then(|| Use(vec![right(from, "another's receipt")], 1));
    submit(turn, from, call, unused(signer.address(), payment.nonce)).with(for_another)
}

fn cancel(turn: &mut Turn) -> Move {
    let ((payment, signer), from) = (payment(turn), turn.other());
    let call = signer.signed_cancellation(&payment, &domain(turn.stage));
    submit(turn, from, call, unused(signer.address(), payment.nonce)).signed()
}

#[test]
#[cfg(feature = "every-build")]
fn a_payee_that_calls_back_finds_the_nonce_used() {
    use alloy_sol_types::{SolError, sol};
    use xtask::harness::{Recipe, World, abi::erc3009::AuthorizationAlreadyUsed};

    sol! {
        function callTwice(address host, bytes outer, bytes inner);
        function reply() returns (bytes);
    }

    let mut stage = Stage::new();
    let unguarded = World::new().with_recipe(Recipe::Reentrant).wasm("every_mixin");
    stage.world.install_at(stage.host, &unguarded).unwrap();
    let payee = stage.world.solidity(include_str!("../../dauth/Payee.sol"), "Payee", ());
    let payment = Payment::new(stage.ann, payee, 1, 1);
    let data = Signer::named("ann").signed_transfer(&payment, &domain(&stage)).abi_encode();
    let both = callTwiceCall::new((stage.host, data.clone().into(), data.into()));
    stage.world.write(stage.ann, payee, &both);
    let refusal = AuthorizationAlreadyUsed { authorizer: stage.ann, nonce: payment.nonce };
    assert_eq!(stage.world.read(payee, &replyCall), refusal.abi_encode());
}
