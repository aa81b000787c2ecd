//! The multipliers and the accelerations, solved for.
//!
//! With the normals as the rows of N, the equations are M q̈ − Nᵀλ = drive and N q̈ = −bias.
//! They are solved as one system, so M may be singular across the constraints.

use super::constraints::{Condition, varying_and_constant};
use super::cramer::Linear;
use super::deriver::Deriver;
use super::equation::{Relation, Topic};
use super::matrix::Matrix;
use super::notation::Block;
use super::result::Solution;
use super::solved::forced_drive;
use crate::constraint::linear::{Row, independent};
use crate::constraint::{Constraint, ConstraintKind};
use crate::derivatives::Derivatives;
use crate::system::System;
use actio_formula::Expr;
use actio_formula::graph::Node;

/// Past so many symbols in a numerator or a denominator, the unsolved equations are easier to read.
/// It is below the size at which the tidier would name the bracket.
const MOST_SYMBOLS: usize = 110;
/// The most contacts that are solved one at a time.
const MOST_CONTACTS: usize = 8;

/// States what can be solved for. `derived` are the derivatives under no force.
pub(super) fn state(
    deriver: &mut Deriver,
    derived: &Derivatives,
    conditions: &[Condition],
    reactions: &[Node],
    touching: &[usize],
) -> Solution {
    if !deriver.system.is_small() {
        return Solution::TooLarge;
    }
    let both = conditions.iter().zip(deriver.system.constraints());
    let plain = |(own, line): (&Condition, &Constraint)| own.without_root(deriver, line.kind);
    let conditions = both.map(plain).collect();
    let problem = Problem {
        mass: deriver.tidy_all(&derived.mass),
        drive: forced_drive(deriver, derived),
        conditions,
    };
    let solution = problem.state_multipliers(deriver, touching);
    problem.state_accelerations(deriver, reactions, solution);
    solution
}

/// The contacts to solve for together: those that touch at the start, or the only one there is.
/// All at once would mostly be a corner that the motion never sits in.
pub(super) fn touching(system: &System) -> Vec<usize> {
    let (constraints, start) = (system.constraints(), system.initial());
    let all = 0..constraints.len();
    let mut contacts: Vec<usize> = all.filter(|&j| is_contact(&constraints[j])).collect();
    if contacts.len() > 1 {
        let gaps = system.gaps(start.t, &start.q, &start.v);
        contacts.retain(|&j| gaps[j].is_closed());
    }
    contacts
}

fn is_contact(constraint: &Constraint) -> bool {
    constraint.kind == ConstraintKind::OneSided
}

/// The constraints that hold while just these contacts are `touching`.
fn holding_with(constraints: &[Constraint], touching: &[usize]) -> Vec<usize> {
    let holds = |&j: &usize| {
        let own = &constraints[j];
        !own.needs_contact() || touching.contains(&own.tie.unwrap_or(j))
    };
    (0..constraints.len()).filter(holds).collect()
}

/// What the equations are made of.
struct Problem {
    mass: Vec<Node>,
    drive: Vec<Node>,
    conditions: Vec<Condition>,
}

impl Problem {
    /// Those that hold with the `touching` contacts, and then each other contact's while it touches
    /// alone. It gives the first reason for leaving any out.
    fn state_multipliers(&self, deriver: &mut Deriver, touching: &[usize]) -> Solution {
        let constraints = deriver.system.constraints();
        let holding = holding_with(constraints, touching);
        let mut solution = self.state_group(deriver, &holding, &holding);
        let is_open = |j: &usize| is_contact(&constraints[*j]) && !touching.contains(j);
        for (count, contact) in (0..constraints.len()).filter(is_open).enumerate() {
            if count == MOST_CONTACTS {
                return Solution::TooLarge;
            }
            let holding = holding_with(constraints, &[contact]);
            let mut own = holding.clone();
            own.retain(|&j| constraints[j].needs_contact());
            let outcome = self.state_group(deriver, &holding, &own);
            if solution == Solution::Complete {
                solution = outcome;
            }
        }
        solution
    }

    /// States all the `wanted` multipliers or none. That of a contact has the sign that it keeps.
    fn state_group(&self, deriver: &mut Deriver, holding: &[usize], wanted: &[usize]) -> Solution {
        let found = match self.multipliers(deriver, holding, wanted) {
            Ok(found) => found,
            Err(why) => return why,
        };
        let names = deriver.system.multiplier_names();
        for (j, node) in found {
            let own = &deriver.system.constraints()[j];
            let has_sign = is_contact(own) && deriver.tidier.tidy(node) != Node::ZERO;
            let name = Some(Expr::name(&names[j], 0));
            deriver.bound(
                Topic::Multiplier,
                j,
                name,
                node,
                has_sign.then(|| Relation::of(own)),
            );
        }
        Solution::Complete
    }

    /// Those of the `wanted` constraints, while the `holding` ones hold.
    fn multipliers(
        &self,
        deriver: &mut Deriver,
        holding: &[usize],
        wanted: &[usize],
    ) -> Result<Vec<(usize, Node)>, Solution> {
        if is_redundant(deriver.system, holding) {
            return Err(Solution::Undetermined);
        }
        let linear = self.bordered(deriver, &self.drive, holding);
        let mut found = Vec::new();
        for (place, j) in holding.iter().enumerate() {
            if wanted.contains(j) {
                let opposite = solved(
                    deriver,
                    &linear,
                    deriver.inputs.n + place,
                    &self.gaps(holding),
                )?;
                found.push((*j, deriver.graph().negate(opposite)));
            }
        }
        Ok(found)
    }

