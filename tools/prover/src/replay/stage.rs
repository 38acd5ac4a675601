//! Stages a model on the local chain: its storage, its block and the other contracts.

use std::collections::{BTreeMap, BTreeSet};

use alloy_primitives::{Address, KECCAK256_EMPTY, U256, keccak256};
use devnet::Chain;

use super::{Step, Transaction, compare};
use crate::{
    Data, Model, Outgoing, Program, Run,
    term::{Function, Op},
};

/// Fails with the first difference.
pub(super) fn send(
    program: &Program,
    steps: &[Step],
    model: &Model,
) -> Result<Vec<Transaction>, String> {
    let (mut chains, mut transactions) = (Vec::<Chain>::new(), Vec::new());
    for Step { run, after } in steps {
        let mut chain = after.map_or_else(|| first_chain(run, model), |at| chains[at].clone());
        transactions.push(send_one(program, &mut chain, run, model)?);
        chains.push(chain);
    }
    Ok(transactions)
}

fn first_chain(run: &Run, model: &Model) -> Chain {
    let (mut chain, contract) = (Chain::new(), model.address(run.call.contract));
    for read in model.chosen().keys().filter(|it| it.node().op == Op::Apply(Function::Storage)) {
        let key = Data::inside(*read).words()[0];
        let word = run.call.storage.at_first(Function::Storage, key);
        chain.set_storage(contract, model.value(key), model.value(word));
    }
    let accounts = [Function::CodeHash, Function::CodeSize].map(|it| model.table(it)).concat();
    for (account, code) in accounts {
        if !code.is_zero() && code != U256::from_be_bytes(KECCAK256_EMPTY.0) {
            chain.set_code(Address::from_slice(&account), stand_in(&[], model));
        }
    }
    chain
}

fn send_one(
    program: &Program,
    chain: &mut Chain,
    run: &Run,
    model: &Model,
) -> Result<Transaction, String> {
    let path = run.paths.iter().find(|path| model.holds(path.condition));
    let (call, effects) = (&run.call, path.map(|it| it.effects.clone()).unwrap_or_default());
    let (from, contract) = (model.address(call.sender), model.address(call.contract));
    let (time, value) = (model.value(call.time).to(), model.value(call.value));
    chain.set_time(time);
    chain.set_chain_id(model.value(call.chain_id).to());
    chain.block_mut().number = model.value(call.block);
    chain.install_code_at(contract, &program.deployable).map_err(|it| it.to_string())?;
    let origin = model.address(call.origin);
    chain.set_balance(origin, value);
    // Half of what a balance can be, so that the contract can pay and be paid.
    chain.set_balance(contract, U256::MAX >> 1);
    let mut others = BTreeMap::<Address, Vec<&Outgoing>>::new();
    for out in effects.calls.iter().filter(|out| !out.is_recovery && model.holds(out.is_made)) {
        others.entry(model.address(out.to)).or_default().push(out);
    }
    for (address, calls) in &others {
        chain.set_code(*address, stand_in(calls, model));
    }

    let before = chain.slots(contract);
    compare::send(chain, run, model)?;
    let (after, data) = (chain.slots(contract), model.bytes(&call.data));
    let keys = BTreeSet::from_iter(before.keys().chain(after.keys()).copied());
    let changed = keys.into_iter().filter(|key| before.get(key) != after.get(key)).collect();
    Ok(Transaction {
        from,
        origin,
        data: data.into(),
        value,
        time,
        changed,
        called: others.into_keys().collect(),
    })
}

/// EVM code that gives each of `calls` its answer, and knows them apart by the hash of the calldata.
fn stand_in(calls: &[&Outgoing], model: &Model) -> Vec<u8> {
    const EQ: u8 = 0x14;
    const ISZERO: u8 = 0x15;
    const KECCAK256: u8 = 0x20;
    const CALLDATASIZE: u8 = 0x36;
    const CALLDATACOPY: u8 = 0x37;
    const MSTORE: u8 = 0x52;
    const JUMPI: u8 = 0x57;
    const JUMPDEST: u8 = 0x5b;
    const PUSH0: u8 = 0x5f;
    const PUSH32: u8 = 0x7f;
    const DUP1: u8 = 0x80;
    const RETURN: u8 = 0xf3;
    const REVERT: u8 = 0xfd;
    let push = |word: U256| [&[PUSH32][..], &word.to_be_bytes::<32>()].concat();
    let push_count = |count: usize| push(U256::from(count));

    let mut code = vec![CALLDATASIZE, PUSH0, PUSH0, CALLDATACOPY, CALLDATASIZE, PUSH0, KECCAK256];
    for call in calls {
        let mut answer = Vec::new();
        for (at, word) in call.reply.words().into_iter().enumerate() {
            answer.extend([push(model.value(word)), push_count(32 * at), vec![MSTORE]].concat());
        }
        answer.extend(push_count(call.reply.len()));
        answer.extend([PUSH0, if model.holds(call.succeeds) { RETURN } else { REVERT }]);
        let question = keccak256(model.bytes(&call.data)).into();
        code.extend([vec![DUP1], push(question), vec![EQ, ISZERO]].concat());
        let next = code.len() + push_count(0).len() + 1 + answer.len();
        code.extend([push_count(next), vec![JUMPI], answer, vec![JUMPDEST]].concat());
    }
    code
}
