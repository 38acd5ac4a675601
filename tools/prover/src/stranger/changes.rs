//! What a path changes, and on whose word.

use super::Access;
use crate::{Call, Data, Effects, Outgoing, Term, storage::overlay, term::Op};

/// Whether a path makes a change of this kind.
pub(super) fn makes(access: Access, call: &Call, effects: &Effects) -> Term {
    let writes = |is_own: bool| {
        Term::any(effects.writes.iter().map(|(key, _)| {
            let before = call.storage.load(*key);
            let changes = !overlay(&effects.writes, *key, |it| it, before).equals(before);
            changes & is_under(*key, call.sender).equals(Term::truth(is_own))
        }))
    };
    let acts =
        Term::any(effects.calls.iter().filter(|out| out.value.is_some()).map(|out| out.succeeds));
    let is_vouched_for = Term::any(effects.calls.iter().map(|out| vouches(out, call)));
    match access {
        Access::Own => writes(true),
        Access::Vouched => (writes(false) | acts) & is_vouched_for,
        Access::Open => (writes(false) | acts) & !is_vouched_for,
    }
}

/// Whether `account` went into a slot's hash, as the key of a map does.
fn is_under(key: Term, account: Term) -> Term {
    key.map_options(|key| is_hashed_from(key, account))
}

fn is_hashed_from(key: Term, account: Term) -> Term {
    // An array or a struct adds to its hash. Only a key that is made of one hash is taken for that.
    let mut hashes = Term::reachable(&[key], |op| !matches!(op, Op::Keccak | Op::Unknown(_)));
    hashes.retain(|it| matches!(it.node().op, Op::Keccak | Op::Unknown(_)));
    let [hash] = hashes[..] else { return Term::truth(false) };
    let parts = hash.preimage().map(|input| input.parts().to_vec()).unwrap_or_default();
    Term::any(parts.into_iter().map(|part| match part.width() {
        _ if part.node().op == Op::Keccak => is_hashed_from(part, account),
        width @ 160.. => part.equals(account.resize(width)),
        _ => Term::truth(false),
    }))
}

/// Whether a contract that the sender did not choose names the sender, or says yes about it.
fn vouches(out: &Outgoing, call: &Call) -> Term {
    let inputs = Term::reachable(call.data.parts(), |_| true);
    let is_input = |term: &Term| {
        matches!(term.node().op, Op::Unknown(_))
            && (inputs.contains(term) || [call.sender, call.origin].contains(term))
    };
    let is_chosen = Term::reachable(&[out.to], |_| true).iter().any(is_input);
    if out.value.is_some() || out.is_recovery || is_chosen {
        return Term::truth(false);
    }
    let names_sender = |data: Data| {
        let words = data.words().into_iter().filter(|word| word.width() == 256);
        Term::any(words.map(|word| word.resize(160).equals(call.sender)))
    };
    let says_yes = out.reply.number(0, 32).map_or(Term::truth(false), Term::is_set);
    let is_asked = names_sender(out.data.slice(4, usize::MAX));
    out.succeeds & (names_sender(out.reply.clone()) | is_asked & says_yes)
}
