//! The delegation registry.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::SolCall;
use xtask::harness::{
    START, Signer, World,
    abi::delegation::{IDelegationExtensions as Extensions, IERC5639},
    account,
    typed_data::Delegation,
};

use crate::{formulas::*, scene::Scene};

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
