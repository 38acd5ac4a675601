//! Giving, using and revoking a grant, in both hosts.

use alloy_primitives::{Address, U256, fixed_bytes, keccak256};
use alloy_sol_types::{SolCall, SolValue, sol};
use devnet::Tx;
use xtask::harness::{
    START,
    abi::{
        common::{ExpiryPassed, IERC165, MalformedCalldata, ValueNotAccepted},
        dauth::*,
        token::{IERC20, IERC20Granted},
    },
};

use crate::dauth::support::*;

const NO_GRANT: NoGrant = NoGrant { authorizer: HOLDER, grantee: GRANTEE };

fn grant_until(expiry: U256) -> IDAuth::grantCall {
    IDAuth::grantCall { expireAt: expiry, ..grant("transfer") }
}

#[test]
fn each_function_has_a_direct_and_a_granted_overload() {
    let value = U256::from(10);
    for mut token in hosts() {
        token.write(HOLDER, &IERC20::transferCall { to: OTHER, value: U256::from(100) });
        token.write(OTHER, &IERC20::approveCall { spender: HOLDER, value: U256::from(50) });
        token.write(HOLDER, &IERC20::transferFromCall { from: OTHER, to: HOLDER, value });

        token.write(HOLDER, &grant(ALL));
        token.write(GRANTEE, &PAY);
        token.write(GRANTEE, &APPROVE);
        token
            .write(GRANTEE, &IERC20Granted::transferFromCall::new((OTHER, GRANTEE, value, HOLDER)));

        assert_eq!([HOLDER, OTHER, GRANTEE].map(|account| token.balance(account)), [909, 81, 10]);
        assert_eq!(token.allowance(OTHER, HOLDER), U256::from(30));
        assert_eq!(token.allowance(HOLDER, OTHER), U256::ONE);
        assert_eq!(token.allowance(GRANTEE, OTHER), U256::ZERO);
    }
}

#[test]
fn each_granted_overload_verifies_its_own_name() {
    let spend = IERC20Granted::transferFromCall::new((OTHER, GRANTEE, U256::ZERO, HOLDER));
    for mut token in hosts() {
        assert_eq!(token.refused::<NoGrant>(GRANTEE, &PAY), NO_GRANT);
        token.write(HOLDER, &grant("transferFrom approve"));
        assert_eq!(token.refused::<NotGranted>(GRANTEE, &PAY).name, "transfer");
        token.write(HOLDER, &grant("transfer approve"));
        assert_eq!(token.refused::<NotGranted>(GRANTEE, &spend).name, "transferFrom");
        token.write(HOLDER, &grant("transfer transferFrom"));
        assert_eq!(token.refused::<NotGranted>(GRANTEE, &APPROVE).name, "approve");
    }
}

#[test]
fn a_grant_holds_the_second_before_its_expiry_and_not_at_it() {
    for mut token in hosts() {
        token.write(HOLDER, &grant("transfer"));
        token.world.set_time(TOMORROW - 1);
        token.write(GRANTEE, &PAY);
        token.world.set_time(TOMORROW);
        let expired: GrantExpired = token.refused(GRANTEE, &PAY);
        assert_eq!((expired.authorizer, expired.grantee), (HOLDER, GRANTEE));
    }
}

#[test]
fn an_expiry_must_be_in_the_future() {
    for mut token in hosts() {
        for expiry in [0, START - 1, START] {
            token.refused::<ExpiryPassed>(HOLDER, &grant_until(U256::from(expiry)));
        }
        token.write(HOLDER, &grant_until(U256::from(START + 1)));
        token.write(GRANTEE, &PAY);
    }
}

#[test]
fn no_expiry_wraps() {
    for mut token in hosts() {
        // A century on. Each expiry, cut to its low bits, would be long past.
        token.world.set_time(START + 100 * 365 * 86_400);
        let powers = [40, 63, 64, 80, 128, 255].map(|bits| (U256::ONE << bits) + U256::from(5));
        for expiry in powers.into_iter().chain([U256::from(u64::MAX), U256::MAX]) {
            let receipt = token.write(HOLDER, &grant_until(expiry));
            assert_eq!(receipt.events::<IDAuth::Grant>()[0].expireAt, expiry);
            let read = if expiry < U256::from(u64::MAX) { expiry } else { U256::MAX };
            assert_eq!(token.terms().1, read);
            token.write(GRANTEE, &PAY);
        }
    }
}

#[test]
fn grant_and_regrant_each_replace_the_grant_before() {
    let soon = U256::from(START + 5);
    let regrant = IDAuth::regrantCall::new((GRANTEE, "approve".into(), soon));
    for mut token in hosts() {
        token.write(HOLDER, &regrant);
        token.write(HOLDER, &grant("transfer"));
        assert_eq!(token.terms(), ("transfer".into(), U256::from(TOMORROW)));
        token.refused::<NotGranted>(GRANTEE, &APPROVE);

        token.write(HOLDER, &regrant);
        assert_eq!(token.terms(), ("approve".into(), soon));
        token.refused::<NotGranted>(GRANTEE, &PAY);
    }
}

#[test]
fn the_events_are_the_specifications_with_nothing_indexed() {
    let (invokes, expiry) = (" approve\tapprove", U256::from(TOMORROW));
    let granted = (HOLDER, GRANTEE, invokes, expiry).abi_encode_params();
    let granted = ("Grant(address,address,string,uint256)", granted);
    let revoked = ("Revoke(address,address)", (HOLDER, GRANTEE).abi_encode_params());
    for mut token in hosts() {
        let regrant = IDAuth::regrantCall::new((GRANTEE, invokes.into(), expiry));
        for (receipt, (signature, data)) in [
            (token.write(HOLDER, &grant(invokes)), &granted),
            (token.write(HOLDER, &regrant), &granted),
            (token.write(HOLDER, &REVOKE), &revoked),
        ] {
            let [log] = &receipt.logs[..] else { panic!("{:?}", receipt.logs) };
            assert_eq!(log.topics(), [keccak256(signature)]);
            assert_eq!(log.data.data[..], data[..]);
        }
    }
}

