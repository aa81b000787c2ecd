//! Writing with `abs` and `sign` the kinks that a formula hides, so that they can be frozen.
//!
//! A formula that hides none gets no new node, and so keeps its bits.

use super::arena::Graph;
use super::factors::{Factors, take};
use super::node::{Node, Op};
use crate::function::Function::{Abs, Atan2, Cos, Floor, Max, Min, Mod, Sign, Sin, Sqrt, Step};

/// `scale` times the square of `root`.
struct Square {
    scale: Node,
    root: Node,
}

impl Graph {
    /// `roots` with √(1 − cos² u) as |sin u|, k u/|u| as k sign(u), and their like.
    pub fn expose_kinks(&mut self, roots: &[Node]) -> Vec<Node> {
        let may_hide = |&node: &Node| match self.op(node) {
            Op::Power(_, exponent) => self.is_fraction(exponent),
            op => matches!(op, Op::Call(Sqrt | Abs, ..)),
        };
        if !self.reachable(roots).iter().any(may_hide) {
            return roots.to_vec();
        }
        self.rebuild(roots, &mut |graph, _, op| match op {
            Op::Call(Sqrt, base, _) => graph.root_of_square(base, 0.5),
            Op::Power(base, exponent) if graph.is_fraction(exponent) => {
                graph.root_of_square(base, graph.as_number(exponent)?)
            }
            Op::Power(base, exponent) if graph.as_number(exponent) == Some(2.0) => {
                graph.square_of_length(base)
            }
            Op::Multiply(..) | Op::Divide(..) => {
                let product = graph.apply(op);
                graph.with_sign(product)
            }
            _ => None,
        })
    }

    /// Whether `roots` hold anything that may be a kink or a jump, in the open or hidden.
    pub fn may_have_kinks(&self, roots: &[Node]) -> bool {
        self.reachable(roots)
            .into_iter()
            .any(|node| match self.op(node) {
                Op::Power(_, exponent) => self.is_fraction(exponent),
                Op::Call(function, ..) => matches!(
                    function,
                    Sqrt | Abs | Sign | Step | Floor | Min | Max | Mod | Atan2
                ),
                op => matches!(op, Op::Curve(..)),
            })
    }

    fn is_fraction(&self, node: Node) -> bool {
        self.as_number(node)
            .is_some_and(|value| value.fract() != 0.0)
    }

    /// A `power` of k u² as that of k times one of |u|, and likewise for any even power of u.
    fn root_of_square(&mut self, base: Node, power: f64) -> Option<Node> {
        if let Op::Power(root, exponent) = self.op(base)
            && let Some(even) = self
                .as_number(exponent)
                .filter(|&n| n > 0.0 && n % 2.0 == 0.0)
        {
            let size = self.call(Abs, root);
            return Some(self.raise(size, even * power));
        }
        let Square { scale, root } = self.as_square(base)?;
        let size = self.call(Abs, root);
        let factors = [self.raise(scale, power), self.raise(size, 2.0 * power)];
        Some(self.product(factors))
    }

    /// The square of a `length` √(u² + v²), without the root, whose slope has no value at zero.
    fn square_of_length(&self, length: Node) -> Option<Node> {
        let Op::Call(Sqrt, sum, _) = self.op(length) else {
            return None;
        };
        let is_square = |term: Node| {
            let Factors {
                is_negative, above, ..
            } = self.factors(term);
            !is_negative
                && above
                    .iter()
                    .any(|&factor| self.base_of(factor, 2.0).is_some())
        };
        self.terms(sum).into_iter().all(is_square).then_some(sum)
    }

    /// A product that has both u and |u|, one of them as a divisor.
    fn with_sign(&mut self, product: Node) -> Option<Node> {
        let mut factors = self.factors(product);
        let Factors { above, below, .. } = &mut factors;
        let sign = self
            .cancel_size(below, above)
            .or_else(|| self.cancel_size(above, below))?;
        factors.above.push(sign);
        Some(self.assemble(factors))
    }

    /// Takes some |u| from `sizes` and ±u from `others`, and gives the sign of the latter.
    fn cancel_size(&mut self, sizes: &mut Vec<Node>, others: &mut Vec<Node>) -> Option<Node> {
        let (size, signed) = sizes.iter().find_map(|&size| {
            let Op::Call(Abs, inner, _) = self.op(size) else {
                return None;
            };
            let is_it = |&other: &Node| other == inner || self.is_opposite(other, inner);
            Some((size, others.iter().copied().find(is_it)?))
        })?;
        take(sizes, size);
        take(others, signed);
        Some(self.call(Sign, signed))
    }

    /// Whether these are u − v and v − u.
    fn is_opposite(&mut self, a: Node, b: Node) -> bool {
        matches!([a, b].map(|node| self.op(node)), [Op::Add(..), Op::Add(..)])
            && self.opposite(a) == b
    }

    /// A product with a factor that is a square by an identity of the sine and cosine.
    fn as_square(&mut self, product: Node) -> Option<Square> {
        let mut factors = self.factors(product);
        let (sum, square) = factors.above.iter().find_map(|&sum| {
            let Op::Add(a, b) = self.op(sum) else {
                return None;
            };
            let square = self
                .sum_as_square(a, b)
                .or_else(|| self.sum_as_square(b, a));
            Some((sum, square?))
        })?;
        take(&mut factors.above, sum);
        factors.above.push(square.scale);
        Some(Square {
            scale: self.assemble(factors),
            root: square.root,
        })
    }

    /// k + `other`, where that is k (1 ± w) for a sine or cosine w, or k (1 − w²).
    fn sum_as_square(&mut self, k: Node, other: Node) -> Option<Square> {
        let own = self.factors(k);
        let mut rest = self.factors(other);
        let has_k = own.below == rest.below
            && own
                .above
                .iter()
                .all(|&factor| take(&mut rest.above, factor));
        if !has_k {
            return None;
        }
        let is_difference = own.is_negative != rest.is_negative;
        let (wave, is_squared) = match rest.above[..] {
            [one, other] if one == other => (one, true),
            [only] => self
                .base_of(only, 2.0)
                .map_or((only, false), |wave| (wave, true)),
            _ => return None,
        };
        if is_squared {
            let root = match self.op(wave) {
                Op::Call(Cos, angle, _) if is_difference => self.call(Sin, angle),
                Op::Call(Sin, angle, _) if is_difference => self.call(Cos, angle),
                _ => return None,
            };
            return Some(Square { scale: k, root });
        }
        let angle = self.angle_of_cosine(wave)?;
        let half = self.scale(0.5, angle);
        let root = self.call(if is_difference { Sin } else { Cos }, half);
        Some(Square {
            scale: self.scale(2.0, k),
            root,
        })
    }

    /// The angle whose cosine is `wave`, if that is a sine or a cosine.
    fn angle_of_cosine(&mut self, wave: Node) -> Option<Node> {
        match self.op(wave) {
            Op::Call(Cos, angle, _) => Some(angle),
            Op::Call(Sin, angle, _) => {
                let right_angle = self.number(std::f64::consts::FRAC_PI_2);
                Some(self.subtract(angle, right_angle))
            }
            _ => None,
        }
    }
}
