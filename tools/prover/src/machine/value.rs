//! WASM's integers and their operations. Most values are known, and those skip the terms.

use alloy_primitives::U256;

use crate::{
    Term,
    program::Numeric::{self, *},
    term::Binary,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    /// With its width.
    Known(u64, u32),
    /// Never a constant.
    Open(Term),
}

impl From<Term> for Value {
    fn from(term: Term) -> Self {
        term.value().map_or(Self::Open(term), |value| Self::Known(value.to(), term.width()))
    }
}

impl Value {
    /// The low `width` bits.
    pub fn new(bits: u64, width: u32) -> Self {
        Self::Known(bits & (u64::MAX >> (64 - width)), width)
    }

    pub fn term(self) -> Term {
        match self {
            Self::Known(bits, width) => Term::number(bits, width),
            Self::Open(term) => term,
        }
    }
}

impl Numeric {
    pub(super) fn is_unary(self) -> bool {
        matches!(self, Eqz | Clz | Ctz | Popcnt | Convert { .. })
    }

    /// When it traps, if it ever does.
    pub(super) fn trap(self, left: Value, right: Value) -> Option<Term> {
        let (Div { is_signed } | Rem { is_signed }) = self else { return None };
        let (left, right) = (left.term(), right.term());
        let width = left.width();
        let overflows = Term::truth(is_signed && matches!(self, Div { .. }))
            & left.equals(Term::number(1 << (width - 1), width))
            & right.equals(Term::number(u64::MAX, width));
        Some(right.is_zero() | overflows)
    }

    /// A unary operation ignores `right`.
    pub(super) fn on(self, left: Value, right: Value) -> Value {
        if let (Value::Known(left, width), Value::Known(right, _)) = (left, right)
            && let Some(result) = self.shortcut(left, right, width)
        {
            return result;
        }
        self.on_terms(left.term(), right.term()).into()
    }

    /// The commonest operations, on known numbers.
    fn shortcut(self, left: u64, right: u64, width: u32) -> Option<Value> {
        let truth = |holds: bool| Some(Value::Known(holds.into(), 32));
        let bits = match self {
            Eqz => return truth(left == 0),
            Eq => return truth(left == right),
            Ne => return truth(left != right),
            Lt { is_signed: false } => return truth(left < right),
            Gt { is_signed: false } => return truth(left > right),
            Le { is_signed: false } => return truth(left <= right),
            Ge { is_signed: false } => return truth(left >= right),
            Add => left.wrapping_add(right),
            Sub => left.wrapping_sub(right),
            Mul => left.wrapping_mul(right),
            And => left & right,
            Or => left | right,
            Xor => left ^ right,
            Shl => left << (right % u64::from(width)),
            Shr { is_signed: false } => left >> (right % u64::from(width)),
            _ => return None,
        };
        Some(Value::new(bits, width))
    }

    fn on_terms(self, left: Term, right: Term) -> Term {
        let width = left.width();
        let number = |value: u32| Term::number(value.into(), width);
        let bit = |at| left.extract(at, 1);
        let by = || right & number(width - 1);
        let back = || number(width) - by();
        let less = |left: Term, right: Term, is_signed| {
            let flipped = |it: Term| Term::concat([!it.sign(), it.extract(0, width - 1)]);
            if is_signed { flipped(left).less_than(flipped(right)) } else { left.less_than(right) }
        };
        let negated_if = |sign: Term, it: Term| sign.choose(number(0) - it, it);
        let on_magnitudes =
            |op| negated_if(left.sign(), left).binary(op, negated_if(right.sign(), right));
        match self {
            Eqz => left.is_zero().resize(32),
            Clz => (0..width)
                .fold(number(width), |lower, at| bit(at).choose(number(width - 1 - at), lower)),
            Ctz => (0..width).rfold(number(width), |higher, at| bit(at).choose(number(at), higher)),
            Popcnt => (0..width).fold(number(0), |sum, at| sum + bit(at).resize(width)),
            Convert { from, to, is_signed: true } => left.resize(from).sign_extend(to),
            Convert { from, to, is_signed: false } => left.resize(from).resize(to),
            Eq => left.equals(right).resize(32),
            Ne => (!left.equals(right)).resize(32),
            Lt { is_signed } => less(left, right, is_signed).resize(32),
            Gt { is_signed } => less(right, left, is_signed).resize(32),
            Le { is_signed } => (!less(right, left, is_signed)).resize(32),
            Ge { is_signed } => (!less(left, right, is_signed)).resize(32),
            Add => left + right,
            Sub => left - right,
            Mul => left.binary(Binary::Mul, right),
            Div { is_signed: false } => left.binary(Binary::Div, right),
            Rem { is_signed: false } => left.binary(Binary::Rem, right),
            Div { .. } => negated_if(left.sign() ^ right.sign(), on_magnitudes(Binary::Div)),
            Rem { .. } => negated_if(left.sign(), on_magnitudes(Binary::Rem)),
            And => left & right,
            Or => left | right,
            Xor => left ^ right,
            Shl => left.binary(Binary::Shl, by()),
            Shr { is_signed: false } => left.binary(Binary::Shr, by()),
            Shr { .. } => {
                let fill = Term::constant(U256::MAX, width).binary(Binary::Shl, back());
                left.binary(Binary::Shr, by()) | left.sign().choose(fill, number(0))
            }
            Rotl => left.binary(Binary::Shl, by()) | left.binary(Binary::Shr, back()),
            Rotr => left.binary(Binary::Shr, by()) | left.binary(Binary::Shl, back()),
        }
    }
}
