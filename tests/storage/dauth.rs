//! DAuth, beside a host's own maps and fields.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer, World,
    abi::{
        dauth::{IDAuth, IDAuthAdministration::*, IDAuthLimits::*, IDAuthViews},
        token::{IERC20, IERC20Granted},
    },
    account,
};

use crate::storage::{
    formulas::*,
    scene::{Scene, load},
};

const DECLARED: &str = "transfer transferFrom approve";
const LONG_NAME: &str = "aNameThatIsLongerThanOneWordOf32Bytes";

pub fn play(world: &mut World) -> Scene {
    let [holder, grantee, shop] = ["holder", "grantee", "shop"].map(account);
    let token = world.construct("dauth_host", (holder, U256::from(1_000)));
    let spend = IERC20Granted::transferCall { to: shop, value: U256::from(30), authorizer: holder };

    let invokes = format!("transfer approve burn {LONG_NAME}");
    world.write(holder, token, &IDAuth::updateCallableFuncNamesCall { invokes });
    let (invokes, until) = (format!("transfer {LONG_NAME}"), START + 100);
    world.write(holder, token, &IDAuth::grantCall::new((grantee, invokes, U256::from(until))));
    world.write(holder, token, &IDAuth::grantCall::new((shop, "approve".into(), U256::MAX)));
    world.write(grantee, token, &spend);
    world.write(holder, token, &IERC20::approveCall { spender: shop, value: U256::from(5) });

    let root = root("stylus-auth.dauth");
    // The host declares transfer, transferFrom and approve, in that order.
    let [transfer, approve, burn, long] = [0, 2, 64, 65].map(|number| 1u128 << number);
    let documented = vec![
        (
            key!(root, "l"),
            word!(number(16, !(transfer | approve | burn | long)), [2], fingerprint(DECLARED)),
        ),
        (key!(root, "n", [64], [0]), word!("burn")),
        (key!(root, "n", [65], [0]), word!(LONG_NAME[..32])),
        (key!(root, "n", [65], [1]), word!(LONG_NAME[32..])),
        (key!(root, "g", holder, grantee), word!(expiry(until), number(16, transfer | long))),
        (key!(root, "g", holder, shop), word!(expiry(u64::MAX), number(16, approve))),
        // The host's balances, allowances, supply and administrator.
        (entry(uint(0), holder), uint(970)),
        (entry(uint(0), shop), uint(30)),
        (entry(entry(uint(1), holder), shop), uint(5)),
        (uint(2), uint(1_000)),
        (uint(3), holder.into_word()),
        constructed(),
    ];
    let questions = vec![
        IDAuthViews::callableFuncNamesCall {}.abi_encode(),
        IDAuthViews::grantOfCall::new((holder, grantee)).abi_encode(),
        IDAuthViews::grantOfCall::new((holder, shop)).abi_encode(),
        IERC20::balanceOfCall::new((holder,)).abi_encode(),
        IERC20::balanceOfCall::new((shop,)).abi_encode(),
        IERC20::allowanceCall::new((holder, shop)).abi_encode(),
        IERC20::totalSupplyCall {}.abi_encode(),
    ];
    // Only the administrator may send this, and it must not number `burn` again.
    let update = IDAuth::updateCallableFuncNamesCall { invokes: "burn mint".into() };
    let sequel = (holder, update.abi_encode());
    Scene { name: "dauth_host", contract: token, documented, questions, sequel }
}

