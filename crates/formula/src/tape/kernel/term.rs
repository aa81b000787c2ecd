//! The expressions of a kernel.
//!
//! All arithmetic is done in SIMD registers, whose lanes round as single numbers do. An expression
//! is encoded once for each *part*, which is one of the registers that a block takes.

use super::memory::{REGISTER, Row, Shape};
use std::ops::{Add, BitAnd, Div, Mul, Neg, Sub};
use std::rc::Rc;
use wasm_encoder::{InstructionSink, MemArg, MemArgTarget};

/// Writes the instructions that combine the operands on the stack.
type Opcode = for<'a, 'b> fn(&'a mut InstructionSink<'b>) -> &'a mut InstructionSink<'b>;

/// The index of the imported function.
pub(super) const ANSWER_INDEX: u32 = 0;

/// The bytes of the first number of one register and of the first of another.
const FIRST_HALVES: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 16, 17, 18, 19, 20, 21, 22, 23];

enum Node {
    Number(f64),
    Whole(u32),
    /// The local `first + step × part`.
    Local {
        first: u32,
        step: u32,
    },
    Load(Row, Option<Term>),
    Apply(Opcode, Term, Option<Term>),
    Call(u32, [Term; 2]),
}

/// An expression of either type.
#[derive(Clone)]
pub(super) struct Term(Rc<Node>);

impl Term {
    #[inline(never)]
    fn new(node: Node) -> Self {
        Self(Rc::new(node))
    }

    /// A local of the function, or one for each part if `step` is 1.
    pub fn local(first: u32, step: u32) -> Self {
        Self::new(Node::Local { first, step })
    }

    fn unary(self, opcode: Opcode) -> Self {
        Self::new(Node::Apply(opcode, self, None))
    }

    fn binary(self, other: Self, opcode: Opcode) -> Self {
        Self::new(Node::Apply(opcode, self, Some(other)))
    }

    /// Writes the instructions that leave it on the stack.
    pub fn encode(&self, sink: &mut InstructionSink, part: u32) {
        match &*self.0 {
            Node::Number(number) => sink.f64_const((*number).into()).f64x2_splat(),
            Node::Whole(whole) => sink.i32_const(*whole as i32),
            Node::Local { first, step } => sink.local_get(first + step * part),
            Node::Load(row, shift) => {
                let place = encode_address(sink, *row, shift.as_ref(), part);
                match row.shape {
                    Shape::Single => sink.v128_load64_splat(place),
                    Shape::Pair | Shape::Block => sink.v128_load(place),
                }
            }
            Node::Apply(opcode, first, second) => {
                first.encode(sink, part);
                if let Some(second) = second {
                    second.encode(sink, part);
                }
                opcode(sink)
            }
            Node::Call(callee, arguments) => {
                sink.i32_const(*callee as i32);
                for argument in arguments {
                    argument.encode(sink, part);
                    sink.f64x2_extract_lane(0);
                }
                sink.call(ANSWER_INDEX).f64x2_splat()
            }
        };
    }
}

/// Leaves the address of an area on the stack, plus `shift` bytes. Gives the rest of the way to
/// one part of the first item of `row`.
pub(super) fn encode_address(
    sink: &mut InstructionSink,
    row: Row,
    shift: Option<&Term>,
    part: u32,
) -> MemArg {
    sink.local_get(row.area as u32);
    if let Some(shift) = shift {
        shift.encode(sink, part);
        sink.i32_add();
    }
    let own_part = if row.shape == Shape::Block { part } else { 0 };
    MemArg {
        offset: u64::from(row.offset + own_part * REGISTER),
        align: Shape::Single.size().ilog2(),
        target: MemArgTarget::Memory(0),
        ordering: None,
    }
}

/// A number in each lane, or a *mask*, which has all bits set in the lanes where something holds.
#[derive(Clone)]
pub struct Value(pub(super) Term);

impl Value {
    /// The same number in every lane.
    pub fn number(number: f64) -> Self {
        Self(Term::new(Node::Number(number)))
    }

    /// Two single numbers side by side.
    pub fn pair(left: Self, right: Self) -> Self {
        left.binary(right, |sink| sink.i8x16_shuffle(FIRST_HALVES))
    }

