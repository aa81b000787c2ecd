//! The affine space Q, its vectors V and their duals V*.
//!
//! Components refer to one chart. Operands of different dimensions are a mistake in the program,
//! and panic.

use crate::error::{Error, Refusal};
use nalgebra::{DMatrix, DVector};
use std::ops::{Add, Deref, DerefMut, Mul, Sub};

/// Defines distinct types, each of which is a list of components.
macro_rules! components {
    ($($(#[$doc:meta])+ $name:ident)*) => {$(
        $(#[$doc])+
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        pub struct $name(Vec<f64>);

        impl $name {
            /// From components in the chart.
            pub fn new(components: impl Into<Vec<f64>>) -> Self {
                Self(components.into())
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

/// Defines each `Left Trait method Right = Result`, component by component.
macro_rules! operators {
    ($($left:ident $operator:ident $method:ident $right:ident = $result:ident;)*) => {$(
        impl $operator<&$right> for &$left {
            type Output = $result;

            fn $method(self, other: &$right) -> $result {
                $result(pairs(self, other).map(|(a, b)| a.$method(b)).collect())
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
        Vector(self.iter().map(|component| component * factor).collect())
    }
}

impl Mul<f64> for &Covector {
    type Output = Covector;

    fn mul(self, factor: f64) -> Covector {
        Covector(self.iter().map(|component| component * factor).collect())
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
        Covector(apply(&self.matrix, vector))
    }

    /// g⁻¹(p).
    pub fn raise(&self, covector: &Covector) -> Vector {
        Vector(apply(&self.inverse, covector))
    }
}
