//! What ERC-926 asks of the registry and of a provider.

use alloy_primitives::{Address, B256, U256, aliases::B32, fixed_bytes};
use alloy_sol_types::{SolCall, SolValue};
use devnet::{DEV_ACCOUNT, Outcome, Receipt, Tx};
use xtask::harness::{
    World,
    abi::{
        authorisations::{
            IAuthorisationExtensions::IAuthorisationExtensionsCalls,
            IAuthorisationGuard::metadataRegistryCall,
            IERC926::{providerCall, setProviderCall},
            IERC927::IERC927Calls,
            IERC927Management::{IERC927ManagementCalls, authoriseCallerCall},
            IManagerRevocation::revokeManagerCall,
            IManagerRevocationCount::managerRevocationsCall,
            IRevocationCount::revocationCountCall,
            InvalidRegistry,
        },
        common::{IERC165::supportsInterfaceCall, ValueNotAccepted},
    },
};

use crate::authorisations::scene::*;

#[test]
fn an_account_sets_and_clears_its_own_provider_alone() {
    let Scene { mut world, registry, provider, .. } = Scene::new();
    for named in [SHOP, Address::ZERO] {
        world.write(CALLER, registry, &setProviderCall::new((named,)));
        assert_eq!(world.read(registry, &providerCall { target: CALLER }), named);
        assert_eq!(world.read(registry, &providerCall { target: OWNER }), provider);
    }
    assert_eq!(world.slots(registry).len(), 1, "the registry holds the owner's word alone");
}

#[test]
fn an_unknown_selector_reverts() {
    let Scene { mut world, registry, provider, .. } = Scene::new();
    let unknown =
        [&[0xff; 132][..], &[0; 132], &metadataRegistryCall::SELECTOR, &[0xdf, 0x59], &[]];
    for contract in [registry, provider] {
        for data in unknown {
            assert_eq!(world.send_raw(OWNER, contract, data).outcome, Outcome::Revert, "{data:?}");
        }
    }
}

#[test]
fn the_provider_answers_erc_165_within_30_000_gas_even_uncached() {
    let Scene { mut world, provider, .. } = Scene::new();
    world.set_all_cached(false);
    let id = |selectors: &[[u8; 4]]| selectors.iter().fold(B32::ZERO, |id, s| id ^ B32::new(*s));
    for (id, supported) in [
        (fixed_bytes!("01ffc9a7"), true),
        (fixed_bytes!("df595cb8"), true),
        (id(IERC927ManagementCalls::SELECTORS), true),
        (id(IAuthorisationExtensionsCalls::SELECTORS), true),
        (revokeManagerCall::SELECTOR.into(), true),
        (managerRevocationsCall::SELECTOR.into(), true),
        (revocationCountCall::SELECTOR.into(), true),
        (fixed_bytes!("ffffffff"), false),
        (B32::ZERO, false),
    ] {
        let question = Tx::call(CALLER, provider, &supportsInterfaceCall::new((id,)));
        let receipt = world.simulate(question.read_only().gas(30_000)).unwrap();
        assert_eq!(receipt.returns::<supportsInterfaceCall>().unwrap(), supported, "{id}");
    }
}

#[test]
fn every_function_of_the_provider_takes_the_account_first() {
    let mut scene = Scene::new();
    scene.authorise(CALLER, scene.token, TRANSFER_FROM, FOREVER);
    scene.manage(OWNER, &revokeManagerCall { owner: OWNER, manager: MANAGER });
    let selectors = [
        IERC927Calls::SELECTORS,
        IERC927ManagementCalls::SELECTORS,
        IAuthorisationExtensionsCalls::SELECTORS,
        &[
            revokeManagerCall::SELECTOR,
            managerRevocationsCall::SELECTOR,
            revocationCountCall::SELECTOR,
        ],
    ];
    for selector in selectors.concat() {
        // The owner asks about itself, then about an account that has given nothing.
        let [own, other] = [OWNER, SHOP].map(|account| {
            let arguments = (account, CALLER, scene.token, TRANSFER_FROM, FOREVER);
            let data = [&selector[..], &arguments.abi_encode_params()].concat();
            scene.world.simulate(Tx::raw(OWNER, scene.provider, data)).unwrap()
        });
        assert!(own.is_success() && own.output != B256::ZERO[..], "{selector:?}");
        assert!(!other.is_success() || other.output == B256::ZERO[..], "{selector:?}");
    }
}

#[test]
fn neither_contract_takes_value() {
    let Scene { mut world, registry, provider, token } = Scene::new();
    world.set_balance(OWNER, U256::ONE);
    let grant = authoriseCallerCall::new((OWNER, CALLER, token, TRANSFER_FROM));
    let set = setProviderCall::new((SHOP,));
    for tx in [Tx::call(OWNER, provider, &grant), Tx::call(OWNER, registry, &set)] {
        assert!(world.execute(tx.value(U256::ONE)).unwrap().error::<ValueNotAccepted>().is_some());
    }
}

/// Runs the constructor of each contract that takes a registry.
fn construct_each(world: &World, registry: Address) -> [Receipt; 4] {
    [
        ("authorisation_provider", registry.abi_encode()),
        ("authorised_nft", registry.abi_encode()),
        ("authorised_token", (registry, OWNER, U256::ONE).abi_encode()),
        ("composed_token", (registry, OWNER).abi_encode()),
    ]
    .map(|(name, arguments)| {
        let mut world = world.clone();
        let contract = world.install(name);
        (*world).construct(DEV_ACCOUNT, contract, &arguments)
    })
}

#[test]
fn a_constructor_refuses_whatever_does_not_answer_as_a_registry() {
    let Scene { mut world, provider, token, .. } = Scene::new();
    // The second is the SHA-256 precompile, which replies with one word.
    let mut wrong = vec![SHOP, Address::with_last_byte(2), provider, token];
    wrong.push(world.install("delegation_registry"));
    wrong.push(world.solidity(MISBEHAVING, "Burner", (U256::ZERO,)));
    for reply in [vec![], true.abi_encode(), vec![0xff; 32], vec![0; 64]] {
        wrong.push(world.solidity(MISBEHAVING, "Replier", (reply, false)));
    }
    for registry in wrong {
        for receipt in construct_each(&world, registry) {
            assert_eq!(receipt.error(), Some(InvalidRegistry { registry }));
        }
    }
}

#[test]
fn a_constructor_accepts_a_solidity_registry_without_erc_165() {
    let mut world = World::new();
    let registry = world.solidity(PEERS, "PlainRegistry", ());
    assert!(construct_each(&world, registry).iter().all(Receipt::is_success));
}

#[test]
fn the_providers_registry_is_in_slot_0_and_cannot_be_replaced() {
    let Scene { mut world, registry, provider, .. } = Scene::new();
    let another = world.install("metadata_registry");
    let again = (*world).construct(DEV_ACCOUNT, provider, &another.abi_encode());
    assert_eq!(again.outcome, Outcome::Revert);
    assert_eq!(B256::from(world.storage(provider, U256::ZERO)), registry.into_word());
}
