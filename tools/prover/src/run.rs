//! One call to a program, and every way in which it can end.

use std::collections::{BTreeMap, BTreeSet};

use alloy_json_abi::JsonAbi;

use crate::{Data, Program, Result, Solver, Storage, Term, calldata, machine};

/// The lengths that another contract's reply or code may have. Its content is free.
pub const REPLY_LENGTHS: [usize; 3] = [0, 32, 64];
/// Enough for a loop over the bytes of a word.
const MAX_TURNS: usize = 33;

/// A transaction and the chain around it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub data: Data,
    pub storage: Storage,
    pub sender: Term,
    pub origin: Term,
    pub value: Term,
    pub time: Term,
    pub block: Term,
    pub contract: Term,
    pub chain_id: Term,
    /// It tells the replies to this call from those to others. Without one, each run has its own.
    pub(crate) name: Option<String>,
    /// How often a path may part from others at one place.
    pub(crate) turns: usize,
    pub(crate) is_reentrant: bool,
    /// Whether paths are joined although they have written different things.
    pub(crate) merges: bool,
    pub(crate) reply_lengths: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub call: Call,
    /// Those that succeed. No input takes two of them, and some may be impossible.
    pub paths: Vec<Path>,
    /// Those that revert. A path that traps is in no list.
    pub refusals: Vec<Refusal>,
    /// What was not followed. Nothing is proved unless each of these is impossible.
    pub gaps: Vec<Gap>,
    /// Whether any path met another contract's reply, and so the bound of [`REPLY_LENGTHS`].
    pub has_replies: bool,
    /// The keys that it loads on any path, whether or not that succeeds.
    pub(crate) reads: BTreeSet<Term>,
    /// True only if it was seen that the same call on the same words of storage always ends alike.
    pub(crate) is_repeatable: bool,
    /// False if every path was seen to succeed.
    pub(crate) may_fail: bool,
    /// The condition of each call that it makes in which it could be called back and changed.
    pub(crate) exposures: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Path {
    pub condition: Term,
    pub effects: Effects,
}

#[derive(Clone, Debug, Default)]
pub struct Effects {
    /// The keys that it loads.
    pub reads: Vec<Term>,
    /// Keys and values, in order.
    pub writes: Vec<(Term, Term)>,
    /// The writes to transient storage.
    pub transient: Vec<(Term, Term)>,
    pub logs: Vec<Log>,
    pub calls: Vec<Outgoing>,
    pub output: Data,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Log {
    pub topics: Vec<Term>,
    pub data: Data,
}

/// A call to another contract.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outgoing {
    /// True, but for a static call that only some of several joined paths make.
    pub is_made: Term,
    pub to: Term,
    pub data: Data,
    /// None in a static call.
    pub value: Option<Term>,
    /// That it is made, and succeeds.
    pub succeeds: Term,
    pub reply: Data,
    /// Whether it goes to `ecrecover`.
    pub is_recovery: bool,
}

#[derive(Clone, Debug)]
pub struct Refusal {
    pub condition: Term,
    pub output: Data,
    /// Those on the way here that an unknown decided, and those of the paths that were merged into this.
    pub branches: Vec<Branch>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Branch {
    /// Where the instruction is in the WASM.
    pub offset: usize,
    /// Whether its operand was other than zero.
    pub is_set: bool,
    pub condition: Term,
}

#[derive(Clone, Debug)]
pub struct Gap {
    pub condition: Term,
    pub reason: String,
    pub(crate) is_loop: bool,
}

impl Gap {
    pub(crate) const OUT_OF_TIME: &str = "the time ran out";
}

impl Call {
    /// From anyone, at any time and with any value. `name` tells its unknowns from other calls'.
    pub fn new(name: &str, data: Data, storage: Storage) -> Self {
        let unknown = |what: &str, width| Term::unknown(&format!("{name}.{what}"), width);
        Self {
            data,
            storage,
            sender: unknown("sender", 160),
            origin: unknown("origin", 160),
            value: unknown("value", 256),
            time: unknown("time", 64),
            block: unknown("block", 64),
            contract: Term::unknown("contract", 160),
            chain_id: Term::unknown("chain", 64),
            name: Some(name.into()),
            turns: MAX_TURNS,
            is_reentrant: false,
            merges: false,
            reply_lengths: REPLY_LENGTHS.into(),
        }
    }

