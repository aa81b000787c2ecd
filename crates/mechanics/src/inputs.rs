//! Which input of a graph stands for what.

use actio_formula::graph::{Graph, Node};
use std::ops::Range;

/// The most coordinates that a system may have.
pub const MAX_COORDINATES: usize = 32;

/// The order of a graph's inputs: t, the coordinates, the velocities and the parameters.
///
/// A module may add inputs of its own from [`Inputs::count`] on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Inputs {
    /// The number of coordinates.
    pub n: usize,
    /// The number of parameters.
    pub parameters: usize,
}

impl Inputs {
    /// The input of t.
    pub const TIME: usize = 0;

    /// The inputs of the coordinates.
    pub fn q(self) -> Range<usize> {
        1..1 + self.n
    }

    /// The inputs of the velocities.
    pub fn v(self) -> Range<usize> {
        1 + self.n..self.varying()
    }

    /// The input of the parameter with this index.
    pub fn parameter(self, index: usize) -> usize {
        self.varying() + index
    }

    /// How many change along a motion. They come first.
    pub fn varying(self) -> usize {
        1 + 2 * self.n
    }

    /// How many there are.
    pub fn count(self) -> usize {
        self.varying() + self.parameters
    }

    /// d/dt along a motion, leaving out the accelerations: ∂/∂t + q̇ ∂/∂q.
    pub fn drift(self, graph: &mut Graph, roots: &[Node]) -> Vec<Node> {
        differentiate_in_time(graph, roots, self.v())
    }

    /// d/dt along any path, whose accelerations are the `n` inputs that follow the parameters.
    pub fn total_derivative(self, graph: &mut Graph, roots: &[Node]) -> Vec<Node> {
        let accelerations = self.count()..self.count() + self.n;
        differentiate_in_time(graph, roots, self.v().chain(accelerations))
    }

    /// The formulas with every velocity set to zero.
    pub fn at_rest(self, graph: &mut Graph, roots: &[Node]) -> Vec<Node> {
        let zero_if_velocity = |input| self.v().contains(&input).then_some(Node::ZERO);
        graph.substitute(roots, &zero_if_velocity)
    }

    /// Whether any of the formulas reads a velocity.
    pub fn reads_velocity(self, graph: &Graph, roots: &[Node]) -> bool {
        graph.any_depends_on(roots, |input| self.v().contains(&input))
    }

    /// Whether a kink of `root` depends on a velocity, which its derivatives do not show.
    pub fn has_velocity_kinks(self, graph: &Graph, root: Node) -> bool {
        let mut graph = graph.fork();
        let (_, kinks) = graph.freeze(&[root], self.varying(), self.count());
        let guards: Vec<Node> = kinks.iter().map(|kink| kink.guard).collect();
        self.reads_velocity(&graph, &guards)
    }
}

/// d/dt, where the inputs after t change at the rates that the inputs `rates` give, in order.
fn differentiate_in_time(
    graph: &mut Graph,
    roots: &[Node],
    rates: impl Iterator<Item = usize>,
) -> Vec<Node> {
    let mut rate_of_input = vec![Node::ONE];
    rate_of_input.extend(rates.map(|input| graph.input(input)));
    graph.derivative(roots, &|input| rate_of_input.get(input).copied())
}

#[cfg(test)]
mod tests {
    use super::*;
    use actio_formula::tape::Tape;

    #[test]
    fn only_the_total_derivative_has_the_acceleration() {
        let inputs = Inputs {
            n: 1,
            parameters: 1,
        };
        let mut graph = Graph::default();
        let [t, q, v, k] = [0, 1, 2, 3].map(|input| graph.input(input));
        let formula = graph.dot(&[t, k], &[q, v]);
        let outputs = [
            inputs.drift(&mut graph, &[formula]),
            inputs.total_derivative(&mut graph, &[formula]),
            inputs.at_rest(&mut graph, &[formula]),
        ];
        let tape = Tape::new(&graph, &outputs.concat());

        let [t, q, v, k, a] = [2.0, 3.0, 5.0, 7.0, 11.0];
        let expected = [q + t * v, q + t * v + k * a, t * q];
        assert_eq!(tape.run(&[t, q, v, k, a]), expected);
    }
}
