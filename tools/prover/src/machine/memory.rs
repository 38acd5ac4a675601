//! Linear memory. Addresses are known, and each byte is a number or a byte of a term.

use std::rc::Rc;

use super::{Stop, value::Value};
use crate::{Data, Program, Term};

const PAGE: u64 = 65_536;
/// Paths share a block until one of them writes to it.
const BLOCK: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Byte {
    Known(u8),
    /// Counted from the least significant.
    Of(Term, u8),
}

#[derive(Clone)]
pub(super) struct Memory {
    blocks: Rc<Vec<Rc<[Byte; BLOCK]>>>,
}

impl Memory {
    pub fn of(program: &Program) -> Result<Self, Stop> {
        let mut memory = Self { blocks: Rc::default() };
        memory.grow(program.pages);
        for (at, bytes) in &program.data {
            memory.put(*at, &Vec::from_iter(bytes.iter().copied().map(Byte::Known)))?;
        }
        Ok(memory)
    }

    pub fn pages(&self) -> u64 {
        (self.blocks.len() * BLOCK) as u64 / PAGE
    }

    pub fn grow(&mut self, pages: u64) {
        let length = self.blocks.len() + (pages * PAGE) as usize / BLOCK;
        Rc::make_mut(&mut self.blocks).resize(length, Rc::new([Byte::Known(0); BLOCK]));
    }

    /// A little-endian number.
    pub fn load(&self, at: u64, length: u32) -> Result<Value, Stop> {
        let mut bytes = self.get(at, length.into())?;
        bytes.reverse();
        let known = bytes.iter().try_fold(0, |high: u64, byte| match byte {
            Byte::Known(byte) => Some(high << 8 | u64::from(*byte)),
            Byte::Of(..) => None,
        });
        Ok(known
            .map_or_else(|| Term::concat(join(&bytes)).into(), |it| Value::Known(it, 8 * length)))
    }

    pub fn store(&mut self, at: u64, length: u32, value: Value) -> Result<(), Stop> {
        let bytes: Vec<_> = match value {
            Value::Known(bits, _) => bits.to_le_bytes().map(Byte::Known).into(),
            Value::Open(term) => split(term).collect(),
        };
        self.put(at, &bytes[..length as usize])
    }

    pub fn read(&self, at: u64, length: u64) -> Result<Data, Stop> {
        Ok(Data::new(join(&self.get(at, length)?)))
    }

    /// A big-endian number, as the hostios take it.
    pub fn read_number(&self, at: u64, length: u64) -> Result<Term, Stop> {
        Ok(Term::concat(join(&self.get(at, length)?)))
    }

    pub fn write(&mut self, at: u64, data: &Data) -> Result<(), Stop> {
        self.put(at, &Vec::from_iter(data.words().into_iter().flat_map(|word| split(word).rev())))
    }

    pub fn copy(&mut self, to: u64, from: u64, length: u64) -> Result<(), Stop> {
        self.put(to, &self.get(from, length)?)
    }

    pub fn fill(&mut self, at: u64, value: Value, length: u64) -> Result<(), Stop> {
        let range = self.range(at, length)?;
        self.put(at, &Vec::from_iter(split(value.term()).take(1)).repeat(range.len()))
    }

    /// Whether, from `start` on, each byte is known in both or in neither.
    pub fn has_same_shape(&self, other: &Self, start: u64) -> bool {
        let is_known = |byte: &Byte| matches!(byte, Byte::Known(_));
        let mut blocks = self.blocks.iter().zip(other.blocks.iter()).skip(start as usize / BLOCK);
        blocks.all(|(ours, theirs)| {
            Rc::ptr_eq(ours, theirs) || ours.iter().map(is_known).eq(theirs.iter().map(is_known))
        })
    }

    /// Becomes `other` unless `is_ours` holds. They have the same size.
    pub fn merge(&mut self, other: &Self, is_ours: Term) {
        for (ours, theirs) in Rc::make_mut(&mut self.blocks).iter_mut().zip(other.blocks.iter()) {
            if Rc::ptr_eq(ours, theirs) {
                continue;
            }
            let differing = Vec::from_iter((0..BLOCK).filter(|at| ours[*at] != theirs[*at]));
            for run in differing.chunk_by(|at, next| at + 1 == *next).flat_map(|run| run.chunks(32))
            {
                let range = run[0]..run[0] + run.len();
                let [one, other] =
                    [&*ours, theirs].map(|it| Term::concat(join(&it[range.clone()])));
                let either = Vec::from_iter(split(is_ours.choose(one, other)).rev());
                Rc::make_mut(ours)[range].copy_from_slice(&either);
            }
        }
    }

    fn get(&self, at: u64, length: u64) -> Result<Vec<Byte>, Stop> {
        Ok(self.range(at, length)?.map(|at| self.blocks[at / BLOCK][at % BLOCK]).collect())
    }

    fn put(&mut self, at: u64, bytes: &[Byte]) -> Result<(), Stop> {
        let range = self.range(at, bytes.len() as u64)?;
        let blocks = Rc::make_mut(&mut self.blocks);
        for (at, byte) in range.zip(bytes) {
            Rc::make_mut(&mut blocks[at / BLOCK])[at % BLOCK] = *byte;
        }
        Ok(())
    }

    fn range(&self, at: u64, length: u64) -> Result<std::ops::Range<usize>, Stop> {
        let fits = at + length <= self.pages() * PAGE;
        fits.then_some(at as usize..(at + length) as usize).ok_or(Stop::Trap)
    }
}

/// From the least significant byte.
fn split(term: Term) -> impl DoubleEndedIterator<Item = Byte> {
    let (value, length) = (term.value(), (term.width() / 8) as u8);
    (0..length)
        .map(move |at| value.map_or(Byte::Of(term, at), |it| Byte::Known(it.byte(at.into()))))
}

/// From the most significant byte.
fn join(bytes: &[Byte]) -> Vec<Term> {
    let runs = bytes.chunk_by(|high, low| match (high, low) {
        (Byte::Known(_), Byte::Known(_)) => true,
        (Byte::Of(term, high), Byte::Of(other, low)) => term == other && *high == low + 1,
        _ => false,
    });
    let parts = runs.flat_map(|run| match run[run.len() - 1] {
        Byte::Of(term, low) => vec![term.extract(8 * u32::from(low), 8 * run.len() as u32)],
        Byte::Known(_) => {
            let known = |byte: &Byte| if let Byte::Known(it) = byte { Some(*it) } else { None };
            Data::known(&Vec::from_iter(run.iter().filter_map(known))).parts().to_vec()
        }
    });
    parts.collect()
}
