//! ERC-926 and ERC-927.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;

use super::{Group, SUPPLY};
use crate::{
    gas::meter::Meter,
    harness::{
        abi::{
            authorisations::{IERC926, IERC927, IERC927Management},
            token::IERC20,
        },
        account,
    },
};

pub const GROUP: Group = Group {
    contracts: &["authorisation_provider", "authorised_token", "metadata_registry"],
    runs: &[erc927],
};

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
