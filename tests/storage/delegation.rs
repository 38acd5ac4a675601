//! The delegation registry.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use devnet::DEV_ACCOUNT;
use xtask::harness::{
    START, Signer, World,
    abi::delegation::{
        IDelegateV2 as V2, IDelegationExtensions as Extensions, IERC5639, IRightsExtensions,
    },
    account,
    typed_data::Delegation,
};

use crate::storage::{
    formulas::*,
    scene::{Scene, load},
};

const UNTIL: u64 = START + 100;
const NO: [u8; 1] = [0];
const YES: [u8; 1] = [1];

fn cast() -> [Address; 6] {
    ["vault", "other vault", "hot", "warm", "gone", "nft"].map(account)
}

pub fn play(world: &mut World) -> Scene {
    let [vault, other, hot, warm, gone, nft] = cast();
    let registry = world.install("delegation_registry");
    let for_contract = IERC5639::delegateForContractCall::new((hot, nft, true));
    let for_token = |id| IERC5639::delegateForTokenCall::new((hot, nft, id, true));

    // The seated link, with each kind of item.
    world.write(vault, registry, &IERC5639::delegateForAllCall::new((hot, true)));
    world.write(vault, registry, &for_contract);
    world.write(vault, registry, &for_token(U256::from(7)));
    world.write(vault, registry, &for_token(U256::MAX));

    // Two links without the seat: one signed and timed, one renounced.
    let signed = signed_for_all(world, registry, warm);
    world.write(warm, registry, &signed);
    world.write(vault, registry, &IERC5639::delegateForAllCall::new((gone, true)));
    world.write(gone, registry, &IERC5639::revokeSelfCall { vault });
    world.write(vault, registry, &Extensions::cancelSignaturesCall {});

    // A link in a later epoch and generation.
    world.write(other, registry, &IERC5639::revokeAllDelegatesCall {});
    world.write(other, registry, &for_contract);
    world.write(other, registry, &IERC5639::revokeDelegateCall { delegate: hot });
    world.write(other, registry, &for_contract);

    let questions = vec![
        Extensions::getOutgoingDelegationsCall::new((vault, 0, 100)).abi_encode(),
        Extensions::getOutgoingDelegationsCall::new((other, 0, 100)).abi_encode(),
        Extensions::getIncomingDelegationsCall::new((hot, 0, 100)).abi_encode(),
        Extensions::getIncomingDelegationsCall::new((warm, 0, 100)).abi_encode(),
        Extensions::signatureNonceCall::new((vault, warm)).abi_encode(),
        Extensions::signatureNonceCall::new((vault, gone)).abi_encode(),
        Extensions::signatureNonceCall::new((other, hot)).abi_encode(),
    ];
    let sequel = (vault, for_token(U256::from(8)).abi_encode());
    let documented = documented();
    Scene { name: "delegation_registry", contract: registry, documented, questions, sequel }
}

/// Several revocations of each kind in one second, which push the counters ahead of the clock.
pub fn play_leads(world: &mut World) -> Scene {
    let [vault, _, hot, ..] = cast();
    let registry = world.install("delegation_registry");
    for _ in 0..3 {
        world.write(vault, registry, &IERC5639::revokeAllDelegatesCall {});
    }
    for _ in 0..4 {
        world.write(vault, registry, &IERC5639::revokeDelegateCall { delegate: hot });
        world.write(hot, registry, &IERC5639::revokeSelfCall { vault });
    }

    let root = root("stylus-auth.delegation");
    let (ahead, lead) = (|by| epoch(START + by), |by: u8| number(3, by));
    let pair = word!(ahead(2), epoch(0), [0; 7], ahead(3), [0; 4], lead(3));
    let documented = vec![
        (key!(root, "v", vault), word!(ahead(2))),
        (key!(root, "c", vault), word!(ahead(1), lead(1))),
        (key!(root, "p", vault, hot), pair),
        (key!(root, "r", vault, hot), word!(ahead(3), lead(3))),
    ];
    let questions = vec![Extensions::signatureNonceCall::new((vault, hot)).abi_encode()];
    let sequel = (vault, Extensions::cancelSignaturesCall {}.abi_encode());
    Scene { name: "delegation_registry", contract: registry, documented, questions, sequel }
}

