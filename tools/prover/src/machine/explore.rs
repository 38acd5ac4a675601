//! Follows every path of a call. Whatever it cannot follow becomes a gap, and is never dropped.
//!
//! Paths that part and meet again with nothing written in between are merged. Without that, a
//! comparison of two addresses would make twenty-one paths. A call can ask for more: see `join`.

use std::{collections::BTreeMap, mem};

use super::{State, Stop, value::Value};
use crate::{
    Answer, Branch, Call, Gap, Path, Program, Refusal, Result, Run, Solver, Term, term::Op,
};

/// How many values an address or a length may have.
const MAX_VALUES: usize = 70;
/// How many branches a group of paths may take before they are merged.
const MAX_BRANCHES: usize = 600;
/// Enough to compare two words byte by byte, before the solver is asked whether the loop goes on.
const UNCHECKED_BRANCHES: usize = 80;
/// An impossible path costs little where it will be joined with others, unless it is in a loop.
const UNCHECKED_TURNS: usize = 3;
const MAX_PATHS: usize = 5_000;
const MAX_STEPS: u64 = 500_000_000;
/// Few, because a step that loads a word compares its key with that of each earlier write.
const STEPS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 64;

struct Explorer<'a> {
    program: &'a Program,
    solver: &'a mut Solver,
    run: Run,
    pending: Vec<State>,
    /// The paths at each meeting point, by their progress.
    waiting: BTreeMap<Vec<usize>, Vec<State>>,
    steps: u64,
    ended: usize,
}

