//! The multipliers and the accelerations, solved for.
//!
//! With the normals as the rows of N, the equations are M q̈ − Nᵀλ = drive and N q̈ = −bias.
//! They are solved as one system, so M may be singular across the constraints.

use super::constraints::Condition;
use super::cramer::Linear;
use super::deriver::Deriver;
use super::equation::{Relation, Topic};
use super::matrix::Matrix;
use super::notation::Block;
use super::result::Solution;
use super::solved::forced_drive;
use crate::constraint::{Constraint, ConstraintKind};
use crate::derivatives::Derivatives;
use crate::matrix::dot;
use actio_formula::Expr;
use actio_formula::graph::Node;
use actio_formula::tape::Tape;

/// Past so many symbols in a numerator or a denominator, the unsolved equations are easier to read.
/// It is below the size at which the tidier would name the bracket.
const MOST_SYMBOLS: usize = 110;
/// The most contacts that are solved one at a time.
const MOST_CONTACTS: usize = 8;
/// A normal that keeps less than this share of its length beside the others repeats them.
const DEPENDENT: f64 = 1e-7;

/// States what can be solved for. `derived` are the derivatives under no force.
pub(super) fn state(
    deriver: &mut Deriver,
    derived: &Derivatives,
    conditions: &[Condition],
    reactions: &[Node],
) -> Solution {
    if !deriver.system.is_small() {
        return Solution::TooLarge;
    }
    let problem = Problem {
        mass: deriver.tidy_all(&derived.mass),
        drive: forced_drive(deriver, derived),
        conditions,
    };
    let solution = problem.state_multipliers(deriver);
    problem.state_accelerations(deriver, reactions, solution);
    solution
}

/// What the equations are made of.
struct Problem<'a> {
    mass: Vec<Node>,
    drive: Vec<Node>,
    conditions: &'a [Condition],
}

