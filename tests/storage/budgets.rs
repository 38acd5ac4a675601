//! Budgets, and the grants that the releases stored, in a host that has them.

use alloy_primitives::{Address, B256, Bytes, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, World,
    abi::{
        dauth::{
            AllowanceExceeded, IDAuth, IDAuthBudgets::*, IDAuthLimits::*, IDAuthViews::grantOfCall,
        },
        token::{IERC20, IERC20Granted},
    },
    account,
};

use crate::storage::{
    formulas::*,
    scene::{Scene, load},
};

alloy_sol_types::sol! {
    /// Of `fixtures/every-mixin`. It pays `target`.
    function pay(uint256 value, address relay, address target, bytes data, address authorizer);
}

const DECLARED: &str =
    "pay vote payEach payAll settle nominate paint speakFor open openEither act openOrAct";

pub fn play(world: &mut World) -> Scene {
    let [ann, agent, helper, former, shop, inn] =
        ["ann", "agent", "helper", "former", "shop", "inn"].map(account);
    // With no constructor, no other mixin stores anything.
    let (host, n) = (world.install("every_mixin"), U256::from::<u64>);
    let open = grantBudgetCall {
        grantee: agent,
        invokes: "pay".into(),
        startAt: n(START),
        expireAt: U256::MAX,
        allowance: U256::MAX,
        period: 0,
        perCall: U256::MAX,
        total: U256::MAX,
        depth: 1,
        anyRecipient: true,
        recipients: Vec::new(),
    };
    let part = grantBudgetCall::new((
        helper,
        "pay".into(),
        n(START + 1),
        n(START + 100),
        n(50),
        10,
        n(20),
        n(90),
        0,
        false,
        vec![shop, inn],
    ));
    let payment = payCall::new((n(15), Address::ZERO, shop, Bytes::new(), ann));
    for _ in 0..2 {
        world.write(ann, host, &open);
    }
    world.write(helper, host, &acceptBudgetsFromCall::new((ann, agent)));
    world.write(agent, host, &part.passed_for(ann));
    world.write(
        agent,
        host,
        &grantBudgetCall { grantee: former, depth: 0, ..open }.passed_for(ann),
    );
    world.write(agent, host, &revokePassedBudgetCall::new((ann, former)));
    world.set_time(START + 25);
    world.write(helper, host, &payment);

    let root = root("stylus-auth.dauth");
    let [top, below, ended] = [agent, helper, former].map(|it| key!(root, "g", ann, it));
    let (amount, time) = (|it: u128| number(16, it), |it: u64| number(5, it));
    let (pay, link, list) =
        (number(8, 1u8), word!(agent, epoch(2)), [&shop[..], &inn[..]].concat());
    let outgoing = key!(root, "O", ann);
    let mut documented: Vec<(B256, B256)> = vec![
        (key!(root, "l"), word!([0; 17], fingerprint(DECLARED))),
        (top, word!([0; 24], [1], epoch(256 * START + 1))),
        (child(top, 1), word!(number(8, START), pay, [0; 5 + 4], epoch(2), [7])),
        (child(top, 2), word!(amount(u128::MAX - 1), amount(u128::MAX - 1))),
        (child(top, 5), word!([0; 16], time(START), [1])),
        (below, word!([0; 24], [2])),
        (
            child(below, 1),
            word!(number(8, START + 21), pay, time(START + 100), number(4, 10u8), epoch(1)),
        ),
        (child(below, 2), word!(amount(35), amount(75))),
        (child(below, 3), link),
        (child(below, 4), word!(amount(50), amount(90))),
        (child(below, 5), word!(amount(20), time(START + 1), [0, 2])),
        (child(below, 6), word!(agent)),
        (child(below, 7), word!(list[..32])),
        (child(below, 8), word!(list[32..])),
        (key!(root, "y", shop, ann, helper), word!(epoch(1), amount(20))),
        (key!(root, "y", inn, ann, helper), word!(epoch(1), amount(20))),
        (ended, word!([0; 24], [2])),
        (child(ended, 1), word!(number(8, START), [0; 8 + 5 + 4], epoch(1), [7])),
        (child(ended, 2), word!([0xff; 32])),
        (child(ended, 3), link),
        (child(ended, 5), word!([0; 16], time(START))),
        // The host keeps lists.
        (outgoing, word!(agent, number(8, 3u8))),
        (child(outgoing, 1), word!(helper)),
        (child(outgoing, 2), word!(former)),
    ];
    for grantee in [agent, helper, former] {
        documented.push((key!(root, "P", ann, grantee), word!([1])));
        documented.push((key!(root, "I", grantee), word!(ann, number(8, 1u8))));
    }
    let questions = vec![
        budgetOfCall::new((ann, agent)).abi_encode(),
        budgetOfCall::new((ann, helper)).abi_encode(),
        budgetParentCall::new((ann, helper)).abi_encode(),
        limitOfCall::new((ann, helper)).abi_encode(),
        acceptedParentCall::new((ann, helper)).abi_encode(),
        previewPaymentCall::new((ann, former, "pay".into(), shop, U256::ONE)).abi_encode(),
    ];
    let sequel = (helper, payment.abi_encode());
    Scene { name: "every_mixin", contract: host, documented, questions, sequel }
}

#[test]
fn the_grants_that_both_releases_stored_work_unchanged_on_the_agent_token() {
    let [holder, grantee, shop, former] = ["holder", "grantee", "shop", "former"].map(account);
    let pay = |value: u64| IERC20Granted::transferCall::new((shop, U256::from(value), holder));
    let plain = include_str!("snapshots/dauth_host.txt");
    // In that snapshot's host `transfer` is the seventh function, and here it is the first.
    let limited = include_str!("snapshots/dauth_limits.txt")
        .replace("0x000000006b49d2140000000000000040", "0x000000006b49d2140000000000000001");
    // The holder's balance and the list come from the first.
    for (snapshots, most) in [(vec![plain], 970), (vec![plain, &limited], 30)] {
        let mut world = World::new();
        world.set_time(START + 25);
        let [old, new] = ["dauth_token", "agent_token"].map(|name| world.install(name));
        for token in [old, new] {
            snapshots.iter().for_each(|snapshot| load(&mut world, token, snapshot));
        }
        let mut calls = Vec::from_iter([grantee, shop, former].into_iter().flat_map(|it| {
            let pair = (holder, it);
            [
                grantOfCall::new(pair).abi_encode(),
                limitOfCall::new(pair).abi_encode(),
                grantNonceCall::new(pair).abi_encode(),
            ]
            .map(|view| (holder, view))
        }));
        calls.extend([
            (grantee, pay(most).abi_encode()),
            (grantee, pay(1).abi_encode()),
            (shop, IERC20Granted::approveCall::new((shop, U256::ONE, holder)).abi_encode()),
        ]);
        for (from, call) in calls {
            let [then, now] = [old, new].map(|token| world.send_raw(from, token, &call));
            assert_eq!((now.outcome, now.output), (then.outcome, then.output));
        }
        assert_eq!(world.read(new, &IERC20::balanceOfCall::new((holder,))), U256::from(970 - most));
        if snapshots.len() == 2 {
            world.refused::<AllowanceExceeded>(grantee, new, &pay(1));
        }
        for token in [old, new] {
            world.write(holder, token, &IDAuth::revokeCall { grantee });
        }
        assert_eq!(world.slots(new), world.slots(old));
    }
}
