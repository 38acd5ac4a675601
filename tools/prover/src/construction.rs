//! A contract just after its constructor, whatever that was given.

use std::rc::Rc;

use alloy_json_abi::{Constructor, JsonAbi};

use crate::{
    Answer, Argument, Arguments, Bounds, Call, Data, Error, Gap, Program, Result, Run, Solver,
    Storage, Term, calldata::CONSTRUCTOR, replay,
};

pub(crate) struct Construction {
    pub run: Rc<Run>,
    /// The deployer, and every address among the arguments.
    pub insiders: Vec<Term>,
    /// Whether some arguments or replies were left out.
    pub is_bounded: bool,
}

impl Construction {
    pub fn calldata(constructor: &Constructor) -> Result<(Data, Arguments)> {
        let bounds = Bounds { bytes: vec![32], items: vec![1], strings: vec!["text".into()] };
        let arguments = bounds.arguments("constructor", &constructor.inputs)?.swap_remove(0);
        Ok((Argument::encode_call(&CONSTRUCTOR, &arguments.values), arguments))
    }

    /// None if the ABI has no constructor.
    pub fn of(program: &Program, abi: &JsonAbi, solver: &mut Solver) -> Result<Option<Self>> {
        let Some(constructor) = &abi.constructor else { return Ok(None) };
        let (data, arguments) = Self::calldata(constructor)?;
        let call = Call::new("constructor", data, Storage::empty());
        let insiders = [call.sender, call.origin].into_iter().chain(arguments.addresses).collect();
        let run = program.run(solver, call, Term::truth(true))?;
        if let Some(reason) = replay::doubt(solver, &run)? {
            return Err(Error::Constructor(format!("cannot be followed: {reason}")));
        }
        // Or everything would hold of a contract that cannot exist.
        match solver.check(run.succeeds())? {
            Answer::When(_) => {}
            Answer::Never => {
                return Err(Error::Constructor(
                    "never succeeds. Is this the program's own ABI?".into(),
                ));
            }
            Answer::Undecided => {
                return Err(Error::Constructor(format!(
                    "cannot be followed: {}",
                    Gap::OUT_OF_TIME
                )));
            }
        }
        let is_bounded = run.has_replies || Bounds::restrict(&constructor.inputs)?;
        Ok(Some(Self { run: Rc::new(run), insiders, is_bounded }))
    }
}
