//! Affine frames. Components change with the frame; pairings, actions and motions do not.

use crate::error::{Error, Refusal};
use crate::matrix::Inverter;
use crate::space::{Covector, Metric, Point, Vector, apply, square};
use nalgebra::DMatrix;

/// An origin in Q and a basis of V, given in the chart.
///
/// Its methods rewrite things in the chart that the frame defines.
///
/// ```
/// # use actio_mechanics::*;
/// let basis = [Vector::new([2.0, 0.0]), Vector::new([1.0, 1.0])];
/// let frame = Frame::new(Point::new([1.0, 1.0]), &basis)?;
/// let f = Covector::new([3.0, -1.0]);
/// let shift = Vector::new([0.5, 2.0]);
/// assert_eq!(frame.covector(&f).pair(&frame.vector(&shift)), f.pair(&shift));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Frame {
    origin: Point,
    /// The basis vectors are its rows.
    #[cfg_attr(feature = "serde", serde(with = "crate::square"))]
    basis: DMatrix<f64>,
    /// The dual basis covectors are its rows.
    #[cfg_attr(feature = "serde", serde(with = "crate::square"))]
    dual: DMatrix<f64>,
}

impl Frame {
    /// Fails unless the vectors are a basis.
    pub fn new(origin: Point, basis: &[Vector]) -> Result<Self, Error> {
        let n = origin.len();
        let rows: Vec<&[f64]> = basis.iter().map(|vector| &vector[..]).collect();
        let basis = square(&rows).ok_or(Refusal::NotABasis)?;
        let mut inverter = Inverter::default();
        if rows.len() != n || !inverter.invert(basis.as_slice(), n) {
            return Err(Refusal::NotABasis.into());
        }
        let dual = DMatrix::from_column_slice(n, n, &inverter.inverse).transpose();
        Ok(Self {
            origin,
            basis,
            dual,
        })
    }

    /// A point's coordinates in this frame.
    pub fn point(&self, point: &Point) -> Point {
        let offset = point - &self.origin;
        Point::new(apply(&self.dual, &offset))
    }

    /// The point that has these coordinates in this frame.
    pub fn place(&self, coordinates: &Point) -> Point {
        let offset = Vector::new(apply(&self.basis.transpose(), coordinates));
        &self.origin + &offset
    }

    /// A vector's components, which shrink as the basis grows.
    pub fn vector(&self, vector: &Vector) -> Vector {
        Vector::new(apply(&self.dual, vector))
    }

    /// A covector's components, which grow with the basis.
    pub fn covector(&self, covector: &Covector) -> Covector {
        Covector::new(apply(&self.basis, covector))
    }

    /// A metric's components. Fails only if rounding leaves them not positive definite.
    pub fn metric(&self, metric: &Metric) -> Result<Metric, Error> {
        let n = self.origin.len();
        // Both of a symmetric pair are computed alike, so that rounding keeps them equal.
        let entry = |i: usize, j: usize| {
            let lowered = metric.lower(&self.basis_vector(i.min(j)));
            lowered.pair(&self.basis_vector(i.max(j)))
        };
        let row = |i: usize| (0..n).map(|j| entry(i, j)).collect();
        let rows: Vec<Vec<f64>> = (0..n).map(row).collect();
        Metric::new(&rows)
    }

    fn basis_vector(&self, i: usize) -> Vector {
        Vector::new(Vec::from_iter(self.basis.row(i).iter().copied()))
    }
}
