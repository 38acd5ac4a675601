//! Claims about what one call can do to any storage, stated through the contract's own views.

mod change;

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
    time::Duration,
};

use alloy_json_abi::{Function, JsonAbi};

use crate::{
    Answer, Argument, Bounds, Call, Data, Error, Path, Program, Result, Run, Solver, Storage, Term,
    Transaction,
    calldata::{self, CONSTRUCTOR},
    construction::Construction,
    replay::{self, Example},
};
pub use change::{Change, Reply, State};

/// A path is not divided into more cases than this.
const MAX_CASES: usize = 16;

/// Whenever the call succeeds and `when` holds, so does `then`.
#[derive(Clone, Copy)]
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
    solver: Solver,
    limit: Duration,
    runs: HashMap<(Call, Term), Rc<Run>>,
}

/// One path of a call, with what the statement says about it.
#[derive(Clone)]
struct Case {
    steps: Vec<replay::Step>,
    succeeds: Term,
    /// Which of the path's writes the views meet.
    assumed: Term,
    /// That no view fails which the statement relies on.
    answered: Term,
    claim: Claim,
}

impl Case {
    fn breaks(&self) -> Term {
        !self.answered | self.claim.when & !self.claim.then
    }

    /// Where the views' outputs mean something: as assumed, and on paths that were followed.
    fn is_meaningful(&self) -> Term {
        self.assumed
            & !Term::any(self.steps.iter().flat_map(|step| &step.run.gaps).map(|gap| gap.condition))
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
        Ok(Self { program, abi, bounds, turns: None, solver, limit, runs: HashMap::new() })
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
                let Some(cases) = self.cases(statement, entry, &run, path, &arguments)? else {
                    return Ok(None);
                };
                for case in cases {
                    for step in &case.steps {
                        self.limit_to(&mut reach, &step.run, case.succeeds & case.assumed)?;
                    }
                    alike.entry(case.breaks() & case.is_meaningful()).or_default().push(case);
                }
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
                for case in
                    self.cases(statement, entry, &run, path, &arguments)?.unwrap_or_default()
                {
                    let applies =
                        case.succeeds & case.answered & case.claim.when & case.is_meaningful();
                    if let Example::Replayed(sent) =
                        replay::find(self.program, &mut self.solver, &case.steps, applies)?
                    {
                        return Ok(Some(sent));
                    }
                }
            }
        }
        Ok(None)
    }

    /// False if the bounds leave no call that succeeds, so that any claim would hold.
    pub fn can_succeed(&mut self, entry: Entry) -> Result<bool> {
        self.solver.allow(self.limit);
        for (run, _) in self.calls(entry)?.0 {
            for path in &run.paths {
                if matches!(self.solver.check(path.condition)?, Answer::When(_)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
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

    /// The statement about one path, once for each way in which its views can meet the path's writes.
    /// A view that meets none is then the very term that it was before, which spares the solver most.
    fn cases(
        &mut self,
        statement: Statement,
        entry: Entry,
        run: &Run,
        path: &Path,
        arguments: &[Argument],
    ) -> Result<Option<Vec<Case>>> {
        let (abi, only) = (self.abi, Rc::new(Run::of_path(run.call.clone(), path.clone())));
        let (mut cases, mut pending) = (Vec::new(), vec![only.storage_after()]);
        while let Some(after) = pending.pop() {
            let mut runner = |call| self.run(call, Term::truth(true));
            let change =
                Change::new(abi, &mut runner, entry, only.clone(), after.clone(), arguments);
            let claim = statement(&change);
            let Some(case) = change.into_case(claim)? else { return Ok(None) };
            let views = case.steps.iter().filter(|step| step.after.is_some());
            let mut reads = views.flat_map(|step| &step.run.paths).flat_map(|it| &it.effects.reads);
            match reads.find_map(|key| after.open_question(*key)) {
                Some(question) if cases.len() + pending.len() < MAX_CASES => {
                    for after in [question, !question].map(|answer| after.assuming(answer)) {
                        if case.breaks() & after.assumption() == Term::truth(false) {
                            // The claim plainly holds there, so the views need not run again.
                            cases.push(Case { assumed: after.assumption(), ..case.clone() });
                        } else {
                            pending.push(after);
                        }
                    }
                }
                _ => cases.push(case),
            }
        }
        Ok(Some(cases))
    }

    fn run(&mut self, mut call: Call, given: Term) -> Result<Rc<Run>> {
        call.turns = self.turns.unwrap_or(call.turns);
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