/// Named rights and amounts, in a seated link of rights alone and in one that has a contract too.
pub fn play_rights(world: &mut World) -> Scene {
    let [vault, _, hot, warm, _, nft] = cast();
    let registry = world.install("delegation_registry_v2");
    let (all, vote, long) = (B256::ZERO, word!("vote"), B256::repeat_byte(0x77));
    let (seven, thousand, wide) = (U256::from(7), U256::from(1_000), U256::from_be_bytes(long.0));
    let timed = (3, hot, nft, seven, vote, U256::ZERO, UNTIL);
    let calls = [
        V2::delegateAllCall::new((hot, vote, true)).abi_encode(),
        IRightsExtensions::delegateRightsUntilCall::new(timed).abi_encode(),
        V2::delegateERC20Call::new((hot, nft, all, thousand)).abi_encode(),
        V2::delegateERC1155Call::new((hot, nft, wide, long, wide)).abi_encode(),
        V2::delegateContractCall::new((warm, nft, all, true)).abi_encode(),
        V2::delegateERC20Call::new((warm, nft, all, U256::MAX)).abi_encode(),
        V2::delegateContractCall::new((warm, nft, vote, true)).abi_encode(),
        V2::delegateContractCall::new((warm, nft, vote, false)).abi_encode(),
    ];
    world.write(vault, registry, &V2::multicallCall { data: calls.map(Into::into).into() });

    let (root, first, count) = (root("stylus-auth.delegation"), epoch(0), |n: u32| number(4, n));
    let [seated, other] = [hot, warm].map(|to| [&vault[..], &to[..], &first, &first].concat());
    let (never, widest) = (expiry(u64::MAX), key!(root, "N", seated, [5], long, nft, long));
    let (item, head, tail) =
        (|link, index| key!(root, "L", link, count(index)), &nft[..17], &nft[17..]);
    let documented = vec![
        (key!(root, "v", vault), word!(first, [2], hot, [0], count(4))),
        (key!(root, "i", hot), word!(vault, number(8, 1u8))),
        (key!(root, "N", seated, [1], vote), word!(never, YES)),
        (item(&seated, 0), word!([1, 0, 4], "vote", [0; 13], [3])),
        (key!(root, "N", seated, [3], vote, nft, uint(7)), word!(expiry(UNTIL), YES)),
        (item(&seated, 1), word!([3, 1, 4], head, [3], tail, [7], "vote")),
        (key!(root, "N", seated, [4], all, nft), word!(never, YES, [0], uint(1_000)[10..])),
        (item(&seated, 2), word!([4, 0, 0], head, [3], tail)),
        (widest, word!(never, YES, [1])),
        (child(widest, 0), long),
        (item(&seated, 3), word!([5, 32, 32], head, [3], tail, long[..8])),
        (child(item(&seated, 3), 0), long),
        (child(item(&seated, 3), 1), word!(long[..24])),
        // The link without the seat.
        (key!(root, "o", vault, first), word!(warm, number(8, 1u8))),
        (key!(root, "i", warm), word!(vault, number(8, 1u8))),
        (key!(root, "p", vault, warm), word!(first, first, [0], count(3), YES, NO, epoch(START))),
        (key!(root, "C", other, nft), word!(never, YES)),
        (item(&other, 0), word!(nft, [0])),
        (key!(root, "N", other, [4], all, nft), word!(never, YES, [0xff; 23])),
        (item(&other, 1), word!([4, 0, 0], head, [3], tail)),
        (key!(root, "N", other, [2], vote, nft), word!(expiry(0), YES)),
        (item(&other, 2), word!([2, 0, 4], head, [3], tail, "vote")),
    ];
    let questions = vec![
        IRightsExtensions::getOutgoingRightsCall::new((vault, 0, 100)).abi_encode(),
        V2::getIncomingDelegationsCall { to: warm }.abi_encode(),
        V2::checkDelegateForERC20Call::new((hot, vault, nft, all)).abi_encode(),
    ];
    let sequel = (vault, V2::delegateERC20Call::new((hot, nft, vote, seven)).abi_encode());
    Scene { name: "delegation_registry_v2", contract: registry, documented, questions, sequel }
}

#[test]
fn the_registry_with_both_abis_reads_and_continues_the_released_storage() {
    let scenes = [
        (play as fn(&mut World) -> Scene, include_str!("snapshots/delegation_registry.txt")),
        (play_leads, include_str!("snapshots/delegation_leads.txt")),
    ];
    for (play, snapshot) in scenes {
        let mut world = World::new();
        let Scene { contract: released, questions, sequel, .. } = play(&mut world);
        let both = world.install("delegation_registry_v2");
        load(&mut world, both, snapshot);

        for vault in cast() {
            let rows = world
                .read(released, &Extensions::getOutgoingDelegationsCall::new((vault, 0, 100)))
                .rows;
            let expected = rows.iter().map(|it| {
                (it.type_, it.delegate, vault, B256::ZERO, it.contract_, it.tokenId, U256::ZERO)
            });
            let listed = world.read(both, &V2::getOutgoingDelegationsCall { from: vault });
            assert_eq!(listed, expected.map(V2::Delegation::from).collect::<Vec<_>>());
        }
        for (from, data) in questions.into_iter().map(|it| (DEV_ACCOUNT, it)).chain([sequel]) {
            let [old, new] = [released, both]
                .map(|to| world.send_raw(from, to, &data).ok().unwrap().output.clone());
            assert_eq!(old, new);
        }
        assert_eq!(world.slots(released), world.slots(both));
    }
}