    /// Without the multipliers where that is short and always true, and else with them.
    fn state_accelerations(&self, deriver: &mut Deriver, reactions: &[Node], solution: Solution) {
        let constraints = deriver.system.constraints();
        let mut found = None;
        if solution == Solution::Complete && !constraints.iter().any(Constraint::needs_contact) {
            let all: Vec<usize> = (0..constraints.len()).collect();
            found = self.accelerations(deriver, &self.drive, &all);
        }
        let found = found.or_else(|| {
            let add = |(&drive, &reaction)| deriver.graph().add(drive, reaction);
            let drive: Vec<Node> = self.drive.iter().zip(reactions).map(add).collect();
            self.accelerations(deriver, &drive, &[])
        });
        for (i, node) in found.into_iter().flatten().enumerate() {
            let name = deriver.symbol(deriver.input(Block::Acceleration, i));
            deriver.define_for(Topic::Acceleration, i, vec![name], node);
        }
    }

    fn accelerations(
        &self,
        deriver: &mut Deriver,
        drive: &[Node],
        holding: &[usize],
    ) -> Option<Vec<Node>> {
        let linear = self.bordered(deriver, drive, holding);
        let solve = |i| solved(deriver, &linear, i, &self.gaps(holding)).ok();
        (0..drive.len()).map(solve).collect()
    }

    fn gaps(&self, holding: &[usize]) -> Vec<Node> {
        holding.iter().map(|&j| self.conditions[j].gap).collect()
    }

    /// The symmetric system whose unknowns are q̈, and then −λ for the `holding` constraints.
    fn bordered(&self, deriver: &mut Deriver, drive: &[Node], holding: &[usize]) -> Linear {
        let n = drive.len();
        let mut matrix = Matrix::new(&self.mass, n);
        let mut right = drive.to_vec();
        for &j in holding {
            let Condition { normal, bias, .. } = &self.conditions[j];
            for (row, &entry) in matrix.rows.iter_mut().zip(normal) {
                row.push(entry);
            }
            let mut row = normal.clone();
            row.resize(n + holding.len(), Node::ZERO);
            matrix.rows.push(row);
            right.push(deriver.graph().negate(*bias));
        }
        let right = deriver.tidy_all(&right);
        Linear { matrix, right }
    }
}

/// Whether the equalities among `holding` repeat each other at the start. Some do so only where
/// they hold, as the bars of a parallel linkage do, and no formula shows that.
fn is_redundant(system: &System, holding: &[usize]) -> bool {
    let start = system.initial();
    let gaps = system.gaps(start.t, &start.q, &start.v);
    let fibre = system.fibre(start.t, &start.q, &start.v);
    let diagonal = fibre.mass().iter().step_by(system.dimension() + 1);
    let metric: Vec<f64> = diagonal.copied().collect();
    let row = |&j: &usize| Row {
        normal: gaps[j].normal.clone(),
        target: 0.0,
        is_one_sided: false,
    };
    let is_lasting = |j: &&usize| !system.constraints()[**j].needs_contact();
    let rows: Vec<Row> = holding.iter().filter(is_lasting).map(row).collect();
    independent(&rows, &metric).len() < rows.len()
}

/// One unknown, as a tidy fraction, where the `gaps` are zero.
fn solved(
    deriver: &mut Deriver,
    linear: &Linear,
    unknown: usize,
    gaps: &[Node],
) -> Result<Node, Solution> {
    let fraction = linear.fraction(deriver.graph(), unknown);
    let [numerator, denominator] = fraction.ok_or(Solution::TooLarge)?;
    let denominator = deriver.tidier.tidy(denominator);
    if denominator == Node::ZERO {
        return Err(Solution::Undetermined);
    }
    let denominator = on_constraints(deriver, denominator, gaps);
    let numerator = deriver.tidier.tidy(numerator);
    let is_long = |node| deriver.tidier.size(node) > MOST_SYMBOLS || deriver.tidier.has_parts(node);
    if [numerator, denominator].into_iter().any(is_long) {
        return Err(Solution::TooLarge);
    }
    Ok(deriver.graph().divide(numerator, denominator))
}

/// `node`, made constant if it is a multiple of what one of the `gaps` keeps constant.
/// So the x² + y² of a pendulum becomes l².
fn on_constraints(deriver: &mut Deriver, node: Node, gaps: &[Node]) -> Node {
    let varying = deriver.inputs.varying();
    let varies = |deriver: &Deriver, node| deriver.tidier.graph.depends_on(node, |at| at < varying);
    if !varies(deriver, node) {
        return node;
    }
    for &gap in gaps {
        let [side, at_origin] = varying_and_constant(deriver, gap);
        let ratio = deriver.graph().divide(node, side);
        let ratio = deriver.tidier.tidy(ratio);
        if at_origin != Node::ZERO && !varies(deriver, ratio) {
            let product = deriver.graph().multiply(ratio, at_origin);
            return deriver.graph().negate(product);
        }
    }
    node
}
