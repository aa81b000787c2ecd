//! Dry friction that is written with the direction w/|w| of a slip w.
//!
//! At w = 0 the direction has no value. So it becomes (1 − h) w/|w| + s, with new inputs: the
//! *hold* h is 0 while the body slides and 1 while it does not, and s is the direction meanwhile.

use super::arena::Graph;
use super::factors::take;
use super::node::{Node, Op};
use crate::function::Function::Sqrt;
use crate::sort::Sort;

/// No more speeds than this are examined.
const MOST_SPEEDS: usize = 32;
/// How deep in a dividend the parts of a slip are looked for.
const DEPTH: usize = 8;

/// One term `weight` · `rate`² of the square of a speed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlipPart {
    /// It has a velocity in it.
    pub rate: Node,
    /// It has none.
    pub weight: Node,
}

/// A speed that divides each of its parts. Its inputs are the hold, and then one for each part.
#[derive(Clone, Debug, PartialEq)]
pub struct Slip {
    /// The square of the speed.
    pub square: Node,
    /// Each has another rate.
    pub parts: Vec<SlipPart>,
}

impl Slip {
    /// How many inputs it has.
    pub fn inputs(&self) -> usize {
        1 + self.parts.len()
    }
}

impl Graph {
    /// `forces` with the direction of each slip freed, and the slips. Their inputs are those from
    /// `first_input` up, in the same order.
    pub fn free_slips(
        &mut self,
        forces: &[Node],
        is_velocity: &impl Fn(usize) -> bool,
        mut first_input: usize,
    ) -> (Vec<Node>, Vec<Slip>) {
        let mut forces = forces.to_vec();
        let mut slips = Vec::new();
        for square in self.squares_of_divisors(&forces) {
            if let Some(slip) = self.as_slip(square, is_velocity)
                && let Some(freed) = free(self, &forces, &slip, first_input)
            {
                forces = freed;
                first_input += slip.inputs();
                slips.push(slip);
            }
        }
        (forces, slips)
    }

    /// Each u whose root is a divisor in `forces`.
    fn squares_of_divisors(&self, forces: &[Node]) -> Vec<Node> {
        let mut squares = Vec::new();
        for node in self.reachable(forces) {
            squares.extend(self.under_reciprocal_root(node));
            if let Op::Divide(..) = self.op(node) {
                let divisors = self.factors(node).below.into_iter();
                squares.extend(divisors.filter_map(|divisor| self.under_root(divisor)));
            }
        }
        squares.order_by(Ord::cmp);
        squares.dedup();
        squares.truncate(MOST_SPEEDS);
        squares
    }

    /// The u of a node that is √u.
    fn under_root(&self, node: Node) -> Option<Node> {
        match self.op(node) {
            Op::Call(Sqrt, base, _) => Some(base),
            _ => None,
        }
    }

    /// The u of a node that is u^(−½).
    fn under_reciprocal_root(&self, node: Node) -> Option<Node> {
        self.base_of(node, -0.5)
    }

    fn as_slip(&mut self, square: Node, is_velocity: &impl Fn(usize) -> bool) -> Option<Slip> {
        let mut parts: Vec<SlipPart> = Vec::new();
        for term in self.terms(square) {
            let part = self.as_part(term, is_velocity)?;
            match parts.iter_mut().find(|known| known.rate == part.rate) {
                Some(known) => known.weight = self.add(known.weight, part.weight),
                None => parts.push(part),
            }
        }
        Some(Slip { square, parts })
    }

    fn as_part(&mut self, term: Node, is_velocity: &impl Fn(usize) -> bool) -> Option<SlipPart> {
        let mut outer = self.factors(term);
        let is_moving = |factor: &mut Node| self.depends_on(*factor, is_velocity);
        let moving: Vec<Node> = outer.above.extract_if(.., is_moving).collect();
        let root = match moving[..] {
            _ if outer.is_negative => return None,
            [square] => self.base_of(square, 2.0)?,
            [one, other] if one == other => one,
            _ => return None,
        };
        // In (r θ′)², the rate is θ′ and r² belongs to the weight.
        let mut inner = self.factors(root);
        let rate = inner.above.extract_if(.., is_moving).next()?;
        let lever = self.assemble(inner);
        outer.above.push(self.raise(lever, 2.0));
        let weight = self.assemble(outer);
        (!self.depends_on(weight, is_velocity)).then_some(SlipPart { rate, weight })
    }
}

/// One component of the direction of a slip.
struct Component {
    rate: Node,
    /// −rate, as a belt's u − v is written beside (v − u)².
    opposite: Node,
    /// (1 − h) rate/|w| + s.
    direction: Node,
    is_found: bool,
}

/// `forces` in terms of the inputs of a `slip`, which begin at `hold`. `None` unless its speed
/// divides every part of it.
fn free(graph: &mut Graph, forces: &[Node], slip: &Slip, hold: usize) -> Option<Vec<Node>> {
    let held = graph.input(hold);
    let sliding = graph.subtract(Node::ONE, held);
    // While the body is held, this keeps the root away from zero.
    let lifted = graph.add(slip.square, held);
    let divisor = graph.call(Sqrt, lifted);
    let speed = graph.multiply(sliding, divisor);
    let mut components = Vec::new();
    for (&SlipPart { rate, .. }, input) in slip.parts.iter().zip(hold + 1..) {
        let ratio = graph.divide(rate, divisor);
        let holding = graph.input(input);
        components.push(Component {
            rate,
            opposite: graph.opposite(rate),
            direction: graph.dot(&[sliding, Node::ONE], &[ratio, holding]),
            is_found: false,
        });
    }
    let freed = graph.rebuild(forces, &mut |graph, old, op| match op {
        _ if graph.under_root(old) == Some(slip.square) => Some(speed),
        _ if graph.under_reciprocal_root(old) == Some(slip.square) => {
            Some(graph.divide(Node::ONE, speed))
        }
        Op::Multiply(..) | Op::Divide(..) => {
            let quotient = graph.apply(op);
            let mut factors = graph.factors(quotient);
            if !(take(&mut factors.below, sliding) && take(&mut factors.below, divisor)) {
                return None;
            }
            let divided =
                |&factor| Some((factor, over_speed(graph, factor, &mut components, DEPTH)?));
            let (dividend, direction) = factors.above.iter().find_map(divided)?;
            take(&mut factors.above, dividend);
            factors.above.push(direction);
            Some(graph.assemble(factors))
        }
        _ => None,
    });
    components.iter().all(|each| each.is_found).then_some(freed)
}

/// `node` over the speed, in terms of the direction. Each term must have a rate as a factor.
fn over_speed(
    graph: &mut Graph,
    node: Node,
    components: &mut [Component],
    depth: usize,
) -> Option<Node> {
    let is_it = |each: &&mut Component| node == each.rate || node == each.opposite;
    if let Some(component) = components.iter_mut().find(is_it) {
        component.is_found = true;
        return Some(graph.negate_if(node != component.rate, component.direction));
    }
    let op = graph.op(node);
    let depth = depth.checked_sub(1)?;
    let mut divided = |part| over_speed(graph, part, components, depth);
    let op = match op {
        Op::Negative(a) => Op::Negative(divided(a)?),
        Op::Add(a, b) => Op::Add(divided(a)?, divided(b)?),
        Op::Divide(a, b) => Op::Divide(divided(a)?, b),
        Op::Multiply(a, b) => match divided(a) {
            Some(a) => Op::Multiply(a, b),
            None => Op::Multiply(a, divided(b)?),
        },
        _ => return None,
    };
    Some(graph.apply(op))
}