/// Runs `call` on every input for which `given` holds.
pub(crate) fn explore(
    program: &Program,
    solver: &mut Solver,
    mut call: Call,
    given: Term,
) -> Result<Run> {
    call.name.get_or_insert_with(|| format!("run {}", Term::fresh(1).id()));
    let length = Term::number(call.data.len() as u64, 32);
    let run = Run::new(call);
    // A program whose data does not fit its memory cannot start, so it has no path.
    let pending = State::new(program, program.entrypoint, length, given).into_iter().collect();
    let waiting = BTreeMap::new();
    let mut explorer = Explorer { program, solver, run, pending, waiting, steps: 0, ended: 0 };
    loop {
        if let Some(reason) = explorer.exhaustion() {
            explorer.run.gaps.push(Gap { condition: given, reason, is_loop: false });
            break;
        }
        if let Some(mut state) = explorer.pending.pop() {
            let stop = explorer.advance(&mut state, false);
            explorer.handle(state, stop)?;
        } else if let Some((_, hindmost)) = explorer.waiting.pop_first() {
            explorer.meet(hindmost)?;
        } else {
            break;
        }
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
            if self.run.call.merges && state.is_at_meeting_point(self.program) {
                return Stop::Meeting;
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
                let paths = self.try_each_value(&mut state, term)?;
                self.part(&state, paths)?;
            }
            Stop::Replies { paths, is_bounded, may_write } => {
                self.run.has_replies |= is_bounded;
                self.run.exposures.extend(may_write.then(|| state.facts.condition()));
                self.part(&state, paths)?;
            }
            Stop::Pause | Stop::Effect => self.pending.push(state),
            Stop::Meeting => self.waiting.entry(state.progress()).or_default().push(state),
            Stop::Check => {
                if self.is_possible(&mut state)? {
                    self.pending.push(state);
                }
            }
            Stop::Exit(status) => self.finish(&state, status.term().is_zero()),
            Stop::Trap => {
                self.end(&state);
                self.run.may_fail = true;
            }
            Stop::Unmodelled(reason) => self.give_up(&state, reason),
        }
        Ok(())
    }

    /// Joins those that can be joined, and takes each past the meeting point.
    fn meet(&mut self, mut states: Vec<State>) -> Result<()> {
        while let Some(one) = states.pop() {
            let mut alike =
                Vec::from_iter(states.extract_if(.., |it| one.can_join(it, self.program)));
            alike.push(one);
            let mut state = merge_with(alike, |one, other| {
                if !self.solver.is_out_of_time() {
                    one.join(other, &self.run.call);
                }
            });
            if self.solver.is_out_of_time() {
                // The whole call now becomes a gap, so no path is lost.
                break;
            }
            let stop = state.step(self.program, &self.run.call).err().unwrap_or(Stop::Pause);
            self.handle(state, stop)?;
        }
        Ok(())
    }

    /// Queues the paths that `parent` has become.
    fn part(&mut self, parent: &State, paths: Vec<State>) -> Result<()> {
        let place = parent.place();
        let turns = parent.partings.iter().filter(|it| **it == place).count();
        let unchecked = if self.run.call.merges { UNCHECKED_TURNS } else { 0 };
        let needs_check = turns > unchecked || turns >= self.run.call.turns;
        for mut path in paths {
            path.facts.tidy(path.facts.shared_with(&parent.facts));
            if path.facts.len() != parent.facts.len() {
                path.partings.push(place.clone());
            }
            if needs_check && !self.is_possible(&mut path)? {
                continue;
            }
            if turns < self.run.call.turns {
                self.pending.push(path);
                continue;
            }
            let reason = format!("a loop can turn more than {turns} times");
            self.run.gaps.push(Gap { condition: path.facts.condition(), reason, is_loop: true });
            self.end(&path);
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
                    let is_unchecked = state.facts.len() > state.checked + UNCHECKED_BRANCHES
                        || branches > MAX_BRANCHES / 2;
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

    /// One path for each value that an operand can have, or else a choice among constants that is part
    /// of it. That is an address of joined paths, which is needed again with other offsets.
    fn try_each_value(&mut self, state: &mut State, operand: Term) -> Result<Vec<State>> {
        let term = state.facts.simplify(operand);
        let with = |mut path: State, value: Term| {
            let places = path.stack.iter_mut().filter(|it| **it == Value::Open(operand));
            places.for_each(|place| *place = value.into());
            path
        };
        if term.value().is_some() {
            return Ok(vec![with(state.clone(), term)]);
        }
        if !self.run.call.merges && !self.is_possible(state)? {
            return Ok(Vec::new());
        }
        let parts = Term::reachable(&[term], |op| matches!(op, Op::Concat | Op::Binary(_)));
        let choice = parts.into_iter().rfind(|it| self.run.call.merges && it.options().is_some());
        let subject = choice.unwrap_or(term);
        let (mut paths, mut rest) = (Vec::new(), self.solver.related(state.facts.list(), subject));
        let reason = loop {
            let value = match self.solver.value(subject, rest)? {
                Ok(_) if paths.len() == MAX_VALUES => {
                    break format!("an address or a length can have over {MAX_VALUES} values");
                }
                Ok(value) => value,
                Err(Answer::Never) => return Ok(paths),
                Err(_) => break Gap::OUT_OF_TIME.into(),
            };
            let simpler = term.rewrite(|part| (part == subject).then_some(value));
            paths.push(with(state.assuming(subject.equals(value)), simpler));
            rest = rest & !subject.equals(value);
        };
        self.give_up(state, reason);
        Ok(Vec::new())
    }

    /// It may take an impossible path for possible, which only adds work.
    fn is_possible(&mut self, state: &mut State) -> Result<bool> {
        let checked = mem::replace(&mut state.checked, state.facts.len());
        let facts = state.facts.list();
        let mut recent = facts.get(checked..).unwrap_or(facts).to_vec();
        while let Some(fact) = recent.pop() {
            let related = self.solver.related(facts, fact) & fact;
            if !self.solver.may_hold(related)? {
                return Ok(false);
            }
            let covered = related.conjuncts();
            recent.retain(|it| !covered.contains(it));
        }
        Ok(true)
    }

    fn end(&mut self, state: &State) {
        self.ended += 1;
        self.run.reads.extend(&state.host.effects.reads);
    }

    fn finish(&mut self, state: &State, succeeds: Term) {
        self.end(state);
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
        self.end(state);
        self.run.gaps.push(Gap { condition: state.facts.condition(), reason, is_loop: false });
    }
}

fn merge(states: Vec<State>) -> State {
    merge_with(states, |one, other| _ = one.merge(other))
}

/// Those that parted last are merged first, so that opposite facts cancel.
fn merge_with(mut states: Vec<State>, merge: impl Fn(&mut State, &State)) -> State {
    states.sort_by(|one, other| one.facts.cmp(&other.facts));
    let kinship = |states: &[State], at: usize| states[at - 1].facts.shared_with(&states[at].facts);
    while let Some(at) = (1..states.len()).max_by_key(|at| kinship(&states, *at)) {
        let other = states.remove(at);
        merge(&mut states[at - 1], &other);
    }
    states.swap_remove(0)
}
