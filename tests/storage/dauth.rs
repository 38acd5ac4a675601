//! DAuth, beside a host's own maps and fields.

use alloy_primitives::U256;
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, World,
    abi::{
        dauth::{IDAuth, IDAuthAdministration::*, IDAuthViews},
        token::{IERC20, IERC20Granted},
    },
    account,
};

use crate::{
    formulas::*,
    scene::{Scene, load},
};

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
        (key!(root, "l"), word!(number(16, !(transfer | approve | burn | long)), [2])),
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
        expected.insert(key!(root("stylus-auth.dauth"), "s").into(), word!(heir).into());
        assert_eq!(world.slots(contract), expected);
    }
}
