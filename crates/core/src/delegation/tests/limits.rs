//! Every counter at its limit.

use super::*;
use crate::{
    delegation::layout::{self, Mark, PairWord, VaultWord},
    epoch::Moment,
    packed::Field,
};

const EXHAUSTED: Result<(), Refusal> = Err(Refusal::CounterExhausted);

fn last_but_one<T: Field<6>>() -> T {
    T::from_bytes([0xff, 0xff, 0xff, 0xff, 0xff, 0xfe])
}

fn with_pair(pair: PairWord) -> Memory {
    let mut store = Memory::default();
    PairWord::slot(&store, &VAULT, &HOT).write(&mut store, &pair);
    store
}

fn with_vault(word: VaultWord) -> Memory {
    let mut store = Memory::default();
    VaultWord::slot(&store, &VAULT).write(&mut store, &word);
    store
}

fn assert_refused(store: &Memory, request: impl FnOnce(&mut Memory) -> Result<(), Refusal>) {
    let mut after = store.clone();
    assert_eq!(request(&mut after), EXHAUSTED);
    assert_eq!(after, *store);
}

fn spend(store: &mut Memory) -> Result<(), Refusal> {
    spend_nonce(store, &VAULT, &HOT)
}

fn give_amount(store: &mut Memory, give: Gift) -> Result<(), Refusal> {
    give(&right(COIN, VOTE), store, &for_good(MOST), NOW).map_err(|refusal| match refusal {
        RightRefusal::Registry(refusal) => refusal,
        RightRefusal::BadAmount => panic!("the amount is good"),
    })
}

/// Gives every scope and an amount, ends them with the counter's last move, and checks that they stay ended.
fn assert_ended_for_good(mut store: Memory, last_move: Revocation) {
    SCOPES.into_iter().for_each(|scope| give(&mut store, to(HOT, scope)));
    give_amount(&mut store, Right::give).unwrap();
    for _ in 0..3 {
        last_move(&mut store, NOW);
        for scope in SCOPES {
            assert_refused(&store, |store| to(HOT, scope).give(store, Expiry::NEVER, NOW));
            assert!(!to(HOT, scope).holds(&store, NOW));
        }
        assert_refused(&store, |store| give_amount(store, Right::give));
        assert_eq!(right(COIN, VOTE).amount(&store, NOW), [0; 32]);
        assert_refused(&store, |store| to(HOT, TOKEN).give_signed(store, Expiry::NEVER, NOW));
        assert_eq!(listed(&store, Side::Incoming(HOT)), []);
        assert_eq!(listed(&store, Side::Outgoing(VAULT)), []);
    }
}

#[test]
fn the_last_epoch_ends_everything_and_takes_nothing_new() {
    let [.., all] = REVOCATIONS;
    assert_ended_for_good(with_vault(VaultWord::vacant(last_but_one())), all);
}

#[test]
fn the_last_generation_ends_the_link_and_takes_nothing_new() {
    let [_, by_vault, by_delegate, _] = REVOCATIONS;
    for revoke in [by_vault, by_delegate] {
        assert_ended_for_good(
            with_pair(PairWord { generation: last_but_one(), ..PairWord::default() }),
            revoke,
        );
    }
}

#[test]
fn a_delegate_alone_cannot_use_up_generations() {
    let mut store = with_pair(PairWord { generation: last_but_one(), ..PairWord::default() });
    revoke_self(&mut store, VAULT, HOT, NOW);
    give(&mut store, to(HOT, TOKEN));
    assert!(to(HOT, TOKEN).holds(&store, NOW));
}

#[test]
fn a_full_link_takes_nothing_new_and_can_be_revoked() {
    let seat = VaultWord { seat_taken: true, seated: HOT, ..VaultWord::default() };
    let mut full = with_vault(VaultWord { scopes: u32::MAX - 1, ..seat });
    give(&mut full, to(HOT, TOKEN));
    assert_refused(&full, |store| to(HOT, CONTRACT).give(store, Expiry::NEVER, NOW));
    assert_refused(&full, |store| give_amount(store, Right::give));
    assert!(to(HOT, TOKEN).holds(&full, NOW));
    let [_, by_vault, by_delegate, all] = REVOCATIONS;
    let switch_off: Revocation = |store, now| to(HOT, TOKEN).revoke(store, now);
    for revoke in [switch_off, by_vault, by_delegate, all] {
        let mut store = full.clone();
        revoke(&mut store, NOW);
        assert!(!to(HOT, TOKEN).holds(&store, NOW));
    }
}

#[test]
fn a_nonce_that_a_revocation_could_not_move_is_never_spent() {
    let [switch_off, _, by_delegate, all] = REVOCATIONS;
    let word = Mark { counter: last_but_one(), lead: 0 };
    let (mut cancelled, mut renounced) = (Memory::default(), Memory::default());
    layout::cancellation(&cancelled, &VAULT).write(&mut cancelled, &word);
    layout::renunciation(&renounced, &VAULT, &HOT).write(&mut renounced, &word);
    let cases: [(Memory, Revocation); 4] = [
        (cancelled, |store, now| cancel_signatures(store, &VAULT, now)),
        (renounced, by_delegate),
        (with_vault(VaultWord::vacant(last_but_one())), all),
        (with_pair(PairWord { revocation: last_but_one(), ..PairWord::default() }), switch_off),
    ];
    for (mut store, last_move) in cases {
        assert_eq!(spend(&mut store), Ok(()));
        for _ in 0..2 {
            last_move(&mut store, NOW);
            assert_refused(&store, spend);
            assert_refused(&store, |store| give_amount(store, Right::give_signed));
            assert_refused(&store, |store| to(HOT, TOKEN).give_signed(store, Expiry::NEVER, NOW));
        }
    }
}

#[test]
fn direct_delegation_and_revocation_outlast_the_nonce() {
    for revoke in REVOCATIONS {
        let spent =
            PairWord { revocation: Moment::LAST, signatures: u32::MAX, ..PairWord::default() };
        let mut store = with_pair(spent);
        layout::renunciation(&store, &VAULT, &HOT)
            .write(&mut store, &Mark { counter: Moment::LAST, lead: 0 });
        give(&mut store, to(HOT, WALLET));
        revoke(&mut store, NOW);
        assert!(!to(HOT, WALLET).holds(&store, NOW));
    }
}

#[test]
fn the_count_of_signatures_stops_until_the_vault_revokes() {
    let mut store = with_pair(PairWord { signatures: u32::MAX - 1, ..PairWord::default() });
    assert_eq!(spend(&mut store), Ok(()));
    assert_refused(&store, spend);
    revoke_delegate(&mut store, VAULT, HOT, NOW);
    assert_eq!(spend(&mut store), Ok(()));
}

#[test]
fn a_lead_too_great_for_its_field_still_gives_each_revocation_a_new_nonce() {
    let counter = Moment::NONE.next_at(NOW + (1 << 24) - 3);
    let mut store = with_pair(PairWord { revocation: counter, ..PairWord::default() });
    let mut seen = vec![nonce(&store, &VAULT, &HOT)];
    for _ in 0..5 {
        for now in [NOW + 9, NOW] {
            let mut after = store.clone();
            revoke_delegate(&mut after, VAULT, HOT, now);
            let nonce = nonce(&after, &VAULT, &HOT);
            assert!(!seen.contains(&nonce));
            seen.push(nonce);
        }
        revoke_delegate(&mut store, VAULT, HOT, NOW);
    }
}
