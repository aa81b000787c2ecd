//! Statics: the constitutive set, virtual work, and the affine geometry behind them.

use super::controls::{Aspect, aspect_dial, buttons, command, detour, reset};
use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::boards::Boards;
use crate::panel::markup::panel;
use actio_figure::panels::*;
use actio_figure::statics::AffineTab;
use actio_figure::{statics, tr};
use actio_scene::controls::Needs;
use actio_scene::{Bounds, setting};
use leptos::prelude::*;

/// The tabs of Statics.
pub fn tabs() -> Vec<Tab> {
    vec![
        equilibrium(),
        work(),
        plane(),
        space(),
        thrown("plane"),
        thrown("space"),
    ]
}

fn equilibrium() -> Tab {
    let shown = tr!("What force does it take to hold the system still, at each position?");
    let advice = tr!(
        "Drag the position and read the force, or drag the force. A double well snaps over under enough force."
    );
    Tab::new("equilibrium", shown, equilibrium_panels)
        .titled(tr!("Equilibrium"))
        .advising(advice)
        .stating(HOLDING_FORCE)
        .featuring(&["load", "set"])
        .with(equilibrium_controls)
        .needing(Needs::Rest)
        .suggesting("double-well")
        .giving_way_to(constrained_equilibrium)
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
        "A force holds the system if its work over any small step equals the rise of the potential."
    );
    let advice = tr!("Drag the force on to the black curve, then change the step.");
    Tab::new("work", shown, work_panels)
        .titled(tr!("Virtual work"))
        .advising(advice)
        .stating(VIRTUAL_WORK)
        .needing(Needs::RestBesideOthers)
        .giving_way_to(constrained_work)
}

fn work_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "probe", tr!("A position and a force"), PROBE_SET),
        panel(
            boards,
            "rise",
            tr!("A small step, exaggerated"),
            PROBE_POTENTIAL,
        ),
    ]
}

fn constrained_equilibrium() -> Tab {
    let shown = tr!("With a constraint, many forces hold the system still at one position.");
    let advice =
        tr!("Drag the position, then slide your force along the green line in the second picture.");
    constrained("equilibrium", shown)
        .advising(advice)
        .stating(SHARED_LOAD)
}

fn constrained_work() -> Tab {
    let shown = tr!("Only the steps that the constraints allow can test a force.");
    let advice = tr!("Drag your force on to the green line in the second picture, then along it.");
    constrained("work", shown)
        .advising(advice)
        .stating(ALLOWED_WORK)
}

/// The figures tell by the tab's word whether the force may leave those that hold.
fn constrained(word: &'static str, shown: String) -> Tab {
    Tab::new(word, shown, constrained_panels)
        .heeding_constraints()
        .with(equilibrium_controls)
        .needing(Needs::Rest)
}

fn constrained_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "allowed", tr!("Where it can go"), ALLOWED_STEPS),
        panel(
            boards,
            "holding",
            tr!("Forces that hold it there"),
            HOLDING_FORCES,
        ),
    ]
}

fn plane() -> Tab {
    let shown = tr!(
        "Work does not depend on your axes. Draw a force as green lines, like contours on a map: a step's work counts the lines that it crosses."
    );
    affine("grid", shown).titled(tr!("Any grid"))
}

fn space() -> Tab {
    let shown = tr!(
        "In three dimensions a force is a stack of green planes. A step's work counts the planes that it goes through, whatever your axes."
    );
    affine("solid", shown).titled(tr!("In space"))
}

/// The figures tell the plane from space by the tab's word.
fn affine(word: &'static str, shown: String) -> Tab {
    let advice = tr!("Drag the purple axes. The force's numbers are its work over one square.");
    Tab::new(word, shown, affine_panels)
        .heeding_constraints()
        .advising(advice)
        .stating(COMPONENTS)
        .with(affine_controls)
        .needing(Needs::Only(&[]))
}

fn affine_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "affine", tr!("An example spring"), AFFINE_SPACE),
        panel(
            boards,
            "square",
            tr!("Redrawn from your grid's numbers"),
            AFFINE_FRAME,
        ),
    ]
}

fn thrown(word: &'static str) -> Tab {
    let shown = tr!(
        "The small dot is the mass, thrown round its anchor. It borrows the system's numbers $m$ and $k$ as its mass and stiffness."
    );
    let advice = tr!("Change the purple grid: same orbit, other numbers.");
    Tab::new(word, shown, thrown_panels)
        .titled(tr!("Thrown"))
        .heeding_constraints()
        .advising(advice)
        .with(affine_controls)
        .needing(Needs::Only(&["m", "k"]))
        .timed()
        .tucked()
}

fn thrown_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "affine", tr!("The space itself"), THROWN_IN_SPACE),
        panel(boards, "frame", tr!("As the grid sees it"), THROWN_IN_FRAME),
        report(app, tr!("Components and invariants"), INVARIANTS),
    ]
}

/// Leads from the held mass to the thrown one, or back.
fn throw_button(app: App) -> AnyView {
    let mut other = AffineTab::of(&app.document.peek()).unwrap_or_default();
    other.is_thrown = !other.is_thrown;
    let label = if other.is_thrown {
        tr!("Throw it")
    } else {
        tr!("Hold it")
    };
    detour(app, label, other.word())
}

fn affine_controls(app: App) -> Vec<AnyView> {
    let entry = setting::GEOMETRY.entry();
    let spacing = Aspect {
        entry,
        range: Bounds::new(0.4, 2.5),
        read: statics::grid_spacing,
        write: statics::with_grid_spacing,
    };
    let angle = Aspect {
        entry,
        range: Bounds::new(-180.0, 180.0),
        read: statics::grid_angle,
        write: statics::with_grid_angle,
    };
    let uneven = command(app, tr!("Make the spring uneven"), |stage| {
        statics::with_uneven_spring(&stage.scene)
    });
    vec![
        aspect_dial(app, tr!("spacing of the grid"), spacing),
        aspect_dial(app, tr!("angle of the grid"), angle),
        buttons(vec![
            uneven,
            reset(app, tr!("Reset the picture"), &[entry]),
            throw_button(app),
        ]),
    ]
}
