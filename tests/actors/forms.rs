use alloy_primitives::{Address, Bytes, U256, keccak256};
use alloy_sol_types::{SolCall, sol};
use builder::Sdk;
use devnet::Tx;
use xtask::harness::{
    World,
    abi::{
        common::ValueNotAccepted,
        dauth::{AllowanceExceeded, IDAuthLimits, NoGrant, NotGranted},
    },
};

use crate::actors::{grant, n, people};

sol! {
    struct Gift { uint8 coins; Card[] cards; }
    struct Card { address to; }

    interface Own {
        function echo(string text, bytes data, (address, uint256[])[] rows, uint16[2] pair)
            returns (address, string, bytes, (address, uint256[])[], uint16[2]);
        function deposit() payable returns (address, uint256);
        function wave(address to) returns (address);
        function tip(Gift gift) returns (address, address);
    }

    interface Granted {
        function echo(string text, bytes data, (address, uint256[])[] rows, uint16[2] pair, address authorizer);
        function deposit(address authorizer) payable returns (address, uint256);
        function wave(address to, address authorizer) returns (address);
        function tip(Gift gift, address authorizer) returns (address, address);
    }

    error SentToSelf(address account);
}

fn scene(names: &str) -> (World, Address) {
    let (mut world, [ann, app, _]) = (World::new(), people());
    let host = world.construct("acting_host", (Address::ZERO, Address::ZERO, ann));
    grant(&mut world, host, ann, app, names);
    (world, host)
}

#[test]
fn strings_bytes_arrays_and_tuples_go_in_and_come_out() {
    let ((mut world, host), [ann, app, bob]) = (scene("echo"), people());
    let full =
        ("né ".repeat(20), Bytes::from([9; 33]), vec![(bob, vec![n(1), n(2)]), (app, vec![])]);
    for (text, data, rows) in [full, Default::default()] {
        let own = Own::echoCall::new((text.clone(), data.clone(), rows.clone(), [1, 65_535]));
        let granted =
            Granted::echoCall::new((text.clone(), data.clone(), rows.clone(), own.pair, ann));
        let expected = Own::echoCall::abi_encode_returns(&(ann, text, data, rows, own.pair).into());
        assert_eq!(world.write(ann, host, &own).output, expected);
        assert_eq!(world.write(app, host, &granted).output, expected);
    }
}

#[test]
fn a_struct_goes_in_by_soliditys_selector_and_on_0_9_by_the_sdks_too() {
    let ((mut world, host), [ann, app, bob]) = (scene("echo"), people());
    let gift = || Gift { coins: 3, cards: vec![Card { to: app }, Card { to: bob }] };
    let (own, granted) = (Own::tipCall::new((gift(),)), Granted::tipCall::new((gift(), ann)));
    world.refused::<NotGranted>(app, host, &granted);
    world.refused::<NoGrant>(bob, host, &granted);
    let limited = IDAuthLimits::grantLimitedCall::new((app, "tip".into(), U256::MAX, n(5), 0));
    world.write(ann, host, &limited);

    let expected = Own::tipCall::abi_encode_returns(&(ann, bob).into());
    for (sender, data, by_name) in
        [(ann, own.abi_encode(), "tip(Gift)"), (app, granted.abi_encode(), "tip(Gift,address)")]
    {
        let by_name = [&keccak256(by_name)[..4], &data[4..]].concat();
        let answer = world.simulate(Tx::raw(sender, host, by_name)).unwrap();
        assert_eq!(answer.output == expected, world.sdk == Sdk::V0_9, "{answer:?}");
        assert_eq!(world.execute(Tx::raw(sender, host, data)).unwrap().output, expected);
    }
    assert_eq!(world.refused::<AllowanceExceeded>(app, host, &granted).remaining, n(2));
}

#[test]
fn only_a_payable_function_takes_value_and_its_sender_pays() {
    let ((mut world, host), [ann, app, _]) = (scene("deposit wave"), people());
    world.set_balance(ann, n(10));
    world.set_balance(app, n(10));
    let own = Tx::call(ann, host, &Own::depositCall {});
    let granted = Tx::call(app, host, &Granted::depositCall { authorizer: ann });
    for (tx, value) in [(own, n(1)), (granted, n(2))] {
        let returned =
            world.execute(tx.value(value)).unwrap().returns::<Own::depositCall>().unwrap();
        assert_eq!((returned._0, returned._1), (ann, value));
    }
    assert_eq!([ann, app, host].map(|it| world.balance(it)), [n(9), n(8), n(3)]);

    let wave = Tx::call(app, host, &Granted::waveCall { to: app, authorizer: ann });
    assert!(world.execute(wave.value(n(1))).unwrap().error::<ValueNotAccepted>().is_some());
}

#[test]
fn a_stated_check_sees_the_actor_and_the_arguments_after_the_grant_is_verified() {
    let ((mut world, host), [ann, app, _]) = (scene("wave"), people());
    let wave = |to| Granted::waveCall { to, authorizer: ann };
    assert_eq!(world.write(app, host, &wave(app)).returns::<Granted::waveCall>().unwrap(), ann);
    assert_eq!(world.refused::<SentToSelf>(app, host, &wave(ann)).account, ann);
    world.refused::<SentToSelf>(ann, host, &Own::waveCall { to: ann });

    grant(&mut world, host, ann, app, "echo");
    world.refused::<NotGranted>(app, host, &wave(ann));
}
