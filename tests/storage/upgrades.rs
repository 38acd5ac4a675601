//! Code whose settings would give the stored words another meaning, and sealed paths.

use alloy_primitives::{
    Address, B256, U256,
    aliases::{U48, U80},
};
use alloy_sol_types::SolCall;
use xtask::harness::{
    Signer, World,
    abi::{
        common::InvalidSignature,
        dauth::{CallablesReordered, IDAuth::*, IDAuthViews::grantOfCall},
        delegation::{
            IDelegationExtensions::delegateBySignatureCall, IERC5639::delegateForAllCall,
        },
        keys::{IKeyring::grantKeyCall, IKeyringLocks::changeLockCall, IKeys::unlockableCall},
        roles::{
            AccessControlUnauthorizedAccount, IAccessControl::*,
            IAccessControlDefaultAdminRules::beginDefaultAdminTransferCall,
        },
        subaccounts::AlreadyRegistered,
        token::IERC20Granted,
    },
    account,
    typed_data::Delegation,
};

use crate::storage::formulas::*;

const ID: B256 = B256::repeat_byte(7);

fn upgrade(world: &mut World, contract: Address, name: &str) {
    let wasm = world.wasm(name);
    world.install_at(contract, &wasm).unwrap();
}

#[test]
fn reordered_callables_deny_every_grant_until_the_order_is_restored() {
    let (mut world, [holder, shop, other]) =
        (World::new(), ["holder", "shop", "other"].map(account));
    let token = world.construct("dauth_host", (holder, U256::ONE));
    let grant = |grantee, names: &str| grantCall::new((grantee, names.into(), U256::MAX));
    for grantee in [shop, other] {
        world.write(holder, token, &grant(grantee, "transferFrom"));
    }
    // Its second function is `approve`.
    upgrade(&mut world, token, "composed_token");
    let approve = IERC20Granted::approveCall::new((shop, U256::MAX, holder));
    world.refused::<CallablesReordered>(shop, token, &approve);
    world.refused::<CallablesReordered>(holder, token, &grant(shop, "transfer"));
    assert_eq!(world.read(token, &grantOfCall::new((holder, shop))).invokes, "");
    world.write(holder, token, &revokeCall { grantee: other });

    upgrade(&mut world, token, "dauth_host");
    let names = [shop, other].map(|it| world.read(token, &grantOfCall::new((holder, it))).invokes);
    assert_eq!(names, ["transferFrom", ""]);
}

#[test]
fn going_back_to_fixed_locks_revives_no_key_and_going_on_to_changeable_ones_loses_none() {
    let [admin, ann] = ["admin", "ann"].map(account);
    let grant = grantKeyCall::new((ID, ann, true, U80::ZERO, U80::ZERO));
    let (mut world, question) = (World::new(), unlockableCall { id: ID, owner: ann });
    let [fixed, changeable] = ["keyring", "changeable_keyring"].map(|name| {
        let ring = world.construct(name, (admin,));
        world.write(admin, ring, &grant);
        ring
    });
    world.write(admin, changeable, &changeLockCall { id: ID });
    upgrade(&mut world, changeable, "keyring");
    upgrade(&mut world, fixed, "changeable_keyring");
    assert_eq!([changeable, fixed].map(|ring| world.read(ring, &question)), [false, true]);
}

#[test]
fn no_role_is_held_under_other_settings_and_one_that_is_given_up_meanwhile_stays_so() {
    let (mut world, [admin, ann]) = (World::new(), ["admin", "ann"].map(account));
    let roles = world.construct("roles", (admin, U48::from(60)));
    world.write(admin, roles, &grantRoleCall { role: ID, account: ann });
    let held = |world: &World| {
        [(B256::ZERO, admin), (ID, ann)].map(|it| world.read(roles, &hasRoleCall::new(it)))
    };
    // It has no lists, and would let the administrator pass the delay by.
    upgrade(&mut world, roles, "role_host");
    assert_eq!(held(&world), [false, false]);
    world.write(ann, roles, &renounceRoleCall::new((ID, ann)));
    upgrade(&mut world, roles, "roles");
    assert_eq!(held(&world), [true, false]);
}

#[test]
fn a_sealed_word_is_at_the_hash_of_its_open_key_and_the_seal() {
    let (mut world, [ann, bob]) = (World::new(), ["ann", "bob"].map(account));
    let host = world.construct("every_mixin", (bob, ann));
    world.write(ann, host, &delegateForAllCall::new((bob, true)));
    world.write(ann, host, &world.signed_register(host, &Signer::named("ann")));
    for open in [
        key!(root("stylus-auth.delegation"), "v", ann),
        key!(root("stylus-auth.keys"), "k", B256::ZERO, epoch(0), ann),
        key!(root("stylus-auth.roles"), "l", B256::ZERO),
        key!(root("stylus-auth.wallet"), "u", word!(ann)),
    ] {
        let is_stored = [open, sealed(open)].map(|key| !world.storage(host, key.into()).is_zero());
        assert_eq!(is_stored, [false, true], "{open}");
    }
}

#[test]
fn sealing_stored_paths_brings_back_no_identity_and_no_signature() {
    let (mut world, ann) = (World::new(), Signer::named("ann"));
    let [wallet, registry] =
        ["subaccount_wallet", "delegation_registry"].map(|it| world.install(it));
    let register = world.signed_register(wallet, &ann);
    let (vault, delegate, zero) = (ann.address(), account("bob"), U256::ZERO);
    let (contract_, expiry, deadline) = (Address::ZERO, u64::MAX, U256::MAX);
    let message = Delegation {
        vault,
        type_: 1,
        delegate,
        contract_,
        tokenId: zero,
        expiry,
        nonce: zero,
        deadline,
    };
    let signature = ann.sign(&message, &world.registry_domain(registry));
    let delegation = delegateBySignatureCall::new((
        vault, 1, delegate, contract_, zero, expiry, deadline, signature,
    ));
    world.write(delegate, wallet, &register);
    world.write(delegate, registry, &delegation);

    for contract in [wallet, registry] {
        upgrade(&mut world, contract, "every_mixin");
    }
    world.refused::<AlreadyRegistered>(delegate, wallet, &register);
    world.refused::<InvalidSignature>(delegate, registry, &delegation);
}

#[test]
fn a_default_administrator_who_renounces_under_other_settings_hands_nothing_over() {
    let (mut world, admin) = (World::new(), account("admin"));
    let roles = world.construct("roles", (admin, U48::ZERO));
    upgrade(&mut world, roles, "role_host");
    world.write(admin, roles, &renounceRoleCall::new((B256::ZERO, admin)));
    upgrade(&mut world, roles, "roles");
    let begin = beginDefaultAdminTransferCall::new((admin,));
    world.refused::<AccessControlUnauthorizedAccount>(admin, roles, &begin);
}
