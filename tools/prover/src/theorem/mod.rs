//! Claims about what one call can do to any storage, stated through the contract's own views.

mod case;
mod change;

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
    time::Duration,
};

use alloy_json_abi::{Function, JsonAbi};

use crate::{
    Answer, Argument, Bounds, Call, Data, Error, Gap, Path, Program, Result, Run, Solver, Storage,
    Term, Transaction, Zeros,
    calldata::{self, CONSTRUCTOR},
    construction::Construction,
    replay::{self, Example},
};
use case::{Case, Subject};
pub use change::{Change, Reply, State};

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
    /// Any selector but those of the ABI. The constructor's is tried on storage that was constructed.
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
    /// What is tried in place of each shape of a function's arguments. Any change makes the result bounded.
    pub reshape: fn(&Function, Vec<Argument>) -> Vec<Vec<Argument>>,
    /// Storage that has other bits there is left out, and the result is bounded.
    pub zeros: Vec<Zeros>,
    /// Joins paths that have written different things. It is for functions with very many paths.
    pub merges: bool,
    solver: Solver,
    limit: Duration,
    runs: HashMap<(Call, Term), Rc<Run>>,
}

/// How far a proof goes.
struct Reach {
    is_bounded: bool,
    doubt: Option<String>,
}

/// A call in one shape. It runs only when it is needed, since a search can end at the first.
enum Start {
    /// With a condition on it.
    Calldata(Data, Term),
    Constructed(Rc<Run>),
}

/// A call, and its arguments.
type Shaped = (Start, Vec<Argument>);

/// Paths, and a condition without which none of them breaks a claim.
type Group<'a> = (Term, Vec<&'a Path>);

