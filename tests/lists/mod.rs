//! The lists of grants and of authorisations, on `fixtures/listing-host`.

use alloy_primitives::{Address, U256, aliases::B32};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer, World,
    abi::{
        authorisations::{
            IAuthorisationExtensions::*, IERC926::setProviderCall, IERC927::canCallCall,
            IERC927Management::*, IManagerRevocation::revokeManagerCall,
        },
        dauth::{IDAuth::*, IDAuthLimits::*},
        lists::{IAuthorisationListing::*, IDAuthListing::*},
        token::IERC20Granted,
    },
    account,
};

const SOON: u64 = START + 100;
const CALLEE: Address = Address::repeat_byte(0xee);
const FUNC: B32 = B32::new([1, 2, 3, 4]);

struct Host {
    world: World,
    address: Address,
}

impl Host {
    /// It is Ann's provider.
    fn new() -> Self {
        let mut world = World::new();
        let registry = world.install("metadata_registry");
        let address = world.construct("listing_host", (registry,));
        world.write(account("ann"), registry, &setProviderCall::new((address,)));
        Self { world, address }
    }

    /// Returns the gas.
    #[track_caller]
    fn write(&mut self, from: Address, call: &impl SolCall) -> u64 {
        self.world.write(from, self.address, call).gas
    }

    /// The grantees and the list's length.
    fn grantees(&self, authorizer: Address, start: u64, count: u32) -> (Vec<Address>, u64) {
        let question = getOutgoingGrantsCall { authorizer, start, count };
        let page = self.world.read(self.address, &question);
        (page.grantees, page.length)
    }

    fn authorizers(&self, grantee: Address) -> (Vec<Address>, u64) {
        let page = self.world.read(self.address, &getIncomingGrantsCall::new((grantee, 0, 100)));
        (page.authorizers, page.length)
    }

    /// The owner's callers, and its list's length.
    fn callers(&self, owner: Address) -> (Vec<Address>, u64) {
        let question = getOutgoingAuthorisationsCall::new((owner, 0, 100));
        let page = self.world.read(self.address, &question);
        (page.rows.iter().map(|row| row.caller).collect(), page.length)
    }

    fn held(&self, caller: Address) -> (Vec<AuthorisationRow>, u64) {
        let question = getIncomingAuthorisationsCall::new((caller, 0, 100));
        let page = self.world.read(self.address, &question);
        (page.rows, page.length)
    }
}

fn grant(grantee: Address) -> grantCall {
    grantCall::new((grantee, "transfer".into(), U256::MAX))
}

fn limited(grantee: Address) -> grantLimitedCall {
    grantLimitedCall::new((grantee, "transfer".into(), U256::from(SOON), U256::from(5), 0))
}

fn authorise(owner: Address, caller: Address) -> authoriseCallerCall {
    authoriseCallerCall::new((owner, caller, CALLEE, FUNC))
}

#[test]
fn each_way_of_granting_lists_the_grant_once_and_only_while_it_is_live() {
    let (mut host, [ann, bob, cat, dan]) = (Host::new(), ["ann", "bob", "cat", "dan"].map(account));
    host.write(ann, &grant(bob));
    host.write(ann, &limited(cat));
    let message = host.world.grant_message(host.address, ann, limited(dan));
    host.write(dan, &host.world.signed_grant(host.address, &Signer::named("ann"), message));
    assert_eq!(host.grantees(ann, 0, 9), (vec![bob, cat, dan], 3));
    assert_eq!([bob, cat, dan].map(|it| host.authorizers(it)), [0; 3].map(|_| (vec![ann], 1)));

    host.write(ann, &revokeCall { grantee: bob });
    assert_eq!((host.grantees(ann, 0, 9).0, host.authorizers(bob)), (vec![cat, dan], (vec![], 1)));
    host.write(ann, &grant(bob));
    host.world.set_time(SOON - 1);
    assert_eq!(host.grantees(ann, 0, 9), (vec![bob, cat, dan], 3));
    host.world.set_time(SOON);
    assert_eq!((host.grantees(ann, 0, 9), host.authorizers(bob)), ((vec![bob], 3), (vec![ann], 1)));
}

#[test]
fn a_page_keeps_to_its_span_whatever_the_numbers() {
    let (mut host, ann) = (Host::new(), account("ann"));
    let all = Vec::from_iter((0..5).map(Address::with_last_byte));
    all.iter().for_each(|it| _ = host.write(ann, &grant(*it)));
    for (start, count, expected) in [
        (0, 0, 0..0),
        (0, 2, 0..2),
        (2, 2, 2..4),
        (4, u32::MAX, 4..5),
        (5, 1, 0..0),
        (u64::MAX, u32::MAX, 0..0),
    ] {
        assert_eq!(host.grantees(ann, start, count), (all[expected].to_vec(), 5));
    }
}

