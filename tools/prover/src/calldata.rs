//! Calldata with unknown arguments. Its length must be known, so lists and strings are bounded.

use alloy_dyn_abi::{DynSolType, Specifier};
use alloy_json_abi::{Function, JsonAbi, Param};

use crate::{Data, Error, Result, Term};

/// The most words that a `bytes`, or the calldata of an unlisted selector, is tried with.
const MAX_WORDS: usize = 8;
/// The selector of `stylus_constructor()`.
pub(crate) const CONSTRUCTOR: [u8; 4] = [0x55, 0x85, 0x25, 0x8d];
const SIGNATURE_LENGTH: usize = 65;
const MAX_ITEMS: usize = 2;
/// Enough for the sender's address that a relay appends.
const TRAILING_BYTES: usize = 32;

/// What is tried for the arguments that have no fixed length.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// The lengths of a `bytes`, whose content is free.
    pub bytes: Vec<usize>,
    /// The lengths of an array.
    pub items: Vec<usize>,
    /// The values of a `string`.
    pub strings: Vec<String>,
}

/// The value of one argument.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Argument {
    /// All 256 bits are free, whatever the type, so that the program's decoder need not be trusted.
    Word(Term),
    Bytes(Data),
    Array(Vec<Argument>),
    Tuple(Vec<Argument>),
}

/// The arguments of one call.
#[derive(Clone, Debug, Default)]
pub struct Arguments {
    pub values: Vec<Argument>,
    /// Every address among them.
    pub addresses: Vec<Term>,
}

/// One choice from each of the bounds, for all arguments of that kind.
#[derive(Clone, Copy)]
struct Shape<'a> {
    bytes: usize,
    items: usize,
    string: &'a str,
}

impl Bounds {
    /// Enough for a signature, for an encoded call with or without its selector, and for the names of
    /// the contract's own functions.
    pub fn for_abi(abi: &JsonAbi) -> Self {
        let words = (0..=MAX_WORDS).flat_map(|words| [32 * words, 32 * words + 4]);
        Self {
            bytes: words.chain([SIGNATURE_LENGTH]).collect(),
            items: (0..=MAX_ITEMS).collect(),
            strings: abi.functions.keys().cloned().chain([String::new()]).collect(),
        }
    }

    /// The arguments in each shape that the bounds allow. `name` tells their unknowns from others.
    pub fn arguments(&self, name: &str, inputs: &[Param]) -> Result<Vec<Arguments>> {
        let types = resolve(inputs)?;
        let tried = |kind: fn(&DynSolType) -> bool| {
            if types.iter().any(|ty| contains(ty, kind)) { usize::MAX } else { 1 }
        };
        let mut all = Vec::new();
        for &items in self.items.iter().take(tried(|it| matches!(it, DynSolType::Array(_)))) {
            for &bytes in self.bytes.iter().take(tried(|it| *it == DynSolType::Bytes)) {
                for string in self.strings.iter().take(tried(|it| *it == DynSolType::String)) {
                    let mut addresses = Vec::new();
                    let values = Shape { bytes, items, string }.each(name, &types, &mut addresses);
                    all.push(Arguments { values, addresses });
                }
            }
        }
        Ok(all)
    }

    /// The arguments of `function` in each shape.
    pub(crate) fn shapes(&self, function: &Function) -> Result<Vec<Vec<Argument>>> {
        Ok(self.arguments("argument", &function.inputs)?.into_iter().map(|it| it.values).collect())
    }

    /// Whether they leave out some values of `inputs`.
    pub(crate) fn restrict(inputs: &[Param]) -> Result<bool> {
        Ok(resolve(inputs)?.iter().any(DynSolType::is_dynamic))
    }
}

/// The calldata of `function` in each of `shapes`, and in the last with further bytes after it.
pub(crate) fn listed(
    function: &Function,
    shapes: Vec<Vec<Argument>>,
) -> Vec<(Data, Vec<Argument>)> {
    let encode =
        |values: Vec<_>| (Argument::encode_call(&function.selector()[..], &values), values);
    let mut calls = Vec::from_iter(shapes.into_iter().map(encode));
    let trailing = Data::unknown("trailing", TRAILING_BYTES);
    calls.extend(calls.last().map(|(data, values)| (data.then(&trailing), values.clone())));
    calls
}

