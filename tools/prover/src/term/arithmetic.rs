//! Operations on two numbers of one width. They wrap, and have no sign.

use std::ops;

use alloy_primitives::U256;

use super::{Binary, Op, Term, mask};

impl Binary {
    pub(super) fn on(self, left: U256, right: U256, width: u32) -> U256 {
        let by = right.saturating_to::<usize>().min(256);
        mask(width)
            & match self {
                Self::And => left & right,
                Self::Or => left | right,
                Self::Xor => left ^ right,
                Self::Add => left.wrapping_add(right),
                Self::Sub => left.wrapping_sub(right),
                Self::Mul => left.wrapping_mul(right),
                Self::Div => left.checked_div(right).unwrap_or(U256::MAX),
                Self::Rem => left.checked_rem(right).unwrap_or(left),
                Self::Shl => left.wrapping_shl(by),
                Self::Shr => left.wrapping_shr(by),
            }
    }
}

impl Term {
    pub(crate) fn binary(self, op: Binary, other: Self) -> Self {
        let width = self.width();
        assert_eq!(width, other.width(), "operands of different widths");
        match (op, self.value(), other.value()) {
            (_, Some(left), Some(right)) => Self::constant(op.on(left, right, width), width),
            (Binary::And | Binary::Or | Binary::Xor, ..) => self.bitwise(op, other),
            (Binary::Shl | Binary::Shr, _, Some(by)) => self.shift(op, by),
            (Binary::Add | Binary::Mul, Some(_), None) => other.binary(op, self),
            (Binary::Add | Binary::Sub, _, Some(U256::ZERO)) => self,
            (Binary::Sub, _, Some(less)) => self + Self::constant(less.wrapping_neg(), width),
            (Binary::Add, ..) if (self.range().1 & other.range().1).is_zero() => self | other,
            (Binary::Mul, _, Some(U256::ZERO)) => other,
            (Binary::Mul, _, Some(factor)) if factor.is_power_of_two() => {
                self.shift(Binary::Shl, U256::from(factor.trailing_zeros()))
            }
            (Binary::Sub, ..) if self == other => Self::number(0, width),
            _ => Self::intern(Op::Binary(op), width, vec![self, other]),
        }
    }

    pub fn less_than(self, other: Self) -> Self {
        assert_eq!(self.width(), other.width(), "operands of different widths");
        let ((least, most), (other_least, other_most)) = (self.range(), other.range());
        if most < other_least || least >= other_most || self == other {
            return Self::truth(most < other_least);
        }
        match (self.value(), other.value()) {
            (Some(U256::ZERO), _) => other.is_set(),
            (_, Some(U256::ONE)) => self.is_zero(),
            _ => Self::intern(Op::Less, 1, vec![self, other]),
        }
    }

    pub fn at_most(self, other: Self) -> Self {
        !other.less_than(self)
    }

    /// A least and a greatest value between which it lies.
    pub(crate) fn interval(self) -> [U256; 2] {
        let node = self.node();
        if let (Op::Binary(Binary::Add), &[left, right]) = (&node.op, &node.args[..]) {
            let (left, right) = (left.range(), right.range());
            if let Some(most) = left.1.checked_add(right.1).filter(|it| *it <= mask(node.width)) {
                return [left.0 + right.0, most];
            }
        }
        self.range().into()
    }

    /// The least and the greatest value that its constant parts allow.
    fn range(self) -> (U256, U256) {
        self.parts().into_iter().fold((U256::ZERO, U256::ZERO), |(least, most), part| {
            let (value, width) = (part.value(), part.width());
            let append = |high: U256, low| high.wrapping_shl(width as usize) | low;
            (append(least, value.unwrap_or_default()), append(most, value.unwrap_or(mask(width))))
        })
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $op:ident,)*) => {$(
        impl ops::$name for Term {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.binary(Binary::$op, other)
            }
        }
    )*};
}

operators! { BitAnd bitand And, BitOr bitor Or, BitXor bitxor Xor, Add add Add, Sub sub Sub, }
