//! Which functions are in the first part.

use super::outline::{Function, Index, Outline};
use std::collections::BTreeSet;

/// A function can wait for the second part if its path holds one of these.
///
/// `tests/browser/parts.test.js` fails if the first tab of Motion comes to need one of them.
const LATE: &[&str] = &[
    // The other views
    "::action::",
    "::analysis::linearised::",
    "::boundary::",
    "::explore::",
    "::instant::",
    "figure::balance::",
    "figure::holding::places::",
    "figure::holding::reports::",
    "figure::holding::stance::",
    "figure::legendre::",
    "figure::statics::",
    "views::equations::",
    "views::law::",
    "views::statics::",
    // The search for equilibria
    "::confined::search::",
    "::roots::roots::",
    "::statics::affine::",
    "::statics::kinks::",
    "::statics::load::",
    "::statics::planes::",
    "::statics::stability::",
    // The other tabs of Motion
    "::motion::brush::",
    "::motion::integrators",
    "::motion::race::",
    "::motion::trajectory",
    // Workers, and what passes between them and the page
    "AnyQuery>::decode",
    "AnyQuery>::encode",
    "query::bytes::",
    "query::remote::",
    "serde",
    // Lessons, Help and the user's own systems
    "formula::prose::",
    "page::builder::step_form",
    "page::help::first_steps",
    "page::help::paper",
    "page::keeper::name_form",
    "page::keys::entries",
    "page::own_systems::card",
    "page::syntax_help::",
    "scene::push::",
    // The methods of `window.actio`, and what labelled buttons do
    "web::api::methods::",
    "web::widgets::button::button::{{closure}}",
];

/// In bytes. Equal functions are merged under one of their names, so a short one's name says little.
const SHORT: usize = 100;

/// All that can be reached from outside or by a pointer, without passing through what is late.
pub fn first_part(outline: &Outline) -> BTreeSet<Index> {
    let exports = outline.exports.iter().map(|&(_, index)| index);
    let pointees = outline.pointees.iter().copied();
    let pointees = pointees.filter(|&index| !serves_only_late(outline, index));
    let mut reached: Vec<Index> = exports.chain(pointees).collect();
    let mut first = BTreeSet::new();
    while let Some(index) = reached.pop() {
        let function = outline.function(index);
        if !is_late(function) && first.insert(index) {
            reached.extend(&function.callees);
        }
    }
    first
}

fn is_late(function: &Function) -> bool {
    is_long(function) && LATE.iter().any(|path| function.name.contains(path))
}

/// A generic function's name does not say what it was made for. What it calls of Actio does.
fn serves_only_late(outline: &Outline, index: Index) -> bool {
    let callees = outline.function(index).callees.iter();
    let callees = callees.map(|&callee| outline.function(callee));
    let is_ours = |callee: &&Function| is_long(callee) && callee.name.contains("actio_");
    let mut ours = callees.filter(is_ours).peekable();
    ours.peek().is_some() && ours.all(is_late)
}

fn is_long(function: &Function) -> bool {
    function.body.is_some_and(|body| body.len() >= SHORT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_late_takes_along_all_that_only_serves_it() {
        let function = |name, length, callees: &[Index]| Function {
            name,
            body: Some(&[0; SHORT][..length]),
            callees: callees.to_vec(),
            ..Function::default()
        };
        let mut outline = Outline::default();
        outline.functions = vec![
            function("actio_web::main", SHORT, &[1, 2, 3]),
            function("alloc::shared", SHORT, &[]),
            function("actio_query::explore::short", 1, &[]),
            function("actio_query::explore::sweep", SHORT, &[1, 4]),
            function("alloc::for_the_sweep", SHORT, &[]),
            function("core::call_the_sweep", SHORT, &[1, 3]),
            function("core::call_the_sweep_or_main", SHORT, &[0, 3]),
        ];
        outline.exports = vec![("main", 0)];
        outline.pointees = vec![5, 6];
        assert_eq!(first_part(&outline), BTreeSet::from([0, 1, 2, 6]));
    }
}
