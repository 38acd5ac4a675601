//! Z3, as a process that reads SMT-LIB.

mod axioms;
mod forms;
mod install;
mod integers;
mod process;
mod related;
mod script;
mod twins;

use std::{
    collections::{HashMap, VecDeque},
    io,
    process::Command,
    time::{Duration, Instant},
};

use alloy_primitives::U256;

use crate::{Error, Model, Result, Term};
use forms::Answers;
use process::Process;
use related::Unknowns;
use script::Script;

/// Z3's own search is the quicker on equalities, and a plain SAT solver on arithmetic. They are two
/// commands, since the second is many times slower in one `or-else` with the first.
const BRIEFLY: &str =
    "(then simplify propagate-values solve-eqs simplify (using-params smt :max_conflicts 100))";
const ON_BITS: &str = "(then simplify propagate-values solve-eqs simplify bit-blast sat)";
const ON_INTEGERS: &str =
    "(then simplify propagate-values (using-params smt :max_conflicts 20000))";
/// How long after the deadline Z3 is stopped. It does not look at the clock while it reads a formula.
const GRACE: Duration = Duration::from_secs(2);
/// How many models are kept, to be tried before the solver is asked.
const RECENT_MODELS: usize = 24;

/// Whether a formula can hold.
#[derive(Debug)]
pub enum Answer {
    Never,
    When(Model),
    /// The time ran out.
    Undecided,
}

pub struct Solver {
    program: String,
    process: Process,
    deadline: Option<Instant>,
    recent: VecDeque<Model>,
    /// Whether each formula that was decided may hold.
    decided: HashMap<Term, bool>,
    answers: Answers,
    unknowns: Unknowns,
}

impl Solver {
    /// Starts Z3, and fetches it first if need be.
    pub fn start() -> Result<Self> {
        let mut z3 = Command::new(install::z3()?);
        z3.arg("-in").env_remove(builder::process::KEY_VARIABLE);
        Self::with(z3)
    }

    fn with(z3: Command) -> Result<Self> {
        let program = z3.get_program().display().to_string();
        let process = Process::start(z3)
            .map_err(|cause| Error::Solver { program: program.clone(), cause })?;
        Ok(Self {
            program,
            process,
            deadline: None,
            recent: VecDeque::new(),
            decided: HashMap::new(),
            answers: Answers::default(),
            unknowns: Unknowns::default(),
        })
    }

    /// Whatever is not decided within `limit` from now stays undecided.
    pub fn allow(&mut self, limit: Duration) {
        self.deadline = Instant::now().checked_add(limit);
    }

    pub fn check(&mut self, formula: Term) -> Result<Answer> {
        match self.check_with(formula, false)? {
            (Answer::When(model), false) if !model.holds(formula) => {
                Ok(self.check_with(formula, true)?.0)
            }
            (answer, _) => Ok(answer),
        }
    }

    /// False only if `formula` can never hold.
    pub(crate) fn may_hold(&mut self, formula: Term) -> Result<bool> {
        if let Some(may_hold) = self.decided.get(&formula) {
            return Ok(*may_hold);
        }
        if self.recent.iter().any(|model| model.holds(formula)) {
            self.decided.insert(formula, true);
            return Ok(true);
        }
        let (answer, _) = self.check_with(formula, false)?;
        if let Answer::When(model) = &answer {
            self.keep(model);
        }
        Ok(!matches!(answer, Answer::Never))
    }

    /// A value that `term` can have where `given` holds, or else the answer that there is none.
    pub(crate) fn value(&mut self, term: Term, given: Term) -> Result<Result<Term, Answer>> {
        let constant = |model: &Model| Term::constant(model.value(term), term.width());
        if let Some(model) = self.recent.iter().find(|model| model.holds(given)) {
            return Ok(Ok(constant(model)));
        }
        Ok(match self.check(given)? {
            Answer::When(model) => {
                self.keep(&model);
                Ok(constant(&model))
            }
            other => Err(other),
        })
    }

    fn keep(&mut self, model: &Model) {
        self.recent.truncate(RECENT_MODELS - 1);
        self.recent.push_front(model.clone());
    }