#[test]
fn an_authorisation_is_listed_once_with_its_terms_and_only_while_it_holds() {
    let (mut host, [ann, bob]) = (Host::new(), ["ann", "bob"].map(account));
    let row =
        |func, expiry| AuthorisationRow { owner: ann, caller: bob, callee: CALLEE, func, expiry };
    host.write(ann, &authorise(ann, bob));
    host.write(ann, &authoriseCallerUntilCall::new((ann, bob, CALLEE, B32::ZERO, SOON)));
    host.write(ann, &revokeCallerCall::new((ann, bob, CALLEE, FUNC)));
    assert_eq!(host.held(bob), (vec![row(B32::ZERO, SOON)], 2));
    host.write(ann, &authorise(ann, bob));
    host.world.set_time(SOON);
    assert_eq!(
        (host.held(bob), host.callers(ann)),
        ((vec![row(FUNC, u64::MAX)], 2), (vec![bob], 2))
    );
}

#[test]
fn what_a_manager_gave_is_listed_until_it_is_revoked_and_its_entries_can_be_shed() {
    let (mut host, [ann, bob, manager]) = (Host::new(), ["ann", "bob", "manager"].map(account));
    host.write(ann, &authoriseCallerCall::new((ann, manager, host.address, B32::ZERO)));
    host.write(manager, &authorise(ann, bob));
    assert_eq!(host.callers(ann), (vec![manager, bob], 2));
    host.write(ann, &revokeManagerCall { owner: ann, manager });
    assert_eq!((host.callers(ann), host.held(bob)), ((vec![], 2), (vec![], 1)));

    host.write(ann, &revokeAllCallersCall { owner: ann });
    assert_eq!(host.callers(ann), (vec![], 0));
    host.write(ann, &authorise(ann, bob));
    assert_eq!(host.callers(ann), (vec![bob], 1));
    assert_eq!((host.held(bob).0.len(), host.held(bob).1), (1, 1));
}

#[test]
fn no_stranger_grows_the_list_of_what_an_account_has_given() {
    let (mut host, [ann, stranger]) = (Host::new(), ["ann", "stranger"].map(account));
    host.write(stranger, &grant(ann));
    host.write(stranger, &renounceGrantCall { authorizer: ann });
    host.write(stranger, &authorise(stranger, ann));
    let message = host.world.grant_message(host.address, ann, limited(stranger));
    let forged = host.world.signed_grant(host.address, &Signer::named("stranger"), message);
    assert!(!host.world.send(stranger, host.address, &forged).is_success());
    assert!(!host.world.send(stranger, host.address, &authorise(ann, stranger)).is_success());
    assert_eq!([host.grantees(ann, 0, 9), host.callers(ann)], [(vec![], 0), (vec![], 0)]);
    assert_eq!((host.authorizers(ann).1, host.held(ann).1), (1, 1));
}

#[test]
fn a_check_and_a_revocation_cost_the_same_however_long_the_lists_are() {
    let [ann, bob] = ["ann", "bob"].map(account);
    let costs = |others: u8| {
        let mut host = Host::new();
        for other in (1..=others).map(Address::repeat_byte).chain([bob]) {
            for (from, to) in [(ann, other), (other, bob)] {
                host.write(from, &grant(to));
                host.write(from, &authorise(from, to));
            }
        }
        [
            host.write(bob, &IERC20Granted::transferCall::new((bob, U256::ONE, ann))),
            host.write(bob, &canCallCall::new((ann, bob, CALLEE, FUNC))),
            host.write(ann, &revokeCall { grantee: bob }),
            host.write(ann, &revokeCallerCall::new((ann, bob, CALLEE, FUNC))),
            host.write(ann, &revokeAllCallersCall { owner: ann }),
        ]
    };
    assert_eq!(costs(0), costs(50));
}

#[test]
fn lists_that_an_upgrade_added_do_not_claim_to_be_whole() {
    let (mut host, ann) = (Host::new(), account("ann"));
    let upgraded = host.world.construct("starter_token", (ann, U256::ONE));
    host.world.write(ann, upgraded, &grant(CALLEE));
    let wasm = host.world.wasm("listing_host");
    host.world.install_at(upgraded, &wasm).unwrap();
    let claims = |contract| {
        let grants = host.world.read(contract, &getOutgoingGrantsCall::new((ann, 0, 0)));
        let others = host.world.read(contract, &getIncomingAuthorisationsCall::new((ann, 0, 0)));
        [grants.isWhole, others.isWhole]
    };
    assert_eq!([host.address, upgraded].map(claims), [[true; 2], [false; 2]]);

    host.address = upgraded;
    assert_eq!(host.grantees(ann, 0, 9), (vec![], 0));
    host.write(ann, &revokeCall { grantee: CALLEE });
}
