//! `revokeManager`, against a manager who tries to leave something behind.

use alloy_primitives::{Address, aliases::B32};
use alloy_sol_types::{SolCall, SolEvent};
use devnet::Tx;
use xtask::harness::{
    START,
    abi::authorisations::{
        IAuthorisationExtensions::*, IERC927::canCallCall, IERC927Management::*,
        IManagerRevocation::*, IManagerRevocationCount::managerRevocationsCall, NotAuthorised,
    },
};

use crate::authorisations::scene::*;

const ACCOMPLICE: Address = Address::repeat_byte(0x55);
const COLLEAGUE: Address = Address::repeat_byte(0x66);

impl Scene {
    /// `by` gives `manager` a blanket on the provider.
    fn appoint(&mut self, by: Address, manager: Address) {
        self.manage(by, &until(manager, self.provider, B32::ZERO, FOREVER));
    }

    /// `by` lets `caller` spend the owner's units, and it does.
    #[track_caller]
    fn let_spend(&mut self, by: Address, caller: Address) {
        self.manage(by, &until(caller, self.token, TRANSFER_FROM, FOREVER));
        self.spends(caller, 1);
    }

    fn revoke_manager(&mut self, manager: Address) {
        self.manage(OWNER, &revokeManagerCall { owner: OWNER, manager });
    }

    /// Asserts that the guard and both views deny `account`, on the token and on the provider.
    #[track_caller]
    fn assert_has_nothing(&mut self, account: Address) {
        self.cannot_spend::<NotAuthorised>(account);
        assert!(self.allowed(account).is_empty());
        for callee in [self.token, self.provider] {
            for func in self.managing_functions().into_iter().chain([TRANSFER_FROM, B32::ZERO]) {
                let right = (OWNER, account, callee, func);
                assert!(!self.world.read(self.provider, &canCallCall::new(right)));
                assert_eq!(self.world.read(self.provider, &authorisationExpiryCall::new(right)), 0);
            }
        }
    }

    /// Eight managers, each appointed by the one before.
    fn deepest_chain(&mut self) -> Vec<Address> {
        let chain: Vec<_> = (0xa1..=0xa8).map(Address::repeat_byte).collect();
        for (by, manager) in [OWNER].iter().chain(&chain).zip(&chain) {
            self.appoint(*by, *manager);
        }
        chain
    }
}

#[test]
fn a_manager_keeps_nothing_that_it_gave_itself_or_an_accomplice() {
    let start = Scene::new();
    for appointment in [authoriseCallerCall::SELECTOR.into(), B32::ZERO] {
        let mut scene = start.clone();
        let (provider, token) = (scene.provider, scene.token);
        scene.authorise(MANAGER, provider, appointment, FOREVER);
        for caller in [MANAGER, ACCOMPLICE] {
            let managing = scene.managing_functions().map(|func| (provider, func));
            let others = [(provider, B32::ZERO), (token, B32::ZERO), (token, TRANSFER_FROM)];
            for (callee, func) in managing.into_iter().chain(others) {
                scene.manage(MANAGER, &authoriseCallerCall::new((OWNER, caller, callee, func)));
            }
            scene.spends(caller, 1);
        }
        scene.let_spend(ACCOMPLICE, CALLER);

        scene.revoke_manager(MANAGER);
        for account in [MANAGER, ACCOMPLICE, CALLER] {
            scene.assert_has_nothing(account);
        }
    }
}

#[test]
fn every_right_to_manage_ends_whoever_gave_it() {
    for by in [OWNER, COLLEAGUE] {
        let mut scene = Scene::new();
        scene.appoint(OWNER, COLLEAGUE);
        for func in scene.managing_functions().into_iter().chain([B32::ZERO]) {
            scene.manage(by, &until(MANAGER, scene.provider, func, FOREVER));
        }
        scene.revoke_manager(MANAGER);
        scene.assert_has_nothing(MANAGER);
    }
}

