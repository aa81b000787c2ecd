//! What stands in the place of a tab that does not apply to a system with constraints.

use crate::app::App;
use crate::views::tab::Tab;
use crate::widgets::button::button;
use crate::widgets::math::prose;
use actio_figure::{remedy, tr};
use actio_scene::{Scene, View, gallery};
use leptos::prelude::*;

/// The gallery system for a tab that suggests none: its one coordinate keeps its constraint.
const USUAL_EXAMPLE: &str = "pendulum";

/// Why the tab does not apply, what to do about it, and two ways on.
pub fn objection(app: App, tab: &Tab) -> AnyView {
    let reason = prose(tab.objection.as_deref().unwrap_or_default());
    let remedy = Memo::new(move |_| app.document.with_outline(|scene| remedy(&scene.system)));
    let example = gallery::find(tab.example.unwrap_or(USUAL_EXAMPLE)).map(|exhibit| {
        let open = move || app.navigator.switch_to(Scene::of(exhibit));
        button(tr!("Try: {0}", exhibit.title()), open)
    });
    let derive = move || app.navigator.show_view(View::Equations);
    view! {
        <section class="objection">
            <h2>{tr!("This view does not handle constraints")}</h2>
            <p inner_html=reason />
            <p>{remedy}</p>
            <div class="buttons">{example} {button(tr!("See this system's equations"), derive)}</div>
        </section>
    }
    .into_any()
}