#[test]
fn the_released_registry_counts_no_named_right_or_amount_and_revokes_them_all() {
    let ([vault, _, hot, warm, _, nft], mut world) = (cast(), World::new());
    let registry = world.install("delegation_registry");
    load(&mut world, registry, include_str!("snapshots/delegation_rights.txt"));

    let rows =
        world.read(registry, &Extensions::getOutgoingDelegationsCall::new((vault, 0, 100))).rows;
    assert_eq!(rows, [(2, vault, warm, nft, U256::ZERO, u64::MAX).into()]);
    assert_eq!(world.read(registry, &IERC5639::getDelegationsByDelegateCall { delegate: hot }), []);
    for id in [U256::from(7), B256::repeat_byte(0x77).into()] {
        assert!(
            !world.read(registry, &IERC5639::checkDelegateForTokenCall::new((hot, vault, nft, id)))
        );
    }

    world.write(vault, registry, &IERC5639::revokeDelegateCall { delegate: hot });
    world.write(warm, registry, &IERC5639::revokeSelfCall { vault });
    let both = world.wasm("delegation_registry_v2");
    world.install_at(registry, &both).unwrap();
    assert_eq!(world.read(registry, &V2::getOutgoingDelegationsCall { from: vault }), []);
}

fn signed_for_all(
    world: &World,
    registry: Address,
    delegate: Address,
) -> Extensions::delegateBySignatureCall {
    let (signer, vault) = (Signer::named("vault"), account("vault"));
    let (contract, id, deadline) = (Address::ZERO, U256::ZERO, U256::MAX);
    let message = Delegation {
        vault,
        type_: 1,
        delegate,
        contract_: contract,
        tokenId: id,
        expiry: UNTIL,
        nonce: world.read(registry, &Extensions::signatureNonceCall { vault, delegate }),
        deadline,
    };
    let signature = signer.sign(&message, &world.registry_domain(registry));
    SolCall::new((vault, 1, delegate, contract, id, UNTIL, deadline, signature))
}

fn documented() -> Vec<(B256, B256)> {
    let [vault, other, hot, warm, gone, nft] = cast();
    let root = root("stylus-auth.delegation");
    let (count, length) = (|n: u32| number(4, n), |n: u64| number(8, n));
    let (first, now) = (epoch(0), epoch(START));
    let link = |vault: Address, delegate: Address, at, generation| {
        [&vault[..], &delegate[..], &epoch(at), &epoch(generation)].concat()
    };
    let (seated, timed) = (link(vault, hot, 0, 0), link(vault, warm, 0, 0));
    let (revoked, renewed) = (link(other, hot, START, 0), link(other, hot, START, 1));
    let (permanent, long_id) = (word!(expiry(u64::MAX), YES), B256::repeat_byte(0xff));
    let (outgoing, incoming) = (key!(root, "o", vault, first), key!(root, "i", hot));

    vec![
        (key!(root, "v", vault), word!(first, YES, hot, [1], count(3))),
        (key!(root, "C", seated, nft), permanent),
        (key!(root, "T", seated, nft, uint(7)), permanent),
        (key!(root, "T", seated, nft, long_id), permanent),
        (key!(root, "L", seated, count(0)), word!(nft, [0])),
        (key!(root, "L", seated, count(1)), word!(nft, [1], number(11, 7u8))),
        (key!(root, "L", seated, count(2)), word!(nft, [2])),
        (child(key!(root, "L", seated, count(2)), 0), long_id),
        (incoming, word!(vault, length(2))),
        // The links without the seat.
        (outgoing, word!(warm, length(2))),
        (child(outgoing, 1), word!(gone)),
        (
            key!(root, "p", vault, warm),
            word!(first, first, [2], count(0), YES, NO, first, count(1)),
        ),
        (key!(root, "W", timed), word!(expiry(UNTIL), NO)),
        (key!(root, "i", warm), word!(vault, length(1))),
        (
            key!(root, "p", vault, gone),
            word!(first, first, [0], count(0), YES, NO, first, count(0)),
        ),
        (key!(root, "i", gone), word!(vault, length(1))),
        (key!(root, "r", vault, gone), word!(now)),
        (key!(root, "c", vault), word!(now)),
        // The other vault.
        (key!(root, "v", other), word!(now)),
        (child(incoming, 1), word!(other)),
        (key!(root, "C", revoked, nft), permanent),
        (key!(root, "L", revoked, count(0)), word!(nft, [0])),
        (key!(root, "o", other, now), word!(hot, length(1))),
        (key!(root, "p", other, hot), word!(now, epoch(1), [0], count(1), YES, YES, now, count(0))),
        (key!(root, "C", renewed, nft), permanent),
        (key!(root, "L", renewed, count(0)), word!(nft, [0])),
    ]
}
