//! Handlers that take an `Actor`: every form of callable, the checks for an actor, and OpenZeppelin's
//! three tokens.

mod checks;
mod erc1155;
mod erc20;
mod erc721;
mod forms;

use alloy_primitives::{Address, U256};
use alloy_sol_types::SolCall;
use devnet::Receipt;
use xtask::harness::{
    World,
    abi::{common::IERC165, dauth::IDAuth},
    account,
};

const RECEIVERS: &str = include_str!("Receivers.sol");

/// A holder, its grantee, and a third account.
fn people() -> [Address; 3] {
    ["ann", "app", "bob"].map(account)
}

fn grant(world: &mut World, contract: Address, authorizer: Address, grantee: Address, names: &str) {
    world.write(authorizer, contract, &IDAuth::grantCall::new((grantee, names.into(), U256::MAX)));
}

fn n(number: u64) -> U256 {
    U256::from(number)
}

/// Requires that the grantee's call ends as the holder's own would, in its output, its events and all
/// storage, and then makes it.
#[track_caller]
fn as_the_holder(
    world: &mut World,
    contract: Address,
    own: &impl SolCall,
    granted: &impl SolCall,
) -> Receipt {
    let ([ann, app, _], mut direct) = (people(), world.clone());
    let (expected, receipt) = (direct.send(ann, contract, own), world.send(app, contract, granted));
    let seen = |it: &Receipt| (it.outcome.clone(), it.output.clone(), it.logs.clone());
    assert_eq!((seen(&receipt), world.state()), (seen(&expected), direct.state()));
    receipt
}

/// Requires the token's own id beside DAuth's and ERC-165's, and no other.
#[track_caller]
fn assert_joins_erc165(world: &World, contract: Address, own_id: u32) {
    let supports =
        |id: u32| world.read(contract, &IERC165::supportsInterfaceCall::new((id.into(),)));
    assert_eq!(
        [own_id, 0x8aca_eb72, 0x01ff_c9a7, u32::MAX].map(supports),
        [true, true, true, false]
    );
}
