//! The scenarios. Each checks its answer, so that a wrong result cannot pass for a cheap one.

use alloy_primitives::{Address, B256, U256, aliases::U80};
use alloy_sol_types::SolCall;
use builder::Toolchain;

use crate::{
    gas::{Snapshot, meter::Meter},
    harness::{
        Recipe, START, Sdk, Signer, World,
        abi::{
            ISubaccountToken,
            authorisations::{IERC926, IERC927, IERC927Management},
            dauth::IDAuth,
            delegation::{IDelegationExtensions, IERC5639},
            keys::{IKeyring, IKeys},
            token::{IERC20, IERC20Granted},
        },
        account,
    },
};

/// How many tokens one vault delegates in the scenarios that show scaling.
pub(crate) const LIST_SIZES: [u64; 3] = [10, 100, 1_000];

const CONTRACTS: &[&str] = &[
    "authorisation_provider",
    "authorised_token",
    "delegation_registry",
    "keyring",
    "metadata_registry",
    "subaccount_token",
    "subaccount_wallet",
];
const SUPPLY: U256 = U256::from_limbs([1_000_000, 0, 0, 0]);
const TOMORROW: u64 = START + 86_400;

/// Runs every scenario on the contracts of one build and SDK line.
pub fn measure(recipe: Recipe, sdk: Sdk) -> builder::Result<Snapshot> {
    // Built here, so that a failure is an error and not a panic in the harness.
    recipe.preview(sdk, CONTRACTS)?;
    recipe.preview(Sdk::V0_9, &["dauth_token"])?;
    let mut results = Vec::new();
    for scenarios in [wallet_level, token_level, many_tokens, dauth, erc927, keys, subaccounts] {
        scenarios(&mut Meter { world: World::on(sdk).with_recipe(recipe), results: &mut results });
    }
    Ok(Snapshot { compiler: Toolchain::obtain()?.version, scenarios: results })
}

fn for_token(id: u64) -> IERC5639::delegateForTokenCall {
    IERC5639::delegateForTokenCall::new((account("hot"), account("nft"), U256::from(id), true))
}

fn check_token(delegate: &str, id: u64) -> IERC5639::checkDelegateForTokenCall {
    let arguments = (account(delegate), account("vault"), account("nft"), U256::from(id));
    IERC5639::checkDelegateForTokenCall::new(arguments)
}

fn wallet_level(meter: &mut Meter) {
    let registry = meter.world.install("delegation_registry");
    let (vault, hot) = (account("vault"), account("hot"));
    let for_all = |name, value| IERC5639::delegateForAllCall { delegate: account(name), value };

    meter.send("delegation.all.first", vault, registry, &for_all("hot", true));
    let check = IERC5639::checkDelegateForAllCall { delegate: hot, vault };
    assert!(meter.send("delegation.check.all.hit", hot, registry, &check));
    assert!(meter.send("delegation.check.token.via_all", hot, registry, &check_token("hot", 7)));
    assert!(!meter.send("delegation.check.token.miss", hot, registry, &check_token("stranger", 7)));
    meter.send("delegation.all.second", vault, registry, &for_all("second", true));
    meter.send("delegation.all.off", vault, registry, &for_all("second", false));
    meter.send("delegation.all.off.first", vault, registry, &for_all("hot", false));
}

fn token_level(meter: &mut Meter) {
    let (vault, hot) = (account("vault"), account("hot"));
    let registry = meter.world.install("delegation_registry");
    let for_contract = IERC5639::delegateForContractCall::new((hot, account("nft"), true));
    meter.send("delegation.contract.first", vault, registry, &for_contract);

    let registry = meter.world.install("delegation_registry");
    meter.send("delegation.token.first", vault, registry, &for_token(7));
    assert!(meter.send("delegation.check.token.hit", hot, registry, &check_token("hot", 7)));
    meter.send("delegation.token.next", vault, registry, &for_token(8));
}

fn many_tokens(meter: &mut Meter) {
    let (vault, hot) = (account("vault"), account("hot"));
    for count in LIST_SIZES {
        let registry = meter.world.install("delegation_registry");
        for id in 1..count {
            meter.world.write(vault, registry, &for_token(id));
        }
        let id = |name| format!("delegation.{name}.{count}");
        let list = IERC5639::getDelegationsByDelegateCall { delegate: hot };
        let page = IDelegationExtensions::getIncomingDelegationsCall::new((hot, 0, 100));

        meter.send(id("token"), vault, registry, &for_token(count));
        assert!(meter.send(id("check"), hot, registry, &check_token("hot", count)));
        assert_eq!(meter.send(id("list"), hot, registry, &list).len() as u64, count);
        assert_eq!(meter.send(id("page"), hot, registry, &page).rows.len() as u64, count.min(99));
        meter.send(id("revoke_all"), vault, registry, &IERC5639::revokeAllDelegatesCall {});
        assert!(meter.send(id("list.after_revoke_all"), hot, registry, &list).is_empty());
    }
}