impl<'a> Prover<'a> {
    /// `limit` is the time for each statement about each function.
    pub fn new(program: &'a Program, abi: &'a JsonAbi, limit: Duration) -> Result<Self> {
        let (bounds, solver) = (Bounds::for_abi(abi), Solver::start()?);
        Ok(Self {
            program,
            abi,
            bounds,
            turns: None,
            reshape: |_, shape| vec![shape],
            zeros: Vec::new(),
            merges: false,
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
        for (start, arguments) in &calls {
            let run = &self.run(start)?;
            let subject = Subject { statement, entry, run, arguments };
            let Some(groups) = self.outlines(subject, &mut reach)? else { return Ok(None) };
            for (breaks, paths) in groups {
                let succeeds = Term::any(paths.iter().map(|path| path.condition));
                let is_open = breaks == Term::truth(true)
                    || self.solver.may_hold(breaks)? && self.solver.may_hold(succeeds & breaks)?;
                if is_open && let Some(sent) = self.counterexample(subject, &paths, &mut reach)? {
                    return Ok(Some(Outcome::Broken(sent)));
                }
            }
            self.limit_to(&mut reach, run, Term::truth(true))?;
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
        for (start, arguments) in &self.calls(entry)?.0 {
            let run = &self.run(start)?;
            for path in &run.paths {
                for case in self.cases(Subject { statement, entry, run, arguments }, path)? {
                    let applies =
                        case.succeeds & case.answered & case.claim.when & case.is_meaningful();
                    let applies = applies
                        & self.solver.twins(case.claim.when, case.succeeds & case.assumed)?;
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

    /// The run of `entry` in each shape.
    pub fn runs(&mut self, entry: Entry) -> Result<Vec<Rc<Run>>> {
        self.solver.allow(self.limit);
        self.calls(entry)?.0.iter().map(|(start, _)| self.run(start)).collect()
    }

    /// False if the bounds leave no call that succeeds, so that any claim would hold.
    pub fn can_succeed(&mut self, entry: Entry) -> Result<bool> {
        for run in self.runs(entry)? {
            for path in &run.paths {
                if matches!(self.solver.check(path.condition)?, Answer::When(_)) {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// The paths, grouped by when they may break the claim, the simplest first. None if the statement is not
    /// about this call.
    fn outlines<'r>(
        &mut self,
        subject: Subject<'r>,
        reach: &mut Reach,
    ) -> Result<Option<Vec<Group<'r>>>> {
        let mut alike = BTreeMap::<Term, Vec<&Path>>::new();
        for path in &subject.run.paths {
            let Some(case) = self.outline(subject, path)? else { return Ok(None) };
            let mut runs = case.steps.iter().map(|step| &step.run);
            let is_followed = runs.clone().flat_map(|run| &run.gaps).all(|gap| self.is_bound(gap));
            reach.is_bounded |=
                runs.any(|run| run.has_replies || is_followed && !run.gaps.is_empty());
            let breaks = match is_followed && !case.needs_detail {
                true => case.breaks() & case.is_meaningful(),
                false => Term::truth(true),
            };
            alike.entry(breaks).or_default().push(path);
        }
        let mut groups = Vec::from_iter(alike);
        groups.sort_by_key(|(_, paths)| paths[0].effects.calls.len());
        Ok(Some(groups))
    }

    /// Looks at `paths` in detail.
    fn counterexample(
        &mut self,
        subject: Subject,
        paths: &[&Path],
        reach: &mut Reach,
    ) -> Result<Option<Vec<Transaction>>> {
        // Many paths differ in nothing that the claim speaks of, and one question settles them all.
        let mut alike = BTreeMap::<Term, Vec<Case>>::new();
        for path in paths {
            let cases = self.cases(subject, path)?;
            if cases.is_empty() {
                reach.doubt.get_or_insert("the statement makes its claim only in outline".into());
            }
            for case in cases {
                for step in &case.steps {
                    self.limit_to(reach, &step.run, case.succeeds & case.assumed)?;
                }
                alike.entry(case.breaks() & case.is_meaningful()).or_default().push(case);
            }
        }
        for (breaks, cases) in alike {
            let succeeds = Term::any(cases.iter().map(|case| case.succeeds));
            let reached = Term::any(cases.iter().map(|case| case.succeeds & case.assumed));
            let breaks = breaks & self.solver.twins(breaks, reached)?;
            if cases.len() > 1 && !self.solver.may_hold(succeeds & breaks)? {
                continue;
            }
            for Case { steps, succeeds, .. } in cases {
                match replay::find(self.program, &mut self.solver, &steps, succeeds & breaks)? {
                    Example::None => {}
                    Example::Replayed(sent) => return Ok(Some(sent)),
                    Example::Unknown(reason) => _ = reach.doubt.get_or_insert(reason),
                }
            }
        }
        Ok(None)
    }

    fn is_bound(&self, gap: &Gap) -> bool {
        gap.is_loop && self.turns.is_some()
    }

    /// Notes what `run` leaves out where `given` holds.
    fn limit_to(&mut self, reach: &mut Reach, run: &Run, given: Term) -> Result<()> {
        reach.is_bounded |= run.has_replies;
        for gap in &run.gaps {
            if self.is_bound(gap) {
                reach.is_bounded = true;
            } else if reach.doubt.is_none() && self.solver.may_hold(gap.condition & given)? {
                reach.doubt = Some(gap.reason.clone());
            }
        }
        Ok(())
    }

    /// The call of `entry` in each shape, and whether those leave any out.
    fn calls(&mut self, entry: Entry) -> Result<(Vec<Shaped>, bool)> {
        let mut calls = Vec::new();
        let is_bounded = match entry {
            Entry::Function(function) => {
                let shapes = self.bounds.shapes(function)?;
                let tried = Vec::from_iter(
                    shapes.iter().flat_map(|it| (self.reshape)(function, it.clone())),
                );
                let is_bounded = Bounds::restrict(&function.inputs)?
                    || tried != shapes
                    || !self.zeros.is_empty();
                for (data, arguments) in calldata::listed(function, tried) {
                    calls.push((Start::Calldata(data, Term::truth(true)), arguments));
                }
                is_bounded
            }
            Entry::Constructor => {
                let construction = Construction::of(self.program, self.abi, &mut self.solver)?;
                let construction =
                    construction.ok_or(Error::Constructor("is not in the ABI".into()))?;
                calls.push((Start::Constructed(construction.run), Vec::new()));
                construction.is_bounded
            }
            Entry::Unlisted => {
                for (data, given) in calldata::unlisted(self.abi) {
                    let constructs = data.slice(0, 4).equals(&Data::known(&CONSTRUCTOR))
                        & Term::truth(self.abi.constructor.is_some());
                    calls.push((Start::Calldata(data, given & !constructs), Vec::new()));
                }
                if let Some(constructor) = &self.abi.constructor {
                    let given = change::is_constructed(&Storage::any());
                    let (data, _) = Construction::calldata(constructor)?;
                    calls.push((Start::Calldata(data, given), Vec::new()));
                }
                true
            }
        };
        Ok((calls, is_bounded))
    }

    fn run(&mut self, start: &Start) -> Result<Rc<Run>> {
        match start {
            Start::Constructed(run) => Ok(run.clone()),
            Start::Calldata(data, given) => {
                let call = Call::new("call", data.clone(), Storage::within(&self.zeros));
                self.remember(call, *given, |_, _| Ok(()))
            }
        }
    }

    /// A call that a statement makes, with what an outline needs to know of it.
    fn further_run(&mut self, call: Call) -> Result<Rc<Run>> {
        self.remember(call, Term::truth(true), |solver, run| {
            run.is_repeatable = !run.depends_on_chance();
            if run.may_fail && run.gaps.is_empty() && run.call.storage == Storage::any() {
                run.may_fail = solver.may_hold(!run.succeeds())?;
            }
            Ok(())
        })
    }

    /// Runs each call once, and lets `examine` add to the result.
    fn remember(
        &mut self,
        mut call: Call,
        given: Term,
        examine: fn(&mut Solver, &mut Run) -> Result<()>,
    ) -> Result<Rc<Run>> {
        call.turns = self.turns.unwrap_or(call.turns);
        call.merges = self.merges;
        let key = (call, given);
        if let Some(run) = self.runs.get(&key) {
            return Ok(run.clone());
        }
        let mut run = self.program.run(&mut self.solver, key.0.clone(), given)?;
        examine(&mut self.solver, &mut run)?;
        let run = Rc::new(run);
        if !self.solver.is_out_of_time() {
            self.runs.insert(key, run.clone());
        }
        Ok(run)
    }
}
