//! The views that are made of many motions: Flow, Sections, Response and Modes.

use super::controls::{Usual, buttons, reset, setting_dial};
use super::energy::energy_dial;
use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::{panel, panel_with};
use crate::widgets::button::button;
use crate::widgets::field::{Choice, Item};
use actio_figure::explore::{Menu, MenuItem};
use actio_figure::panels::*;
use actio_figure::{Stage, explore, tr};
use actio_mechanics::System;
use actio_query::Pending;
use actio_scene::force::Force;
use actio_scene::setting::{self, Entry};
use actio_scene::{Scene, View};
use leptos::prelude::*;

/// The id of the bifurcation diagram.
const DIAGRAM: &str = "bifurcation";

/// The one tab of Flow.
pub fn flow() -> Vec<Tab> {
    let shown = tr!(
        "Thousands of nearby starts move at once. Each is a dot, and together they make a blob."
    );
    let advice = tr!(
        "Without damping it keeps its area, however it stretches (Liouville's theorem). Drag to paint another."
    );
    let tab = Tab::new("blob", shown, flow_panels)
        .advising(advice)
        .heeding_constraints()
        .falling_short(
            |system| !system.is_holonomic(),
            tr!("With impacts or rolling, the area need not be kept."),
        )
        .with(flow_controls)
        .timed()
        .suggesting("pendulum");
    vec![tab]
}

fn flow_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "flow", tr!("A blob of starts"), BLOB),
        panel(boards, "area", tr!("Area of the blob"), AREA),
        panel(boards, "twin", tr!("Two starts, almost alike"), TWIN),
    ]
}

fn flow_controls(app: App) -> Vec<AnyView> {
    let usual = |_: &Stage| Usual::new(explore::DAB, 0.01, 0.3);
    let size = setting_dial(app, tr!("brush size"), setting::DAB, usual);
    let reset = reset(app, tr!("Reset the blob"), &[setting::BLOB.entry()]);
    vec![size, buttons(vec![reset])]
}

/// The tabs of Sections.
pub fn sections() -> Vec<Tab> {
    vec![section(), bifurcation()]
}

fn section() -> Tab {
    let shown = tr!(
        "Each dot is the position and momentum at one “flash”, a moment that comes round again and again."
    );
    let advice =
        tr!("Rings are order, and dust may be chaos. Pick any point to start a motion there.");
    Tab::new("section", shown, section_panels)
        .titled(tr!("Section"))
        .advising(advice)
        .falling_short(
            System::is_linear,
            tr!("This system is linear, so it has no chaos to show."),
        )
        .heeding_constraints()
        .with(section_controls)
        .timed()
        .suggesting("henon-heiles")
}

fn section_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "section", tr!("Poincaré section"), SECTION),
        panel(boards, "system", tr!("The motion that plays"), SYSTEM),
        report(app, tr!("When a dot is made"), CUT),
    ]
}

fn section_controls(app: App) -> Vec<AnyView> {
    let clear = reset(app, tr!("Clear orbits"), &[setting::ORBITS.entry()]);
    vec![energy_dial(app), buttons(vec![open_in_motion(app), clear])]
}

fn bifurcation() -> Tab {
    let shown = tr!(
        "A dot is where the motion is each time it comes round, long after its start. A parameter varies from left to right."
    );
    let advice =
        tr!("At a fork the period doubles, and a smear may be chaos. Drag the marker to one.");
    Tab::new("bifurcation", shown, bifurcation_panels)
        .titled(tr!("Bifurcations"))
        .advising(advice)
        .falling_short(
            System::is_linear,
            tr!("This system is linear, so it has no forks and no chaos to show."),
        )
        .objecting(tr!("The sweep carries each start to the next value of the parameter, and does not follow constraints."))
        .with(bifurcation_controls)
        .suggesting("driven-pendulum")
}

fn bifurcation_panels(app: App) -> Vec<AnyView> {
    let title = tr!("Bifurcation diagram");
    vec![panel(app.boards, DIAGRAM, title, BIFURCATION)]
}

fn bifurcation_controls(app: App) -> Vec<AnyView> {
    let sweep = setting::SWEEP.entry();
    vec![
        menu(app, tr!("Parameter"), sweep, |stage| {
            Ok(explore::sweep_menu(stage))
        }),
        buttons(vec![open_in_motion(app)]),
    ]
}

