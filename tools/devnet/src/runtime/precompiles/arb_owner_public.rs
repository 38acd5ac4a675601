//! `ArbOwnerPublic`: the one setting that deployment tools ask it for.

use alloy_sol_types::{SolCall, SolValue};

use super::frame::{Frame, Reply, require};
use crate::arbos::ArbOwnerPublic::getMaxStylusContractFragmentsCall;

pub(super) fn run(frame: &mut Frame, calldata: &[u8]) -> Reply {
    let arbos = frame.arbos();
    require(calldata.starts_with(&getMaxStylusContractFragmentsCall::SELECTOR))?;
    require(arbos.has_fragments() && frame.call.call_value().is_zero())?;
    Ok(u16::from(arbos.max_fragments()).abi_encode())
}
