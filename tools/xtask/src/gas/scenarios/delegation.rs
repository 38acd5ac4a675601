//! The delegation registry.

use alloy_primitives::{B256, U256};
use alloy_sol_types::SolCall;

use super::{Group, LIST_SIZES};
use crate::{
    gas::meter::Meter,
    harness::{
        abi::delegation::{IDelegateV2, IDelegationExtensions, IERC5639},
        account,
    },
};

pub const GROUP: Group = Group {
    contracts: &["delegation_registry", "delegation_registry_v2"],
    runs: &[wallet_level, token_level, many_tokens, rights_and_amounts],
};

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

fn rights_and_amounts(meter: &mut Meter) {
    let [vault, hot, token] = ["vault", "hot", "token"].map(account);
    let (airdrop, amount) = (B256::right_padding_from(b"airdrop"), U256::from(1_000));
    let registry = meter.world.install("delegation_registry_v2");
    let for_all = IDelegateV2::delegateAllCall::new((hot, airdrop, true));
    meter.send("delegation.rights.all.first", vault, registry, &for_all);
    let check = IDelegateV2::checkDelegateForAllCall::new((hot, vault, airdrop));
    assert!(meter.world.read(registry, &check));

    let registry = meter.world.install("delegation_registry_v2");
    let for_erc20 = IDelegateV2::delegateERC20Call::new((hot, token, B256::ZERO, amount));
    meter.send("delegation.erc20.first", vault, registry, &for_erc20);
    let check = IDelegateV2::checkDelegateForERC20Call::new((hot, vault, token, B256::ZERO));
    assert_eq!(meter.send("delegation.erc20.check", hot, registry, &check), amount);
}
