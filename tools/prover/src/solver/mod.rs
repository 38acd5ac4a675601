//! Z3, as a process that reads SMT-LIB.

mod axioms;
mod install;
mod script;

use std::{
    collections::{HashSet, VecDeque},
    io::{self, BufRead, BufReader, Write},
    path::PathBuf,
    process::{Child, ChildStdin, ChildStdout, Command, Stdio},
    time::{Duration, Instant},
};

use alloy_primitives::U256;

use crate::{Error, Model, Result, Term};
use script::Script;

/// Z3's own search is the quicker on equalities, and a plain SAT solver on arithmetic.
const STRATEGY: &str = "(then simplify propagate-values solve-eqs simplify \
    (or-else (using-params smt :max_conflicts 100) (then bit-blast sat)))";
const END: &str = "end of reply";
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
    program: PathBuf,
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    deadline: Option<Instant>,
    recent: VecDeque<Model>,
    impossible: HashSet<Term>,
}

impl Solver {
    /// Starts Z3, and fetches it first if need be.
    pub fn start() -> Result<Self> {
        let program = install::z3()?;
        let mut z3 = Command::new(&program);
        z3.arg("-in").env_remove(builder::process::KEY_VARIABLE);
        let mut process = (z3.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn())
            .map_err(|cause| Error::Solver { program: program.display().to_string(), cause })?;
        let input = process.stdin.take().expect("it was piped");
        let output = BufReader::new(process.stdout.take().expect("it was piped"));
        Ok(Self {
            program,
            process,
            input,
            output,
            deadline: None,
            recent: VecDeque::new(),
            impossible: HashSet::new(),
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
        if self.recent.iter().any(|model| model.holds(formula)) {
            return Ok(true);
        }
        let (answer, _) = self.check_with(formula, false)?;
        if let Answer::When(model) = &answer {
            self.recent.truncate(RECENT_MODELS - 1);
            self.recent.push_front(model.clone());
        }
        Ok(!matches!(answer, Answer::Never))
    }

    pub(crate) fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Also whether a model is exact. Without `divides`, the solver knows only a remainder's bounds.
    fn check_with(&mut self, formula: Term, divides: bool) -> Result<(Answer, bool)> {
        let answer = match formula.value() {
            Some(U256::ZERO) => Answer::Never,
            Some(_) => Answer::When(Model::default()),
            None if self.impossible.contains(&formula) => Answer::Never,
            None if self.is_out_of_time() => Answer::Undecided,
            None => {
                let script = Script::new(formula, divides);
                let answer = self.ask(&script).map_err(|cause| Error::Solver {
                    program: self.program.display().to_string(),
                    cause,
                })?;
                self.impossible.extend(matches!(answer, Answer::Never).then_some(formula));
                return Ok((answer, script.is_exact));
            }
        };
        Ok((answer, true))
    }

    fn ask(&mut self, script: &Script) -> io::Result<Answer> {
        let left = self.deadline.map(|it| it.saturating_duration_since(Instant::now()).as_millis());
        let timeout = left.unwrap_or(u128::MAX).clamp(1, u32::MAX.into());
        // The limit is on the search alone, since Z3 reports any other command that it cuts as an error.
        let search = format!("(check-sat-using (try-for {STRATEGY} {timeout}))");
        let reply = self.exchange(&format!("(push)\n{}{search}\n", script.text))?;
        let unexpected = |reply: &str| io::Error::other(format!("it said: {}", reply.trim()));
        let answer = match reply.trim() {
            "unsat" => Answer::Never,
            "unknown" => Answer::Undecided,
            "sat" => {
                let values = self.exchange(&script.request_for_values())?;
                Answer::When(script.model(&values).ok_or_else(|| unexpected(&values))?)
            }
            _ => return Err(unexpected(&reply)),
        };
        self.input.write_all(b"(pop)\n")?;
        Ok(answer)
    }

    fn exchange(&mut self, commands: &str) -> io::Result<String> {
        self.input.write_all(format!("{commands}(echo \"{END}\")\n").as_bytes())?;
        let mut reply = String::new();
        loop {
            let start = reply.len();
            if self.output.read_line(&mut reply)? == 0 {
                return Err(io::Error::other("it ended without an answer"));
            }
            if reply[start..].contains(END) {
                reply.truncate(start);
                return Ok(reply);
            }
        }
    }
}

impl Drop for Solver {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}