impl Problem<'_> {
    fn state_multipliers(&self, deriver: &mut Deriver) -> Solution {
        let constraints = deriver.system.constraints();
        let all: Vec<usize> = (0..constraints.len()).collect();
        let is_contact = |j: &usize| constraints[*j].kind == ConstraintKind::OneSided;
        let contacts: Vec<usize> = all.iter().copied().filter(is_contact).collect();
        let (solution, found) = match self.multipliers(deriver, &all, &all) {
            Ok(found) => (Solution::Together, found),
            Err(why) if !(2..=MOST_CONTACTS).contains(&contacts.len()) => return why,
            Err(_) => match self.each_alone(deriver, &contacts) {
                Ok(found) => (Solution::EachContactAlone, found),
                Err(why) => return why,
            },
        };
        let names = deriver.system.multiplier_names();
        for (j, node) in found {
            let sign = is_contact(&j).then(|| Relation::of(&constraints[j]));
            let name = Some(Expr::name(&names[j], 0));
            deriver.bound(Topic::Multiplier, j, name, node, sign);
        }
        solution
    }

    /// The multipliers of each contact and of what is tied to it, while the others are open.
    fn each_alone(
        &self,
        deriver: &mut Deriver,
        contacts: &[usize],
    ) -> Result<Vec<(usize, Node)>, Solution> {
        let constraints = deriver.system.constraints();
        let mut found = Vec::new();
        for &contact in contacts {
            let is_own = |j: &usize| *j == contact || constraints[*j].tie == Some(contact);
            let holds = |j: &usize| is_own(j) || !constraints[*j].needs_contact();
            let holding: Vec<usize> = (0..constraints.len()).filter(holds).collect();
            let wanted: Vec<usize> = (0..constraints.len()).filter(is_own).collect();
            found.extend(self.multipliers(deriver, &holding, &wanted)?);
        }
        Ok(found)
    }

    /// Those of the `wanted` constraints, while the `holding` ones hold.
    fn multipliers(
        &self,
        deriver: &mut Deriver,
        holding: &[usize],
        wanted: &[usize],
    ) -> Result<Vec<(usize, Node)>, Solution> {
        if self.is_redundant(deriver, holding) {
            return Err(Solution::Undetermined);
        }
        let linear = self.bordered(deriver, &self.drive, holding);
        let mut found = Vec::new();
        for (place, j) in holding.iter().enumerate() {
            if wanted.contains(j) {
                let opposite = solved(deriver, &linear, deriver.inputs.n + place, holding)?;
                found.push((*j, deriver.graph().negate(opposite)));
            }
        }
        Ok(found)
    }

    /// Without the multipliers where that is short and always true, and else with them.
    fn state_accelerations(&self, deriver: &mut Deriver, reactions: &[Node], solution: Solution) {
        let constraints = deriver.system.constraints();
        let mut found = None;
        if solution == Solution::Together && !constraints.iter().any(Constraint::needs_contact) {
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
        let solve = |i| solved(deriver, &linear, i, holding).ok();
        (0..drive.len()).map(solve).collect()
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

    /// Whether the equalities among `holding` repeat each other at the start. Some do so only where
    /// they hold, as the bars of a parallel linkage do, and no formula shows that.
    fn is_redundant(&self, deriver: &Deriver, holding: &[usize]) -> bool {
        let system = deriver.system;
        let start = system.initial();
        let inputs = system.inputs(start.t, &start.q, &start.v);
        let mut basis = Vec::new();
        for &j in holding {
            if !system.constraints()[j].needs_contact() {
                let tape = Tape::new(&deriver.tidier.graph, &self.conditions[j].normal);
                if !extend_basis(&mut basis, tape.run(&inputs)) {
                    return true;
                }
            }
        }
        false
    }
}

/// Adds to an orthonormal `basis` what it lacks of `normal`. It says whether there is any.
fn extend_basis(basis: &mut Vec<Vec<f64>>, mut normal: Vec<f64>) -> bool {
    let length = dot(&normal, &normal).sqrt();
    for unit in basis.iter() {
        let along = dot(unit, &normal);
        for (entry, share) in normal.iter_mut().zip(unit) {
            *entry -= along * share;
        }
    }
    let rest = dot(&normal, &normal).sqrt();
    basis.push(normal.iter().map(|entry| entry / rest).collect());
    rest > DEPENDENT * length
}

/// One unknown, as a tidy fraction.
fn solved(
    deriver: &mut Deriver,
    linear: &Linear,
    unknown: usize,
    holding: &[usize],
) -> Result<Node, Solution> {
    let fraction = linear.fraction(deriver.graph(), unknown);
    let [numerator, denominator] = fraction.ok_or(Solution::TooLarge)?;
    let denominator = deriver.tidier.tidy(denominator);
    if denominator == Node::ZERO {
        return Err(Solution::Undetermined);
    }
    let denominator = on_constraints(deriver, denominator, holding);
    let numerator = deriver.tidier.tidy(numerator);
    let is_long = |node| deriver.tidier.size(node) > MOST_SYMBOLS || deriver.tidier.has_parts(node);
    if [numerator, denominator].into_iter().any(is_long) {
        return Err(Solution::TooLarge);
    }
    Ok(deriver.graph().divide(numerator, denominator))
}

/// `node`, made constant if it is a multiple of what a `holding` constraint keeps constant.
/// So the x² + y² of a pendulum becomes l².
fn on_constraints(deriver: &mut Deriver, node: Node, holding: &[usize]) -> Node {
    let system = deriver.system;
    let varying = deriver.inputs.varying();
    let varies = |deriver: &Deriver, node| deriver.tidier.graph.depends_on(node, |at| at < varying);
    if !varies(deriver, node) {
        return node;
    }
    for &j in holding {
        let gap = system.constraints()[j].gap;
        let graph = deriver.graph();
        let at_origin = graph.substitute(&[gap], &|at| (at < varying).then_some(Node::ZERO))[0];
        let side = graph.subtract(gap, at_origin);
        let [side, at_origin] = [side, at_origin].map(|node| deriver.tidier.tidy(node));
        let ratio = deriver.graph().divide(node, side);
        let ratio = deriver.tidier.tidy(ratio);
        if at_origin != Node::ZERO && !varies(deriver, ratio) {
            let product = deriver.graph().multiply(ratio, at_origin);
            return deriver.graph().negate(product);
        }
    }
    node
}
