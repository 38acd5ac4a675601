//! DAuth.

use alloy_primitives::U256;

use super::{Group, SUPPLY, TOMORROW};
use crate::{
    gas::meter::Meter,
    harness::{
        abi::{
            dauth::IDAuth,
            token::{IERC20, IERC20Granted},
        },
        account,
    },
};

pub const GROUP: Group = Group { contracts: &["dauth_token"], runs: &[dauth] };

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