/// Calldata with a selector that the ABI does not list, or too short for one, each with its condition.
pub(crate) fn unlisted(abi: &JsonAbi) -> Vec<(Data, Term)> {
    let selector = Data::unknown("selector", 4);
    let listed = abi.functions().map(|it| selector.equals(&Data::known(&it.selector()[..])));
    let is_unlisted = !Term::any(listed);
    let short = (0..4).map(|length| (selector.slice(0, length), Term::truth(true)));
    let with_words = |words| (selector.then(&Data::unknown("words", 32 * words)), is_unlisted);
    short.chain((0..=MAX_WORDS).map(with_words)).collect()
}

fn resolve(inputs: &[Param]) -> Result<Vec<DynSolType>> {
    inputs.iter().map(|it| it.resolve().map_err(|_| Error::UnknownType(it.ty.clone()))).collect()
}

fn contains(ty: &DynSolType, kind: fn(&DynSolType) -> bool) -> bool {
    kind(ty)
        || match ty {
            DynSolType::Array(item) | DynSolType::FixedArray(item, _) => contains(item, kind),
            _ => ty.as_tuple().is_some_and(|fields| fields.iter().any(|it| contains(it, kind))),
        }
}

impl Shape<'_> {
    fn each(self, name: &str, types: &[DynSolType], addresses: &mut Vec<Term>) -> Vec<Argument> {
        let one = |(at, ty)| self.one(&format!("{name}.{at}"), ty, addresses);
        types.iter().enumerate().map(one).collect()
    }

    fn one(self, name: &str, ty: &DynSolType, addresses: &mut Vec<Term>) -> Argument {
        match ty {
            DynSolType::Bytes => Argument::Bytes(Data::unknown(name, self.bytes)),
            DynSolType::String => Argument::text(self.string),
            DynSolType::Array(item) => {
                Argument::Array(self.each(name, &vec![(**item).clone(); self.items], addresses))
            }
            DynSolType::FixedArray(item, length) => {
                Argument::Tuple(self.each(name, &vec![(**item).clone(); *length], addresses))
            }
            _ => match ty.as_tuple() {
                Some(fields) => Argument::Tuple(self.each(name, fields, addresses)),
                None => {
                    let word = Term::unknown(name, 256);
                    addresses.extend((*ty == DynSolType::Address).then(|| word.resize(160)));
                    Argument::Word(word)
                }
            },
        }
    }
}

impl From<Term> for Argument {
    fn from(number: Term) -> Self {
        Self::Word(number.word())
    }
}

impl Argument {
    pub fn text(text: &str) -> Self {
        Self::Bytes(Data::known(text.as_bytes()))
    }

    /// A selector, and `arguments` in the ABI's standard encoding.
    pub fn encode_call(selector: &[u8], arguments: &[Self]) -> Data {
        Data::known(selector).then(&encode_sequence(arguments))
    }

    fn is_dynamic(&self) -> bool {
        match self {
            Self::Word(_) => false,
            Self::Bytes(_) | Self::Array(_) => true,
            Self::Tuple(fields) => fields.iter().any(Self::is_dynamic),
        }
    }

    fn encode(&self) -> Data {
        match self {
            Self::Word(word) => Data::new([*word]),
            Self::Bytes(bytes) => {
                let padding = vec![0; bytes.len().next_multiple_of(32) - bytes.len()];
                count(bytes.len()).then(bytes).then(&Data::known(&padding))
            }
            Self::Array(items) => count(items.len()).then(&encode_sequence(items)),
            Self::Tuple(fields) => encode_sequence(fields),
        }
    }
}

fn count(count: usize) -> Data {
    Data::new([Term::number(count as u64, 256)])
}

fn encode_sequence(values: &[Argument]) -> Data {
    let size = |value: &Argument| if value.is_dynamic() { 32 } else { value.encode().len() };
    let head_size: usize = values.iter().map(size).sum();
    let (mut head, mut tail) = (Data::default(), Data::default());
    for value in values {
        if value.is_dynamic() {
            head = head.then(&count(head_size + tail.len()));
            tail = tail.then(&value.encode());
        } else {
            head = head.then(&value.encode());
        }
    }
    head.then(&tail)
}
