//! Follows every path of a call. Whatever it cannot follow becomes a gap, and is never dropped.
//!
//! Paths that part and meet again with nothing written in between are merged. Without that, a
//! comparison of two addresses would make twenty-one paths.

use std::mem;

use super::{State, Stop, value::Value};
use crate::{Answer, Branch, Call, Gap, Path, Program, Refusal, Result, Run, Solver, Term};

/// How many values an address or a length may have.
const MAX_VALUES: usize = 70;
/// How many branches a group of paths may take before they are merged.
const MAX_BRANCHES: usize = 600;
/// Enough to compare two words byte by byte, before the solver is asked whether the loop goes on.
const UNCHECKED_BRANCHES: usize = 80;
const MAX_PATHS: usize = 5_000;
const MAX_STEPS: u64 = 500_000_000;
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 1 << 16;

struct Explorer<'a> {
    program: &'a Program,
    solver: &'a mut Solver,
    run: Run,
    pending: Vec<State>,
    steps: u64,
    ended: usize,
}

/// Runs `call` on every input for which `given` holds.
pub(crate) fn explore(
    program: &Program,
    solver: &mut Solver,
    call: Call,
    given: Term,
) -> Result<Run> {
    let length = Term::number(call.data.len() as u64, 32);
    let run = Run::new(call);
    // A program whose data does not fit its memory cannot start, so it has no path.
    let pending = State::new(program, program.entrypoint, length, given).into_iter().collect();
    let mut explorer = Explorer { program, solver, run, pending, steps: 0, ended: 0 };
    while let Some(mut state) = explorer.pending.pop() {
        if let Some(reason) = explorer.exhaustion() {
            explorer.run.gaps.push(Gap { condition: given, reason, is_loop: false });
            break;
        }
        let stop = explorer.advance(&mut state, false);
        explorer.handle(state, stop)?;
    }
    let mut run = explorer.run;
    run.may_fail |= run.paths.is_empty() || !run.refusals.is_empty() || !run.gaps.is_empty();
    Ok(run)
}

