//! Building expressions again with some of their parts replaced.

use super::arena::Graph;
use super::node::{Images, Node, Op};

impl Graph {
    /// Builds `roots` again, oldest part first, letting `replace` take over any node. It sees the
    /// old node, and its operation on the new operands.
    pub fn rebuild(
        &mut self,
        roots: &[Node],
        replace: &mut impl FnMut(&mut Graph, Node, Op) -> Option<Node>,
    ) -> Vec<Node> {
        let order = self.walk(roots);
        if order.is_empty() {
            return vec![Node::UNDEFINED; roots.len()];
        }
        let mut new = Images::under(roots);
        for node in order {
            let old = self.op(node);
            let op = old.map(|operand| new.get(operand));
            let image = match replace(self, node, op) {
                Some(replacement) => replacement,
                None if op == old => node,
                None => self.apply(op),
            };
            new.set(node, image);
        }
        roots.iter().map(|&root| new.get(root)).collect()
    }

    /// `roots` with every input that has a `value` replaced, all at once.
    pub fn substitute(
        &mut self,
        roots: &[Node],
        value: &impl Fn(usize) -> Option<Node>,
    ) -> Vec<Node> {
        self.rebuild(roots, &mut |_, _, op| match op {
            Op::Input(input) => value(input),
            _ => None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_can_be_swapped() {
        let mut graph = Graph::default();
        let [x, y] = [0, 1].map(|input| graph.input(input));
        let ratio = graph.divide(x, y);
        let swapped = graph.substitute(&[ratio], &|input| Some([y, x][input]));
        assert_eq!(graph.op(swapped[0]), Op::Divide(y, x));
    }
}