#[test]
fn what_others_gave_stays_even_the_managers_own_ordinary_right() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, COLLEAGUE);
    scene.appoint(COLLEAGUE, MANAGER);
    scene.let_spend(OWNER, MANAGER);
    scene.let_spend(COLLEAGUE, CALLER);
    scene.revoke_manager(MANAGER);
    scene.spends(MANAGER, 1);
    scene.spends(CALLER, 1);
    scene.let_spend(COLLEAGUE, ACCOMPLICE);
}

#[test]
fn an_overwritten_grant_belongs_to_whoever_wrote_it_last() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, MANAGER);
    for (first, last, caller) in [(OWNER, MANAGER, CALLER), (MANAGER, OWNER, COLLEAGUE)] {
        scene.let_spend(first, caller);
        scene.let_spend(last, caller);
    }
    scene.revoke_manager(MANAGER);
    scene.assert_has_nothing(CALLER);
    scene.spends(COLLEAGUE, 1);
}

#[test]
fn appointing_anyone_again_revives_nothing() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, MANAGER);
    for _ in 0..2 {
        scene.appoint(MANAGER, ACCOMPLICE);
        scene.let_spend(MANAGER, CALLER);
        scene.let_spend(ACCOMPLICE, COLLEAGUE);
        scene.revoke_manager(MANAGER);

        scene.appoint(OWNER, MANAGER);
        scene.assert_has_nothing(ACCOMPLICE);
        scene.appoint(OWNER, ACCOMPLICE);
        scene.assert_has_nothing(CALLER);
        scene.assert_has_nothing(COLLEAGUE);
    }
}

#[test]
fn it_reaches_the_grants_of_a_manager_who_has_already_lost_its_right() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, MANAGER);
    scene.appoint(MANAGER, ACCOMPLICE);
    scene.let_spend(ACCOMPLICE, CALLER);
    for manager in [ACCOMPLICE, MANAGER] {
        scene.manage(MANAGER, &revokeCallerCall::new((OWNER, manager, scene.provider, B32::ZERO)));
    }
    scene.spends(CALLER, 1);
    scene.revoke_manager(MANAGER);
    scene.assert_has_nothing(CALLER);
}

#[test]
fn a_cycle_of_appointments_hides_no_one_and_never_grows_too_deep() {
    let mut start = Scene::new();
    start.appoint(OWNER, MANAGER);
    for _ in 0..10 {
        start.appoint(MANAGER, ACCOMPLICE);
        start.appoint(ACCOMPLICE, MANAGER);
    }
    start.let_spend(MANAGER, CALLER);
    for revoked in [MANAGER, ACCOMPLICE] {
        let mut scene = start.clone();
        scene.revoke_manager(revoked);
        for account in [MANAGER, ACCOMPLICE, CALLER] {
            scene.assert_has_nothing(account);
        }
    }
}

#[test]
fn a_manager_with_two_appointers_cannot_pick_the_one_that_a_grant_outlives() {
    let mut start = Scene::new();
    start.appoint(OWNER, MANAGER);
    start.appoint(OWNER, COLLEAGUE);
    for func in [UNTIL, authoriseCallerCall::SELECTOR.into()] {
        for revoked in [MANAGER, COLLEAGUE] {
            let mut scene = start.clone();
            scene.appoint(COLLEAGUE, ACCOMPLICE);
            scene.manage(MANAGER, &until(ACCOMPLICE, scene.provider, func, FOREVER));
            scene.let_spend(ACCOMPLICE, CALLER);
            scene.revoke_manager(revoked);
            scene.assert_has_nothing(CALLER);
            assert!(scene.allowed(ACCOMPLICE).contains(&func), "the other appointment stands");
        }
    }
}

