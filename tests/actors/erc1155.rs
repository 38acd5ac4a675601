//! Here the holder's calls run OpenZeppelin's own code, so they are the measure of our handlers.

use alloy_primitives::{Address, Bytes};
use alloy_sol_types::{SolCall, sol};
use xtask::harness::World;

use crate::actors::{RECEIVERS, as_the_holder, assert_joins_erc165, grant, n, people};

sol! {
    interface Own {
        function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes data);
        function safeBatchTransferFrom(address from, address to, uint256[] ids, uint256[] values, bytes data);
    }

    interface Granted {
        function safeTransferFrom(address from, address to, uint256 id, uint256 value, bytes data, address authorizer);
        function safeBatchTransferFrom(address from, address to, uint256[] ids, uint256[] values, bytes data, address authorizer);
    }

    function mint(address to, uint256 id, uint256 value, bytes data);
    function setApprovalForAll(address operator, bool approved);
}

/// Ann and bob each have 10 of the tokens 1 and 2.
fn scene() -> (World, Address) {
    let (mut world, [ann, app, bob]) = (World::new(), people());
    let items = world.construct("oz_erc1155", (ann,));
    for (to, id) in [(ann, 1), (ann, 2), (bob, 1), (bob, 2)] {
        world.write(ann, items, &mintCall::new((to, n(id), n(10), Bytes::new())));
    }
    grant(&mut world, items, ann, app, "safeTransferFrom safeBatchTransferFrom");
    (world, items)
}

/// Whether a batch passes. Its first transfer is compared alone too.
fn passes(
    world: &World,
    items: Address,
    [from, to]: [Address; 2],
    ids: &[u64],
    values: &[u64],
) -> bool {
    let ([ann, ..], data) = (people(), Bytes::from([7; 40]));
    let [ids, values] = [ids, values].map(|list| Vec::from_iter(list.iter().copied().map(n)));
    if let ([id, ..], [value, ..]) = (&ids[..], &values[..]) {
        let own = Own::safeTransferFromCall::new((from, to, *id, *value, data.clone()));
        let granted =
            Granted::safeTransferFromCall::new((from, to, *id, *value, data.clone(), ann));
        as_the_holder(&mut world.clone(), items, &own, &granted);
    }
    let own =
        Own::safeBatchTransferFromCall::new((from, to, ids.clone(), values.clone(), data.clone()));
    let granted = Granted::safeBatchTransferFromCall::new((from, to, ids, values, data, ann));
    as_the_holder(&mut world.clone(), items, &own, &granted).is_success()
}

#[test]
fn every_batch_ends_as_the_holders_would() {
    let ((world, items), [ann, _, bob]) = (scene(), people());
    for to in [bob, ann, Address::ZERO] {
        for (ids, values, fits) in [
            (&[][..], &[][..], true),
            (&[1], &[10], true),
            (&[3, 1], &[0, 1], true),
            (&[1, 2], &[3, 10], true),
            (&[1, 1], &[6, 6], to == ann),
            (&[1, 2], &[3, 11], false),
            (&[1, 2], &[3], false),
        ] {
            assert_eq!(passes(&world, items, [ann, to], ids, values), fits && !to.is_zero());
        }
    }
}

#[test]
fn anothers_tokens_take_its_approval_of_the_authorizer_and_not_of_the_grantee() {
    let ((mut world, items), [ann, app, bob]) = (scene(), people());
    for operator in [app, ann] {
        world.write(bob, items, &setApprovalForAllCall { operator, approved: true });
        assert_eq!(passes(&world, items, [bob, app], &[1, 2], &[1, 1]), operator == ann);
    }
}

#[test]
fn each_receiver_is_asked_as_for_the_holder() {
    let ((mut world, items), [ann, ..]) = (scene(), people());
    for mode in 0..5 {
        let to = world.solidity(RECEIVERS, "Receiver", (n(mode),));
        assert_eq!(passes(&world, items, [ann, to], &[1, 2], &[1, 1]), mode == 0);
    }
}

#[test]
fn erc165_has_both_answers() {
    let (world, items) = scene();
    assert_joins_erc165(&world, items, 0xd9b6_7a26);
}
