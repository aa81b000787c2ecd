//! Reading the `plot` lines.

use super::limit::{Limit, MAX_PLOTS};
use super::mistake::Mistake;
use super::scope::Names;
use super::sheet::Sheet;
use actio_formula::graph::Graph;
use actio_formula::tape::Tape;
use actio_formula::{Expr, Kind, Remark};

/// A quantity that a `plot` line asks to see.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plotted {
    /// In ASCII, as a parameter's is.
    pub name: String,
    /// The line's comment.
    pub label: Option<String>,
}

/// The `plot` lines of a text, in its order.
pub(crate) struct Plots {
    pub quantities: Vec<Plotted>,
    /// Their values, from the inputs of the system.
    pub tape: Tape,
}

impl Plots {
    /// Their formulas are added to `graph`.
    pub(super) fn of(
        graph: &mut Graph,
        sheet: &Sheet,
        names: &mut Names,
    ) -> Result<Self, Remark<Mistake>> {
        let mut quantities = Vec::new();
        let mut nodes = Vec::new();
        for (name, entry) in sheet.definitions().filter(|(_, own)| own.line.is_plotted) {
            if quantities.len() == MAX_PLOTS {
                return Err(Remark::new(entry.line.span, Limit::Plots));
            }
            let mention = Expr::at(entry.line.head_span, Kind::Name(name.to_owned(), 0));
            nodes.push(graph.lower(&mention, names)?);
            quantities.push(Plotted {
                name: name.to_owned(),
                label: entry.line.label.clone(),
            });
        }
        let tape = Tape::new(graph, &nodes);
        Ok(Self { quantities, tape })
    }
}
