//! An attester that fails without data while it forwards: only the SDK's guard is excused.

use alloy_primitives::{Address, B256};
use alloy_sol_types::SolCall;
use devnet::Receipt;
use xtask::harness::{abi::subaccounts::UnknownSubaccount, account};

use crate::subaccounts::support::*;

const KNOWN: B256 = B256::repeat_byte(1);
pub const STRANGER: B256 = B256::repeat_byte(99);

/// The calldata with which `attester` pays nothing from [`KNOWN`] to one of its own identities.
fn payment(attester: Address, to: B256) -> Vec<u8> {
    forwarded(&[KNOWN], &transfer((attester, KNOWN), (attester, to), 0)).abi_encode()
}

/// A payment by `attester.wat`, with this body for its `$knows`.
fn stylus_pays(knows: &str, to: B256) -> Receipt {
    let Scene { mut world, token, .. } = Scene::new();
    let wasm = wat::parse_str(include_str!("attester.wat").replace("KNOWS", knows)).unwrap();
    let attester = (*world).install(&wasm).unwrap();
    world.send_raw(RELAYER, attester, [&token[..], &payment(attester, to)].concat())
}

#[track_caller]
fn assert_unknown(receipt: &Receipt) {
    assert!(receipt.error::<UnknownSubaccount>().is_some(), "{receipt:?}");
}

#[test]
fn a_bare_require_with_no_erc165_is_a_refusal() {
    let Scene { mut world, token, .. } = Scene::new();
    // The second does not know even the identity that it attests.
    for known in [KNOWN, B256::ZERO] {
        let attester = world.solidity(PEERS, "BareRequire", (known,));
        let pay = |to| relayCall { target: token, data: payment(attester, to).into() };
        world.write(RELAYER, attester, &pay(known));
        assert_unknown(&world.send(RELAYER, attester, &pay(STRANGER)));
    }
}

#[test]
fn so_is_a_stylus_attesters_empty_error_or_panic() {
    let is_known = "(i32.eq (local.get $last_byte) (i32.const 1))";
    let asserts = format!("(if (i32.eqz {is_known}) (then unreachable)) (i32.const 1)");
    for knows in [is_known, &asserts] {
        assert!(stylus_pays(knows, KNOWN).is_success());
        assert_unknown(&stylus_pays(knows, STRANGER));
    }
}

#[test]
fn a_starved_attester_is_not_taken_at_its_word() {
    // The two differ only in the gas that their silence takes.
    assert!(stylus_pays("(i32.const 0)", STRANGER).is_success());
    let endless = "(loop (br_if 0 (i64.ne (call $gas_left) (i64.const -1)))) (i32.const 0)";
    assert_unknown(&stylus_pays(endless, STRANGER));
}

/// The local chain does not follow an EIP-7702 designator, so the delegate's code stands in for it.
#[test]
fn an_account_that_takes_on_code_is_asked_like_a_contract() {
    let mut scene = Scene::new();
    let (dan, token, bob) = (account("dan"), scene.token, scene.user("bob"));
    let [attesting, plain] = [
        scene.world.solidity(PEERS, "BareRequire", (KNOWN,)),
        scene.world.solidity(PEERS, "SmartAccount", (dan,)),
    ]
    .map(|delegate| scene.world.code(delegate));
    for (code, knows_its_user) in [(attesting, true), (plain, false)] {
        scene.world.set_code(dan, code);
        assert_eq!(
            scene.world.send_raw(dan, token, payment(dan, KNOWN)).is_success(),
            knows_its_user
        );
        assert_unknown(&scene.world.send_raw(dan, token, payment(dan, STRANGER)));
        scene.world.write(dan, token, &forwarded(&[KNOWN], &transfer((dan, KNOWN), bob, 0)));
    }
}
