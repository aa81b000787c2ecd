//! Using what is kept of a text's vectors once they are written out.

use super::letters::{AXES, component};
use crate::inputs::Inputs;
use crate::text::key::Key;
use crate::text::picture::Arrowed;
use crate::text::scope::Names;
use crate::text::sheet::{ConstraintLine, Entry, Vectors};
use actio_formula::graph::{Graph, Node};
use actio_formula::name::{arrowed, parts, unarrowed};
use actio_formula::{Expr, Sort};

impl Vectors {
    /// The lines that were typed, in order, given the sheet's `entries`.
    pub fn written<'a>(&'a self, entries: &'a [Entry]) -> Vec<&'a Entry> {
        let own = entries
            .iter()
            .filter(|own| !self.implied.contains(&own.key));
        let mut written: Vec<&Entry> = own.chain(&self.lines).collect();
        if !self.lines.is_empty() {
            written.order_by_key(|entry| entry.line.span.start);
        }
        written
    }

    /// The formula of `entry` as it was typed.
    pub fn typed<'a>(&'a self, entry: &'a Entry) -> &'a Expr {
        self.typed.get(&entry.key).unwrap_or(&entry.body)
    }

    /// The sides of a constraint as they were typed.
    pub fn typed_sides<'a>(&'a self, line: &'a ConstraintLine) -> &'a [Expr; 2] {
        let typed = self.sides.get(&line.span.start);
        typed.unwrap_or(&line.restriction.relation.sides)
    }

    /// The `name` of a line as it is shown, which is in bold for a vector.
    pub fn shown(&self, name: &str) -> String {
        if self.implied.contains(&Key::Name(component(name, 0))) {
            arrowed(name)
        } else {
            name.to_owned()
        }
    }

    /// Adds to the `forces` on the coordinates the work of those on vectors: 𝐟·∂𝐫/∂q.
    pub fn add_forces(
        &self,
        graph: &mut Graph,
        names: &Names,
        inputs: Inputs,
        forces: &mut [Node],
    ) {
        for [force, place] in &self.pushes {
            let (force, place) = (nodes(force, names), nodes(place, names));
            for (own, input) in forces.iter_mut().zip(inputs.q()) {
                let direction = graph.partial(&place, input);
                let work = graph.dot(&force, &direction);
                *own = graph.add(*own, work);
            }
        }
    }

    /// Each vector that may place a body. The names and the nodes of its components are added to
    /// those of a picture.
    pub fn places(
        &self,
        names: &Names,
        labels: &mut Vec<String>,
        all: &mut Vec<Node>,
    ) -> Vec<Arrowed> {
        let mut places = Vec::new();
        for name in self.lines.iter().filter_map(|line| line.key.defined()) {
            let own = nodes(name, names);
            let plain = unarrowed(name);
            let (base, subscript) = parts(&plain);
            let label = |axis| format!("{base}_{subscript}{axis}");
            labels.extend(AXES[..own.len()].iter().map(label));
            places.push(Arrowed {
                name: arrowed(name),
                components: all.len()..all.len() + own.len(),
            });
            all.extend(own);
        }
        places.retain(|place| !place.components.is_empty());
        places
    }
}

/// The components of `vector`. There are none if it needs arguments.
fn nodes(vector: &str, names: &Names) -> Vec<Node> {
    let node = |axis| names.plain_node(&component(vector, axis));
    (0..AXES.len()).map_while(node).collect()
}
