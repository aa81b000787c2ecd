//! The constraints and their scales, as an expansion last found them.

use crate::constraint::Gap;
use crate::constraint::linear::Basis;
use crate::integrate::expansion::Expansion;
use crate::matrix::largest;
use crate::taylor::Restraint;

/// Each gap at order zero.
pub(super) fn gaps(expansion: &Expansion) -> Vec<Gap> {
    let all = expansion.equations.restraints.iter();
    all.map(|own| gap(expansion, own)).collect()
}

fn gap(expansion: &Expansion, own: &Restraint) -> Gap {
    let series = expansion.series();
    let mut normal = vec![0.0; expansion.equations.inputs.n];
    let mut offset = series[own.sticking.slip][0];
    for part in &own.sticking.normal {
        normal[part.coordinate] = series[part.series][0];
        offset -= normal[part.coordinate] * expansion.velocities()[part.coordinate];
    }
    Gap {
        value: series[own.gap][0],
        size: gap_size(expansion, own, 0),
        normal,
        offset,
        bounce: series[own.bounce][0],
    }
}

/// The size of the terms that make order `k` of a gap in the positions.
pub(super) fn gap_size(expansion: &Expansion, own: &Restraint, k: usize) -> f64 {
    let series = expansion.series();
    let sides = own.sides.iter().map(|&side| series[side][k]);
    let parts = own.sticking.normal.iter();
    let moves = parts.map(|part| series[part.series][0] * series.positions()[part.coordinate][k]);
    sides.chain(moves).map(f64::abs).sum()
}

/// No normals yet, measured by the present masses.
pub(super) fn empty_basis(expansion: &Expansion) -> Basis {
    let mut metric = vec![0.0; expansion.equations.inputs.n];
    for entry in &expansion.equations.mass {
        if entry.row == entry.column {
            metric[entry.row] = expansion.series()[entry.series][0];
        }
    }
    Basis::new(&metric)
}

/// The slip that `velocities` could give a `normal`, if they lay along it.
pub(super) fn reach(basis: &Basis, normal: &[f64], velocities: impl Iterator<Item = f64>) -> f64 {
    let weighted = velocities
        .zip(basis.weights())
        .map(|(v, weight)| v / weight);
    basis.size(normal) * largest(weighted)
}
