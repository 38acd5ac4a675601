//! Calls to other contracts. The guard stands for every caller of an untrusted one.

use alloy_primitives::{keccak256, Address, B256, U256};
use alloy_sol_types::{SolCall, SolValue};
use stylus_auth::{
    abi::{CallFailed, MalformedReply},
    authorisations::{
        abi::{InvalidRegistry, NoProvider, NotAuthorised, IERC927},
        checked_registry, Guard, PROVIDER_GAS,
    },
    host, Error,
};

use crate::scripted::{Reply, Scripted, Step, CONTRACT, SENDER};

const TARGET: Address = Address::repeat_byte(0x7a);
const OWNER: Address = Address::repeat_byte(0x0e);
const FUNC: [u8; 4] = [1, 2, 3, 4];

alloy_sol_types::sol! {
    function isOpen(uint256 door) returns (bool);
    function knock();
}

const IS_OPEN: isOpenCall = isOpenCall { door: U256::MAX };

impl Guard for Scripted {
    fn metadata_registry(&self) -> Address {
        Address::repeat_byte(0x4e)
    }
}

fn word(number: u64) -> Vec<u8> {
    U256::from(number).abi_encode()
}

fn hashes_without_code() -> [B256; 2] {
    [B256::ZERO, keccak256([])]
}

/// The outcome of a query, which must be that of a call too.
fn outcome(reply: Reply) -> Result<(bool,), Error> {
    let mut host = Scripted::replying([reply.clone(), reply]);
    let queried = host::query(&host, TARGET, IS_OPEN);
    assert_eq!(host::call(&mut host, TARGET, IS_OPEN), queried);
    queried
}

/// A host whose registry names [`TARGET`] as the provider, which gives this reply.
fn provider_replying(reply: Reply) -> Scripted {
    Scripted::replying([Ok(TARGET.abi_encode()), reply])
}

#[test]
fn a_query_is_static_and_flushes_the_cache_first() {
    let host = Scripted::replying([Ok(word(1))]);
    assert_eq!(host::query(&host, TARGET, IS_OPEN), Ok((true,)));
    let call = Step::StaticCall { to: TARGET, data: IS_OPEN.abi_encode(), gas: u64::MAX };
    assert_eq!(host.steps.take(), [Step::Flush { clear: false }, call, Step::Copy { bytes: 32 }]);
}

#[test]
fn a_call_sends_no_value_and_clears_the_cache_first() {
    let mut host = Scripted::replying([Ok(word(0))]);
    assert_eq!(host::call(&mut host, TARGET, IS_OPEN), Ok((false,)));
    let call =
        Step::Call { to: TARGET, data: IS_OPEN.abi_encode(), value: U256::ZERO, gas: u64::MAX };
    assert_eq!(host.steps.take(), [Step::Flush { clear: true }, call, Step::Copy { bytes: 32 }]);
}

#[test]
fn a_failure_carries_the_targets_reason_if_it_gave_one() {
    assert_eq!(outcome(Err(word(1))), Err(Error::from_revert(word(1))));
    assert_eq!(outcome(Err(Vec::new())), Err(CallFailed { target: TARGET }.into()));
}

#[test]
fn a_reply_must_start_with_the_return_type() {
    assert_eq!(outcome(Ok([word(1), word(9)].concat())), Ok((true,)));
    for reply in [Vec::new(), word(1)[1..].to_vec(), word(2)] {
        assert_eq!(outcome(Ok(reply)), Err(MalformedReply { target: TARGET }.into()));
    }
}

#[test]
fn an_empty_reply_counts_only_from_a_target_with_code() {
    let mut host = Scripted::replying(vec![Ok(Vec::new()); 3]);
    assert_eq!(host::call(&mut host, TARGET, knockCall {}), Ok(()));
    for hash in hashes_without_code() {
        host.code_hash = hash;
        let refusal = MalformedReply { target: TARGET };
        assert_eq!(host::call(&mut host, TARGET, knockCall {}), Err(refusal.into()));
    }
}

#[test]
fn a_precompile_replies_although_it_has_no_code() {
    let mut host = Scripted::replying([Ok(word(1))]);
    host.code_hash = B256::ZERO;
    assert_eq!(host::query(&host, TARGET, IS_OPEN), Ok((true,)));
}

#[test]
fn an_account_has_code_unless_it_is_missing_or_empty() {
    let mut host = Scripted::replying([Ok(word(0))]);
    assert_eq!(checked_registry(&host, TARGET), Ok(TARGET));
    for hash in hashes_without_code() {
        host.code_hash = hash;
        let refusal = InvalidRegistry { registry: TARGET };
        assert_eq!(checked_registry(&host, TARGET), Err(refusal.into()));
    }
}

#[test]
fn an_untrusted_target_is_asked_statically_with_limited_gas() {
    let host = provider_replying(Ok(word(1)));
    assert_eq!(host.require_authorised(OWNER, FUNC), Ok(()));
    let data = IERC927::canCallCall::new((OWNER, SENDER, CONTRACT, FUNC.into())).abi_encode();
    let call = Step::StaticCall { to: TARGET, data, gas: PROVIDER_GAS };
    let last_steps = [Step::Flush { clear: false }, call, Step::Copy { bytes: 32 }];
    assert!(host.steps.take().ends_with(&last_steps));
}

#[test]
fn an_untrusted_target_confirms_only_with_exactly_true() {
    let dirty = (U256::from(1) << 255usize | U256::from(1)).abi_encode();
    let others = [word(0), word(2), dirty, Vec::new(), word(1)[1..].to_vec()];
    for reply in others.map(Ok).into_iter().chain([Err(word(1))]) {
        let refusal = NotAuthorised { owner: OWNER, caller: SENDER, func: FUNC.into() };
        assert_eq!(provider_replying(reply).require_authorised(OWNER, FUNC), Err(refusal.into()));
    }
}

#[test]
fn an_untrusted_targets_long_reply_is_refused_without_being_copied() {
    let host = Scripted::replying([Ok([TARGET.abi_encode(), vec![0]].concat())]);
    assert_eq!(host.require_authorised(OWNER, FUNC), Err(NoProvider { owner: OWNER }.into()));
    assert!(matches!(host.steps.take()[..], [Step::Flush { .. }, Step::StaticCall { .. }]));
}
