//! The Euler-Lagrange equations solved for the accelerations, by Cramer's rule.

use super::deriver::Deriver;
use super::equation::Topic;
use super::matrix::Matrix;
use super::notation::Block;
use crate::derivatives::Derivatives;
use actio_formula::graph::Node;

/// Past these, the unsolved equations are easier to read.
const MOST_COORDINATES: usize = 2;
const MOST_SYMBOLS: usize = 60;

/// States every acceleration, if all are short. `derived` are the derivatives under no force.
pub(super) fn state(deriver: &mut Deriver, derived: &Derivatives) {
    let Some(accelerations) = accelerations(deriver, derived) else {
        return;
    };
    for (i, node) in accelerations.into_iter().enumerate() {
        let name = deriver.symbol(deriver.input(Block::Acceleration, i));
        deriver.define_for(Topic::Acceleration, i, vec![name], node);
    }
}

fn accelerations(deriver: &mut Deriver, derived: &Derivatives) -> Option<Vec<Node>> {
    let n = deriver.inputs.n;
    if n > MOST_COORDINATES {
        return None;
    }
    let drive = forced_drive(deriver, derived);
    let mass = Matrix::new(&derived.mass, n);
    let determinant = mass.determinant(deriver.graph());
    let denominator = deriver.tidier.tidy(determinant);
    if denominator == Node::ZERO {
        return None;
    }
    let mut accelerations = Vec::new();
    for i in 0..n {
        let graph = deriver.graph();
        let cofactors: Vec<Node> = (0..n).map(|j| mass.cofactor(graph, j, i)).collect();
        let numerator = graph.dot(&cofactors, &drive);
        let numerator = deriver.tidier.tidy(numerator);
        let acceleration = deriver.graph().divide(numerator, denominator);
        if deriver.tidier.size(acceleration) > MOST_SYMBOLS {
            return None;
        }
        accelerations.push(acceleration);
    }
    Some(accelerations)
}

/// The drive, with the symbol f added for each coordinate that has a force.
pub(super) fn forced_drive(deriver: &mut Deriver, derived: &Derivatives) -> Vec<Node> {
    let mut drive = derived.drive.clone();
    for (i, force) in deriver.block(Block::Force).into_iter().enumerate() {
        if deriver.system.is_forced_on(i) {
            drive[i] = deriver.graph().add(drive[i], force);
        }
    }
    drive
}