#[test]
fn a_grant_is_one_slot_which_revoking_clears_expired_or_not() {
    // A host with limits keeps the slot, to void earlier signatures.
    for (mut token, kept) in [(Token::example(), 0), (Token::openzeppelin(), 1)] {
        let before = token.world.slots(token.address);
        for time in [START, TOMORROW] {
            assert_eq!(token.refused::<NoGrant>(HOLDER, &REVOKE), NO_GRANT);
            token.write(HOLDER, &grant(ALL));
            assert_eq!(token.world.slots(token.address).len(), before.len() + 1);

            token.world.set_time(time);
            token.write(HOLDER, &REVOKE);
            let mut left = token.world.slots(token.address);
            assert!(before.iter().all(|(key, word)| left.remove(key) == Some(*word)));
            assert_eq!(left.len(), kept);
            assert_eq!(token.refused::<NoGrant>(GRANTEE, &PAY), NO_GRANT);
        }
    }
}

#[test]
fn a_grantee_cannot_pass_a_grant_on() {
    sol! {
        function grant(address grantee, string invokes, uint256 expireAt, address authorizer);
    }
    for mut token in hosts() {
        // Not even if the administrator lists `grant`, and the holder names it.
        token.write(HOLDER, &update("transfer grant"));
        token.write(HOLDER, &crate::dauth::support::grant("transfer grant"));
        let overload = grantCall::new((OTHER, "transfer".into(), U256::MAX, HOLDER));
        assert!(!token.world.send(GRANTEE, token.address, &overload).is_success());

        token.write(GRANTEE, &IDAuth::grantCall::new((OTHER, "transfer".into(), U256::MAX)));
        token.refused::<NoGrant>(OTHER, &PAY);
        let through_grantee = IERC20Granted::transferCall { authorizer: GRANTEE, ..PAY };
        assert!(!token.world.send(OTHER, token.address, &through_grantee).is_success());
        assert_eq!(token.balance(HOLDER), 1_000);
    }
}

#[test]
fn an_allowance_that_a_grantee_set_outlives_its_grant() {
    for mut token in hosts() {
        token.write(HOLDER, &grant("approve"));
        token.write(GRANTEE, &APPROVE);
        token.write(HOLDER, &REVOKE);
        assert_eq!(token.allowance(HOLDER, OTHER), U256::ONE);
    }
}

#[test]
fn gas_does_not_grow_with_the_number_of_grants() {
    for mut token in hosts() {
        token.write(HOLDER, &IERC20::transferCall { to: OTHER, value: U256::ONE });
        let measure = |token: &mut Token| {
            token.write(HOLDER, &grant(ALL));
            [token.write(GRANTEE, &PAY).gas, token.write(HOLDER, &REVOKE).gas]
        };
        let alone = measure(&mut token);
        for grantee in (1..=50).map(Address::repeat_byte) {
            token.write(HOLDER, &IDAuth::grantCall { grantee, ..grant(ALL) });
        }
        assert_eq!(measure(&mut token), alone);
    }
}

#[test]
fn value_and_names_that_are_not_utf8_are_refused() {
    for mut token in hosts() {
        token.world.set_balance(HOLDER, U256::from(10).pow(U256::from(18)));
        let direct = IERC20::transferCall { to: OTHER, value: U256::ONE };
        for data in
            [grant(ALL).abi_encode(), REVOKE.abi_encode(), PAY.abi_encode(), direct.abi_encode()]
        {
            let paid = token.world.execute(Tx::raw(HOLDER, token.address, data).value(U256::ONE));
            assert!(paid.unwrap().error::<ValueNotAccepted>().is_some());
        }
        let mut data = grant("transfer").abi_encode();
        data[4 + 4 * 32] = 0xff;
        let receipt = token.world.send_raw(HOLDER, token.address, data);
        assert!(receipt.error::<MalformedCalldata>().is_some());
    }
}

#[test]
fn erc165_knows_the_standard_and_the_views() {
    for token in hosts() {
        let supports = |id| token.read(&IERC165::supportsInterfaceCall::new((id,)));
        assert!(supports(fixed_bytes!("8acaeb72")));
        assert!(supports(fixed_bytes!("0d1e8003")));
        assert!(supports(fixed_bytes!("01ffc9a7")));
        assert!(!supports(fixed_bytes!("ffffffff")));
    }
}

#[test]
fn a_solidity_client_reads_and_uses_its_grant() {
    sol! {
        function pull(address token, uint256 value) returns (string names, uint256 expireAt);
    }
    for mut token in hosts() {
        let client = token.world.solidity(include_str!("Client.sol"), "Client", ());
        let pull = pullCall { token: token.address, value: U256::from(5) };
        token.world.refused::<NoGrant>(HOLDER, client, &pull);

        token.write(HOLDER, &IDAuth::grantCall { grantee: client, ..grant(ALL) });
        let terms = token.world.write(HOLDER, client, &pull).returns::<pullCall>().unwrap();
        assert_eq!((&*terms.names, terms.expireAt), (ALL, U256::from(TOMORROW)));
        assert_eq!(token.balance(client), 5);
    }
}
