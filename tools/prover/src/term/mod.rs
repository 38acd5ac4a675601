//! Bit-vector expressions. Each is simplified as it is built, and equal ones are stored once.

mod arithmetic;
mod bits;
mod data;
mod hash;
mod logic;
mod model;

use std::{cell::RefCell, marker::PhantomData, rc::Rc};

use alloy_primitives::{
    Address, U256,
    map::{HashMap, HashSet},
};

pub use data::Data;
pub(crate) use hash::{known_hashes, same_slot};
pub use model::Model;

/// A number of 1 to 256 bits that may depend on unknowns. One bit is a truth value.
///
/// A term belongs to the thread that made it. `==` compares expressions, and [`Term::equals`] values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32, PhantomData<*const ()>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Constant(U256),
    Unknown(Rc<str>),
    /// A function of which only this is known: equal arguments give equal results.
    Apply(Function),
    Keccak,
    Not,
    All,
    Equal,
    Less,
    Choice,
    /// The most significant part comes first.
    Concat,
    /// From this bit up.
    Extract(u32),
    Binary(Binary),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Storage,
    Transient,
    CodeHash,
    /// Zero for an account without code.
    CodeSize,
    /// One word of an account's code.
    Code(u32),
    /// The address that `ecrecover` finds, or zero if it finds none.
    Signer,
}

/// These have the meaning that SMT-LIB gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    And,
    Or,
    Xor,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub op: Op,
    pub width: u32,
    pub args: Vec<Term>,
}

/// A simplification that recurses, and so would repeat itself on shared parts.
#[derive(PartialEq, Eq, Hash)]
enum Question {
    Equal(Term, Term),
    Extract(Term, u32, u32),
    Fuse(Term, Term),
    /// With the count of known hashes, since a further one can change the answer.
    SameSlot(Term, Term, usize),
}

#[derive(Default)]
struct Arena {
    nodes: Vec<Rc<Node>>,
    terms: HashMap<Rc<Node>, Term>,
    answers: HashMap<Question, Term>,
}

thread_local! {
    static ARENA: RefCell<Arena> = RefCell::default();
}

impl Term {
    /// The low `width` bits of `value`.
    pub fn constant(value: U256, width: u32) -> Self {
        Self::intern(Op::Constant(value & mask(width)), width, Vec::new())
    }

    pub fn number(value: u64, width: u32) -> Self {
        Self::constant(U256::from(value), width)
    }

    pub fn truth(value: bool) -> Self {
        Self::number(value.into(), 1)
    }

    pub fn address(address: Address) -> Self {
        Self::constant(address.into_word().into(), 160)
    }

    /// Any value. The same name and width give the same unknown.
    pub fn unknown(name: &str, width: u32) -> Self {
        Self::intern(Op::Unknown(name.into()), width, Vec::new())
    }

    /// An unknown that differs from every other.
    pub(crate) fn fresh(width: u32) -> Self {
        Self::unknown(&format!("#{}", ARENA.with_borrow(|arena| arena.nodes.len())), width)
    }

    pub(crate) fn is_fresh(self) -> bool {
        matches!(&self.node().op, Op::Unknown(name) if name.starts_with('#'))
    }

    pub(crate) fn apply(function: Function, argument: &Data, width: u32) -> Self {
        Self::intern(Op::Apply(function), width, argument.parts().to_vec())
    }

    pub fn width(self) -> u32 {
        ARENA.with_borrow(|arena| arena.nodes[self.0 as usize].width)
    }

    /// Its value, if it depends on no unknown.
    pub fn value(self) -> Option<U256> {
        ARENA.with_borrow(|arena| match arena.nodes[self.0 as usize].op {
            Op::Constant(value) => Some(value),
            _ => None,
        })
    }

    pub(crate) fn id(self) -> u32 {
        self.0
    }

    pub(crate) fn node(self) -> Rc<Node> {
        ARENA.with_borrow(|arena| arena.nodes[self.0 as usize].clone())
    }

