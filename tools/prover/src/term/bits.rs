//! Cutting and joining. Shifts, masks and byte swaps all become a row of slices, so a word that a
//! program takes apart and puts together again is the same term as before.

use alloy_primitives::U256;

use super::{Binary, Op, Question, Term, mask};

/// A mask with more runs of equal bits than this is left to the solver.
const MAX_RUNS: usize = 9;

impl Term {
    /// `width` bits, from bit `low` up.
    pub fn extract(self, low: u32, width: u32) -> Self {
        let node = self.node();
        assert!(low + width <= node.width, "a slice beyond its term");
        match node.op {
            _ if width == node.width => self,
            Op::Constant(value) => Self::constant(value >> low as usize, width),
            Op::Extract(inner) => node.args[0].extract(inner + low, width),
            Op::Concat => Self::concat(slice(&node.args, node.width - low - width, width)),
            Op::Choice => Self::remember(Question::Extract(self, low, width), || {
                let part = |at: usize| node.args[at].extract(low, width);
                node.args[0].choose(part(1), part(2))
            }),
            _ => Self::intern(Op::Extract(low), width, vec![self]),
        }
    }

    /// The most significant part comes first.
    pub fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        match join(parts) {
            parts if parts.len() == 1 => parts[0],
            parts => Self::intern(Op::Concat, parts.iter().map(|it| it.width()).sum(), parts),
        }
    }

    /// With zeros added at the top, or with the top cut off.
    pub fn resize(self, width: u32) -> Self {
        match width.saturating_sub(self.width()) {
            0 => self.extract(0, width),
            added => Self::concat([Self::number(0, added), self]),
        }
    }

    /// As a word of the ABI.
    pub fn word(self) -> Self {
        self.resize(256)
    }

    pub(crate) fn sign(self) -> Self {
        self.extract(self.width() - 1, 1)
    }

    pub(crate) fn sign_extend(self, width: u32) -> Self {
        let added = width - self.width();
        let fill = self.sign().choose(Self::constant(U256::MAX, added), Self::number(0, added));
        Self::concat([fill, self])
    }

    pub(crate) fn parts(self) -> Vec<Self> {
        let node = self.node();
        if node.op == Op::Concat { node.args.clone() } else { vec![self] }
    }

    /// The term that this is a slice of, and the slice's lowest bit.
    pub(crate) fn source(self) -> (Self, u32) {
        let node = self.node();
        if let Op::Extract(low) = node.op { (node.args[0], low) } else { (self, 0) }
    }

    pub(super) fn shift(self, op: Binary, by: U256) -> Self {
        let width = self.width();
        match by.saturating_to::<u32>() {
            0 => self,
            by if by >= width => Self::number(0, width),
            by if op == Binary::Shl => {
                Self::concat([self.extract(0, width - by), Self::number(0, by)])
            }
            by => self.extract(by, width - by).resize(width),
        }
    }

    /// And, or and exclusive or.
    pub(super) fn bitwise(self, op: Binary, other: Self) -> Self {
        let width = self.width();
        if width == 1 {
            return match op {
                Binary::And => Self::all([self, other]),
                Binary::Or => Self::any([self, other]),
                _ => !self.equals(other),
            };
        }
        let pairs = align(&self.runs(), &other.runs());
        if pairs.len() > 1 {
            return Self::concat(pairs.into_iter().map(|(left, right)| left.binary(op, right)));
        }
        for (fixed, free) in [(self, other), (other, self)] {
            match (op, fixed.value()) {
                (Binary::And, Some(U256::ZERO)) => return fixed,
                (_, Some(U256::ZERO)) => return free,
                (Binary::And, Some(ones)) if ones == mask(width) => return free,
                (Binary::Or, Some(ones)) if ones == mask(width) => return fixed,
                _ => {}
            }
        }
        match op {
            Binary::Xor if self == other => Self::number(0, width),
            _ if self == other => self,
            _ => Self::intern(Op::Binary(op), width, vec![self.min(other), self.max(other)]),
        }
    }

    /// Its parts, or a mask's runs of equal bits.
    fn runs(self) -> Vec<Self> {
        let Some(value) = self.value() else { return self.parts() };
        let (mut runs, mut low, width) = (Vec::new(), 0, self.width());
        while low < width {
            if runs.len() == MAX_RUNS {
                return vec![self];
            }
            let rest = value >> low as usize;
            let length = (rest.trailing_zeros().max(rest.trailing_ones()) as u32).min(width - low);
            runs.insert(0, Self::constant(rest, length));
            low += length;
        }
        runs
    }
}

/// The same bits in as few parts as possible, none of them a concatenation.
pub(super) fn join(parts: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut joined: Vec<Term> = Vec::new();
    for mut part in parts.into_iter().flat_map(Term::parts) {
        while let Some(both) = joined.last().and_then(|high| fuse(*high, part)) {
            joined.pop();
            part = both;
        }
        joined.push(part);
    }
    joined
}

fn fuse(high: Term, low: Term) -> Option<Term> {
    let (above, below) = (high.node(), low.node());
    let width = Some(above.width + below.width).filter(|width| *width <= 256)?;
    match (&above.op, &below.op) {
        (Op::Constant(top), Op::Constant(bottom)) => {
            Some(Term::constant(*top << below.width as usize | *bottom, width))
        }
        (Op::Extract(top), Op::Extract(bottom))
            if above.args == below.args && *top == bottom + below.width =>
        {
            Some(above.args[0].extract(*bottom, width))
        }
        (Op::Choice, Op::Choice) if above.args[0] == below.args[0] => {
            let side = |at: usize| Term::concat([above.args[at], below.args[at]]);
            Some(Term::remember(Question::Fuse(high, low), || {
                above.args[0].choose(side(1), side(2))
            }))
        }
        _ => None,
    }
}

/// `width` bits of a row of parts, after its first `skip` bits.
pub(super) fn slice(parts: &[Term], skip: u32, width: u32) -> Vec<Term> {
    let (mut taken, mut start) = (Vec::new(), 0);
    for part in parts {
        let end = start + part.width();
        let (from, to) = (skip.max(start), (skip + width).min(end));
        if from < to {
            taken.push(part.extract(end - to, to - from));
        }
        start = end;
    }
    taken
}

/// Cuts two rows of equal length wherever either has a boundary.
pub(super) fn align(left: &[Term], right: &[Term]) -> Vec<(Term, Term)> {
    let reversed = |row: &[Term]| Vec::from_iter(row.iter().rev().map(|it| (*it, it.width())));
    let (mut rows, mut pairs) = ([reversed(left), reversed(right)], Vec::new());
    while let (Some(left), Some(right)) = (rows[0].last(), rows[1].last()) {
        let width = left.1.min(right.1);
        let [left, right] = rows.each_mut().map(|row| {
            let (part, remaining) = row.pop().expect("the row has a last part");
            row.extend((remaining > width).then_some((part, remaining - width)));
            part.extract(remaining - width, width)
        });
        pairs.push((left, right));
    }
    assert!(rows.iter().all(Vec::is_empty), "rows of different lengths");
    pairs
}
