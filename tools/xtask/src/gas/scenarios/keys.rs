//! Keys.

use alloy_primitives::{B256, aliases::U80};
use alloy_sol_types::SolCall;

use super::{Group, TOMORROW};
use crate::{
    gas::meter::Meter,
    harness::{
        abi::keys::{IKeyring, IKeys},
        account,
    },
};

pub const GROUP: Group = Group { contracts: &["keyring"], runs: &[keys] };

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
