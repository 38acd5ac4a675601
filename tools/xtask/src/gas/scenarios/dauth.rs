//! DAuth.

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;

use super::{Group, SUPPLY, TOMORROW};
use crate::{
    gas::meter::Meter,
    harness::{
        Arguments,
        abi::{
            dauth::{IDAuth, IDAuthLimits},
            token::{IERC20, IERC20Granted},
        },
        account,
    },
};

pub const GROUP: Group = Group {
    contracts: &["dauth_token", "starter_token"],
    runs: &[unlimited, limited, many, template],
};

fn token(meter: &mut Meter) -> (Address, IERC20Granted::transferCall) {
    in_use(meter, "dauth_token", (account("holder"), SUPPLY, "Test", "TST"))
}

/// A token of which the shop already holds some, and the grantee's call that pays it one more unit.
pub(super) fn in_use(
    meter: &mut Meter,
    name: &str,
    arguments: impl Arguments,
) -> (Address, IERC20Granted::transferCall) {
    let (authorizer, to, value) = (account("holder"), account("shop"), U256::ONE);
    let token = meter.world.construct(name, arguments);
    meter.world.write(authorizer, token, &IERC20::transferCall { to, value });
    (token, IERC20Granted::transferCall { to, value, authorizer })
}

fn grant(grantee: Address) -> IDAuth::grantCall {
    let invokes = "transfer transferFrom approve".into();
    IDAuth::grantCall { grantee, invokes, expireAt: U256::from(TOMORROW) }
}

fn unlimited(meter: &mut Meter) {
    let ([holder, grantee], (token, transfer)) = (["holder", "grantee"].map(account), token(meter));
    assert!(meter.send("dauth.grant", holder, token, &grant(grantee)));
    assert!(meter.send("dauth.transfer", grantee, token, &transfer));
    assert!(meter.send("dauth.revoke", holder, token, &IDAuth::revokeCall { grantee }));
}

fn limited(meter: &mut Meter) {
    let ([holder, grantee], (token, transfer)) = (["holder", "grantee"].map(account), token(meter));
    let terms = (grantee, "transfer".into(), U256::from(TOMORROW), U256::from(10), 3_600);
    assert!(meter.send(
        "dauth.limited.grant",
        holder,
        token,
        &IDAuthLimits::grantLimitedCall::new(terms)
    ));
    meter.world.write(grantee, token, &transfer);
    assert!(meter.send("dauth.limited.transfer", grantee, token, &transfer));
    let remaining = IDAuthLimits::remainingAllowanceCall { authorizer: holder, grantee };
    assert_eq!(meter.world.read(token, &remaining), U256::from(8));
}

fn many(meter: &mut Meter) {
    let (holder, (token, _)) = (account("holder"), token(meter));
    let grantees = Vec::from_iter((1..=10).map(Address::repeat_byte));
    for &grantee in &grantees {
        meter.world.write(holder, token, &grant(grantee));
    }
    let revoke = IDAuthLimits::revokeManyCall { grantees: grantees.clone() };
    assert!(meter.send("dauth.revoke_many.10", holder, token, &revoke));
    for grantee in grantees {
        let remaining = IDAuthLimits::remainingAllowanceCall { authorizer: holder, grantee };
        assert!(meter.world.read(token, &remaining).is_zero());
    }
}

/// The project that `cargo stylus-auth new` writes by default.
fn template(meter: &mut Meter) {
    let [holder, grantee] = ["holder", "grantee"].map(account);
    let (token, transfer) = in_use(meter, "starter_token", (holder, SUPPLY));
    let grant = IDAuth::grantCall { invokes: "transfer transferFrom".into(), ..grant(grantee) };
    assert!(meter.send("template.grant", holder, token, &grant));
    assert!(meter.send("template.transfer", grantee, token, &transfer));
}
