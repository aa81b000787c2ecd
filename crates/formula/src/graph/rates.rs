//! Derivatives along one direction, kept from one formula to the next.

use super::arena::Graph;
use super::node::{Images, Node, Op};
use crate::sort::Sort;

/// The derivatives that have been taken in one graph. Formulas that share parts, as a chain of
/// definitions does, have each part differentiated once.
#[derive(Debug, Default)]
pub struct Rates {
    rates: Images,
    /// By index, whether a node has been met.
    is_met: Vec<bool>,
}

impl Rates {
    /// The derivative of `root`, with the same nodes as [`Graph::derivative`] makes. The `rate` of
    /// each input must be the same in every call.
    ///
    /// `None` if an input has no rate, and then nothing may be asked again.
    pub fn of(
        &mut self,
        graph: &mut Graph,
        root: Node,
        rate: &dyn Fn(usize) -> Option<Node>,
    ) -> Option<Node> {
        let new = self.meet(graph, root);
        graph.charge(new.len());
        let lacks_rate = |&node| matches!(graph.op(node), Op::Input(at) if rate(at).is_none());
        if new.iter().any(lacks_rate) {
            return None;
        }
        for node in new {
            let own = graph.rate_of(node, &self.rates, &rate);
            self.rates.set(node, own);
        }
        Some(self.rates.get(root))
    }

    /// The nodes under `root` that have not been met before, oldest first.
    fn meet(&mut self, graph: &Graph, root: Node) -> Vec<Node> {
        self.rates.grow(graph.size());
        self.is_met.resize(graph.size(), false);
        let mut new = Vec::new();
        let mut open = vec![root];
        while let Some(node) = open.pop() {
            if !std::mem::replace(&mut self.is_met[node.index()], true) {
                new.push(node);
                open.extend(graph.op(node).operands());
            }
        }
        new.order_by(Ord::cmp);
        new
    }
}
