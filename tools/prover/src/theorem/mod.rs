//! Claims about what one call can do to any storage, stated through the contract's own views.

mod change;

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
    time::Duration,
};

use alloy_json_abi::{Function, JsonAbi};

use crate::{
    Argument, Bounds, Call, Data, Error, Path, Program, Result, Run, Solver, Storage, Term,
    Transaction,
    calldata::{self, CONSTRUCTOR},
    construction::Construction,
    replay::{self, Example},
};
pub use change::{Change, Reply, State};

/// Whenever the call succeeds and `when` holds, so does `then`.
pub struct Claim {
    pub when: Term,
    pub then: Term,
}

/// What a theorem says about one call. None if it is about other functions.
pub type Statement = fn(&Change) -> Option<Claim>;

/// What is called.
#[derive(Clone, Copy)]
pub enum Entry<'a> {
    Function(&'a Function),
    /// On empty storage.
    Constructor,
    /// Any selector but those of the ABI and the constructor's.
    Unlisted,
}

#[derive(Debug)]
pub enum Outcome {
    Proved,
    /// Proved for the arguments, the replies and the turns of a loop that the bounds allow.
    Bounded,
    NotProved(String),
    /// The call that breaks it, and the views that show so, as the local chain ran them.
    Broken(Vec<Transaction>),
}

pub struct Prover<'a> {
    program: &'a Program,
    abi: &'a JsonAbi,
    pub bounds: Bounds,
    /// With this, storage that makes a loop turn more often is left out, and the result is bounded.
    pub turns: Option<usize>,
    /// Whether to assume that other contracts always give one answer to one static call.
    pub has_steady_answers: bool,
    solver: Solver,
    limit: Duration,
    runs: HashMap<(Call, Term), Rc<Run>>,
}

/// One path of a call, with what the statement says about it.
struct Case {
    steps: Vec<replay::Step>,
    succeeds: Term,
    /// That no view fails which the statement relies on.
    answered: Term,
    claim: Claim,
}

impl Case {
    /// That every view was followed to its end. The output of one that was not means nothing.
    fn is_followed(&self) -> Term {
        !Term::any(self.steps.iter().flat_map(|step| &step.run.gaps).map(|gap| gap.condition))
    }
}

/// How far a proof goes.
struct Reach {
    is_bounded: bool,
    doubt: Option<String>,
}

/// A call in one shape, and its arguments.
type Shaped = (Rc<Run>, Vec<Argument>);

impl<'a> Prover<'a> {
    /// `limit` is the time for each statement about each function.
    pub fn new(program: &'a Program, abi: &'a JsonAbi, limit: Duration) -> Result<Self> {
        let (bounds, solver) = (Bounds::for_abi(abi), Solver::start()?);
        Ok(Self {
            program,
            abi,
            bounds,
            turns: None,
            has_steady_answers: false,
            solver,
            limit,
            runs: HashMap::new(),
        })
    }

    /// None if the statement is not about `entry`.
    pub fn prove(&mut self, statement: Statement, entry: Entry) -> Result<Option<Outcome>> {
        self.solver.allow(self.limit);
        let (calls, is_bounded) = self.calls(entry)?;
        let mut reach = Reach { is_bounded, doubt: None };
        // Many paths differ in nothing that the claim speaks of, and one question settles them all.
        let mut alike = BTreeMap::<Term, Vec<Case>>::new();
        for (run, arguments) in calls {
            for path in &run.paths {
                let Some(case) = self.case(statement, entry, &run, path, &arguments)? else {
                    return Ok(None);
                };
                for step in &case.steps {
                    self.limit_to(&mut reach, &step.run, path.condition)?;
                }
                let breaks = !case.answered | case.claim.when & !case.claim.then;
                alike.entry(breaks & case.is_followed()).or_default().push(case);
            }
            self.limit_to(&mut reach, &run, Term::truth(true))?;
        }
        for (breaks, cases) in alike {
            let succeeds = Term::any(cases.iter().map(|case| case.succeeds));
            if !self.solver.may_hold(succeeds & breaks)? {
                continue;
            }
            for Case { steps, succeeds, .. } in cases {
                match replay::find(self.program, &mut self.solver, &steps, succeeds & breaks)? {
                    Example::None => {}
                    Example::Replayed(sent) => return Ok(Some(Outcome::Broken(sent))),
                    Example::Unknown(reason) => _ = reach.doubt.get_or_insert(reason),
                }
            }
        }
        let proved = if reach.is_bounded { Outcome::Bounded } else { Outcome::Proved };
        Ok(Some(reach.doubt.map_or(proved, Outcome::NotProved)))
    }