fn dauth(meter: &mut Meter) {
    let (holder, grantee, to) = (account("holder"), account("grantee"), account("shop"));
    let token = meter.world.construct("dauth_token", (holder, SUPPLY, "Test", "TST"));
    meter.world.write(holder, token, &IERC20::transferCall { to, value: U256::ONE });

    let invokes = "transfer transferFrom approve".into();
    let grant = IDAuth::grantCall { grantee, invokes, expireAt: U256::from(TOMORROW) };
    assert!(meter.send("dauth.grant", holder, token, &grant));
    let transfer = IERC20Granted::transferCall { to, value: U256::ONE, authorizer: holder };
    assert!(meter.send("dauth.transfer", grantee, token, &transfer));
    assert!(meter.send("dauth.revoke", holder, token, &IDAuth::revokeCall { grantee }));
}

fn erc927(meter: &mut Meter) {
    let (owner, caller, to) = (account("owner"), account("caller"), account("shop"));
    let registry = meter.world.install("metadata_registry");
    let provider = meter.world.construct("authorisation_provider", (registry,));
    let token = meter.world.construct("authorised_token", (registry, owner, SUPPLY));
    meter.world.write(owner, token, &IERC20::transferCall { to, value: U256::ONE });

    meter.send("metadata.set", owner, registry, &IERC926::setProviderCall::new((provider,)));
    let lookup = IERC926::providerCall { target: owner };
    assert_eq!(meter.send("metadata.get", caller, registry, &lookup), provider);
    let right = (owner, caller, token, IERC20::transferFromCall::SELECTOR.into());
    let authorise = IERC927Management::authoriseCallerCall::new(right);
    meter.send("provider.authorise", owner, provider, &authorise);
    assert!(meter.send("provider.can_call", caller, provider, &IERC927::canCallCall::new(right)));
    let transfer = IERC20::transferFromCall { from: owner, to, value: U256::ONE };
    assert!(meter.send("provider.guarded_transfer", caller, token, &transfer));
}

fn keys(meter: &mut Meter) {
    let (admin, holder, friend) = (account("admin"), account("holder"), account("friend"));
    let keyring = meter.world.construct("keyring", (admin,));
    let (id, expiration) = (B256::repeat_byte(7), U80::from(TOMORROW));

    let grant = IKeyring::grantKeyCall::new((id, holder, true, expiration, U80::from(10)));
    meter.send("keys.grant", admin, keyring, &grant);
    let unlockable = IKeys::unlockableCall { id, owner: holder };
    assert!(meter.send("keys.unlockable", holder, keyring, &unlockable));
    assert!(meter.send("keys.unlock", holder, keyring, &IKeyring::unlockCall { id }));
    let assign = IKeys::assignKeyCall::new((id, friend, true, expiration, U80::from(3)));
    meter.send("keys.assign", holder, keyring, &assign);
}

fn subaccounts(meter: &mut Meter) {
    let (relayer, ann) = (account("relayer"), Signer::named("ann"));
    let [wallet, other] = [(); 2].map(|()| meter.world.install("subaccount_wallet"));
    let mut register = |wallet: Address, name| {
        let call = meter.world.signed_register(wallet, &Signer::named(name));
        meter.world.write(relayer, wallet, &call);
        B256::right_padding_from(&call.key[..])
    };
    let recipients = [
        ("subaccounts.transfer.same_wallet", wallet, register(wallet, "bob")),
        ("subaccounts.transfer.other_wallet", other, register(other, "cat")),
    ];
    let call = meter.world.signed_register(wallet, &ann);
    let from = meter.send("subaccounts.register", relayer, wallet, &call);
    let token = meter.world.construct("subaccount_token", (wallet, from, SUPPLY));

    for (id, attester, ident) in recipients {
        let action = ISubaccountToken::transferSubaccountCall::new((
            wallet,
            from,
            attester,
            ident,
            U256::ONE,
        ));
        let signed = |world: &World| world.signed_execute(wallet, &[(from, &ann)], token, &action);
        // Once before, so that the recipient already holds some.
        meter.world.write(relayer, wallet, &signed(&meter.world));
        meter.send(id, relayer, wallet, &signed(&meter.world));
        let balance = ISubaccountToken::subaccountBalanceCall { attester, ident };
        assert_eq!(meter.world.read(token, &balance), U256::from(2));
    }
}
