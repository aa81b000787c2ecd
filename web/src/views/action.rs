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
        "Any path can be forced. The true motion is the one that needs only the applied force."
    );
    let advice = tr!("Bend the path and compare the actions, then press Relax.");
    Tab::new("path", shown, path_panels)
        .titled(tr!("Any path"))
        .advising(advice)
        .minding_force(tr!(
            "An external force is acting, so the action alone need not be least."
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
    button(tr!("Relax"), move || pressed.set(Some(app.document.peek())))
}

fn variation() -> Tab {
    let shown = tr!(
        "Vary a path a little. Its action changes through the momentum at each end, and the force needed on the way."
    );
    let advice = tr!("Press Fixed ends, and then Relax.");
    Tab::new("variation", shown, variation_panels)
        .titled(tr!("Variation"))
        .advising(advice)
        .minding_force(tr!(
            "An external force is acting, so even a true motion's action has a slope."
        ))
        .stating(VARIATION)
        .with(variation_controls)
}

fn variation_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "varied", tr!("The path, varied"), VARIED_PATH),
        panel(boards, "slope", tr!("The action"), ACTION_CURVE),
        panel(boards, "variation", tr!("The variation"), DISPLACEMENT),
    ]
}

fn variation_controls(app: App) -> Vec<AnyView> {
    let shape = |label, values| {
        let vary = move |stage: &Stage| stage.scene.with(setting::VARIATION, values);
        command(app, label, vary)
    };
    vec![buttons(vec![
        shape(tr!("Fixed ends"), [0.0, 0.7, 1.0, 0.7, 0.0]),
        shape(tr!("Shift"), [1.0; 5]),
        shape(tr!("Tilt"), [-1.0, -0.5, 0.0, 0.5, 1.0]),
        shape(tr!("Wave"), [0.0, 1.0, 0.0, -1.0, 0.0]),
        relax_button(app),
    ])]
}

fn boundary() -> Tab {
    let shown = tr!("The true motions from one point to another in a given time.");
    let advice = tr!(
        "Drag the second end to where the grey motions meet again, the conjugate point, and then past it."
    );
    Tab::new("boundary", shown, boundary_panels)
        .titled(tr!("Two ends"))
        .advising(advice)
        .stating(BOUNDARY_VALUES)
        .with(boundary_controls)
}

fn boundary_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(
            boards,
            "fan",
            tr!("Motions from the first end"),
            BOUNDARY_FAN,
        ),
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