/// The one tab of Response.
pub fn response() -> Vec<Tab> {
    let shown = tr!(
        "How widely the system swings at each frequency of a drive, once the start has worn off."
    );
    let advice = tr!("Drag the marker under the curve to the peak.");
    let tab = Tab::new("curve", shown, response_panels)
        .objecting(tr!("A resonance curve is swept from the system's rest, and this sweep does not follow constraints."))
        .advising(advice)
        .timed()
        .suggesting("duffing");
    vec![tab]
}

fn response_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "system", tr!("The system"), SYSTEM),
        panel_with(
            boards,
            "amplitude",
            tr!("Resonance curve"),
            AMPLITUDE,
            drive_offer(app),
        ),
        panel(boards, "lag", tr!("Lag behind the drive"), LAG),
        panel(
            boards,
            "spectrum",
            tr!("Frequencies in this motion"),
            SPECTRUM,
        ),
    ]
}

/// Hidden while a slider sets the frequency of a drive.
fn drive_offer(app: App) -> AnyView {
    let has_frequency = |scene: &Scene| scene.system.frequency_parameter().is_some();
    let is_driven = Memo::new(move |_| app.document.with_outline(has_frequency));
    let drive = move || {
        let Some(sine) = app.results.resolve(explore::gentle_drive) else {
            return;
        };
        let scene = app.document.peek();
        match Force::of(&scene).with_sine(&scene, sine) {
            Ok(driven) => app.document.commit(driven),
            Err(cause) => app.notices.post(cause),
        }
    };
    view! {
        <p class="drive-offer" hidden=is_driven>
            {button(tr!("Drive it with a sine force"), drive)}
        </p>
    }
    .into_any()
}

/// The one tab of Modes.
pub fn modes() -> Vec<Tab> {
    let shown = tr!(
        "A mode is a small, free swing in which all parts keep time together. Any small swing is a mixture of them."
    );
    let advice = tr!("Pick a mode to start the system in it.");
    let tab = Tab::new("shapes", shown, modes_panels)
        .minding_force(tr!(
            "Modes leave out the external force, which still acts on the system."
        ))
        .advising(advice)
        .falling_short(
            |system| system.dimension() == 1,
            tr!("With one coordinate there is only one mode, and nothing to compare."),
        )
        .with(modes_controls)
        .heeding_constraints()
        .timed()
        .suggesting("coupled-oscillators");
    vec![tab]
}

fn modes_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "shapes", tr!("The modes"), SHAPES),
        panel(boards, "system", tr!("The system"), SYSTEM),
        panel(boards, "frequencies", tr!("Their frequencies"), FREQUENCIES),
    ]
}

fn modes_controls(app: App) -> Vec<AnyView> {
    let equilibrium = setting::EQUILIBRIUM.entry();
    vec![
        menu(
            app,
            tr!("Equilibrium"),
            equilibrium,
            explore::equilibrium_menu,
        ),
        buttons(vec![open_in_motion(app)]),
    ]
}

fn open_in_motion(app: App) -> AnyView {
    button(tr!("Open in Motion"), move || {
        app.navigator.show_view(View::Motion);
        app.playback.seek(0.0);
    })
}

/// Gives the values of a menu with their labels, and the value in use.
type Options = fn(&Stage) -> Result<Menu, Pending>;

/// A menu whose values are those of a setting, as a link writes them.
fn menu(app: App, label: String, setting: Entry, options: Options) -> AnyView {
    let menu = Memo::new(move |before: Option<&Menu>| {
        let fresh = app.results.resolve(options);
        fresh.or_else(|| before.cloned()).unwrap_or_default()
    });
    let item = |MenuItem { value, label }| Item { value, label };
    let items = move || menu.get().items.into_iter().map(item).collect();
    let has_no_choice = Memo::new(move |_| menu.read().items.len() < 2);
    let choose = move |value: String| {
        if let Ok(mut scene) = app.document.peek().with_written(setting, &value) {
            scene.zooms.remove(DIAGRAM);
            app.document.commit(scene);
        }
    };
    view! {
        <div hidden=has_no_choice>
            <Choice
                label
                items
                chosen=move || menu.get().chosen
                choose
            />
        </div>
    }
    .into_any()
}