    /// `roots` and all that they are made of, each after its parts. It looks inside a term only if
    /// `enters` says so.
    pub(crate) fn reachable(roots: &[Self], enters: impl Fn(&Op) -> bool) -> Vec<Self> {
        let (mut seen, mut pending) = (HashSet::<Self>::default(), roots.to_vec());
        while let Some(term) = pending.pop() {
            let node = term.node();
            if seen.insert(term) && enters(&node.op) {
                pending.extend(&node.args);
            }
        }
        let mut terms = Vec::from_iter(seen);
        terms.sort_unstable();
        terms
    }

    /// With each part replaced for which `replacement` has one. It does not look inside a hash or a
    /// function's argument.
    pub(crate) fn rewrite(self, replacement: impl Fn(Self) -> Option<Self>) -> Self {
        let is_open = |op: &Op| !matches!(op, Op::Keccak | Op::Apply(_));
        let mut new = HashMap::<Self, Self>::default();
        for part in Self::reachable(&[self], is_open) {
            let node = part.node();
            let rebuilt = || match is_open(&node.op) {
                true => part.with_args(node.args.iter().map(|arg| new[arg]).collect()),
                false => part,
            };
            let term = replacement(part).unwrap_or_else(rebuilt);
            new.insert(part, term);
        }
        new[&self]
    }

    /// The constants among which it chooses, if it is such a choice.
    pub(crate) fn options(self) -> Option<Vec<Self>> {
        (self.node().op == Op::Choice).then_some(())?;
        let (mut options, mut seen, mut pending) =
            (Vec::new(), HashSet::<Self>::default(), vec![self]);
        while let Some(term) = pending.pop() {
            let node = term.node();
            match node.op {
                _ if !seen.insert(term) => {}
                Op::Constant(_) => options.push(term),
                Op::Choice => pending.extend(&node.args[1..]),
                _ => return None,
            }
        }
        Some(options)
    }

    /// The same choice, however deep, among what `map` makes of each option.
    pub(crate) fn map_options(self, map: impl Fn(Self) -> Self) -> Self {
        let mut new = HashMap::<Self, Self>::default();
        let mut pending = vec![self];
        while let Some(&term) = pending.last() {
            let node = term.node();
            let mapped = match (&node.op, &node.args[..]) {
                (Op::Choice, &[condition, then, otherwise]) => {
                    if let Some(side) = [then, otherwise].iter().find(|it| !new.contains_key(*it)) {
                        pending.push(*side);
                        continue;
                    }
                    condition.choose(new[&then], new[&otherwise])
                }
                _ => map(term),
            };
            new.insert(term, mapped);
            pending.pop();
        }
        new[&self]
    }

    /// The same operation on other arguments.
    fn with_args(self, args: Vec<Self>) -> Self {
        let node = self.node();
        match node.op {
            _ if args == node.args => self,
            Op::Constant(_) | Op::Unknown(_) => self,
            Op::Apply(function) => Self::apply(function, &Data::new(args), node.width),
            Op::Keccak => Data::new(args).keccak(),
            Op::Not => !args[0],
            Op::All => Self::all(args),
            Op::Equal => args[0].equals(args[1]),
            Op::Less => args[0].less_than(args[1]),
            Op::Choice => args[0].choose(args[1], args[2]),
            Op::Concat => Self::concat(args),
            Op::Extract(low) => args[0].extract(low, node.width),
            Op::Binary(op) => args[0].binary(op, args[1]),
        }
    }

    fn intern(op: Op, width: u32, args: Vec<Self>) -> Self {
        assert!((1..=256).contains(&width), "a term of {width} bits");
        let node = Node { op, width, args };
        ARENA.with_borrow_mut(|arena| {
            if let Some(term) = arena.terms.get(&node) {
                return *term;
            }
            let id = arena.nodes.len().try_into().expect("memory runs out first");
            let (term, node) = (Self(id, PhantomData), Rc::new(node));
            arena.nodes.push(node.clone());
            arena.terms.insert(node, term);
            term
        })
    }

    fn remember(question: Question, answer: impl FnOnce() -> Self) -> Self {
        ARENA.with_borrow(|arena| arena.answers.get(&question).copied()).unwrap_or_else(|| {
            let answer = answer();
            ARENA.with_borrow_mut(|arena| arena.answers.insert(question, answer));
            answer
        })
    }
}

fn mask(width: u32) -> U256 {
    U256::MAX >> (256 - width as usize)
}

#[cfg(test)]
mod tests;
