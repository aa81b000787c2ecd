//! Instant: from the momentum gained over a stretch of time to the law at a single moment.

use super::controls::{Usual, buttons, command, detour, setting_dial};
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::panel;
use crate::state::gesture::Axes;
use actio_figure::instant::{add_part, is_weighted, remove_part};
use actio_figure::panels::*;
use actio_figure::{Stage, tr};
use actio_scene::Scene;
use actio_scene::setting::{self, MISMATCH, PartKind, SHRINK};
use leptos::prelude::*;

/// The panel of weights, which says nothing while all moments count alike.
const WEIGHTS_ID: &str = "distribution";

/// The tabs of Instant.
pub fn tabs() -> Vec<Tab> {
    vec![weights(), limit(), slopes(), pairings()]
}

fn weights() -> Tab {
    let shown = tr!(
        "Over any stretch of time, the momentum gained is the impulse: the area under the forces."
    );
    let advice =
        tr!("Drag the ends of the interval. The rise above always equals the areas below.");
    Tab::new("weights", shown, weights_panels)
        .titled(tr!("Over an interval"))
        .heeding_constraints()
        .advising(advice)
        .stating(TWO_SIDES)
        .with(weights_controls)
}

fn weights_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    let is_wanted = |scene: &Scene| {
        is_weighted(scene)
            || scene
                .get(setting::PANELS)
                .is_some_and(|ids| ids.contains(WEIGHTS_ID))
    };
    let has_weights = Memo::new(move |before: Option<&bool>| {
        // It must not vanish under a drag that passes through a weight of 1.
        let is_held = before == Some(&true) && app.document.axes() == Axes::Hold;
        app.document.with_outline(is_wanted) || is_held
    });
    let weights = move || {
        panel(
            boards,
            WEIGHTS_ID,
            tr!("How much each moment counts"),
            DISTRIBUTION,
        )
    };
    let weights_if_any = move || has_weights.get().then(|| untrack(weights));
    vec![
        panel(
            boards,
            "momentum",
            tr!("The momentum gained"),
            MOMENTUM_GAINED,
        ),
        panel(
            boards,
            "integrands",
            tr!("The forces and their impulses"),
            INTEGRANDS,
        ),
        weights_if_any.into_any(),
    ]
}

fn weights_controls(app: App) -> Vec<AnyView> {
    let usual = |_: &Stage| Usual::new(0.0, -1.0, 1.0);
    let mismatch = setting_dial(app, tr!("test it: add a false force"), MISMATCH, usual);
    let further =
        tr!("Going further: the balance also holds if you weight some moments more than others.");
    let add = |label, kind| command(app, label, move |stage| add_part(stage, kind));
    let parts = buttons(vec![
        add(tr!("+ Interval"), PartKind::Interval),
        add(tr!("+ Bump"), PartKind::Bump),
        add(tr!("+ One moment"), PartKind::Dirac),
        command(app, tr!("Remove last"), remove_part),
    ]);
    vec![
        mismatch,
        view! { <p class="hint">{further}</p> }.into_any(),
        parts,
    ]
}

fn limit() -> Tab {
    let shown = tr!(
        "Divide the momentum gained by the time it took, and shrink the interval: that is Newton's law at an instant."
    );
    let advice = tr!("Shrink it until the two lines are one.");
    Tab::new("limit", shown, limit_panels)
        .titled(tr!("At an instant"))
        .heeding_constraints()
        .advising(advice)
        .stating(LIMIT)
        .with(limit_controls)
}

fn limit_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "shrinking", tr!("A shrinking interval"), SHRINKING),
        panel(
            boards,
            "convergence",
            tr!("Closing in on the force"),
            CONVERGENCE,
        ),
    ]
}

fn limit_controls(app: App) -> Vec<AnyView> {
    let usual = |_: &Stage| Usual::new(0.0, 0.0, 1.0);
    vec![setting_dial(app, tr!("shrink the interval"), SHRINK, usual)]
}

fn slopes() -> Tab {
    let shown = tr!(
        "The system's own force, such as a spring's pull, is a slope: up the Lagrangian, or just as steeply down the Hamiltonian."
    );
    let advice = tr!("Drag the dot: the steeper, the stronger.");
    Tab::new("slopes", shown, slopes_panels)
        .titled(tr!("Force as a slope"))
        .objecting(tr!(
            "The force of a constraint is no slope of $L$ or of $H$, so these graphs would miss it."
        ))
        .advising(advice)
        .stating(PAIRINGS)
        .with(|app| {
            vec![buttons(vec![detour(
                app,
                tr!("Show the slopes on a map"),
                "pairings",
            )])]
        })
        .timed()
}

fn slopes_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(
            boards,
            "uphill",
            tr!("The Lagrangian, at this velocity"),
            LAGRANGIAN_COVECTOR,
        ),
        panel(
            boards,
            "downhill",
            tr!("The Hamiltonian, at this momentum"),
            HAMILTONIAN_COVECTOR,
        ),
    ]
}

fn pairings() -> Tab {
    let shown = tr!(
        "The Lagrangian and the Hamiltonian as maps with contours. The purple stack is the slope at the present state."
    );
    let advice = tr!("Drag either dot: the stack always lies along the contours.");
    Tab::new("pairings", shown, pairings_panels)
        .titled(tr!("On a map"))
        .objecting(tr!(
            "The force of a constraint is no slope of $L$ or of $H$, so these maps would miss it."
        ))
        .advising(advice)
        .stating(PAIRINGS)
        .timed()
        .tucked()
}

fn pairings_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(
            boards,
            "lagrangian",
            tr!("The Lagrangian"),
            LAGRANGIAN_STACK,
        ),
        panel(
            boards,
            "hamiltonian",
            tr!("The Hamiltonian"),
            HAMILTONIAN_STACK,
        ),
    ]
}
