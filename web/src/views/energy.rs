//! The slider for the energy of a section.

use crate::app::App;
use crate::state::gesture::{Axes, Source};
use crate::widgets::dial::{Dial, dial};
use actio_figure::explore::{Well, initial_energy};
use actio_figure::{Refusal, tr};
use actio_formula::number::round;
use actio_scene::{Bounds, setting};
use leptos::prelude::*;

/// A range is fitted anew once the value rests within this share of either end.
const MARGIN: f64 = 0.03;

/// It is hidden unless the section is one at a fixed energy.
pub fn energy_dial(app: App) -> AnyView {
    let document = app.document;
    let well = Memo::new(move |before: Option<&Option<Well>>| {
        let fresh = app.results.resolve(Well::of);
        fresh.or_else(|| before.cloned()).flatten()
    });
    let is_hidden = Memo::new(move |_| well.read().is_none());
    let value = Memo::new(move |_| match is_hidden.get() {
        true => 0.0,
        false => document.with(|scene| initial_energy(&scene.system)),
    });
    let range = Memo::new(move |before: Option<&Bounds>| {
        let least = well.read().as_ref().map_or(0.0, |well| well.least_energy);
        range(least, value.get(), before.copied(), document.axes())
    });
    let look = Dial {
        symbol: String::new(),
        name: String::new(),
        label: Signal::stored(tr!("energy")),
        ink: "energy",
        value: value.into(),
        range: range.into(),
        is_hidden: is_hidden.into(),
    };
    dial(look, move |energy, axes| -> Result<(), Refusal> {
        let well = well.get_untracked().ok_or(Refusal::NoSuchEnergy)?;
        let scene = well.with_energy(&document.peek(), energy)?;
        document.adjust(Source::Setting(setting::ORBITS.entry()), axes, scene);
        Ok(())
    })
}

/// From the `least` energy to twice as far above it as the `present` one, unless the range from
/// `before` still serves.
fn range(least: f64, present: f64, before: Option<Bounds>, axes: Axes) -> Bounds {
    let serves = |range: &Bounds| {
        let margin = MARGIN * range.span();
        let is_inside = range.low + margin < present && present < range.high - margin;
        let is_fitting = is_inside && (range.low - least).abs() < margin;
        is_fitting || (range.contains(present) && (axes == Axes::Hold || present <= least))
    };
    let height = if present > least {
        present - least
    } else {
        1.0
    };
    let fitted = Bounds::new(least, least + round(2.0 * height, 2));
    before.filter(serves).unwrap_or(fitted)
}
