//! Makes one path of two that have reached the same hostio, whatever they wrote on the way. A function
//! of ten steps with two ways through each then has one path, and not a thousand.
//!
//! The result is exact: each byte, word and call is chosen by the condition that tells the two apart.
//! Which paths are joined, and where, decides only how long a proof takes.

use std::rc::Rc;

use super::{HostState, State};
use crate::{
    Call, Outgoing, Program, Term,
    program::{Body, Instruction},
};

/// A path that is about to revert seldom comes to one of these, so it is not joined with the others.
const MEETING_POINTS: [&str; 6] = [
    "native_keccak256",
    "storage_load_bytes32",
    "storage_cache_bytes32",
    "account_codehash",
    "static_call_contract",
    "emit_log",
];

/// A loop that has turned at least once.
#[derive(Clone, Copy)]
pub(super) struct Loop {
    /// How many frames were open.
    depth: usize,
    start: usize,
    end: usize,
    turns: usize,
}

impl State {
    pub fn is_at_meeting_point(&self, program: &Program) -> bool {
        let Instruction::Call(function) = program.code[self.at] else { return false };
        matches!(&program.functions[function].body, Body::Hostio(it) if MEETING_POINTS.contains(&&**it))
    }

    /// Notes a jump back to the `start` of a loop.
    pub fn turn(&mut self, start: usize, end: usize) {
        let depth = self.frames.len();
        let is_left = |it: &mut Loop| it.depth == depth && (it.start > start || it.end < self.at);
        while self.loops.pop_if(is_left).is_some() {}
        match self.loops.last_mut() {
            Some(last) if (last.depth, last.start) == (depth, start) => last.turns += 1,
            _ => self.loops.push(Loop { depth, start, end, turns: 1 }),
        }
    }

    /// Forgets the loops of a function that has returned.
    pub fn leave_loops(&mut self) {
        while self.loops.pop_if(|it| it.depth > self.frames.len()).is_some() {}
    }

    /// As [`Self::place`], but a path in a later turn of a loop is ahead of any in an earlier one.
    pub fn progress(&self) -> Vec<usize> {
        let mut progress = Vec::new();
        for (depth, at) in self.place().iter().enumerate() {
            let around = |it: &&Loop| it.depth == depth && (it.start..=it.end).contains(at);
            progress.extend(self.loops.iter().filter(around).flat_map(|it| [it.end, it.turns]));
            progress.push(*at);
        }
        progress
    }

    /// Paths that have allocated differently stay apart, or every later address would be unknown. So do
    /// those that have filled the heap differently, as with lists of two lengths.
    pub fn can_join(&self, other: &Self, program: &Program) -> bool {
        let (ours, theirs) = (&self.host.effects, &other.host.effects);
        let shared = shared_length(&ours.calls, &theirs.calls);
        let stack_top = program.globals.first().map_or(0, |pointer| pointer.0);
        let static_value = |state: &Self, at: u64| state.memory.load(at, 4).ok();
        self.at == other.at
            && self.frames == other.frames
            && self.addresses(program) == other.addresses(program)
            && self.globals == other.globals
            && self.memory.pages() == other.memory.pages()
            && program.statics.iter().all(|at| static_value(self, *at) == static_value(other, *at))
            && self.memory.has_same_shape(&other.memory, stack_top)
            && (&ours.logs, &ours.output, &ours.transient)
                == (&theirs.logs, &theirs.output, &theirs.transient)
            && ours.calls[shared..]
                .iter()
                .chain(&theirs.calls[shared..])
                .all(|it| it.value.is_none())
    }

    pub fn join(&mut self, other: &Self, call: &Call) {
        let ours = self.clone();
        let is_ours = self.merge(other);
        self.memory.merge(&other.memory, is_ours);
        let mut theirs = other.partings.clone();
        self.partings.retain(|place| {
            theirs.iter().position(|it| it == place).map(|at| theirs.swap_remove(at)).is_some()
        });
        if !Rc::ptr_eq(&self.host, &other.host) {
            self.host = Rc::new(join_hosts(is_ours, &ours, other, call));
        }
    }
}

fn join_hosts(is_ours: Term, ours: &State, theirs: &State, call: &Call) -> HostState {
    let (mut host, other) = (HostState::clone(&ours.host), &theirs.host);
    host.effects.writes = join_writes(&host.effects.writes, &other.effects.writes, |key| {
        is_ours.choose(ours.flushed_word(call, key), theirs.flushed_word(call, key))
    });
    host.cached = join_writes(&host.cached, &other.cached, |key| {
        is_ours.choose(ours.word(call, key), theirs.word(call, key))
    });
    host.effects
        .reads
        .extend(other.effects.reads.iter().filter(|it| !ours.host.effects.reads.contains(it)));

    let shared = shared_length(&host.effects.calls, &other.effects.calls);
    let made_if = |condition: Term, out: &Outgoing| Outgoing {
        is_made: out.is_made & condition,
        succeeds: out.succeeds & condition,
        ..out.clone()
    };
    host.effects.calls[shared..].iter_mut().for_each(|out| *out = made_if(is_ours, out));
    host.effects
        .calls
        .extend(other.effects.calls[shared..].iter().map(|out| made_if(!is_ours, out)));
    host.reply = host.reply.filter(|reply| other.reply.as_ref() == Some(reply));
    host
}

/// After the writes that they share, each key that either writes gets the `word` that it ends with.
/// Keys that are one slot get equal words, so their order does not matter.
fn join_writes(
    ours: &[(Term, Term)],
    theirs: &[(Term, Term)],
    word: impl Fn(Term) -> Term,
) -> Vec<(Term, Term)> {
    let shared = shared_length(ours, theirs);
    let mut last = Vec::<(Term, Term)>::new();
    for (key, _) in ours[shared..].iter().chain(&theirs[shared..]) {
        if last.iter().all(|(other, _)| other != key) {
            last.push((*key, word(*key)));
        }
    }
    [&ours[..shared], &last].concat()
}

pub(super) fn shared_length<T: PartialEq>(ours: &[T], theirs: &[T]) -> usize {
    ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count()
}
