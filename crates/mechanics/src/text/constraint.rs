//! Reading the `constraint` lines.

use super::limit::{Limit, MAX_CONSTRAINTS};
use super::mistake::Mistake;
use super::scope::Names;
use super::shape::plain_name;
use super::sheet::{ConstraintLine, Sheet};
use crate::constraint::{Constraint, ConstraintKind};
use crate::inputs::Inputs;
use actio_formula::Remark;
use actio_formula::graph::{Graph, Node};
use actio_formula::syntax::Relation;
use std::cmp::Ordering;

type Read<T> = Result<T, Remark<Mistake>>;

/// Adds the formulas of the lines to a graph.
pub(super) struct Reader<'a, 'n> {
    pub graph: &'a mut Graph,
    pub names: &'a mut Names<'n>,
    pub sheet: &'a Sheet,
    pub inputs: Inputs,
}

impl Reader<'_, '_> {
    /// In the order of the text.
    pub fn constraints(mut self) -> Read<Vec<Constraint>> {
        let lines = &self.sheet.constraints;
        if let Some(excess) = lines.get(MAX_CONSTRAINTS) {
            return Err(Remark::new(excess.span, Limit::Constraints));
        }
        let mut all = Vec::new();
        for line in lines {
            all.push(self.constraint(line)?);
        }
        for (at, line) in lines.iter().enumerate() {
            if let Some(condition) = &line.restriction.condition {
                all[at].tie = Some(self.contact(condition, all[at].kind, &all)?);
            }
        }
        Ok(all)
    }

    fn sides(&mut self, relation: &Relation) -> Read<[Node; 2]> {
        let [left, right] = &relation.sides;
        let left = self.graph.lower(left, self.names)?;
        Ok([left, self.graph.lower(right, self.names)?])
    }

    fn constraint(&mut self, line: &ConstraintLine) -> Read<Constraint> {
        let relation = &line.restriction.relation;
        let terms = self.sides(relation)?;
        let gap = self.graph.subtract(terms[0], terms[1]);
        let kind = self.kind(gap, relation.order);
        let kind = kind.map_err(|mistake| Remark::new(line.span, mistake))?;
        Ok(Constraint {
            kind,
            line: line.span.place(&self.sheet.text).line,
            label: line.label.clone(),
            sides: self.sheet.vectors.typed_sides(line).clone(),
            sense: f64::from(relation.order as i8),
            tie: None,
            gap,
            terms,
            bounce: self.bounce(line, kind)?,
        })
    }

    fn kind(&mut self, gap: Node, order: Ordering) -> Result<ConstraintKind, Mistake> {
        let inputs = self.inputs;
        // A full graph is refused later, for its size.
        if self.graph.is_full() {
            return Ok(ConstraintKind::Position);
        }
        if !inputs.reads_velocity(self.graph, &[gap]) {
            let has_position = self
                .graph
                .depends_on(gap, |input| inputs.q().contains(&input));
            return match order {
                _ if !has_position => Err(Mistake::ConstraintWithoutCoordinate),
                Ordering::Equal => Ok(ConstraintKind::Position),
                _ => Ok(ConstraintKind::OneSided),
            };
        }
        let normal = self.graph.gradient(gap, inputs.v());
        if inputs.reads_velocity(self.graph, &normal) || inputs.has_velocity_kinks(self.graph, gap)
        {
            Err(Mistake::ConstraintNotLinear)
        } else if order == Ordering::Equal {
            Ok(ConstraintKind::Velocity)
        } else {
            Err(Mistake::OneSidedVelocity)
        }
    }

    fn bounce(&mut self, line: &ConstraintLine, kind: ConstraintKind) -> Read<Node> {
        let Some(formula) = &line.restriction.bounce else {
            return Ok(Node::ZERO);
        };
        let node = self.graph.lower(formula, self.names)?;
        let varying = self.inputs.varying();
        let mistake = if kind != ConstraintKind::OneSided {
            Mistake::BounceWithoutContact
        } else if plain_name(formula) == Some("e") && self.sheet.definition("e").is_none() {
            Mistake::BounceOfEuler
        } else if self.graph.depends_on(node, |input| input < varying) {
            Mistake::BounceVaries
        } else {
            return Ok(node);
        };
        Err(Remark::new(formula.span, mistake))
    }

    /// The one-sided constraint among `all` that has the sides of `condition`.
    fn contact(
        &mut self,
        condition: &Relation,
        own: ConstraintKind,
        all: &[Constraint],
    ) -> Read<usize> {
        let [a, b] = self.sides(condition)?;
        let is_meant = |other: &Constraint| {
            other.kind == ConstraintKind::OneSided && [[a, b], [b, a]].contains(&other.terms)
        };
        let span = condition.sides[0].span.to(condition.sides[1].span);
        if own != ConstraintKind::Velocity {
            return Err(Remark::new(span, Mistake::TieWithoutVelocity));
        }
        let found = all.iter().position(is_meant);
        found.ok_or_else(|| Remark::new(span, Mistake::NoSuchContact))
    }
}
