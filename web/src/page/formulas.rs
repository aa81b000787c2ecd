//! The system's formulas, typeset as they were understood.

use crate::state::document::Document;
use crate::state::editor::Editor;
use crate::widgets::math::{comparison, equation, weight};
use crate::widgets::turn::{charge, in_turn};
use actio_figure::tr;
use actio_formula::syntax::NameSet;
use actio_formula::{Expr, Kind};
use actio_mechanics::System;
use actio_mechanics::derivation::Relation;
use leptos::prelude::*;
use send_wrapper::SendWrapper;

/// The most formulas while the editor is open. More would push the sliders out of reach.
const MAX_WHILE_EDITING: usize = 40;
/// The most while it is closed.
const MAX_OTHERWISE: usize = 6;
/// So many bytes of a new text take as long to read and lay out as one part of a formula.
const BYTES_PER_PART: usize = 24;

/// All the formulas while the editor is open, and else only L and what it is made of.
/// The constraints stand under L.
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
        let (shown, most) = if is_editing.get() {
            let all = 0..system.formulas().len().min(MAX_WHILE_EDITING);
            (all.collect(), MAX_WHILE_EDITING)
        } else {
            (lagrangian_with_parts(&system), MAX_OTHERWISE)
        };
        let is_lagrangian =
            |&at: &usize| name(&system.formulas()[at].0).is_some_and(|own| own == "L");
        let under = shown
            .iter()
            .position(is_lagrangian)
            .map_or(shown.len(), |at| at + 1);
        let line = |at| line(System::clone(&system), at);
        let mut lines: Vec<AnyView> = shown.into_iter().map(line).collect();
        let later = lines.split_off(under);
        let constraints = 0..system.constraints().len().min(most);
        lines.extend(constraints.map(|j| constraint(System::clone(&system), j)));
        lines.extend(later);
        lines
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
        let markup = equation(&system, [left, right], where_whole);
        view! { <div class="equation" inner_html=markup /> }.into_any()
    })
}

/// The constraint with this number, as it was typed.
fn constraint(system: System, j: usize) -> AnyView {
    in_turn(weight(&system.constraints()[j].sides), move || {
        let own = &system.constraints()[j];
        let markup = comparison(
            &system,
            &own.sides.each_ref(),
            Relation::of(own),
            where_whole,
        );
        view! { <div class="equation" inner_html=markup /> }.into_any()
    })
}

fn where_whole() -> String {
    tr!("This formula is cut short. The system text has all of it.")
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
