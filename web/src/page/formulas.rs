//! The system's formulas, typeset as they were understood.

use crate::state::document::Document;
use crate::state::editor::Editor;
use crate::widgets::math::equation;
use actio_figure::tr;
use actio_formula::{Expr, Kind};
use actio_mechanics::System;
use leptos::prelude::*;
use send_wrapper::SendWrapper;

/// The most formulas while the editor is open. More would push the sliders out of reach.
const MAX_WHILE_EDITING: usize = 40;
/// The most while it is closed.
const MAX_OTHERWISE: usize = 6;

/// A line of the text, as its two sides.
type Formula = (Expr, Expr);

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
        let shown = if is_editing.get() {
            system.formulas().iter().take(MAX_WHILE_EDITING).collect()
        } else {
            lagrangian_with_parts(&system)
        };
        let line = |(left, right): &Formula| {
            view! { <div class="equation" inner_html=equation(&system, [left, right]) /> }
        };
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

/// L, and then each time the first definition that those before it use.
fn lagrangian_with_parts(system: &System) -> Vec<&Formula> {
    let mut rest: Vec<&Formula> = system.formulas().iter().collect();
    let mut needed = vec!["L".to_owned()];
    let mut chosen = Vec::new();
    while chosen.len() < MAX_OTHERWISE {
        let is_needed = |(left, _): &&Formula| name(left).is_some_and(|name| needed.contains(name));
        let Some(at) = rest.iter().position(is_needed) else {
            break;
        };
        let formula @ (_, right) = rest.remove(at);
        right.walk(&mut |expr| needed.extend(name(expr).cloned()));
        chosen.push(formula);
    }
    chosen
}

fn name(expr: &Expr) -> Option<&String> {
    match &expr.kind {
        Kind::Name(name, _) | Kind::Apply(name, _) => Some(name),
        _ => None,
    }
}
