//! The three keyrings.

use prover::{
    Term,
    theorem::{Change, Claim, State},
};

use crate::support::{
    contract::{Contract, Covers, Theorem, theorem},
    faults::Fault,
    terms::{account, any_account, any_later_time, any_word, claim},
};

const ASSIGNING: &[&str] = &["assignKey", "assignFullKey"];

/// Apart from an assignment, a key gains time, uses or the right to be assigned only in a call from
/// someone who can open the admin lock.
fn only_an_administrator_creates_a_key(change: &Change) -> Option<Claim> {
    if change.is(ASSIGNING) {
        return None;
    }
    let (before, after) = (change.before(), change.after());
    let (key, later) = ([any_word("lock"), any_account("holder")], any_later_time(change));
    let opens = |state: &State| state.at(later).view("unlockable", &key).is_set();
    let is_assignable = |state: &State| state.view_words::<2>("keys", &key)[1].is_set();
    let gains = opens(&after) & !opens(&before)
        | uses(change, &before, key).less_than(uses(change, &after, key))
        | is_assignable(&after) & !is_assignable(&before);
    let admin_key = [before.view("adminLock", &[]), change.call().sender];
    claim(gains, before.view("unlockable", &admin_key).is_set())
}

/// Whenever an assignment lets someone open a lock, the sender could have opened it then.
fn assigning_never_adds_time(change: &Change) -> Option<Claim> {
    change.is(ASSIGNING).then_some(())?;
    let (lock, holder, later) = (any_word("lock"), any_account("holder"), any_later_time(change));
    let opens = |state: State, who| state.at(later).view("unlockable", &[lock, who]).is_set();
    claim(
        opens(change.after(), holder) & !opens(change.before(), holder),
        opens(change.before(), change.call().sender),
    )
}

/// If the sender's uses are counted, it loses all that it passes on, and only the recipient gains any.
fn assigning_never_adds_uses(change: &Change) -> Option<Claim> {
    change.is(ASSIGNING).then_some(())?;
    let (lock, sender, other) =
        (change.word("id"), change.call().sender, [any_word("lock"), any_account("holder")]);
    let states = [change.before(), change.after()];
    let [had, has] = states.each_ref().map(|state| uses(change, state, [lock, sender]));
    let [other_had, other_has] = states.each_ref().map(|state| uses(change, state, other));
    let passed =
        if change.is(&["assignKey"]) { change.word("uses").resize(had.width()) } else { had };
    let is_recipient = other[0].equals(lock) & other[1].equals(account(change, "to"));
    let gains_no_more =
        other_has.at_most(other_had) | is_recipient & other_has.equals(other_had + passed);
    claim(
        had.less_than(unlimited()),
        passed.at_most(had) & has.equals(had - passed) & gains_no_more,
    )
}

/// A key that has expired has none.
fn uses(change: &Change, state: &State, key: [Term; 2]) -> Term {
    let [exists, _, expiration, uses] = state.view_words("keys", &key);
    let lasts = expiration.is_zero() | change.call().time.word().at_most(expiration);
    let uses = uses.is_zero().choose(unlimited(), uses.resize(80).resize(82));
    (exists.is_set() & lasts).choose(uses, Term::number(0, 82))
}

/// More than any count.
fn unlimited() -> Term {
    Term::concat([Term::number(1, 2), Term::number(0, 80)])
}

const THEOREMS: &[Theorem] = &[
    theorem!(only_an_administrator_creates_a_key, witness: "grantKey", fault: Fault::WrongSender, in: "grantKey"),
    theorem!(assigning_never_adds_time, witness: "assignFullKey",
fault: Fault::WrongSender, in: "assignFullKey"),
    theorem!(assigning_never_adds_uses, witness: "assignFullKey",
fault: Fault::LosesWrites, in: "assignFullKey"),
];

fn prove(name: &'static str) {
    Contract {
        name,
        theorems: THEOREMS,
        covers: Covers::AllBut(&[]),
        set_bounds: |prover| prover.merges = true,
    }
    .prove();
}

#[test]
fn keyring() {
    prove("keyring");
}

#[test]
fn changeable_keyring() {
    prove("changeable_keyring");
}

#[test]
fn bounded_keyring() {
    prove("bounded_keyring");
}
