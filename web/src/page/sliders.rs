//! The sliders for a system's parameters and initial values, and the choice of those to show.

use crate::app::App;
use crate::signal::update;
use crate::state::document::Document;
use crate::state::gesture::{Axes, Source};
use crate::widgets::dial::{Dial, dial};
use crate::widgets::field::{Checklist, Item};
use crate::widgets::math::formula;
use crate::widgets::turn::in_turn;
use actio_figure::tr;
use actio_formula::name::unicode;
use actio_formula::print::escape;
use actio_formula::{Expr, Kind};
use actio_mechanics::System;
use actio_mechanics::text::Key;
use actio_scene::controls::{self, Control, Group, Needs, natural_range};
use actio_scene::setting::SLIDERS;
use actio_scene::{Bounds, EditError, Scene, walk};
use leptos::prelude::*;

/// What a slider takes to make and lay out, in parts of a formula.
const WEIGHT: usize = 20;

/// The sliders of one group among `all`. A lesson, Present and embedding show only the listed ones.
#[component]
pub fn Sliders(
    app: App,
    all: Memo<Vec<Control>>,
    needs: Memo<Needs>,
    group: Group,
) -> impl IntoView {
    let is_shown = move |control: &Control| {
        // Whoever edits the text is to see the sliders that it makes.
        let is_taught =
            app.document.with_outline(walk::chooses_sliders) && !app.editor.is_open.get();
        let is_selective =
            is_taught || app.appearance.is_presenting() || app.document.is_embedded();
        let is_listed = |scene: &Scene| scene.lists(SLIDERS, &control.key.to_string());
        !is_selective || app.document.with_outline(is_listed)
    };
    let own = move || {
        let mut own = app.document.with_outline(|_| all.get_untracked());
        own.retain(|control| control.group == group && is_shown(control));
        own
    };
    view! {
        <For
            each=own
            key=|control| control.key.clone()
            children=move |control| in_turn(WEIGHT, move || slider(app, all, needs, control.clone()))
        />
    }
}

/// The dial for the control that has the key of `first`.
fn slider(app: App, all: Memo<Vec<Control>>, needs: Memo<Needs>, first: Control) -> AnyView {
    let key = first.key.clone();
    let ink = ink(&first);
    let (own_key, group) = (key.clone(), first.group);
    let is_needed = move |scene: &Scene| needs.get().include(scene, &own_key, group);
    let control = follow(all, first);
    let range = move |before: Option<&Bounds>| range(&control.read(), before, app.document.axes());
    let look = Dial {
        symbol: markup(&app.document.peek().system, &key),
        name: name(&key),
        label: Memo::new(move |_| label(&control.read())).into(),
        ink,
        value: Memo::new(move |_| control.read().value).into(),
        range: Memo::new(range).into(),
        is_hidden: Memo::new(move |_| !app.document.with_outline(&is_needed)).into(),
    };
    dial(look, move |value, axes| -> Result<(), EditError> {
        let scene = controls::set(&app.document.peek(), &key, value)?;
        app.document
            .adjust(Source::Slider(key.clone()), axes, scene);
        Ok(())
    })
}

/// The control that has the key of `first`. With a memo, a move of any slider would wake every
/// effect of every dial.
fn follow(all: Memo<Vec<Control>>, first: Control) -> RwSignal<Control> {
    let key = first.key.clone();
    let control = RwSignal::new(first);
    Effect::new(move || {
        // A control leaves the list a moment before its slider leaves the page.
        if let Some(latest) = all.read().iter().find(|control| control.key == key) {
            update(control, latest.clone());
        }
    });
    control
}

/// A range that the text does not give holds still during a drag, and is fitted to a typed value.
fn range(control: &Control, before: Option<&Bounds>, axes: Axes) -> Bounds {
    if let Some(given) = control.range {
        return given;
    }
    match before {
        Some(&before) if axes == Axes::Hold && before.contains(control.value) => before,
        _ => natural_range(control.value, control.group),
    }
}

/// The symbol as a whole has a name of its own, since x(0) is not x.
fn markup(system: &System, key: &Key) -> String {
    let math = formula(system, &symbol(key));
    let name = escape(&key.to_string());
    format!(r#"<span data-symbol="{name}">{math}</span>"#)
}

fn symbol(key: &Key) -> Expr {
    match key {
        Key::Name(name) => Expr::name(name, 0),
        Key::Initial(name, primes) => {
            let at_zero = Kind::Tuple(vec![Expr::number(0.0)]);
            Expr::product(vec![Expr::name(name, *primes), at_zero.into()])
        }
    }
}

/// The symbol as plain text.
pub fn name(key: &Key) -> String {
    match key {
        Key::Name(name) => unicode(name, 0),
        Key::Initial(name, primes) => format!("{}(0)", unicode(name, *primes)),
    }
}

fn label(control: &Control) -> String {
    match control.key {
        Key::Initial(_, 0) if control.label.is_empty() => tr!("initial position"),
        Key::Initial(..) if control.label.is_empty() => tr!("initial velocity"),
        _ => control.label.clone(),
    }
}

/// The class that colours a slider.
fn ink(control: &Control) -> &'static str {
    match control.key {
        Key::Initial(_, 0) => "q",
        Key::Initial(..) => "v",
        Key::Name(_) if control.group == Group::Force => "f",
        Key::Name(_) => "",
    }
}

/// Each slider of a scene, by its name in links.
pub fn slider_items(scene: &Scene) -> Vec<Item> {
    let item = |control: &Control| Item::new(control.key.to_string(), name(&control.key));
    controls::controls(scene).iter().map(item).collect()
}

/// Ticks for the sliders that Present shows.
#[component]
pub fn SliderChoice(document: Document) -> impl IntoView {
    let items = Memo::new(move |_| document.with_outline(slider_items));
    let change = move |names| document.change(|scene| scene.with(SLIDERS, names));
    let list = move || {
        let checked = document.peek().get(SLIDERS);
        view! { <Checklist title=tr!("Show") items=items.get() checked change /> }
    };
    view! {
        <details>
            <summary>{tr!("Choose sliders")}</summary>
            {list}
        </details>
    }
}
