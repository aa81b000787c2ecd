//! The affine space Q, its vectors V and their duals V*.
//!
//! Components refer to one chart. Operands of different dimensions are a mistake in the program,
//! and panic.

use crate::error::{Error, Refusal};
use nalgebra::{DMatrix, DVector};
use std::ops::{Add, Deref, DerefMut, Mul, Sub};
use tinyvec::{ArrayVec, TinyVec};

/// So many components take no allocation, which matters as a picture makes thousands of states.
const INLINE: usize = 4;

type Components = TinyVec<[f64; INLINE]>;

fn copied(list: &[f64]) -> Components {
    if list.len() > INLINE {
        return TinyVec::Heap(list.to_vec());
    }
    // One by one, since in WebAssembly a copy of unknown length is a call to the host.
    let at = |i: usize| list.get(i).copied().unwrap_or(0.0);
    let padded = [at(0), at(1), at(2), at(3)];
    TinyVec::Inline(ArrayVec::from_array_len(padded, list.len()))
}

fn zeros(count: usize) -> Components {
    if count > INLINE {
        return TinyVec::Heap(vec![0.0; count]);
    }
    TinyVec::Inline(ArrayVec::from_array_len([0.0; INLINE], count))
}

/// Defines distinct types, each of which is a list of components.
macro_rules! components {
    ($($(#[$doc:meta])+ $name:ident)*) => {$(
        $(#[$doc])+
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name(Components);

        impl $name {
            /// From components in the chart.
            pub fn new(components: impl Into<Vec<f64>>) -> Self {
                Self::from_slice(&components.into())
            }

            /// As [`Self::new`], without a list in between.
            #[doc(hidden)]
            pub fn from_slice(components: &[f64]) -> Self {
                Self(copied(components))
            }

            /// With so many components, all zero.
            #[doc(hidden)]
            pub fn zeros(dimension: usize) -> Self {
                Self(zeros(dimension))
            }
        }

        impl Deref for $name {
            type Target = [f64];

            fn deref(&self) -> &[f64] {
                &self.0
            }
        }

        impl DerefMut for $name {
            fn deref_mut(&mut self) -> &mut [f64] {
                &mut self.0
            }
        }
    )*};
}

components! {
    /// A configuration. Points have differences, but no sum and no origin.
    ///
    /// ```compile_fail
    /// use actio_mechanics::Point;
    /// let nonsense = &Point::new([1.0]) + &Point::new([2.0]);
    /// ```
    Point
    /// A displacement or a velocity.
    Vector
    /// A force or a momentum: a linear function of vectors.
    Covector
}

fn pairs<'a>(a: &'a [f64], b: &'a [f64]) -> impl Iterator<Item = (f64, f64)> + 'a {
    assert_eq!(a.len(), b.len(), "operands of different dimensions");
    a.iter().copied().zip(b.iter().copied())
}

fn combined(a: &[f64], b: &[f64], operation: fn(f64, f64) -> f64) -> Components {
    let mut result = zeros(a.len());
    for (component, (a, b)) in result.iter_mut().zip(pairs(a, b)) {
        *component = operation(a, b);
    }
    result
}

fn scaled(list: &[f64], factor: f64) -> Components {
    let mut result = copied(list);
    for component in result.iter_mut() {
        *component *= factor;
    }
    result
}

/// Defines each `Left Trait method Right = Result`, component by component.
macro_rules! operators {
    ($($left:ident $operator:ident $method:ident $right:ident = $result:ident;)*) => {$(
        impl $operator<&$right> for &$left {
            type Output = $result;

            fn $method(self, other: &$right) -> $result {
                $result(combined(self, other, f64::$method))
            }
        }
    )*};
}

operators! {
    Point Sub sub Point = Vector;
    Point Add add Vector = Point;
    Vector Add add Vector = Vector;
    Vector Sub sub Vector = Vector;
    Covector Add add Covector = Covector;
    Covector Sub sub Covector = Covector;
}

impl Mul<f64> for &Vector {
    type Output = Vector;

    fn mul(self, factor: f64) -> Vector {
        Vector(scaled(self, factor))
    }
}

impl Mul<f64> for &Covector {
    type Output = Covector;

    fn mul(self, factor: f64) -> Covector {
        Covector(scaled(self, factor))
    }
}

impl Covector {
    /// ⟨f, δq⟩, which needs no metric.
    pub fn pair(&self, vector: &Vector) -> f64 {
        pairs(self, vector).map(|(a, b)| a * b).sum()
    }
}

/// A Euclidean metric g: V → V*, the only way from a vector to a covector.
///
/// ```
/// use actio_mechanics::{Metric, Point};
///
/// let g = Metric::new(&[[2.0, 0.5], [0.5, 1.0]])?;
/// let stretch = &Point::new([2.0, 1.0]) - &Point::new([1.0, 1.0]);
/// assert_eq!(*g.lower(&stretch), [2.0, 0.5]);
/// # Ok::<(), actio_mechanics::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Metric {
    #[cfg_attr(feature = "serde", serde(with = "crate::square"))]
    matrix: DMatrix<f64>,
    #[cfg_attr(feature = "serde", serde(with = "crate::square"))]
    inverse: DMatrix<f64>,
}

/// The matrix with these rows, if it is square and finite.
pub(crate) fn square(rows: &[impl AsRef<[f64]>]) -> Option<DMatrix<f64>> {
    let n = rows.len();
    let fits = |row: &[f64]| row.len() == n && row.iter().all(|entry| entry.is_finite());
    if !rows.iter().map(AsRef::as_ref).all(fits) {
        return None;
    }
    Some(DMatrix::from_fn(n, n, |i, j| rows[i].as_ref()[j]))
}

/// The product of a matrix and a column.
pub(crate) fn apply(matrix: &DMatrix<f64>, column: &[f64]) -> Vec<f64> {
    let product = matrix * DVector::from_column_slice(column);
    product.as_slice().to_vec()
}

impl Metric {
    /// From the rows of a symmetric, positive definite matrix.
    pub fn new(rows: &[impl AsRef<[f64]>]) -> Result<Self, Error> {
        let matrix = square(rows).ok_or(Refusal::NotAMetric)?;
        if matrix != matrix.transpose() {
            return Err(Refusal::NotAMetric.into());
        }
        let factors = matrix.clone().cholesky().ok_or(Refusal::NotAMetric)?;
        let inverse = factors.inverse();
        Ok(Self { matrix, inverse })
    }

    /// g(eᵢ, eⱼ) in the chart.
    pub fn component(&self, i: usize, j: usize) -> f64 {
        self.matrix[(i, j)]
    }

    /// g(v).
    pub fn lower(&self, vector: &Vector) -> Covector {
        Covector::new(apply(&self.matrix, vector))
    }

    /// g⁻¹(p).
    pub fn raise(&self, covector: &Covector) -> Vector {
        Vector::new(apply(&self.inverse, covector))
    }
}