    /// The conjunction of those `facts` that bear on `subject`. It holds wherever they all do.
    pub(crate) fn related(&mut self, facts: &[Term], subject: Term) -> Term {
        self.unknowns.related(facts, subject)
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Also whether a model is exact. Without `divides`, the solver knows only a remainder's bounds.
    fn check_with(&mut self, formula: Term, divides: bool) -> Result<(Answer, bool)> {
        let answer = match formula.value() {
            Some(U256::ZERO) => Answer::Never,
            Some(_) => Answer::When(Model::default()),
            None if self.decided.get(&formula) == Some(&false) => Answer::Never,
            None if self.is_out_of_time() => Answer::Undecided,
            None => {
                let script = Script::new(formula, divides);
                let answer = match self.ask(formula, &script) {
                    Ok(answer) => answer,
                    Err(cause) if cause.kind() == io::ErrorKind::TimedOut => Answer::Undecided,
                    Err(cause) => {
                        return Err(Error::Solver { program: self.program.clone(), cause });
                    }
                };
                if !matches!(answer, Answer::Undecided) {
                    self.decided.insert(formula, matches!(answer, Answer::When(_)));
                }
                return Ok((answer, script.is_exact));
            }
        };
        Ok((answer, true))
    }

    fn ask(&mut self, formula: Term, script: &Script) -> io::Result<Answer> {
        let question = self.answers.question(script);
        if let Some(answer) = self.answers.get(&question) {
            return Ok(answer);
        }
        let answer = self.ask_z3(formula, script)?;
        self.answers.keep(question, &answer);
        Ok(answer)
    }

    fn ask_z3(&mut self, formula: Term, script: &Script) -> io::Result<Answer> {
        match self.on_bits(script, BRIEFLY)? {
            Answer::Undecided => {}
            answer => return Ok(answer),
        }
        if integers::has_long_sums(formula) && self.is_impossible_in_integers(&script.facts)? {
            return Ok(Answer::Never);
        }
        self.on_bits(script, ON_BITS)
    }

    pub(crate) fn is_impossible_in_integers(&mut self, facts: &[Term]) -> io::Result<bool> {
        let may_hold = self.search(&integers::script(facts), ON_INTEGERS, self.time_left() / 2)?;
        self.exchange("(pop)\n".into())?;
        Ok(may_hold == Some(false))
    }

    fn on_bits(&mut self, script: &Script, strategy: &str) -> io::Result<Answer> {
        let answer = match self.search(&script.text, strategy, self.time_left())? {
            None => Answer::Undecided,
            Some(false) => Answer::Never,
            Some(true) => {
                let values = self.exchange(script.request_for_values())?;
                Answer::When(script.model(&values).ok_or_else(|| unexpected(&values))?)
            }
        };
        self.exchange("(pop)\n".into())?;
        Ok(answer)
    }

    /// Whether `text` can hold, if Z3 finds out. It leaves a scope open, in which to ask for values.
    fn search(&mut self, text: &str, strategy: &str, limit: Duration) -> io::Result<Option<bool>> {
        let timeout = limit.as_millis().clamp(1, u32::MAX.into());
        // The limit is on the search alone, since Z3 reports any other command that it cuts as an error.
        let search = format!("(check-sat-using (try-for {strategy} {timeout}))");
        let reply = self.exchange(format!("(push)\n{text}{search}\n"))?;
        match reply.trim() {
            "unsat" => Ok(Some(false)),
            "sat" => Ok(Some(true)),
            "unknown" => Ok(None),
            _ => Err(unexpected(&reply)),
        }
    }

    fn time_left(&self) -> Duration {
        self.deadline.map_or(Duration::MAX, |it| it.saturating_duration_since(Instant::now()))
    }

    fn exchange(&mut self, commands: String) -> io::Result<String> {
        self.process.exchange(commands, self.time_left().saturating_add(GRACE))
    }
}

fn unexpected(reply: &str) -> io::Error {
    io::Error::other(format!("it said: {}", reply.trim()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solver_that_overruns_its_time_decides_nothing_and_is_replaced() {
        // It echoes its first line, unless that starts a search, and then says nothing more.
        let mut mute = Command::new("sh");
        mute.args([
            "-c",
            r#"read -r line; [ "$line" = "(push)" ] || echo "$line"; exec sleep 600"#,
        ]);
        let (mut solver, start) = (Solver::with(mute).unwrap(), Instant::now());
        solver.allow(Duration::from_secs(1));
        assert!(matches!(solver.check(Term::unknown("flag", 1)).unwrap(), Answer::Undecided));
        assert!(start.elapsed() < Duration::from_secs(300));
        solver.allow(Duration::from_secs(300));
        assert_eq!(solver.exchange(String::new()).unwrap(), "");
    }
}
