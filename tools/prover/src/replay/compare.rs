//! Holds the local chain to what the executor foresaw.

use alloy_primitives::{Address, LogData, hex};
use devnet::{Chain, Receipt, Tx};

use crate::{Effects, Model, Run};

/// Sends the call that `model` makes of `run`, and fails unless the chain does what was foreseen.
pub(super) fn send(chain: &mut Chain, run: &Run, model: &Model) -> Result<(), String> {
    let (call, contract) = (&run.call, model.address(run.call.contract));
    let path = run.paths.iter().find(|path| model.holds(path.condition));
    let effects = path.map_or_else(Effects::default, |path| path.effects.clone());
    let mut storage = chain.slots(contract);
    storage
        .extend(effects.writes.iter().map(|(key, word)| (model.value(*key), model.value(*word))));
    storage.retain(|_, word| !word.is_zero());
    let refusal = run.refusals.iter().find(|refusal| model.holds(refusal.condition));
    let output = model.bytes(refusal.map_or(&effects.output, |refusal| &refusal.output));
    let logs = effects.logs.iter().map(|log| {
        let topics = log.topics.iter().map(|topic| model.value(*topic).into()).collect();
        LogData::new_unchecked(topics, model.bytes(&log.data).into())
    });

    let (origin, sender) = (model.address(call.origin), model.address(call.sender));
    if origin != sender {
        chain.set_code(sender, relay_to(contract));
    }
    let to = if origin == sender { contract } else { sender };
    let tx = Tx::raw(origin, to, model.bytes(&call.data));
    let receipt: Receipt =
        chain.execute(tx.value(model.value(call.value))).map_err(|it| it.to_string())?;
    if receipt.is_success() != path.is_some() {
        return Err(format!("on the chain, the call ends in {}", receipt.outcome));
    }
    if receipt.output != output {
        return Err(format!("on the chain, the call returns {}", receipt.output));
    }
    if !logs.eq(receipt.logs.into_iter().map(|log| log.data)) {
        return Err("on the chain, the call logs other events".into());
    }
    if storage != chain.slots(contract) {
        return Err("on the chain, the call leaves other storage".into());
    }
    Ok(())
}

/// EVM code that passes its calldata and its value on to `contract`, and ends as that call does.
fn relay_to(contract: Address) -> Vec<u8> {
    let (copy_calldata, operands) = (hex!("36 5f 5f 37"), hex!("5f 5f 36 5f 34 73"));
    let (call, copy_reply) = (hex!("5a f1"), hex!("3d 5f 5f 3e"));
    // 0x2a is the place of the JUMPDEST before the return.
    let revert_or_return = hex!("60 2a 57 3d 5f fd 5b 3d 5f f3");
    [&copy_calldata[..], &operands, &contract[..], &call, &copy_reply, &revert_or_return].concat()
}
