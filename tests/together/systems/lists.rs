//! The lists have no moves of their own. After each move of their system, they must agree with its views.

use std::collections::BTreeSet;

use alloy_primitives::{Address, U256, aliases::B32};
use alloy_sol_types::SolCall;
use xtask::harness::abi::{
    dauth::IDAuthViews::grantOfCall,
    lists::{IAuthorisationListing::*, IDAuthListing::*},
};

use super::super::stage::Stage;

pub fn assert_grants_are_listed(stage: &Stage) {
    let (ann, now) = (stage.ann, U256::from(stage.world.time()));
    let given = stage.read(&getOutgoingGrantsCall::new((ann, 0, u32::MAX))).grantees;
    for grantee in stage.others {
        let is_live = stage.read(&grantOfCall::new((ann, grantee))).expireAt > now;
        let held = stage.read(&getIncomingGrantsCall::new((grantee, 0, u32::MAX))).authorizers;
        let times = |list: &[Address], it| list.iter().filter(|entry| **entry == it).count();
        assert_eq!([times(&given, grantee), times(&held, ann)], [usize::from(is_live); 2]);
    }
}

/// `live` has the caller, the callee and the function of each of Ann's authorisations in the twin.
pub fn assert_authorisations_are_listed(stage: &Stage, live: &BTreeSet<(Address, Address, B32)>) {
    let Stage { world, twin, ann, others, .. } = stage;
    let given = world.read(*twin, &getOutgoingAuthorisationsCall::new((*ann, 0, u32::MAX))).rows;
    let held = others.iter().flat_map(|caller| {
        world.read(*twin, &getIncomingAuthorisationsCall::new((*caller, 0, u32::MAX))).rows
    });
    for rows in [given, held.collect()] {
        let mut listed = Vec::from_iter(rows.iter().map(|it| (it.caller, it.callee, it.func)));
        listed.sort();
        assert_eq!(listed, Vec::from_iter(live.iter().copied()));
    }
}