pub fn play_limits(world: &mut World) -> Scene {
    let [holder, grantee, shop, former] = ["holder", "grantee", "shop", "former"].map(account);
    let host = world.construct("acting_host", (shop, shop, shop));
    // Its own fields, and its key.
    let mut documented =
        Vec::from_iter(world.slots(host).into_iter().map(|(key, word)| (key.into(), word.into())));
    let limited = |grantee, until, period| {
        grantLimitedCall::new((grantee, "transfer".into(), until, U256::from(50), period))
    };
    let spend = IERC20Granted::transferCall { to: shop, value: U256::from(20), authorizer: holder };

    world.write(holder, host, &limited(grantee, U256::from(START + 100), 10));
    let message = world.grant_message(host, holder, limited(shop, U256::MAX, 0));
    world.write(shop, host, &world.signed_grant(host, &Signer::named("holder"), message));
    world.write(holder, host, &IDAuth::grantCall::new((former, "enter".into(), U256::MAX)));
    world.write(holder, host, &IDAuth::grantCall::new((host, "enter".into(), U256::MAX)));
    world.set_time(START + 25);
    world.write(grantee, host, &spend);
    world.write(former, host, &renounceGrantCall { authorizer: holder });
    world.write(holder, host, &cancelGrantSignaturesCall);

    let root = root("stylus-auth.dauth");
    let [to_grantee, to_shop] = [grantee, shop].map(|grantee| key!(root, "g", holder, grantee));
    let (enter, transfer, moment) = (1u8 << 2, number(8, 1u8 << 6), |time| epoch(256 * time));
    let (until, period) = (number(5, START + 100), number(4, 10u8));
    let declared = "echo deposit enter speakFor standFor wave transfer tip";
    documented.extend([
        (key!(root, "l"), word!([0; 17], fingerprint(declared))),
        (to_grantee, word!(number(8, START + 20), transfer, until, period, moment(START), [1])),
        (child(to_grantee, 0), word!(number(16, 50u8), number(16, 20u8))),
        (to_shop, word!(number(8, START), transfer, [0; 5 + 4 + 6], [1])),
        (child(to_shop, 0), word!(number(16, 50u8))),
        (key!(root, "r", holder, shop), word!(epoch(0), number(4, 1u8))),
        (
            key!(root, "g", holder, host),
            word!(expiry(u64::MAX), number(16, enter), [0], moment(START)),
        ),
        (key!(root, "g", holder, former), word!([0; 25], moment(START))),
        (key!(root, "r", holder, former), word!(epoch(START + 25))),
        (key!(root, "c", holder), word!(number(5, START + 25), epoch(1))),
        (entry(uint(2), shop), uint(20)),
    ]);
    let questions = vec![
        limitOfCall::new((holder, grantee)).abi_encode(),
        limitOfCall::new((holder, shop)).abi_encode(),
        grantNonceCall::new((holder, former)).abi_encode(),
        IDAuthViews::grantOfCall::new((holder, host)).abi_encode(),
    ];
    let sequel = (grantee, spend.abi_encode());
    Scene { name: "acting_host", contract: host, documented, questions, sequel }
}

#[test]
fn a_grant_that_the_release_stored_works_with_no_limit_in_a_host_that_has_limits() {
    let [holder, grantee, shop] = ["holder", "grantee", "shop"].map(account);
    let mut world = World::new();
    // Its books and its callable functions are in the same order as those of the snapshot's host.
    let token = world.install("dauth_token");
    load(&mut world, token, include_str!("snapshots/dauth_host.txt"));

    let terms = world.read(token, &IDAuthViews::grantOfCall::new((holder, grantee)));
    assert_eq!(terms.invokes, format!("transfer {LONG_NAME}"));
    assert_eq!(terms.expireAt, U256::from(START + 100));
    let everything = IERC20Granted::transferCall::new((shop, U256::from(970), holder));
    world.write(grantee, token, &everything);
    let remaining = remainingAllowanceCall::new((holder, grantee));
    assert_eq!(world.read(token, &remaining), U256::MAX);
    world.write(shop, token, &IERC20Granted::approveCall::new((shop, U256::ONE, holder)));
    world.write(holder, token, &revokeManyCall { grantees: vec![grantee] });
    assert_eq!(world.read(token, &remaining), U256::ZERO);
}

#[test]
fn a_released_administrator_stays_in_its_slot_and_offers_its_place_in_one_word() {
    let [holder, heir] = ["holder", "heir"].map(account);
    let mut world = World::new();
    let [host, token] = ["dauth_host", "dauth_token"].map(|name| world.install(name));
    load(&mut world, host, include_str!("snapshots/dauth_host.txt"));
    // After the three slots of OpenZeppelin's ERC-20, and its name and symbol.
    world.set_storage(token, U256::from(5), holder.into_word().into());

    for contract in [host, token] {
        world.write(holder, contract, &IDAuth::updateCallableFuncNamesCall::new(("".into(),)));
        assert_eq!(world.read(contract, &dauthAdminCall), holder);
        let mut expected = world.slots(contract);
        world.write(holder, contract, &transferDAuthAdminCall::new((heir,)));
        let offer = word!(heir, key!(holder)[..12]);
        expected.insert(key!(root("stylus-auth.dauth"), "s").into(), offer.into());
        assert_eq!(world.slots(contract), expected);
    }
}

#[test]
fn a_released_offer_which_names_no_maker_can_be_accepted() {
    let (mut world, heir) = (World::new(), account("heir"));
    let host = world.install("dauth_host");
    load(&mut world, host, include_str!("snapshots/dauth_host.txt"));
    world.set_storage(host, key!(root("stylus-auth.dauth"), "s").into(), word!(heir).into());
    world.write(heir, host, &acceptDAuthAdminCall);
}