    /// What the imported function answers for two single numbers.
    pub fn call(callee: u32, a: Self, b: Self) -> Self {
        Self(Term::new(Node::Call(callee, [a.0, b.0])))
    }

    fn binary(self, other: Self, opcode: Opcode) -> Self {
        Self(self.0.binary(other.0, opcode))
    }

    /// The magnitude.
    #[must_use]
    pub fn abs(self) -> Self {
        Self(self.0.unary(|sink| sink.f64x2_abs()))
    }

    /// The square root.
    #[must_use]
    pub fn sqrt(self) -> Self {
        Self(self.0.unary(|sink| sink.f64x2_sqrt()))
    }

    /// Whether any bit is not that of `other`.
    pub fn differs(self, other: Self) -> Whole {
        Whole(
            self.0
                .binary(other.0, |sink| sink.v128_xor().v128_any_true()),
        )
    }

    /// The mask of where it is zero.
    #[must_use]
    pub fn is_zero(self) -> Self {
        self.binary(Self::number(0.0), |sink| sink.f64x2_eq())
    }

    /// The mask of where it is less than `bound`.
    #[must_use]
    pub fn is_below(self, bound: f64) -> Self {
        self.binary(Self::number(bound), |sink| sink.f64x2_lt())
    }

    /// The mask of where it is no more than `bound`.
    #[must_use]
    pub fn is_at_most(self, bound: f64) -> Self {
        self.binary(Self::number(bound), |sink| sink.f64x2_le())
    }

    /// Zero where `mask` holds.
    #[must_use]
    pub fn unless(self, mask: Self) -> Self {
        self.binary(mask, |sink| sink.v128_andnot())
    }

    /// The product with `other`, which is zero where this factor is, even if `other` has no value.
    #[must_use]
    pub fn gating(self, other: Self) -> Self {
        (self.clone() * other).unless(self.is_zero())
    }
}

impl Neg for Value {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.unary(|sink| sink.f64x2_neg()))
    }
}

impl Row {
    /// Its first item.
    pub fn first(self) -> Value {
        Value(Term::new(Node::Load(self, None)))
    }

    /// The item so many `bytes` along.
    pub fn at(self, bytes: &Whole) -> Value {
        Value(Term::new(Node::Load(self, Some(bytes.0.clone()))))
    }
}

/// A count, a number of bytes, or a condition, which holds unless it is zero.
#[derive(Clone)]
pub struct Whole(pub(super) Term);

impl Whole {
    /// A constant.
    pub fn number(number: u32) -> Self {
        Self(Term::new(Node::Whole(number)))
    }

    fn binary(self, other: Self, opcode: Opcode) -> Self {
        Self(self.0.binary(other.0, opcode))
    }

    /// Half of it, rounded down.
    #[must_use]
    pub fn half(self) -> Self {
        self.binary(Self::number(1), |sink| sink.i32_shr_u())
    }

    /// Whether it is odd.
    #[must_use]
    pub fn is_odd(self) -> Self {
        self.binary(Self::number(1), |sink| sink.i32_and())
    }

    /// Whether it is less than `other`.
    #[must_use]
    pub fn is_below(self, other: Self) -> Self {
        self.binary(other, |sink| sink.i32_lt_u())
    }

    /// The size of so many items.
    #[must_use]
    pub fn bytes(self, shape: Shape) -> Self {
        self * Self::number(shape.size())
    }

    /// The same number in every lane.
    pub fn value(self) -> Value {
        Value(self.0.unary(|sink| sink.f64_convert_i32_s().f64x2_splat()))
    }
}

macro_rules! operators {
    ($type:ty: $($operator:ident $method:ident $opcode:ident),*) => {$(
        impl $operator for $type {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                self.binary(other, |sink| sink.$opcode())
            }
        }
    )*};
}

operators!(Value: Add add f64x2_add, Sub sub f64x2_sub, Mul mul f64x2_mul, Div div f64x2_div);
operators!(Value: BitAnd bitand v128_and);
operators!(Whole: Add add i32_add, Sub sub i32_sub, Mul mul i32_mul);
