//! Statics: the constitutive set, virtual work, and the affine geometry behind them.

use super::controls::{buttons, reset};
use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::boards::Boards;
use crate::panel::markup::panel;
use actio_figure::panels::*;
use actio_figure::{statics, tr};
use actio_scene::controls::Needs;
use actio_scene::setting;
use leptos::prelude::*;

/// The tabs of Statics.
pub fn tabs() -> Vec<Tab> {
    vec![
        equilibrium(),
        work(),
        affine("plane").titled(tr!("Affine plane")),
        affine("space").titled(tr!("Affine space")),
    ]
}

fn equilibrium() -> Tab {
    let shown = tr!("Which force holds the system still where.");
    let advice = tr!(
        "Drag the position and read the force, or drag the force. In the double well it snaps at a fold."
    );
    Tab::new("equilibrium", shown, equilibrium_panels)
        .titled(tr!("Equilibrium"))
        .advising(advice)
        .with(equilibrium_controls)
        .needing(Needs::Rest)
        .suggesting("double-well")
}

fn equilibrium_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    let has_planes = Memo::new(move |_| app.document.with(statics::has_planes));
    let planes = move || has_planes.get().then(|| untrack(|| plane_panels(boards)));
    vec![
        panel(boards, "load", tr!("Held by a force"), LOADED_PICTURE),
        planes.into_any(),
        panel(boards, "potential", tr!("Potential"), POTENTIAL),
        panel(boards, "set", tr!("Constitutive set"), CONSTITUTIVE_SET),
    ]
}

fn plane_panels(boards: Boards) -> Vec<AnyView> {
    vec![
        panel(
            boards,
            "configurations",
            tr!("Configurations"),
            CONFIGURATION_PLANE,
        ),
        panel(boards, "forces", tr!("Forces"), FORCE_PLANE),
    ]
}

fn equilibrium_controls(app: App) -> Vec<AnyView> {
    let reset = reset(app, tr!("Reset the load"), &[setting::LOAD.entry()]);
    vec![buttons(vec![reset])]
}

fn work() -> Tab {
    let shown = tr!(
        "A force holds the system where its work over any small displacement equals the rise of $U$."
    );
    let advice = tr!("Drag the point on to the curve, then change the displacement.");
    Tab::new("work", shown, work_panels)
        .titled(tr!("Virtual work"))
        .advising(advice)
        .needing(Needs::RestBesideOthers)
}

fn work_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "probe", tr!("A position and a force"), PROBE_SET),
        panel(boards, "rise", tr!("A displacement"), PROBE_POTENTIAL),
        report(app, tr!("The two sides"), VIRTUAL_WORK),
    ]
}

/// The figures tell the plane from space by the tab's word.
fn affine(word: &'static str) -> Tab {
    let shown = tr!(
        "The paper's mass on a spring, whatever system is chosen. Vectors are arrows, and covectors are stacks that they cross."
    );
    let advice = tr!("Drag the origin or the basis: the components change, and nothing else does.");
    Tab::new(word, shown, affine_panels)
        .advising(advice)
        .with(affine_controls)
        .needing(Needs::Only(&["m", "k"]))
        .timed()
}

fn affine_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "affine", tr!("The space itself"), AFFINE_SPACE),
        panel(boards, "frame", tr!("As the frame sees it"), AFFINE_FRAME),
        report(app, tr!("Components and invariants"), COMPONENTS),
    ]
}

fn affine_controls(app: App) -> Vec<AnyView> {
    let reset = reset(app, tr!("Reset the picture"), &[setting::GEOMETRY.entry()]);
    vec![buttons(vec![reset])]
}
