//! Legendre: from velocities to momenta, and what happens when that fails.

use super::report::report;
use super::tab::Tab;
use crate::app::App;
use crate::panel::markup::panel;
use actio_figure::panels::*;
use actio_figure::tr;
use actio_scene::controls::Needs;
use leptos::prelude::*;

/// The one tab of Legendre.
pub fn tabs() -> Vec<Tab> {
    let shown = tr!(
        "Four pictures of trading a velocity for a momentum, at the initial position and with any other velocities zero."
    );
    let advice = tr!("Drag any dot, and the other three follow.");
    let tab = Tab::new("transform", shown, panels)
        .advising(advice)
        .needing(Needs::Configuration)
        .suggesting("swallowtail");
    vec![tab]
}

fn panels(app: App) -> Vec<AnyView> {
    let boards = app.boards;
    let has_several = Memo::new(move |_| {
        app.document
            .with_outline(|scene| scene.system.dimension() > 1)
    });
    let image = move || panel(boards, "image", tr!("All the momenta"), IMAGE);
    let image_if_several = move || has_several.get().then(|| untrack(image));
    vec![
        panel(boards, "tangent", tr!("A tangent to $L$"), TANGENT),
        panel(boards, "family", tr!("The family $E = p v - L$"), FAMILY),
        report(app, tr!("Verdict"), VERDICT),
        panel(boards, "critical", tr!("The Legendre map"), CRITICAL_SET),
        panel(boards, "transform", tr!("Critical values $H$"), HAMILTONIAN),
        image_if_several.into_any(),
    ]
}