#[test]
fn any_link_of_the_deepest_chain_ends_what_is_below_it() {
    let mut start = Scene::new();
    let chain = start.deepest_chain();
    start.appoint(chain[7], MANAGER);
    start.let_spend(chain[7], CALLER);
    // The ninth manager's grant has no room for a link to each.
    start.let_spend(MANAGER, ACCOMPLICE);

    for (at, revoked) in chain.iter().enumerate() {
        let mut scene = start.clone();
        scene.revoke_manager(*revoked);
        scene.assert_has_nothing(CALLER);
        scene.assert_has_nothing(ACCOMPLICE);
        let managing = chain.iter().map(|manager| !scene.allowed(*manager).is_empty());
        assert!(managing.eq((0..8).map(|place| place < at)), "{at}");
    }
}

#[test]
fn the_dearest_local_check_takes_under_half_of_the_guards_gas() {
    let mut scene = Scene::new();
    let chain = scene.deepest_chain();
    scene.manage(chain[7], &until(CALLER, scene.token, TRANSFER_FROM, START + 1));
    // The named right has expired, and the blanket shares no manager with it.
    let others: Vec<_> = (0xb1..=0xb8).map(Address::repeat_byte).collect();
    for (by, manager) in [OWNER].iter().chain(&others).zip(&others) {
        scene.appoint(*by, *manager);
    }
    scene.manage(others[7], &until(CALLER, scene.token, B32::ZERO, FOREVER));
    scene.world.set_time(START + 1);
    scene.world.set_all_cached(false);
    scene.spends(CALLER, 1);
    let gas = scene.manage(CALLER, &canCallCall::new(scene.right(TRANSFER_FROM))).gas;
    println!("{gas} gas");
    assert!(gas < 100_000, "{gas}");
}

#[test]
fn revoking_and_checking_cost_the_same_however_much_a_manager_has_granted() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, MANAGER);
    scene.let_spend(MANAGER, CALLER);
    scene.let_spend(OWNER, COLLEAGUE);
    let calls = [
        canCallCall::new((OWNER, COLLEAGUE, scene.token, TRANSFER_FROM)).abi_encode(),
        canCallCall::new(scene.right(TRANSFER_FROM)).abi_encode(),
        revokeManagerCall { owner: OWNER, manager: MANAGER }.abi_encode(),
    ];
    let costs = |scene: &Scene| {
        calls.each_ref().map(|data| {
            let receipt = scene.world.simulate(Tx::raw(OWNER, scene.provider, data)).unwrap();
            (receipt.ok().unwrap().gas, receipt.profile.storage)
        })
    };
    let with_one = costs(&scene);
    println!("{with_one:?}");
    assert_eq!([with_one[0].1, with_one[1].1], [2 * 2_100, 4 * 2_100], "slots read");
    for number in 1..=30 {
        scene.appoint(MANAGER, Address::with_last_byte(number));
        scene.let_spend(Address::with_last_byte(number), Address::with_last_byte(100 + number));
    }
    assert_eq!(costs(&scene), with_one);
}

#[test]
fn each_revocation_is_logged_and_counted_and_revoking_all_keeps_the_count() {
    let mut scene = Scene::new();
    scene.appoint(OWNER, COLLEAGUE);
    for sender in [OWNER, COLLEAGUE] {
        let logs = scene.manage(sender, &revokeManagerCall { owner: OWNER, manager: MANAGER }).logs;
        let topics = [RevokeManager::SIGNATURE_HASH, OWNER.into_word(), MANAGER.into_word()];
        assert_eq!(logs.iter().map(|log| log.topics()).collect::<Vec<_>>(), [topics]);
    }
    scene.manage(OWNER, &revokeAllCallersCall { owner: OWNER });
    let count = |owner| scene.world.read(scene.provider, &managerRevocationsCall { owner });
    assert_eq!([count(OWNER), count(SHOP)], [2, 0]);
}

