//! One unknown of a sparse, symmetric system of formulas, by Cramer's rule.

use super::matrix::Matrix;
use actio_formula::graph::{Graph, Node};

/// The most coupled unknowns. Their minors then add at most 50,000 operations to a graph.
const MOST_UNKNOWNS: usize = 9;

/// The equations `matrix` · x = `right`.
pub(super) struct Linear {
    pub matrix: Matrix,
    pub right: Vec<Node>,
}

impl Linear {
    /// The numerator and the denominator of an unknown, from the equations that it is coupled to.
    /// `None` if those are too many.
    pub fn fraction(&self, graph: &mut Graph, unknown: usize) -> Option<[Node; 2]> {
        let mut blocks = self.matrix.blocks().into_iter();
        let block = blocks.find(|block| block.contains(&unknown))?;
        if block.len() > MOST_UNKNOWNS {
            return None;
        }
        let mut rows = self.matrix.restricted(&block).rows;
        let denominator = determinant(graph, &rows);
        let column = block.iter().position(|&index| index == unknown)?;
        for (row, &index) in rows.iter_mut().zip(&block) {
            row[column] = self.right[index];
        }
        Some([determinant(graph, &rows), denominator])
    }
}

fn determinant(graph: &mut Graph, rows: &[Vec<Node>]) -> Node {
    minor(graph, rows, 0, &mut vec![None; 1 << rows.len()])
}

/// The determinant of `rows` without the columns whose bits are in `struck`.
/// Each minor is found once, and kept in `known`.
fn minor(graph: &mut Graph, rows: &[Vec<Node>], struck: usize, known: &mut [Option<Node>]) -> Node {
    let Some((first, below)) = rows.split_first() else {
        return Node::ONE;
    };
    if let Some(node) = known[struck] {
        return node;
    }
    let mut total = Node::ZERO;
    let columns = (0..first.len()).filter(|column| struck & (1 << column) == 0);
    for (place, column) in columns.enumerate() {
        if first[column] == Node::ZERO {
            continue;
        }
        let rest = minor(graph, below, struck | (1 << column), known);
        let term = graph.multiply(first[column], rest);
        total = if place.is_multiple_of(2) {
            graph.add(total, term)
        } else {
            graph.subtract(total, term)
        };
    }
    known[struck] = Some(total);
    total
}
