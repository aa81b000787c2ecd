//! The Lagrangian side: momenta, the Euler-Lagrange equations and the energy.

use super::deriver::Deriver;
use super::equation::Topic;
use super::notation::{Block, function_name, partial};
use crate::derivatives::Derivatives;
use actio_formula::Expr;
use actio_formula::graph::Node;

/// States what follows from the tidy `lagrangian`, and gives its derivatives under no force.
///
/// `reactions` has the force of the constraints on each coordinate, if there are constraints.
pub(super) fn state(
    deriver: &mut Deriver,
    lagrangian: Node,
    reactions: Option<&[Node]>,
) -> Derivatives {
    let model = &deriver.system.model;
    let inputs = deriver.inputs;
    let name = function_name(model, "L");
    let derived = deriver.unforced(lagrangian);
    let mut momenta = Vec::new();
    for (i, (q, v)) in inputs.q().zip(inputs.v()).enumerate() {
        let f = deriver.symbol(deriver.input(Block::Force, i));
        deriver.define_for(Topic::Force, i, vec![f.clone()], model.forces[i]);

        let p = deriver.symbol(deriver.input(Block::Momentum, i));
        let names = vec![p, partial(&name, deriver.symbol(v))];
        momenta.push(deriver.define_for(Topic::Momenta, i, names, derived.p[i]));

        let left = euler_lagrange(deriver, &derived, i);
        if let Some(reactions) = reactions {
            let right = total_force(deriver, i, reactions[i]);
            deriver.equate(Topic::EulerLagrange, i, left, right);
            continue;
        }
        deriver.equate(Topic::EulerLagrange, i, left, f);

        let names = vec![
            deriver.rate_of_momentum(i),
            partial(&name, deriver.symbol(q)),
        ];
        deriver.define_for(Topic::FirstOrder, i, names, derived.r[i]);
    }
    let velocities = deriver.nodes(inputs.v());
    let pairing = deriver.graph().dot(&momenta, &velocities);
    let energy = deriver.graph().subtract(pairing, lagrangian);
    deriver.define(Topic::Energy, function_name(model, "E"), energy);
    derived
}

/// The `reaction` on coordinate `i`, with the symbol f if it has an external force.
fn total_force(deriver: &mut Deriver, i: usize, reaction: Node) -> Expr {
    let mut total = reaction;
    if deriver.system.is_forced_on(i) {
        let force = deriver.block(Block::Force)[i];
        total = deriver.graph().add(force, reaction);
    }
    deriver.tidier.show(total).0
}

/// d/dt ∂L/∂q̇ − ∂L/∂q for coordinate `i`, from derivatives under no force.
pub(super) fn euler_lagrange(deriver: &mut Deriver, derived: &Derivatives, i: usize) -> Node {
    let n = deriver.inputs.n;
    let accelerations = deriver.block(Block::Acceleration);
    let graph = deriver.graph();
    let inertia = graph.dot(&derived.mass[i * n..][..n], &accelerations);
    graph.subtract(inertia, derived.drive[i])
}
