//! Turns a solver's model into transactions, and sends them on the local chain.

mod agreement;
mod compare;
mod realise;
mod stage;

use std::rc::Rc;

use alloy_primitives::{Address, Bytes, U256};

pub use agreement::{Agreement, Sent};

use crate::{Answer, Gap, Program, Result, Run, Solver, Term};

/// A call that runs on what the earlier step `after` left, or else on the first storage.
#[derive(Clone)]
pub(crate) struct Step {
    pub run: Rc<Run>,
    pub after: Option<usize>,
}

/// A call that the local chain ran, with the very output, logs and writes that were foreseen.
#[derive(Clone, Debug)]
pub struct Transaction {
    pub from: Address,
    /// If it is not `from`, that was a contract which relayed this account's transaction.
    pub origin: Address,
    pub data: Bytes,
    pub value: U256,
    pub time: u64,
    /// The slots whose words it changed.
    pub changed: Vec<U256>,
    /// The other contracts that it called. Each was a stand-in that gave the model's answer.
    pub called: Vec<Address>,
}

pub(crate) enum Example {
    /// There is none.
    None,
    /// One transaction for each step.
    Replayed(Vec<Transaction>),
    /// Why the search says nothing.
    Unknown(String),
}

/// Looks for values that make `formula` hold.
pub(crate) fn find(
    program: &Program,
    solver: &mut Solver,
    steps: &[Step],
    formula: Term,
) -> Result<Example> {
    match solver.check(formula)? {
        Answer::Never => return Ok(Example::None),
        Answer::Undecided => return Ok(Example::Unknown(Gap::OUT_OF_TIME.into())),
        Answer::When(_) => {}
    }
    let Some(model) = realise::model(solver, steps, formula)? else {
        let reason = "the solver has a case, but no real hashes and signatures were found for it";
        return Ok(Example::Unknown(
            if solver.is_out_of_time() { Gap::OUT_OF_TIME } else { reason }.into(),
        ));
    };
    Ok(match stage::send(program, steps, &model) {
        Ok(transactions) => Example::Replayed(transactions),
        Err(difference) => Example::Unknown(format!(
            "the solver has a case that does not replay, which is a fault of this tool: {difference}"
        )),
    })
}

/// Why `run` may have missed a path, if it may.
pub(crate) fn doubt(solver: &mut Solver, run: &Run) -> Result<Option<String>> {
    for gap in &run.gaps {
        if solver.may_hold(gap.condition)? {
            return Ok(Some(gap.reason.clone()));
        }
    }
    Ok(None)
}
