//! Action: any path as a motion, its variations, and the boundary value problem.

use super::controls::{Usual, buttons, command, reset, setting_dial};
use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::panel;
use crate::widgets::button::button;
use actio_figure::panels::*;
use actio_figure::{Stage, action, tr};
use actio_scene::Scene;
use actio_scene::setting::{self, BEND, ENDS, INTERVAL, REFERENCE, SEARCH};
use leptos::prelude::*;

/// The tabs of Action.
pub fn tabs() -> Vec<Tab> {
    vec![path(), variation(), boundary()]
}

fn path() -> Tab {
    let shown = tr!(
        "The action is the Lagrangian added up along a path. Compare a path of your own with the true motion."
    );
    let advice = tr!("Drag the blue dots. Can yours have less action?");
    Tab::new("path", shown, path_panels)
        .titled(tr!("Any path"))
        .objecting(tr!(
            "A path that you bend by hand would break this system's constraints."
        ))
        .advising(advice)
        .minding_force(tr!(
            "Under an external force, add its work across the shaded gap to your path's action."
        ))
        .stating(PATH_COVECTOR)
        .featuring(&["system", "path"])
        .with(path_controls)
        .timed()
}

fn path_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "system", tr!("The system"), BODY_ON_PATH),
        panel(boards, "path", tr!("The path"), PATH),
        panel(
            boards,
            "needed",
            tr!("The force that it needs"),
            NEEDED_FORCE,
        ),
    ]
}

fn path_controls(app: App) -> Vec<AnyView> {
    let path = [BEND.entry(), INTERVAL.entry(), REFERENCE.entry()];
    let reset = reset(app, tr!("Reset the path"), &path);
    vec![buttons(vec![relax_button(app), reset])]
}

fn relax_button(app: App) -> AnyView {
    // The scene in which it was pressed, until the way from there is known.
    let pressed = RwSignal::new_local(None::<Scene>);
    Effect::new(move || {
        let Some(scene) = pressed.get() else { return };
        let find_way = |stage: &Stage| {
            (stage.scene == scene)
                .then(|| action::relax(stage))
                .transpose()
        };
        if app.document.with(|now| *now != scene) {
            pressed.set(None);
        } else if let Some(way) = app.results.resolve(find_way).flatten() {
            pressed.set(None);
            untrack(|| match way {
                Ok(way) => app
                    .scheduler
                    .animate(move |scene, share| way.scene(scene, share)),
                Err(cause) => app.notices.post(cause),
            });
        }
    });
    button(tr!("Relax to a true motion"), move || {
        pressed.set(Some(app.document.peek()))
    })
}

fn variation() -> Tab {
    let shown = tr!(
        "Nudge a path between fixed ends, and plot its action. Only at a true motion is the plot level for every nudge."
    );
    let advice = tr!("Drag a purple dot, then press Relax.");
    Tab::new("variation", shown, variation_panels)
        .titled(tr!("Variation"))
        .objecting(tr!(
            "Only nudges that the constraints allow would count, and the nudges here are free."
        ))
        .advising(advice)
        .minding_force(tr!(
            "Under an external force, what is level is the action plus that force's work."
        ))
        .stating(VARIATION)
        .sparing(&["variation"])
        .with(variation_controls)
}

fn variation_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "varied", tr!("A path, nudged"), VARIED_PATH),
        panel(
            boards,
            "slope",
            tr!("The action, as the nudge grows"),
            ACTION_CURVE,
        ),
        panel(
            boards,
            "variation",
            tr!("The nudge by itself"),
            DISPLACEMENT,
        ),
    ]
}

fn variation_controls(app: App) -> Vec<AnyView> {
    let shape = |label, values| {
        let vary = move |stage: &Stage| stage.scene.with(setting::VARIATION, values);
        command(app, label, vary)
    };
    let shapes = buttons(vec![
        shape(tr!("Fixed ends"), [0.0, 0.7, 1.0, 0.7, 0.0]),
        shape(tr!("Shift"), [1.0; 5]),
        shape(tr!("Tilt"), [-1.0, -0.5, 0.0, 0.5, 1.0]),
        shape(tr!("Wave"), [0.0, 1.0, 0.0, -1.0, 0.0]),
    ]);
    let mut controls = path_controls(app);
    controls.push(shapes);
    controls
}

fn boundary() -> Tab {
    let shown = tr!(
        "How fast must the system start, to reach the end on time? Blue motions hit it, and grey ones miss."
    );
    let advice = tr!("Drag the end: there may be one way, several or none.");
    Tab::new("boundary", shown, boundary_panels)
        .titled(tr!("Two ends"))
        .objecting(tr!("The search here tries every starting velocity and every end, whether the constraints allow them or not."))
        .advising(advice)
        .stating(BOUNDARY_VALUES)
        .with(boundary_controls)
}

fn boundary_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "fan", tr!("Motions from the start"), BOUNDARY_FAN),
        panel(boards, "miss", tr!("Initial velocities"), BOUNDARY_MISS),
        report(app, tr!("The motions that arrive"), BOUNDARY_VALUES),
    ]
}

fn boundary_controls(app: App) -> Vec<AnyView> {
    let usual = |stage: &Stage| {
        let speed = action::search_speed(stage);
        Usual::new(speed, 0.1 * speed, 4.0 * speed)
    };
    let ends = [ENDS.entry(), INTERVAL.entry(), REFERENCE.entry()];
    vec![
        setting_dial(app, tr!("search speeds up to"), SEARCH, usual),
        buttons(vec![reset(app, tr!("Reset the ends"), &ends)]),
    ]
}
