//! The views that are made of many motions: Flow, Sections, Response and Modes.

use super::controls::{Usual, buttons, reset, setting_dial};
use super::energy::energy_dial;
use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::panel;
use crate::widgets::button::button;
use crate::widgets::field::{Choice, Item};
use actio_figure::explore::{Menu, MenuItem};
use actio_figure::panels::*;
use actio_figure::{Stage, explore, tr};
use actio_query::Pending;
use actio_scene::View;
use actio_scene::setting::{self, Entry};
use leptos::prelude::*;

/// The id of the bifurcation diagram.
const DIAGRAM: &str = "bifurcation";

/// The one tab of Flow.
pub fn flow() -> Vec<Tab> {
    let shown = tr!("A cloud of starts, carried along together.");
    let advice = tr!(
        "Paint a blob of your own. Its area stays under any force of time alone, and shrinks under damping."
    );
    let tab = Tab::new("blob", shown, flow_panels)
        .advising(advice)
        .with(flow_controls)
        .timed()
        .suggesting("pendulum");
    vec![tab]
}

fn flow_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "flow", tr!("A blob in phase space"), BLOB),
        panel(boards, "area", tr!("Its area"), AREA),
        panel(boards, "twin", tr!("A twin motion"), TWIN),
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
    let shown = tr!("A dot each time an orbit comes round.");
    let advice = tr!("Click to launch an orbit.");
    Tab::new("section", shown, section_panels)
        .titled(tr!("Section"))
        .advising(advice)
        .with(section_controls)
        .timed()
        .suggesting("henon-heiles")
}

fn section_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "section", tr!("Poincaré section"), SECTION),
        panel(boards, "system", tr!("The chosen orbit"), SYSTEM),
        report(app, tr!("The cut"), CUT),
    ]
}

fn section_controls(app: App) -> Vec<AnyView> {
    let clear = reset(app, tr!("Clear orbits"), &[setting::ORBITS.entry()]);
    vec![energy_dial(app), buttons(vec![open_in_motion(app), clear])]
}

fn bifurcation() -> Tab {
    let shown =
        tr!("Where the motion comes round to in the long run, for each value of a parameter.");
    let advice = tr!("Zoom in on a fork, and drag the marker there.");
    Tab::new("bifurcation", shown, bifurcation_panels)
        .titled(tr!("Bifurcations"))
        .advising(advice)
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
        "The steady motion at the drive's frequency, as that is swept slowly up and back down."
    );
    let advice = tr!("Lower the damping, and the peak grows.");
    let tab = Tab::new("curve", shown, response_panels)
        .advising(advice)
        .suggesting("duffing");
    vec![tab]
}

fn response_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "amplitude", tr!("Steady amplitude"), AMPLITUDE),
        panel(boards, "lag", tr!("Phase lag"), LAG),
        panel(
            boards,
            "spectrum",
            tr!("Spectrum of the present motion"),
            SPECTRUM,
        ),
    ]
}

/// The one tab of Modes.
pub fn modes() -> Vec<Tab> {
    let shown =
        tr!("Small oscillations of $L$ about an equilibrium, leaving out the external force.");
    let advice = tr!("Click a mode to start the system in it.");
    let tab = Tab::new("shapes", shown, modes_panels)
        .advising(advice)
        .with(modes_controls)
        .timed()
        .suggesting("chain");
    vec![tab]
}

fn modes_panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    vec![
        panel(boards, "shapes", tr!("The modes"), SHAPES),
        panel(boards, "system", tr!("The system"), SYSTEM),
        panel(boards, "frequencies", tr!("Frequencies"), FREQUENCIES),
    ]
}

fn modes_controls(app: App) -> Vec<AnyView> {
    let equilibrium = setting::EQUILIBRIUM.entry();
    vec![
        menu(app, tr!("About"), equilibrium, explore::equilibrium_menu),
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
    let choose = move |value: String| {
        if let Ok(mut scene) = app.document.peek().with_written(setting, &value) {
            scene.zooms.remove(DIAGRAM);
            app.document.commit(scene);
        }
    };
    view! {
        <Choice
            label
            items
            chosen=move || menu.get().chosen
            choose
        />
    }
    .into_any()
}
