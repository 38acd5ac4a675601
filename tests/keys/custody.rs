//! Recalling lent keys and handing over, in each example that has a lock to keep.

use alloy_primitives::{Address, B256, Selector, keccak256};
use alloy_sol_types::SolValue;
use devnet::Receipt;
use xtask::harness::{World, abi::keys::*, account};

use crate::keys::{
    support::*,
    treasury::{allow, appoint, pay, paying_in},
};

/// An example in which "owner" keeps the lock `id`, with the signatures of its three functions.
struct Kept {
    host: Host,
    id: B256,
    key: Terms,
    functions: [&'static str; 3],
}

fn examples() -> [Kept; 3] {
    let treasury = Kept {
        host: paying_in(World::new(), "Coin").0,
        id: named("owner"),
        key: FULL,
        functions: ["recallOwnerKeys()", "offerOwnership(address)", "acceptOwnership()"],
    };
    let mut world = World::new();
    let registry = world.install("metadata_registry");
    let token = Kept {
        host: Host::new(world, "composed_token", (registry, account("owner"))),
        id: named("mint"),
        key: FULL,
        functions: [
            "recallMintingKeys()",
            "offerAdministration(address)",
            "acceptAdministration()",
        ],
    };
    let pausable = Kept {
        host: Host::new(World::new(), "emergency_owner", (account("owner"), END)),
        id: named("emergency"),
        key: (true, END, 0),
        functions: ["recallEmergencyKeys()", "offerOwnership(address)", "acceptOwnership()"],
    };
    [treasury, token, pausable]
}

impl Kept {
    fn call(&mut self, from: &str, signature: &str, arguments: &[u8]) -> Receipt {
        let selector = Selector::from_slice(&keccak256(signature)[..4]);
        self.host.world.send_raw(
            account(from),
            self.host.address,
            [&selector[..], arguments].concat(),
        )
    }

    fn recall(&mut self, from: &str) -> Receipt {
        self.call(from, self.functions[0], &[])
    }

    fn offer(&mut self, from: &str, heir: Address) -> Receipt {
        self.call(from, self.functions[1], &heir.abi_encode())
    }

    fn accept(&mut self, from: &str) -> Receipt {
        self.call(from, self.functions[2], &[])
    }

    fn keys<const N: usize>(&self, holders: [&str; N]) -> [Option<Terms>; N] {
        holders.map(|holder| self.host.key(self.id, holder))
    }
}

#[track_caller]
fn assert_locked(receipt: Receipt) {
    assert!(receipt.error::<Locked>().is_some(), "{receipt:?}");
}

#[test]
fn a_recall_ends_every_lent_key_and_keeps_the_owners() {
    for mut kept in examples() {
        let id = kept.id;
        kept.host.send("owner", &assign_full(id, "partner"));
        kept.host.send("owner", &assign(id, "deputy", (true, END, 5)));
        kept.host.send("deputy", &assign(id, "friend", (false, END, 1)));
        for borrower in ["deputy", "partner"] {
            assert_locked(kept.recall(borrower));
            assert_locked(kept.offer(borrower, account(borrower)));
        }

        let receipt = kept.recall("owner");
        let changes = receipt.ok().unwrap().events::<IKeysExtensions::ChangeLock>();
        assert!(changes.contains(&IKeysExtensions::ChangeLock { id }));
        assert_eq!(receipt.events::<IKeys::AssignKey>()[0].to, account("owner"));
        let left = kept.keys(["owner", "partner", "deputy", "friend"]);
        assert_eq!(left, [Some(kept.key), None, None, None]);
        assert_locked(kept.recall("partner"));
    }
}

#[test]
fn a_planted_key_does_not_block_the_hand_over() {
    for mut kept in examples() {
        let id = kept.id;
        kept.host.send("owner", &assign(id, "deputy", (true, END, 5)));
        kept.offer("owner", account("heir")).ok().unwrap();
        kept.host.send("deputy", &assign(id, "heir", (false, END, 1)));
        kept.host.refused::<KeyTermsDiffer>("owner", &assign_full(id, "heir"));
        assert_locked(kept.accept("deputy"));

        kept.accept("heir").ok().unwrap();
        assert_eq!(kept.keys(["heir", "owner", "deputy"]), [Some(kept.key), None, None]);
        assert_locked(kept.recall("owner"));
        assert_locked(kept.accept("heir"));
        kept.recall("heir").ok().unwrap();
    }
}

#[test]
fn an_heir_cannot_pass_the_offer_on() {
    for mut kept in examples() {
        let receipt = kept.offer("owner", account("heir"));
        let offer = receipt.ok().unwrap().events::<IKeys::AssignKey>()[0].id;
        kept.host.refused::<KeyNotAssignable>("heir", &assign_full(offer, "other"));
    }
}

#[test]
fn an_offer_ends_when_it_is_replaced_withdrawn_or_recalled() {
    let endings: [fn(&mut Kept) -> Receipt; 3] = [
        |kept| kept.offer("owner", account("other")),
        |kept| kept.offer("owner", Address::ZERO),
        |kept| kept.recall("owner"),
    ];
    for end in endings {
        for mut kept in examples() {
            kept.offer("owner", account("heir")).ok().unwrap();
            end(&mut kept).ok().unwrap();
            assert_locked(kept.accept("heir"));
        }
    }
}

#[test]
fn a_key_that_was_given_up_returns_neither_by_a_recall_nor_by_a_hand_over() {
    let [mut treasury, others @ ..] = examples();
    for mut kept in others {
        kept.host.send("owner", &assign_full(kept.id, "partner"));
        kept.host.send("owner", &IKeys::revokeKeyCall { id: kept.id });
        kept.recall("owner").ok().unwrap();
        kept.offer("owner", account("heir")).ok().unwrap();
        kept.accept("heir").ok().unwrap();
        assert_eq!(kept.keys(["owner", "partner", "heir"]), [None; 3]);
    }

    // Here it would leave the funds with no owner.
    treasury.host.send("owner", &assign_full(treasury.id, "partner"));
    treasury.offer("owner", account("heir")).ok().unwrap();
    treasury.host.send("owner", &IKeys::revokeKeyCall { id: treasury.id });
    assert_locked(treasury.accept("heir"));
    treasury.recall("partner").ok().unwrap();
}

#[test]
fn a_former_owner_of_the_treasury_is_no_clerk_of_its_own_making() {
    for former in ["partner", "owner"] {
        let [mut kept, ..] = examples();
        kept.host.send("owner", &assign_full(kept.id, "partner"));
        kept.host.send(former, &appoint(former, 9));
        kept.host.send(former, &allow(former, former, 9));
        if former == "owner" {
            kept.offer("owner", account("heir")).ok().unwrap();
            kept.accept("heir").ok().unwrap();
        } else {
            kept.recall("owner").ok().unwrap();
        }
        kept.host.refused::<Locked>(former, &pay(former, 1));
    }
}

#[test]
fn an_expired_key_in_the_keepers_hands_does_not_block_a_recall() {
    let [_, mut token, _] = examples();
    token.host.send("owner", &assign_full(token.id, "partner"));
    token.host.send("owner", &IKeys::revokeKeyCall { id: token.id });
    token.host.send("partner", &assign(token.id, "owner", (false, END, 1)));
    token.host.world.set_time(END + 1);
    token.recall("owner").ok().unwrap();
    assert_eq!(token.keys(["owner", "partner"]), [None; 2]);
}
