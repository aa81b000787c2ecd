//! The memory that a kernel works on, as its caller lends it and as its code names it.

use crate::tape::lane::{Lane, Lanes};

/// The bytes of a SIMD register, which holds two numbers.
pub(super) const REGISTER: u32 = 16;

/// What one item in memory is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// One number, which is read into both halves of a register.
    Single,
    /// Two numbers, which fill a register.
    Pair,
    /// [`Lanes`], which fill several.
    Block,
}

impl Shape {
    /// Its size in bytes.
    pub const fn size(self) -> u32 {
        match self {
            Self::Single => size_of::<f64>() as u32,
            Self::Pair => REGISTER,
            Self::Block => size_of::<Lanes>() as u32,
        }
    }

    /// How many registers it takes.
    pub(super) const fn parts(self) -> u32 {
        self.size().div_ceil(REGISTER)
    }
}

/// One of the lists that a kernel is called with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// Numbers that it only reads.
    Given,
    /// What the tape gives.
    Results,
    /// The series that a linear system is solved for.
    Unknowns,
    /// The inverse of that system's matrix.
    Inverse,
    /// The kernel's own, which begins as NaN and lasts from call to call.
    Scratch,
}

impl Area {
    /// How many there are.
    pub(super) const COUNT: usize = Self::Scratch as usize + 1;
}

/// A run of items in an area, such as the coefficients of a series.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    pub(super) area: Area,
    /// In bytes.
    pub(super) offset: u32,
    pub(super) shape: Shape,
}

impl Row {
    /// The same row from item `index` on.
    #[must_use]
    pub fn skip(self, index: usize) -> Self {
        let offset = self.offset + index as u32 * self.shape.size();
        Self { offset, ..self }
    }

    /// The same memory, taken one number at a time.
    #[must_use]
    pub fn singly(self) -> Self {
        let shape = Shape::Single;
        Self { shape, ..self }
    }
}

/// A list that a kernel may write to.
pub enum Buffer<'a> {
    Numbers(&'a mut [f64]),
    Blocks(&'a mut [Lanes]),
}

impl Buffer<'_> {
    /// Its size in bytes.
    #[inline(always)]
    pub fn size(&self) -> usize {
        match self {
            Self::Numbers(numbers) => size_of_val(*numbers),
            Self::Blocks(blocks) => size_of_val(*blocks),
        }
    }
}

/// A kind of lane that kernels can work on.
pub trait Stored: Lane {
    /// How it lies in memory.
    const SHAPE: Shape;

    /// Lends a list of them.
    fn buffer(items: &mut [Self]) -> Buffer<'_>;
}

impl Stored for f64 {
    const SHAPE: Shape = Shape::Single;

    #[inline(always)]
    fn buffer(items: &mut [Self]) -> Buffer<'_> {
        Buffer::Numbers(items)
    }
}

impl Stored for Lanes {
    const SHAPE: Shape = Shape::Block;

    #[inline(always)]
    fn buffer(items: &mut [Self]) -> Buffer<'_> {
        Buffer::Blocks(items)
    }
}