    /// Gives up on a loop sooner.
    pub fn with_turns(self, turns: usize) -> Self {
        Self { turns, ..self }
    }

    /// Joins paths wherever it can, which gives fewer of them, with larger terms.
    pub fn merging(self) -> Self {
        Self { merges: true, ..self }
    }
}

impl Program {
    /// Follows `call` on every input for which `given` holds.
    pub fn run(&self, solver: &mut Solver, call: Call, given: Term) -> Result<Run> {
        let mut run = machine::explore(self, solver, call, given)?;
        if !run.exposures.is_empty() && !self.is_safe_from_reentry(solver)? {
            let reason = "a contract that it calls could call it back".into();
            run.gaps.push(Gap {
                condition: Term::any(run.exposures.clone()),
                reason,
                is_loop: false,
            });
        }
        Ok(run)
    }

    /// Whether no call that re-enters it, with calldata within the bounds, can change anything.
    fn is_safe_from_reentry(&self, solver: &mut Solver) -> Result<bool> {
        if self.is_safe_from_reentry.get().is_some() {
            return Ok(true);
        }
        for (data, given) in calldata::unlisted(&JsonAbi::new()) {
            let call = Call { is_reentrant: true, ..Call::new("re-entry", data, Storage::any()) };
            let run = machine::explore(self, solver, call.with_turns(1), given)?;
            let mut effects = run.paths.iter().map(|path| &path.effects);
            let writes = effects.any(|it| !it.writes.is_empty() || !it.transient.is_empty());
            if writes || !run.gaps.is_empty() || !run.exposures.is_empty() {
                return Ok(false);
            }
        }
        self.is_safe_from_reentry.get_or_init(|| ());
        Ok(true)
    }
}

impl Run {
    pub(crate) fn new(call: Call) -> Self {
        let (paths, refusals, gaps, reads, exposures) = Default::default();
        Self {
            call,
            paths,
            refusals,
            gaps,
            reads,
            has_replies: false,
            is_repeatable: false,
            may_fail: false,
            exposures,
        }
    }

    pub(crate) fn of_path(call: Call, path: Path) -> Self {
        Self { paths: vec![path], ..Self::new(call) }
    }

    /// Whether its result depends on something that may differ next time, such as the gas that is left.
    pub(crate) fn depends_on_chance(&self) -> bool {
        let results =
            self.paths.iter().flat_map(|it| [&[it.condition], it.effects.output.parts()].concat());
        Term::reachable(&Vec::from_iter(results), |_| true).into_iter().any(Term::is_fresh)
    }

    pub fn succeeds(&self) -> Term {
        self.on_a_path(|_| Term::truth(true))
    }

    /// Whether the call succeeds with effects for which `holds` does.
    pub fn on_a_path(&self, holds: impl Fn(&Effects) -> Term) -> Term {
        Term::any(self.paths.iter().map(|path| path.condition & holds(&path.effects)))
    }

    /// A word of the output of a call that succeeds, or zero if it is too short for it.
    pub fn output_word(&self, index: usize) -> Term {
        let zero = Term::number(0, 256);
        let word = |path: &Path| path.effects.output.number(32 * index, 32).unwrap_or(zero);
        let Some((last, others)) = self.paths.split_last() else { return zero };
        others.iter().fold(word(last), |other, path| path.condition.choose(word(path), other))
    }

    /// The storage after a call that succeeds.
    pub fn storage_after(&self) -> Storage {
        let mut by_keys = BTreeMap::<Vec<Term>, Vec<&Path>>::new();
        for path in &self.paths {
            by_keys
                .entry(path.effects.writes.iter().map(|it| it.0).collect())
                .or_default()
                .push(path);
        }
        let mut storage = self.call.storage.clone();
        for paths in by_keys.values() {
            let mut writes = paths[0].effects.writes.clone();
            for path in &paths[1..] {
                for ((_, value), (_, other)) in writes.iter_mut().zip(&path.effects.writes) {
                    *value = path.condition.choose(*other, *value);
                }
            }
            let taken = Term::any(paths.iter().map(|path| path.condition));
            storage.write_if(taken | Term::truth(by_keys.len() == 1), &writes);
        }
        storage
    }
}
