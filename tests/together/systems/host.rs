//! The host's own storage, and the registry and the provider that it has among its mixins.

use alloy_primitives::{Address, B256, Bytes, U256, b256};
use alloy_sol_types::SolCall;
use xtask::harness::abi::authorisations::{
    IAuthorisationExtensions::*, IERC926::setProviderCall, IERC927::canCallCall,
    IERC927Management::*,
};

use super::super::{
    ledger::{Effect::*, Gift, Holdings, NO_LIMIT, Right, right},
    stage::{Host, SPEAK, Stage},
    turn::{Move, System, Turn},
};

pub const OWN: System =
    System { name: "the host", interfaces: &[], moves: &[write_note], holdings: fields };

pub const AS_PROVIDER: System = System {
    name: "the host as a provider",
    interfaces: &["authorisation_provider", "metadata_registry"],
    moves: &[authorise, revoke, name_provider],
    holdings: authorised,
};

const KEYS: B256 = b256!("f694ecffd4286209ef6385b6506808b0f4edc9a1a3f226f8c77259869fcdca00");
const ROLES: B256 = b256!("b630324dd9760fdb9c7803ccfb0ee90ca7ef4a90b7dd0eeda5d73af5cbf1c100");

/// With the map's slot after it, each is an open path: of the door's epoch, and of the default role's
/// administering role and list.
pub fn note_keys() -> [Bytes; 3] {
    [(KEYS, b"e"), (ROLES, b"a"), (ROLES, b"l")].map(|(root, tag)| [&root[..], tag].concat().into())
}

fn note(value: U256, at: usize) -> Right {
    right(Address::ZERO, format!("note {at} is {value}"))
}

/// Each value counts as a right, which no one else's move may bring or change.
fn fields(stage: &Stage) -> Holdings {
    let notes = note_keys().map(|key| stage.read(&Host::noteCall { key }));
    let fields = right(Address::ZERO, format!("{:?}", stage.read(&Host::fieldsCall)));
    notes
        .into_iter()
        .zip(0..)
        .map(|(value, at)| note(value, at))
        .chain([fields])
        .map(|it| (it, 1))
        .collect()
}

fn write_note(turn: &mut Turn) -> Move {
    let (writer, at) = (turn.anyone(), turn.dice.usize(..3));
    let value = U256::from_be_bytes(B256::repeat_byte(turn.dice.u8(..3)).0);
    let made = turn.call(writer, Host::writeNoteCall::new((note_keys()[at].clone(), value)));
    made.with([Give(Gift::of(note(value, at)))])
}

fn authorised(stage: &Stage) -> Holdings {
    let can_call =
        |it: &Address| stage.read(&canCallCall::new((stage.ann, *it, stage.ann, SPEAK.into())));
    stage.others.into_iter().filter(can_call).map(|caller| (right(caller, "call"), 1)).collect()
}

fn authorise(turn: &mut Turn) -> Move {
    let (ann, caller, until) = (turn.stage.ann, turn.other(), turn.until());
    let made =
        turn.call(ann, authoriseCallerUntilCall::new((ann, caller, ann, SPEAK.into(), until)));
    made.with([
        Drop(right(caller, "call")),
        Give(Gift::of(right(caller, "call")).within(until, NO_LIMIT)),
    ])
}

fn revoke(turn: &mut Turn) -> Move {
    let (ann, caller) = (turn.stage.ann, turn.other());
    if turn.dice.bool() {
        let all = turn.stage.others.map(|it| Revoke(right(it, "call")));
        return turn.call(ann, revokeAllCallersCall { owner: ann }).with(all);
    }
    let made = turn.call(ann, revokeCallerCall::new((ann, caller, ann, SPEAK.into())));
    made.with([Revoke(right(caller, "call"))])
}

fn name_provider(turn: &mut Turn) -> Move {
    let (account, provider) = (turn.anyone(), turn.anyone());
    turn.call(account, setProviderCall::new((provider,)))
}
