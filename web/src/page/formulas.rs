//! The system's formulas, typeset as they were understood.

use crate::state::document::Document;
use crate::state::editor::Editor;
use crate::widgets::math::{equation, weight};
use crate::widgets::turn::{charge, in_turn};
use actio_figure::tr;
use actio_formula::syntax::NameSet;
use actio_formula::{Expr, Kind};
use actio_mechanics::System;
use leptos::prelude::*;
use send_wrapper::SendWrapper;

/// The most formulas while the editor is open. More would push the sliders out of reach.
const MAX_WHILE_EDITING: usize = 40;
/// The most while it is closed.
const MAX_OTHERWISE: usize = 6;
/// So many bytes of a new text take as long to read and lay out as one part of a formula.
const BYTES_PER_PART: usize = 24;

/// All the formulas while the editor is open, and else only L and what it is made of.
#[component]
pub fn Formulas(document: Document, editor: Editor) -> impl IntoView {
    // A slider changes the system but not its formulas, which are slow to typeset.
    let system = Memo::new_with_compare(
        move |_| SendWrapper::new(document.with_outline(|scene| scene.system.clone())),
        |old, new| {
            old.zip(new)
                .is_none_or(|(old, new)| !old.shares_formulas(new))
        },
    );
    let is_editing = Memo::new(move |_| editor.is_open.get());
    let lines = move || {
        let system = system.get();
        charge(system.text().len() / BYTES_PER_PART);
        let shown = if is_editing.get() {
            (0..system.formulas().len().min(MAX_WHILE_EDITING)).collect()
        } else {
            lagrangian_with_parts(&system)
        };
        let line = |at| line(System::clone(&system), at);
        shown.into_iter().map(line).collect_view()
    };
    view! {
        <div
            class="formulas"
            class:stale=move || editor.draft().is_some()
            tabindex="0"
            role="group"
            aria-label=tr!("The formulas as understood")
        >
            {lines}
        </div>
    }
}

/// The formula `at` this place among those of `system`.
fn line(system: System, at: usize) -> AnyView {
    let (left, right) = &system.formulas()[at];
    in_turn(weight([left, right]), move || {
        let (left, right) = &system.formulas()[at];
        let where_whole = || tr!("This formula is cut short. The system text has all of it.");
        let markup = equation(&system, [left, right], where_whole);
        view! { <div class="equation" inner_html=markup /> }.into_any()
    })
}

/// The places of L, and then each time of the first definition that those before it use.
fn lagrangian_with_parts(system: &System) -> Vec<usize> {
    let formulas = system.formulas();
    let mut needed = NameSet::from_iter(["L".to_owned()]);
    let mut chosen = Vec::new();
    while chosen.len() < MAX_OTHERWISE {
        let is_needed =
            |at: &usize| name(&formulas[*at].0).is_some_and(|name| needed.contains(name));
        let Some(at) = (0..formulas.len())
            .filter(is_needed)
            .find(|at| !chosen.contains(at))
        else {
            break;
        };
        formulas[at]
            .1
            .walk(&mut |expr| needed.extend(name(expr).cloned()));
        chosen.push(at);
    }
    chosen
}

fn name(expr: &Expr) -> Option<&String> {
    match &expr.kind {
        Kind::Name(name, _) | Kind::Apply(name, _) => Some(name),
        _ => None,
    }
}
