//! Legendre: from velocities to momenta, and what happens when that fails.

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
        "Each velocity has its momentum: the slope of the orange tangent. That tangent meets the upright axis at minus the energy."
    );
    let advice = tr!("Drag the dot.");
    let tab = Tab::new("transform", shown, panels)
        .advising(advice)
        .objecting(tr!(
            "The Legendre map here tries every velocity, whether the constraints allow it or not."
        ))
        .stating(VERDICT)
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
        panel(boards, "tangent", tr!("The Lagrangian"), TANGENT),
        panel(boards, "transform", tr!("The energy"), HAMILTONIAN),
        panel(
            boards,
            "critical",
            tr!("Momentum against velocity"),
            CRITICAL_SET,
        ),
        panel(boards, "family", tr!("Trying every velocity"), FAMILY),
        image_if_several.into_any(),
    ]
}
