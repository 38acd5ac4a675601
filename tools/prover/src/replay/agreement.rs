//! Holds the executor to the local chain.

use std::collections::BTreeMap;

use alloy_primitives::{Address, Bytes, U256};
use devnet::{Chain, Outcome, Receipt, Tx};

use crate::{
    Answer, Call, Data, Effects, Program, Result, Run, Solver, Storage, Term, machine,
    storage::overlay,
};

/// How a transaction went in the executor and on the chain.
#[derive(Debug, PartialEq, Eq)]
pub enum Agreement {
    /// The same outcome, output, logs and storage. Where the program asks another contract, or for its gas
    /// or a balance, the executor lets that be anything, and the chain's result is among those it allows.
    Agrees,
    /// The executor does not claim to follow it, for this reason.
    NotModelled(String),
    Differs(String),
}

/// A transaction to compare.
#[derive(Clone, Debug, Default)]
pub struct Sent {
    pub from: Address,
    pub to: Address,
    pub data: Bytes,
    pub value: U256,
    pub gas: Option<u64>,
}

impl Sent {
    pub fn tx(&self) -> Tx {
        self.gas
            .into_iter()
            .fold(Tx::raw(self.from, self.to, &self.data).value(self.value), Tx::gas)
    }
}

impl Program {
    /// Sends a call to this program, and runs it in the executor too.
    pub fn compare(
        &self,
        solver: &mut Solver,
        chain: &mut Chain,
        sent: &Sent,
    ) -> Result<Agreement> {
        let &Sent { from, to: contract, ref data, value, .. } = sent;
        let (mut storage, before) = (Storage::empty(), words(chain, contract));
        storage.write_if(Term::truth(true), &Vec::from_iter(before.clone()));
        let call = Call {
            sender: Term::address(from),
            origin: Term::address(from),
            value: Term::constant(value, 256),
            time: Term::number(chain.time(), 64),
            block: Term::constant(chain.block().number, 64),
            contract: Term::address(contract),
            chain_id: Term::number(chain.chain_id(), 64),
            ..Call::new("call", Data::known(data), storage)
        };
        let receipt = match chain.execute(sent.tx()) {
            Ok(receipt) => receipt,
            Err(refusal) => return Ok(Agreement::Differs(refusal.to_string())),
        };
        if matches!(receipt.outcome, Outcome::OutOfGas | Outcome::OutOfStack) {
            return Ok(Agreement::NotModelled("it runs out of gas or of stack".into()));
        }
        let seen = Seen { contract, before, after: words(chain, contract), receipt };
        // A receipt does not show the replies, so their usual lengths are tried, and then each other.
        let others = (1..=seen.receipt.output.len()).rev().map(|length| vec![length]);
        for reply_lengths in [call.reply_lengths.clone()].into_iter().chain(others) {
            let call = Call { reply_lengths, ..call.clone() };
            let run = machine::explore(self, solver, call, Term::truth(true))?;
            if let Some(gap) = run.gaps.first() {
                return Ok(Agreement::NotModelled(gap.reason.clone()));
            }
            if let Answer::When(_) = solver.check(seen.is_result_of(&run))? {
                return Ok(Agreement::Agrees);
            }
            if !run.has_replies {
                break;
            }
        }
        let Receipt { outcome, output, .. } = seen.receipt;
        Ok(Agreement::Differs(format!(
            "no path has the chain's logs and storage, and ends in {outcome} with {output}"
        )))
    }
}

/// What a transaction did on the chain.
struct Seen {
    contract: Address,
    before: BTreeMap<Term, Term>,
    after: BTreeMap<Term, Term>,
    receipt: Receipt,
}

impl Seen {
    fn is_result_of(&self, run: &Run) -> Term {
        let output = Data::known(&self.receipt.output);
        match self.receipt.outcome {
            Outcome::Success => {
                run.on_a_path(|it| it.output.equals(&output) & self.has_effects(it))
            }
            Outcome::Revert => {
                Term::any(run.refusals.iter().map(|it| it.condition & it.output.equals(&output)))
            }
            _ => !run.succeeds() & !Term::any(run.refusals.iter().map(|it| it.condition)),
        }
    }

    fn has_effects(&self, effects: &Effects) -> Term {
        let logs =
            Vec::from_iter(self.receipt.logs.iter().filter(|it| it.address == self.contract));
        let has_logs = effects.logs.iter().zip(&logs).map(|(ours, theirs)| {
            let topics = Data::known(&theirs.topics().concat());
            Data::new(ours.topics.clone()).equals(&topics)
                & ours.data.equals(&Data::known(&theirs.data.data))
        });
        let Self { before, after, .. } = self;
        let word =
            |words: &BTreeMap<Term, Term>, key| *words.get(&key).unwrap_or(&Term::number(0, 256));
        let changed =
            before.keys().chain(after.keys()).filter(|key| before.get(key) != after.get(key));
        let has_words = changed.chain(effects.writes.iter().map(|(key, _)| key)).map(|&key| {
            overlay(&effects.writes, key, |it| it, word(before, key)).equals(word(after, key))
        });
        Term::truth(logs.len() == effects.logs.len()) & Term::all(has_logs.chain(has_words))
    }
}

fn words(chain: &Chain, contract: Address) -> BTreeMap<Term, Term> {
    let word = |word: U256| Term::constant(word, 256);
    chain.slots(contract).into_iter().map(|(key, value)| (word(key), word(value))).collect()
}
