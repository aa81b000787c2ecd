//! The force menu.

use crate::state::document::Document;
use crate::state::gesture::{Axes, Source};
use crate::widgets::button::button;
use crate::widgets::field::{Choice, Item};
use actio_figure::tr;
use actio_scene::force::{Force, Shape};
use actio_scene::{EditError, Scene};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

fn label(shape: Shape) -> String {
    match shape {
        Shape::None => tr!("none"),
        Shape::Constant => tr!("constant"),
        Shape::Sine => tr!("sine"),
        Shape::Step => tr!("step"),
        Shape::Pulse => tr!("pulse"),
        Shape::Square => tr!("square wave"),
        Shape::Chirp => tr!("chirp"),
        Shape::Drawn => tr!("drawn"),
        Shape::Hand => tr!("by hand"),
        Shape::Formula => tr!("formula"),
    }
}

type Edited = Result<Scene, EditError>;

/// The scene's force, and what the user is making of it.
#[derive(Clone, Copy)]
struct Form {
    force: Memo<Force>,
    /// The text in the field. It may happen to be another shape, and the field then stays open.
    typed: RwSignal<Option<String>>,
    refusal: RwSignal<Option<EditError>>,
    /// The drive that this form last gave the scene.
    given: StoredValue<String>,
    /// The drive that the scene goes back to while the field has a mistake.
    meant: StoredValue<Option<String>>,
    document: Document,
}

impl Form {
    /// It drops what was typed whenever something else changes the drive.
    fn new(document: Document) -> Self {
        let form = Self {
            force: Memo::new(move |_| document.with_outline(Force::of)),
            typed: RwSignal::new(None),
            refusal: RwSignal::new(None),
            given: StoredValue::default(),
            meant: StoredValue::default(),
            document,
        };
        Effect::new(move || {
            let drive = form.force.get().drive;
            if drive != form.given.get_value() && Some(drive) != form.meant.get_value() {
                form.typed.set(None);
                form.refusal.set(None);
            }
        });
        form
    }

    fn shape(self) -> Shape {
        if self.typed.with(Option::is_some) {
            Shape::Formula
        } else {
            self.force.read().shape
        }
    }

    /// The scene that an edit gives. If it is refused, the form says why.
    fn attempt(self, edit: impl FnOnce(&Force, &Scene) -> Edited) -> Option<Scene> {
        let edited = edit(&self.force.get_untracked(), &self.document.peek());
        self.refusal.set(edited.as_ref().err().cloned());
        let scene = edited.ok()?;
        self.given.set_value(Force::of(&scene).drive);
        self.meant.set_value(None);
        Some(scene)
    }

    fn edit(self, edit: impl FnOnce(&Force, &Scene) -> Edited) {
        if let Some(scene) = self.attempt(edit) {
            self.document.adjust(Source::ForceMenu, Axes::Refit, scene);
        }
    }

    fn choose(self, word: &str) {
        let Some(shape) = Shape::ALL.into_iter().find(|shape| shape.word() == word) else {
            return;
        };
        self.document.settle();
        let drive = self.force.get_untracked().drive;
        self.typed.set((shape == Shape::Formula).then_some(drive));
        self.edit(|force, scene| force.with_shape(scene, shape));
    }

    fn type_in(self, text: String) {
        let scene = self.attempt(|force, scene| force.with_drive(scene, &text));
        let is_refused = scene.is_none();
        self.document.preview(scene);
        if is_refused {
            let meant = Force::of(&self.document.vouched());
            self.meant.set_value(Some(meant.drive));
        }
        self.typed.set(Some(text));
    }

    /// Drops a text with a mistake, for the drive from before the typing.
    fn give_up(self) {
        if self.refusal.read_untracked().is_none() {
            return;
        }
        self.document.withdraw_preview();
        self.refusal.set(None);
        self.typed.set(Some(Force::of(&self.document.peek()).drive));
    }
}

/// The menu of shapes, with a field or a hint for those that need one.
#[component]
pub fn ForceMenu(document: Document) -> impl IntoView {
    let form = Form::new(document);
    let shape = Memo::new(move |_| form.shape());
    let item = |shape: Shape| Item::new(shape.word(), label(shape));
    let refusal = move || form.refusal.get().map(|refusal| refusal.to_string());
    view! {
        <div class="force-menu">
            <Choice
                label=tr!("External force")
                items=move || Shape::ALL.map(item).to_vec()
                chosen=move || shape.get().word().to_owned()
                choose=move |word| form.choose(&word)
            />
            <Undriven form />
        </div>
        {move || supplement(form, shape.get())}
        <p class="complaint" role="alert">{refusal}</p>
    }
}

/// Takes the drive away in one click, and gives it back in another. The damping stays.
#[component]
fn Undriven(form: Form) -> impl IntoView {
    // The scene without its drive, and that drive.
    let shelved = RwSignal::new_local(None::<(Scene, String)>);
    let is_driven = move || !form.force.read().drive.is_empty();
    let kept_drive = move || {
        let (undriven, drive) = shelved.get()?;
        let is_same = |scene: &Scene| {
            scene.system.shares_formulas(&undriven.system) && scene.slice() == undriven.slice()
        };
        form.document.with_outline(is_same).then_some(drive)
    };
    let label = move || {
        if is_driven() {
            tr!("Make it undriven")
        } else {
            tr!("Drive it again")
        }
    };
    let toggle = move |_| {
        let drive = form.force.get_untracked().drive;
        let wanted = untrack(kept_drive).unwrap_or_default();
        form.document.settle();
        form.typed.set(None);
        form.edit(|force, scene| force.with_drive(scene, &wanted));
        let undriven = form.document.peek().clone();
        shelved.set(wanted.is_empty().then_some((undriven, drive)));
    };
    view! {
        <p class="undriven" hidden=move || !is_driven() && kept_drive().is_none()>
            <button on:click=toggle>{label}</button>
        </p>
    }
}

fn supplement(form: Form, shape: Shape) -> AnyView {
    let hint = match shape {
        Shape::Drawn => tr!("Draw on the plot of the force against time, in Motion."),
        Shape::Hand => tr!("Drag from the mass in Motion to push it. The force is recorded."),
        Shape::Formula => return formula_field(form),
        _ => return ().into_any(),
    };
    let clear = move || form.edit(|force, scene| force.with_points(scene, &[]));
    view! {
        <p class="hint">
            {hint}
            {button(tr!("Clear"), clear)}
        </p>
    }
    .into_any()
}

fn formula_field(form: Form) -> AnyView {
    let text = move || form.typed.get().unwrap_or_else(|| form.force.get().drive);
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            form.give_up();
        }
    };
    let conclude = move |_| form.document.conclude_typing();
    view! {
        <input
            type="text"
            class="source"
            autocapitalize="off"
            spellcheck="false"
            placeholder="F sin(2t) exp(-t/5)"
            aria-label=tr!("Formula for the force")
            aria-invalid=move || form.refusal.with(Option::is_some).to_string()
            prop:value=text
            on:input=move |event| form.type_in(event_target_value(&event))
            on:keydown=on_key
            on:focus=conclude
            on:blur=conclude
        />
    }
    .into_any()
}
