//! `fixtures/box-office`, which catches refusals, so that no rollback hides what they spent.

use alloy_primitives::{Address, B256};
use alloy_sol_types::sol;
use xtask::harness::{World, account};

use crate::keys::support::*;

sol! {
    function issue(bytes32 id, address[] guests) external returns (bool[]);
    function share(bytes32 id, address[] guests) external returns (bool[]);
    function enter(bytes32[][] choices) external returns (bool);
}

fn ticket(number: u8) -> B256 {
    B256::repeat_byte(number)
}

/// A box office in which ann has one use of each ticket from 1 to `tickets`.
fn box_office(tickets: u8) -> Host {
    let mut host = Host::new(World::new(), "box_office", (account("admin"),));
    for number in 1..=tickets {
        host.send("admin", &grant(ticket(number), "ann", (false, 0, 1)));
    }
    host
}

/// The gas of an entry by ann that must be denied, and that must store nothing although it returns.
#[track_caller]
fn denied(host: &mut Host, choices: Vec<Vec<B256>>) -> u64 {
    let before = host.world.state();
    let receipt = host.send("ann", &enterCall { choices });
    assert!(!receipt.returns::<enterCall>().unwrap() && host.world.state() == before);
    receipt.gas
}

#[test]
fn a_refused_grant_spends_no_use_of_the_admin_key() {
    let (mut host, admin) = (box_office(0), named("admin"));
    host.send("admin", &grant(admin, "deputy", (false, 0, 2)));
    let guests = vec![Address::ZERO, account("ann"), Address::ZERO];
    let receipt = host.send("deputy", &issueCall { id: DOOR, guests: guests.clone() });
    assert_eq!(receipt.returns::<issueCall>().unwrap(), [false, true, false]);
    let receipt = host.send("deputy", &issueCall { id: admin, guests });
    assert_eq!(receipt.returns::<issueCall>().unwrap(), [false; 3]);
    assert_eq!(host.key(admin, "deputy"), Some((false, 0, 1)));
}

#[test]
fn a_refused_assignment_moves_no_use() {
    let mut host = box_office(0);
    host.send("admin", &grant(DOOR, "ann", (true, 0, 3)));
    host.send("admin", &grant(DOOR, "bob", (true, END, 1)));
    let before = host.world.state();
    let guests = vec![Address::ZERO, account("ann"), account("bob")];
    let receipt = host.send("ann", &shareCall { id: DOOR, guests });
    assert_eq!(receipt.returns::<shareCall>().unwrap(), [false; 3]);
    assert!(host.world.state() == before && receipt.logs.is_empty());

    host.send("ann", &shareCall { id: DOOR, guests: vec![account("cat")] });
    assert_eq!(host.key(DOOR, "ann"), Some((true, 0, 2)));
}

#[test]
fn an_expression_that_fails_part_way_spends_nothing() {
    let mut host = box_office(2);
    let [one, two, missing] = [1, 2, 3].map(ticket);
    for last in [vec![missing], vec![one], vec![]] {
        denied(&mut host, vec![vec![one], vec![two], last]);
    }
    let receipt = host.send("ann", &enterCall { choices: vec![vec![one, two], vec![one]] });
    assert!(receipt.returns::<enterCall>().unwrap());
    assert_eq!([one, two].map(|id| host.key(id, "ann")), [None; 2]);
}

#[test]
fn an_expression_with_exponentially_many_branches_is_denied_in_bounded_gas() {
    let mut host = box_office(120);
    for pairs in [15, 30, 60] {
        // It holds by ticket 2, which is tried only after every other choice has been with ticket 1.
        let choices = (0..pairs).map(|pair| vec![ticket(2 * pair + 1), ticket(2 * pair + 2)]);
        let gas = denied(&mut host, choices.chain([vec![ticket(1)]]).collect());
        println!("{pairs} pairs: {gas} gas");
        assert!(gas < 1_000_000, "{gas} gas for {pairs} pairs");
    }
}

#[test]
fn a_list_of_as_many_locks_as_a_transaction_holds_is_denied_in_bounded_gas() {
    // Ids that differ only at their end are the dearest to compare, and this order to keep sorted.
    let locks = (0..2_800_u32).rev().map(|number| B256::left_padding_from(&number.to_be_bytes()));
    let gas = denied(&mut box_office(0), vec![locks.collect()]);
    println!("{gas} gas");
    // Each lock's key is a cold read of 2,100 gas.
    assert!(gas < 3_500 * 2_800, "{gas} gas");
}
