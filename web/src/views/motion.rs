//! Motion: the thing itself and its trajectory.

use super::controls::{Usual, setting_dial};
use super::live::{Live, Reach, deriving};
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::{panel, panel_with};
use actio_figure::equations::{in_place_of_hamiltonian, is_hamiltonian_void};
use actio_figure::panels::*;
use actio_figure::{Stage, motion, tr};
use actio_mechanics::System;
use actio_mechanics::derivation::Topic::*;
use actio_scene::setting;
use leptos::prelude::*;

/// The tabs of Motion.
pub fn tabs() -> Vec<Tab> {
    vec![
        overview(),
        energy(),
        pictures(),
        trajectory(),
        integrators(),
    ]
}

fn overview() -> Tab {
    let shown = tr!("The system as it moves, and graphs of that motion.");
    Tab::new("overview", shown, overview_panels)
        .titled(tr!("Overview"))
        .heeding_constraints()
        .sparing(&["energy"])
        .preferring(&["system", "reactions", "plots"])
        .over(equation_of_motion)
        .timed()
}

fn overview_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    let reactions = move || panel(boards, "reactions", tr!("Constraint forces"), REACTIONS);
    let plots = move || panel(boards, "plots", tr!("Plotted quantities"), PLOTTED);
    vec![
        panel(boards, "system", tr!("The system"), SYSTEM),
        only_for(app, System::is_constrained, reactions),
        only_for(app, |system| !system.plots().is_empty(), plots),
        panel(boards, "phase", tr!("Phase portrait"), PHASE_PORTRAIT),
        panel(
            boards,
            "constitutive",
            tr!("Constitutive set"),
            CONSTITUTIVE,
        ),
        panel(boards, "history", tr!("Against time"), HISTORY),
        panel(boards, "energy", tr!("Energy"), ENERGY),
    ]
}

/// A panel that only some systems have. No slider may change which.
fn only_for(
    app: App,
    has_it: fn(&System) -> bool,
    make: impl Fn() -> AnyView + Copy + Send + 'static,
) -> AnyView {
    let is_wanted = Memo::new(move |_| app.document.with_outline(|scene| has_it(&scene.system)));
    (move || is_wanted.get().then(|| untrack(make))).into_any()
}

fn equation_of_motion(app: App) -> AnyView {
    let too_long = tr!("The equations of motion are in the Equations view.");
    let live = Live::new(app, Reach::Small);
    live.strip(&[EulerLagrange, Force], tr!("Equation of motion"), too_long)
}

fn energy() -> Tab {
    let shown = tr!("Where the energy is as the system moves.");
    let advice = tr!("Add or change the damping, and follow the work that it does.");
    Tab::new("energy", shown, energy_panels)
        .titled(tr!("Energy"))
        .heeding_constraints()
        .advising(advice)
        .timed()
}

fn energy_panels(app: App) -> Vec<AnyView> {
    vec![
        panel(app.boards, "system", tr!("The system"), SYSTEM),
        panel(app.boards, "energy", tr!("Energy"), ENERGY),
    ]
}

fn pictures() -> Tab {
    let shown = tr!("Lagrange follows a motion by its velocity, and Hamilton by its momentum.");
    let advice = tr!("Change the mass, and compare the heights of the two curves.");
    Tab::new("pictures", shown, pictures_panels)
        .titled(tr!("Lagrange and Hamilton"))
        .objecting(tr!("These maps of $L$ and $H$ cover every position and velocity, and a constraint forbids some of them."))
        .advising(advice)
        .timed()
}

fn pictures_panels(app: App) -> Vec<AnyView> {
    let live = Live::new(app, Reach::Small);
    vec![lagrangian(app, live), hamiltonian(app, live)]
}

fn lagrangian(app: App, live: Live) -> AnyView {
    let topics = &[Lagrangian, Momenta, FirstOrder];
    let too_long = tr!("The formulas are in the Equations view.");
    let strip = live.strip(topics, tr!("Lagrange's equations"), too_long);
    let title = tr!("Lagrangian picture");
    panel_with(app.boards, "lagrangian", title, LAGRANGIAN_PICTURE, strip)
}

fn hamiltonian(app: App, live: Live) -> AnyView {
    let topics = &[Hamiltonian, HamiltonVelocity, HamiltonMomentum];
    let is_void = move || live.regularity().is_ok_and(is_hamiltonian_void);
    let otherwise = move || {
        live.regularity()
            .map_or_else(|_| deriving(), in_place_of_hamiltonian)
    };
    let strip = live.strip_unless(topics, tr!("Hamilton's equations"), is_void, otherwise);
    let title = tr!("Hamiltonian picture");
    panel_with(app.boards, "hamiltonian", title, HAMILTONIAN_PICTURE, strip)
}

fn trajectory() -> Tab {
    let shown = tr!(
        "From “before” to “after”, the momentum changes by the impulse of each force. The applied force includes any damping."
    );
    let advice = tr!("Drag an orange dot.");
    Tab::new("trajectory", shown, trajectory_panels)
        .titled(tr!("Trajectory"))
        .heeding_constraints()
        .advising(advice)
        .stating(TRIPLE)
        .timed()
}

fn trajectory_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "brush", tr!("Against time"), BRUSH),
        panel(
            boards,
            "trajectory",
            tr!("The same graphs as one curve"),
            TRAJECTORY,
        ),
    ]
}

fn integrators() -> Tab {
    let shown = tr!(
        "A computer follows a motion in small steps, and each step errs a little. Here are three ways to take them."
    );
    let advice = tr!("Lengthen the step, and see which curve leaves the true one.");
    Tab::new("integrators", shown, integrators_panels)
        .titled(tr!("Integrators"))
        .objecting(tr!("The three simple methods that are compared here know nothing of constraints, and would break them."))
        .advising(advice)
        .minding_force(tr!("They are easiest to compare with no external force."))
        .with(integrators_controls)
        .suggesting("pendulum")
}

fn integrators_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(
            boards,
            "methods",
            tr!("The motion by each method"),
            COMPARED_MOTIONS,
        ),
        panel(boards, "drift", tr!("Error in energy"), ENERGY_ERRORS),
        panel(boards, "leak", tr!("Error in phase area"), AREA_ERRORS),
    ]
}

fn integrators_controls(app: App) -> Vec<AnyView> {
    let usual = |stage: &Stage| {
        let stride = motion::stride(stage);
        Usual::new(stride, 0.1 * stride, 5.0 * stride)
    };
    vec![setting_dial(app, tr!("step size"), setting::STRIDE, usual)]
}