    /// A call of `entry` for which the claim's `when` holds, as the local chain ran it. A claim that
    /// has none says nothing.
    pub fn witness(
        &mut self,
        statement: Statement,
        entry: Entry,
    ) -> Result<Option<Vec<Transaction>>> {
        self.solver.allow(self.limit);
        for (run, arguments) in self.calls(entry)?.0 {
            for path in &run.paths {
                let Some(case) = self.case(statement, entry, &run, path, &arguments)? else {
                    return Ok(None);
                };
                let applies = case.succeeds & case.answered & case.claim.when & case.is_followed();
                if let Example::Replayed(sent) =
                    replay::find(self.program, &mut self.solver, &case.steps, applies)?
                {
                    return Ok(Some(sent));
                }
            }
        }
        Ok(None)
    }

    /// Notes what `run` leaves out where `given` holds.
    fn limit_to(&mut self, reach: &mut Reach, run: &Run, given: Term) -> Result<()> {
        reach.is_bounded |= run.has_replies;
        for gap in &run.gaps {
            if gap.is_loop && self.turns.is_some() {
                reach.is_bounded = true;
            } else if reach.doubt.is_none() && self.solver.may_hold(gap.condition & given)? {
                reach.doubt = Some(gap.reason.clone());
            }
        }
        Ok(())
    }

    /// The run of `entry` and its arguments in each shape, and whether those leave any out.
    fn calls(&mut self, entry: Entry) -> Result<(Vec<Shaped>, bool)> {
        let run = |this: &mut Self, data: Data, given| {
            this.run(Call::new("call", data, Storage::any()), given)
        };
        let mut calls = Vec::new();
        let is_bounded = match entry {
            Entry::Function(function) => {
                for shape in self.bounds.arguments("argument", &function.inputs)? {
                    let data = Argument::encode_call(&function.selector()[..], &shape.values);
                    calls.push((run(self, data, Term::truth(true))?, shape.values));
                }
                Bounds::restrict(&function.inputs)?
            }
            Entry::Constructor => {
                let construction = Construction::of(self.program, self.abi, &mut self.solver)?;
                let construction =
                    construction.ok_or(Error::Constructor("is not in the ABI".into()))?;
                calls.push((construction.run, Vec::new()));
                construction.is_bounded
            }
            Entry::Unlisted => {
                for (data, given) in calldata::unlisted(self.abi) {
                    let constructs = data.slice(0, 4).equals(&Data::known(&CONSTRUCTOR));
                    calls.push((run(self, data, given & !constructs)?, Vec::new()));
                }
                true
            }
        };
        Ok((calls, is_bounded))
    }

    fn case(
        &mut self,
        statement: Statement,
        entry: Entry,
        run: &Run,
        path: &Path,
        arguments: &[Argument],
    ) -> Result<Option<Case>> {
        let (abi, only) = (self.abi, Run::of_path(run.call.clone(), path.clone()));
        let mut runner = |call| self.run(call, Term::truth(true));
        let change = Change::new(abi, &mut runner, entry, only.into(), arguments);
        let claim = statement(&change);
        change.into_case(claim)
    }

    fn run(&mut self, mut call: Call, given: Term) -> Result<Rc<Run>> {
        call.turns = self.turns.unwrap_or(call.turns);
        call.has_steady_answers = self.has_steady_answers;
        let key = (call, given);
        if let Some(run) = self.runs.get(&key) {
            return Ok(run.clone());
        }
        let run = Rc::new(self.program.run(&mut self.solver, key.0.clone(), given)?);
        if !self.solver.is_out_of_time() {
            self.runs.insert(key, run.clone());
        }
        Ok(run)
    }
}