#[test]
fn a_grant_planted_in_another_instance_ends_with_a_revocation_in_either() {
    let mut start = Scene::new();
    let (first, second) = (start.provider, start.second_instance());
    start.appoint(OWNER, MANAGER);
    start.manage(MANAGER, &until(ACCOMPLICE, second, B32::ZERO, FOREVER));
    start.provider = second;
    start.appoint(ACCOMPLICE, COLLEAGUE);
    start.name_provider(second);
    start.let_spend(COLLEAGUE, CALLER);

    for revoked_in in [first, second] {
        let mut scene = start.clone();
        scene.world.write(OWNER, revoked_in, &revokeManagerCall { owner: OWNER, manager: MANAGER });
        scene.assert_has_nothing(COLLEAGUE);
        scene.assert_has_nothing(CALLER);
    }
}

#[test]
fn revoking_all_in_one_instance_ends_what_its_managers_planted_in_another() {
    let mut scene = Scene::new();
    let (first, second) = (scene.provider, scene.second_instance());
    scene.authorise(MANAGER, second, B32::ZERO, FOREVER);
    scene.provider = second;
    scene.manage(MANAGER, &until(CALLER, scene.token, TRANSFER_FROM, FOREVER));
    assert!(scene.can_call(TRANSFER_FROM));

    scene.world.write(OWNER, first, &revokeAllCallersCall { owner: OWNER });
    scene.name_provider(second);
    scene.assert_has_nothing(CALLER);
}

#[test]
fn an_owner_who_revokes_a_managers_last_right_revokes_all_that_it_gave() {
    let mut scene = Scene::new();
    // It has `LastRight::EndsGrants`.
    scene.provider = scene.world.construct("every_mixin", (scene.registry, OWNER));
    scene.name_provider(scene.provider);
    let (provider, grant) = (scene.provider, authoriseCallerCall::SELECTOR.into());
    let revoke = |func| revokeCallerCall::new((OWNER, MANAGER, provider, func));
    scene.authorise(MANAGER, provider, UNTIL, FOREVER);
    scene.authorise(MANAGER, provider, grant, FOREVER);
    // A right that came through the manager itself does not keep it in office.
    scene.appoint(MANAGER, ACCOMPLICE);
    scene.appoint(ACCOMPLICE, MANAGER);
    scene.let_spend(MANAGER, CALLER);

    let of_a_stranger = revokeCallerCall { caller: SHOP, ..revoke(B32::ZERO) };
    for call in [of_a_stranger, revoke(grant)] {
        assert!(scene.manage(OWNER, &call).events::<RevokeManager>().is_empty());
    }
    scene.spends(CALLER, 1);
    // Nor does a shorter right to grant, or a right to revoke.
    scene.authorise(MANAGER, provider, grant, START + 60);
    scene.authorise(MANAGER, provider, revokeCallerCall::SELECTOR.into(), FOREVER);
    let events = scene.manage(OWNER, &revoke(UNTIL)).events::<RevokeManager>();
    assert_eq!(events, [RevokeManager { owner: OWNER, manager: MANAGER }]);
    for account in [MANAGER, ACCOMPLICE, CALLER] {
        scene.assert_has_nothing(account);
    }
}

#[test]
fn another_provider_readmits_a_revoked_manager_only_with_the_owners_consent_here() {
    let mut scene = Scene::new();
    let open = scene.world.solidity(PEERS, "OpenProvider", ());
    let planted = until(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.name_provider(open);
    scene.manage(MANAGER, &planted);
    assert!(scene.can_call(TRANSFER_FROM));

    scene.revoke_manager(MANAGER);
    assert!(!scene.can_call(TRANSFER_FROM) && scene.allowed(MANAGER).is_empty());
    scene.manage(ACCOMPLICE, &revokeAllCallersCall { owner: OWNER });
    scene.appoint(ACCOMPLICE, MANAGER);
    assert!(scene.allowed(MANAGER).is_empty());

    scene.appoint(OWNER, MANAGER);
    scene.manage(MANAGER, &planted);
    assert!(scene.can_call(TRANSFER_FROM));
}
