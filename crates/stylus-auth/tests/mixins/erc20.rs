//! Payments in tokens that answer in each of the ways found on chain.

use alloy_primitives::{Address, B256, U256};
use alloy_sol_types::{SolCall, SolValue};
use stylus_auth::{
    abi::{CallFailed, MalformedReply},
    erc20::{self, TransferRefused},
    Error,
};

use crate::scripted::{Reply, Scripted, Step};

const TOKEN: Address = Address::repeat_byte(0x70);
const PAYER: Address = Address::repeat_byte(1);
const PAYEE: Address = Address::repeat_byte(2);

alloy_sol_types::sol! {
    function transfer(address to, uint256 value);
    function transferFrom(address from, address to, uint256 value);
}

/// The outcome of `transfer`, which must be that of `transfer_from` too.
fn pay(host: &mut Scripted) -> Result<(), Error> {
    let paid = erc20::transfer(host, TOKEN, PAYEE, U256::MAX);
    assert_eq!(erc20::transfer_from(host, TOKEN, PAYER, PAYEE, U256::MAX), paid);
    paid
}

fn token(reply: Reply) -> Scripted {
    Scripted::replying([reply.clone(), reply])
}

#[test]
fn true_or_silence_is_a_payment() {
    for reply in [true.abi_encode(), Vec::new()] {
        let mut host = token(Ok(reply));
        assert_eq!(pay(&mut host), Ok(()));
        let sent = host.steps.take().into_iter().filter_map(|step| match step {
            Step::Call { to: TOKEN, data, .. } => Some(data),
            _ => None,
        });
        assert!(sent.eq([
            transferCall::new((PAYEE, U256::MAX)).abi_encode(),
            transferFromCall::new((PAYER, PAYEE, U256::MAX)).abi_encode(),
        ]));
    }
}

#[test]
fn anything_else_is_an_error() {
    let malformed = Error::from(MalformedReply { target: TOKEN });
    for (reply, error) in [
        (Ok(false.abi_encode()), TransferRefused {}.into()),
        (Ok(U256::from(2).abi_encode()), malformed.clone()),
        (Ok(vec![1]), malformed.clone()),
        (Err(Vec::new()), CallFailed { target: TOKEN }.into()),
        (Err(vec![7]), Error::from_revert([7])),
    ] {
        assert_eq!(pay(&mut token(reply)), Err(error));
    }
    let mut without_code = token(Ok(Vec::new()));
    without_code.code_hash = B256::ZERO;
    assert_eq!(pay(&mut without_code), Err(malformed));
}
