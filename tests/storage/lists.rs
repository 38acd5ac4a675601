//! The lists of grants and of authorisations.

use alloy_primitives::{Address, B256, aliases::B32};
use alloy_sol_types::SolCall;
use xtask::harness::{
    World,
    abi::{
        authorisations::{
            IAuthorisationExtensions::revokeAllCallersCall, IERC927Management::authoriseCallerCall,
        },
        dauth::IDAuth::grantCall,
        lists::{IAuthorisationListing::*, IDAuthListing::*},
    },
    account,
};

use crate::storage::{formulas::*, scene::Scene};

pub fn play(world: &mut World) -> Scene {
    let [ann, bob, cat, callee] = ["ann", "bob", "cat", "callee"].map(account);
    let (host, func) = (world.construct("listing_host", (Address::ZERO,)), B32::new([1, 2, 3, 4]));
    let grant = |to| grantCall::new((to, "transfer".into(), alloy_primitives::U256::MAX));
    world.write(ann, host, &grant(bob));
    world.write(ann, host, &grant(cat));
    world.write(ann, host, &revokeAllCallersCall { owner: ann });
    world.write(ann, host, &authoriseCallerCall::new((ann, bob, callee, func)));

    let (dauth, provider) = (root("stylus-auth.dauth"), root("stylus-auth.authorisations"));
    let head = |first: Address, length: u64| word!(first, number(8, length));
    let target = |list: B256| (child(child(list, 0), 0), word!(callee, func));
    let (outgoing, incoming) = (key!(provider, "O", ann, epoch(1)), key!(provider, "I", bob));
    let mut documented = vec![
        (key!(dauth, "W"), word!([1])),
        (key!(dauth, "O", ann), head(bob, 2)),
        (child(key!(dauth, "O", ann), 1), word!(cat)),
        (key!(dauth, "l"), word!([0; 17], fingerprint("transfer"))),
        (key!(provider, "W"), word!([1])),
        (key!(provider, "e", ann), word!(epoch(1))),
        (key!(provider, "a", ann, epoch(1), bob, callee, func), word!(expiry(u64::MAX))),
        (key!(provider, "P", ann, bob, callee, func), word!([1], epoch(1))),
        (outgoing, head(bob, 1)),
        (incoming, head(ann, 1)),
        target(outgoing),
        target(incoming),
        constructed(),
    ];
    let granted = word!(expiry(u64::MAX), number(16, 1_u8), [0], epoch(256 * world.time()));
    for grantee in [bob, cat] {
        documented.extend([
            (key!(dauth, "g", ann, grantee), granted),
            (key!(dauth, "P", ann, grantee), word!([1])),
            (key!(dauth, "I", grantee), head(ann, 1)),
        ]);
    }
    let questions = vec![
        getOutgoingGrantsCall::new((ann, 0, 9)).abi_encode(),
        getIncomingGrantsCall::new((cat, 0, 9)).abi_encode(),
        getOutgoingAuthorisationsCall::new((ann, 0, 9)).abi_encode(),
        getIncomingAuthorisationsCall::new((bob, 0, 9)).abi_encode(),
    ];
    let sequel = (ann, grant(callee).abi_encode());
    Scene { name: "listing_host", contract: host, documented, questions, sequel }
}
