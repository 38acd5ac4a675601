//! The executor: it runs a program on terms, and follows every way that it can go.

mod explore;
mod facts;
mod host;
mod join;
mod keccak;
mod memory;
mod outside;
mod step;
mod value;

use std::rc::Rc;

use crate::{Branch, Data, Effects, Term};
pub(crate) use explore::explore;
use facts::Facts;
use join::{Loop, shared_length};
pub(crate) use keccak::recognise_keccak;
use memory::Memory;
use value::Value;

/// One path, part of the way through a call.
#[derive(Clone)]
struct State {
    /// The next instruction.
    at: usize,
    frames: Vec<Frame>,
    /// The locals and the operands of every frame.
    stack: Vec<Value>,
    globals: Vec<Value>,
    memory: Memory,
    facts: Facts,
    host: Rc<HostState>,
    /// How many facts it had when it was last seen to be possible.
    checked: usize,
    /// Each place at which it has parted from other paths, to count the turns of a loop.
    partings: Vec<Rc<[usize]>>,
    branches: Vec<Branch>,
    loops: Vec<Loop>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Frame {
    /// The instruction that made the call.
    caller: usize,
    /// Where its locals start on the stack.
    base: usize,
    results: usize,
}

#[derive(Clone)]
struct HostState {
    effects: Effects,
    /// Writes that the program has cached. They are lost unless it flushes them.
    cached: Vec<(Term, Term)>,
    /// The last one. None if paths with different ones were joined.
    reply: Option<Data>,
}

/// Why a path cannot simply take its next step. It stays at that instruction.
enum Stop {
    /// The instruction branches on this condition.
    Branch(Term),
    /// The instruction needs a number in place of this operand.
    Number(Term),
    /// A place where paths that have just parted wait for each other.
    Pause,
    /// The instruction changes more than the stack, so paths cannot be merged after it.
    Effect,
    /// A hostio at which it waits for other paths, to be joined with them.
    Meeting,
    /// The next hostio costs too much to spend on a path that may be impossible.
    Check,
    /// It has asked about another contract, and goes on as one path for each length of the answer.
    Replies {
        paths: Vec<State>,
        is_bounded: bool,
        may_write: bool,
    },
    /// With this status.
    Exit(Value),
    Trap,
    Unmodelled(String),
}

impl State {
    /// Where it is in each frame. Of two paths that have parted, the one that is behind is the lesser.
    fn place(&self) -> Rc<[usize]> {
        self.frames.iter().map(|frame| frame.caller).chain([self.at]).collect()
    }

    fn assuming(&self, fact: Term) -> Self {
        let mut state = self.clone();
        state.facts.add(fact);
        state
    }

    /// Becomes either path. They are at one place, and differ only in their facts and their stacks.
    /// Returns the condition that tells this one from the other.
    fn merge(&mut self, other: &Self) -> Term {
        let is_ours = self.facts.merge(&other.facts);
        for (ours, theirs) in self.stack.iter_mut().zip(&other.stack) {
            if ours != theirs {
                *ours = is_ours.choose(ours.term(), theirs.term()).into();
            }
        }
        let shared = shared_length(&self.branches, &other.branches);
        self.branches.extend(&other.branches[shared..]);
        self.checked = self.checked.min(other.checked).min(self.facts.len());
        is_ours
    }
}