impl Explorer<'_> {
    fn exhaustion(&self) -> Option<String> {
        if self.ended > MAX_PATHS {
            return Some(format!("it has over {MAX_PATHS} paths"));
        }
        if self.steps > MAX_STEPS {
            return Some(format!("it runs for over {MAX_STEPS} instructions"));
        }
        self.solver.is_out_of_time().then(|| Gap::OUT_OF_TIME.into())
    }

    fn advance(&mut self, state: &mut State, is_in_group: bool) -> Stop {
        loop {
            if is_in_group && let Some(stop) = state.reason_to_wait(self.program) {
                return stop;
            }
            self.steps += 1;
            if self.steps.is_multiple_of(STEPS_BETWEEN_LOOKS_AT_THE_CLOCK)
                && let Some(reason) = self.exhaustion()
            {
                return Stop::Unmodelled(reason);
            }
            if let Err(stop) = state.step(self.program, &self.run.call) {
                return stop;
            }
        }
    }

    fn handle(&mut self, mut state: State, stop: Stop) -> Result<()> {
        match stop {
            Stop::Branch(_) => {
                let paths = self.run_as_group(state.clone())?;
                self.part(&state, paths)?;
            }
            Stop::Number(term) => {
                let paths = self.try_each_value(&state, term)?;
                self.part(&state, paths)?;
            }
            Stop::Replies { paths, is_bounded, may_write } => {
                self.run.has_replies |= is_bounded;
                self.run.exposures.extend(may_write.then(|| state.facts.condition()));
                self.part(&state, paths)?;
            }
            Stop::Pause | Stop::Effect => self.pending.push(state),
            Stop::Check => {
                if self.is_possible(&mut state)? {
                    self.pending.push(state);
                }
            }
            Stop::Exit(status) => self.finish(&state, status.term().is_zero()),
            Stop::Trap => (self.ended, self.run.may_fail) = (self.ended + 1, true),
            Stop::Unmodelled(reason) => self.give_up(&state, reason),
        }
        Ok(())
    }

    /// Queues the paths that `parent` has become.
    fn part(&mut self, parent: &State, paths: Vec<State>) -> Result<()> {
        let place = parent.place();
        let turns = parent.partings.iter().filter(|it| **it == place).count();
        for mut path in paths {
            path.facts.tidy(path.facts.shared_with(&parent.facts));
            if path.facts.len() != parent.facts.len() {
                path.partings.push(place.clone());
            }
            if turns > 0 && !self.is_possible(&mut path)? {
                continue;
            }
            if turns < self.run.call.turns {
                self.pending.push(path);
                continue;
            }
            let reason = format!("a loop can turn more than {turns} times");
            self.run.gaps.push(Gap { condition: path.facts.condition(), reason, is_loop: true });
            self.ended += 1;
        }
        Ok(())
    }

    /// Takes both ways of a branch, and of any that follow, as far as each path's next effect.
    fn run_as_group(&mut self, first: State) -> Result<Vec<State>> {
        let (mut moving, mut arrived, mut branches) = (vec![first], Vec::new(), 0);
        while let Some(rear) = moving.iter().map(State::place).min() {
            let together = moving.extract_if(.., |state| state.place() == rear).collect();
            let mut state = merge(together);
            self.steps += 1;
            if let Some(reason) = self.exhaustion() {
                self.give_up(&state, reason);
                continue;
            }
            let next = match state.step(self.program, &self.run.call) {
                Ok(()) => vec![state],
                Err(Stop::Branch(_)) if branches >= MAX_BRANCHES => {
                    self.give_up(&state, format!("a loop can take over {MAX_BRANCHES} branches"));
                    continue;
                }
                Err(Stop::Branch(condition)) => {
                    branches += 1;
                    let is_unchecked = state.facts.len() > state.checked + UNCHECKED_BRANCHES;
                    if is_unchecked && !self.is_possible(&mut state)? {
                        continue;
                    }
                    let mut ways = vec![state.assuming(condition), state.assuming(!condition)];
                    // Past the branch, or a jump backwards would pause here and be merged again.
                    for (way, is_set) in ways.iter_mut().zip([true, false]) {
                        let (offset, condition) =
                            (self.program.offsets[state.at], condition.equals(Term::truth(is_set)));
                        way.branches.push(Branch { offset, is_set, condition });
                        let _ = way.step(self.program, &self.run.call);
                    }
                    ways
                }
                Err(_) => unreachable!("a path waits only at a branch, a jump or a return"),
            };
            for mut state in next {
                match self.advance(&mut state, true) {
                    Stop::Branch(_) | Stop::Pause => moving.push(state),
                    Stop::Effect | Stop::Number(_) => arrived.push(state),
                    stop => self.handle(state, stop)?,
                }
            }
        }
        let mut paths = Vec::new();
        while let Some(one) = arrived.last() {
            // Merging two addresses would only make the solver tell them apart again.
            let key = |it: &State| (it.place(), it.addresses(self.program).map(<[_]>::to_vec));
            let wanted = key(one);
            paths.push(merge(arrived.extract_if(.., |state| key(state) == wanted).collect()));
        }
        Ok(paths)
    }

    /// One path for each value that an operand can have.
    fn try_each_value(&mut self, state: &State, operand: Term) -> Result<Vec<State>> {
        let term = state.facts.simplify(operand);
        let with = |mut path: State, value: Term| {
            let places = path.stack.iter_mut().filter(|it| **it == Value::Open(operand));
            places.for_each(|place| *place = value.into());
            path
        };
        if term.value().is_some() {
            return Ok(vec![with(state.clone(), term)]);
        }
        let (mut paths, mut rest) = (Vec::new(), state.clone());
        let reason = loop {
            let value = match self.solver.check(rest.facts.condition())? {
                Answer::Never => return Ok(paths),
                Answer::When(_) if paths.len() == MAX_VALUES => {
                    break format!("an address or a length can have over {MAX_VALUES} values");
                }
                Answer::When(model) => Term::constant(model.value(term), term.width()),
                Answer::Undecided => break Gap::OUT_OF_TIME.into(),
            };
            let mut path = with(state.assuming(term.equals(value)), value);
            path.checked = path.facts.len();
            paths.push(path);
            rest.facts.add(!term.equals(value));
        };
        self.give_up(state, reason);
        Ok(Vec::new())
    }

    fn is_possible(&mut self, state: &mut State) -> Result<bool> {
        let is_new = mem::replace(&mut state.checked, state.facts.len()) != state.facts.len();
        Ok(!is_new || self.solver.may_hold(state.facts.condition())?)
    }

    fn finish(&mut self, state: &State, succeeds: Term) {
        self.ended += 1;
        let (reached, effects) = (state.facts.condition(), &state.host.effects);
        let [success, failure] = [succeeds, !succeeds].map(|it| reached & state.settle(it));
        if success != Term::truth(false) {
            self.run.paths.push(Path { condition: success, effects: effects.clone() });
        }
        if failure != Term::truth(false) {
            let (output, branches) = (effects.output.clone(), state.branches.clone());
            self.run.refusals.push(Refusal { condition: failure, output, branches });
        }
    }

    fn give_up(&mut self, state: &State, reason: String) {
        self.ended += 1;
        self.run.gaps.push(Gap { condition: state.facts.condition(), reason, is_loop: false });
    }
}

/// Those that parted last are merged first, so that opposite facts cancel.
fn merge(mut states: Vec<State>) -> State {
    states.sort_by(|one, other| one.facts.cmp(&other.facts));
    let kinship = |states: &[State], at: usize| states[at - 1].facts.shared_with(&states[at].facts);
    while let Some(at) = (1..states.len()).max_by_key(|at| kinship(&states, *at)) {
        let other = states.remove(at);
        states[at - 1].merge(&other);
    }
    states.swap_remove(0)
}
