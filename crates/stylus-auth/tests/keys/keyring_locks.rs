use motsu::prelude::*;
use stylus_auth::keys::{abi::Locked, Custody, KeyringLocks, Keys, ADMIN_LOCK};

use crate::{hosts::Vault, refusal, ANN, BOB, CAT, DOOR};

#[motsu::test]
fn changing_a_lock_withdraws_an_offer_of_it(vault: Contract<Vault>) {
    vault.sender(ANN).grant_full_key(ADMIN_LOCK, ANN).unwrap();
    vault.sender(BOB).offer_lock(DOOR, CAT).unwrap();
    vault.sender(ANN).admin_change_lock(DOOR).unwrap();
    vault.sender(ANN).grant_full_key(DOOR, BOB).unwrap();
    assert_eq!(vault.sender(CAT).accept_lock(DOOR, BOB), refusal(Locked { sender: CAT }));
}
