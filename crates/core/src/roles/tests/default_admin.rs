//! What no transaction can reach. The compiled contract is held to OpenZeppelin's own for the rest.

use super::{ANN, BOB, NOW};
use crate::{
    roles::{
        default_admin::{self as rules, Refusal},
        Members::Listed,
        DEFAULT_ADMIN_ROLE,
    },
    test_support::{account, Memory},
};

fn administered() -> Memory {
    let mut store = Memory::default();
    rules::init(&mut store, Listed, ANN, 5).unwrap();
    store
}

#[test]
fn a_second_administrator_and_a_delay_beyond_48_bits_are_refused() {
    let (mut empty, mut store) = (Memory::default(), administered());
    assert_eq!(rules::init(&mut empty, Listed, ANN, 1 << 48), Err(Refusal::Overflow));
    assert_eq!(rules::init(&mut store, Listed, BOB, 0), Err(Refusal::NeedsHandOver));
    assert_eq!(rules::change_delay(&mut store, &ANN, 1 << 48, NOW), Err(Refusal::Overflow));
    assert_eq!(rules::begin_transfer(&mut store, &ANN, BOB, u64::MAX), Err(Refusal::Overflow));
    assert_eq!((empty, store), (Memory::default(), administered()));
}

#[test]
fn the_zero_address_neither_accepts_a_renunciation_nor_administers_after_one() {
    let (mut store, zero, later) = (administered(), account(0), NOW + 6);
    rules::begin_transfer(&mut store, &ANN, zero, NOW).unwrap();
    let accepted = rules::accept_transfer(&mut store, Listed, &zero, later);
    assert_eq!(accepted, Err(Refusal::Invalid(zero)));

    let renunciation = rules::check_renunciation(&store, &DEFAULT_ADMIN_ROLE, &ANN, later);
    renunciation.unwrap().complete(&mut store);
    assert_eq!(rules::holder(&store), zero);
    assert_eq!(rules::init(&mut store, Listed, BOB, 0), Err(Refusal::NeedsHandOver));
    assert_eq!(rules::begin_transfer(&mut store, &zero, BOB, later), Err(Refusal::NotDefaultAdmin));
}
