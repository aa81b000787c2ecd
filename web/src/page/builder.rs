//! Building a lesson from the scenes on screen. The browser keeps all that is typed.

use super::lesson_card::markup;
use super::share::with_warning;
use super::sliders::slider_items;
use crate::app::App;
use crate::browser::storage::{recall, store};
use crate::browser::transfer::{PLAIN_TEXT, download, slug};
use crate::session::address::link_to;
use crate::widgets::button::{CopyButton, button};
use crate::widgets::field::{Checklist, TextArea};
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::lesson::{Lesson, LessonError, Step};
use actio_scene::setting::{LESSON, Names, PANELS, SLIDERS, Setting};
use actio_scene::{Scene, link, walk};
use leptos::prelude::*;

/// A text that is being written.
#[derive(Clone, Copy)]
struct Field {
    /// The browser keeps it under this.
    key: &'static str,
    text: RwSignal<String>,
}

/// The lesson that is being built, and the words of a step that is yet to be added.
/// It outlives the dialog, so closing that loses nothing even where the browser keeps nothing.
#[derive(Clone, Copy)]
pub struct Manuscript {
    whole: Field,
    /// The title, what to say, the prediction and its answer.
    words: [Field; 4],
    /// What came of the last press.
    outcome: RwSignal<String>,
}

impl Manuscript {
    /// An empty one.
    pub fn new() -> Self {
        let field = |key| Field {
            key,
            text: RwSignal::default(),
        };
        let whole = field("actio.lesson");
        whole.text.set(Lesson::blank(&tr!("My lesson")));
        let keys = [
            "actio.step.title",
            "actio.step.say",
            "actio.step.predict",
            "actio.step.reveal",
        ];
        Self {
            whole,
            words: keys.map(field),
            outcome: RwSignal::default(),
        }
    }

    /// Takes up what the browser has, which another tab may have written. Text that it could not
    /// keep is newer, and stays.
    fn recall(self) {
        if self.outcome.get_untracked() == unkept() {
            return;
        }
        self.outcome.set(String::new());
        for field in self.words.into_iter().chain([self.whole]) {
            if let Some(kept) = recall(field.key) {
                field.text.set(kept);
            }
        }
    }

    fn write(self, field: Field, text: String) {
        if !store(field.key, &text) {
            self.outcome.set(unkept());
        }
        field.text.set(text);
    }

    fn peek(self) -> String {
        self.whole.text.get_untracked()
    }

    /// It follows the text.
    fn lesson(self) -> Result<Lesson, LessonError> {
        Lesson::read(&self.whole.text.read())
    }

    /// The step that the fields hold, which it follows.
    fn step(self, scene: String) -> Step {
        let [title, say, predict, reveal] = self.words.map(|field| field.text.get());
        Step {
            title,
            scene,
            say,
            predict,
            reveal,
            then: String::new(),
        }
    }

    fn add_step(self, scene: String) {
        let text = self.peek() + &self.step(scene).write();
        let confirmation = |number| {
            tr!(
                "Added as step {0}. Close this to set up the next scene.",
                number
            )
        };
        if self.amend(text, confirmation) {
            for field in self.words {
                self.write(field, String::new());
            }
        }
    }

    fn add_reveal(self, scene: &str) {
        if self.lesson() == Err(LessonError::NoSteps) {
            return self.outcome.set(tr!("Add a step first."));
        }
        let confirmation =
            |number| tr!("Step {0} now changes to this scene at its reveal.", number);
        self.amend(Lesson::revealing(&self.peek(), scene), confirmation);
    }

    /// Takes a new text if it reads, and confirms that with the number of its last step.
    fn amend(self, text: String, confirmation: fn(usize) -> String) -> bool {
        let read = Lesson::read(&text);
        match &read {
            Ok(lesson) => {
                self.outcome.set(confirmation(lesson.steps.len()));
                self.write(self.whole, text);
            }
            Err(fault) => self.outcome.set(tr!("Nothing was added. {0}", fault)),
        }
        read.is_ok()
    }

    fn link(self) -> String {
        link_to(&Scene::default().with(LESSON, &self.peek()))
    }

    fn save(self) {
        let name = slug(&self.lesson().unwrap_or_default().title);
        download(&format!("{name}.lesson.txt"), PLAIN_TEXT, &self.peek());
    }

    fn area(self, field: Field, label: String, rows: u32) -> AnyView {
        let change = Callback::new(move |text| self.write(field, text));
        view! { <TextArea label rows text=field.text change /> }.into_any()
    }
}

fn unkept() -> String {
    tr!("This browser will not keep the draft. Save it as a file before you leave the page.")
}

/// The builder, which is folded until there is a draft.
#[component]
pub fn Builder(app: App, manuscript: Manuscript, begin: impl Fn(&str) + 'static) -> impl IntoView {
    manuscript.recall();
    let is_begun = manuscript.lesson().is_ok() || manuscript.step(String::new()) != Step::default();
    let fault = Memo::new(move |_| match manuscript.lesson() {
        Ok(_) => String::new(),
        Err(fault) => fault.to_string(),
    });
    let link = move || with_warning(app.notices, manuscript.link());
    view! {
        <details class="builder" open=is_begun>
            <summary>{tr!("Build your own")}</summary>
            <p class="hint">
                {tr!("Set up a scene, come back here and add it. What you type stays when you close this.")}
            </p>
            {step_form(app, manuscript)}
            {manuscript.area(manuscript.whole, tr!("The lesson, which you can also edit here"), 8)}
            <p class="hint" role="status">{move || fault.get()}</p>
            <div class="buttons" hidden=move || !fault.read().is_empty()>
                {button(tr!("Play it"), move || begin(&manuscript.peek()))}
                <CopyButton
                    notices=app.notices
                    outline=icons::LINK
                    label=tr!("Copy its link")
                    text=link
                />
                {button(tr!("Save as a file"), move || manuscript.save())}
            </div>
        </details>
    }
}

fn step_form(app: App, manuscript: Manuscript) -> AnyView {
    let [title, say, predict, reveal] = manuscript.words;
    let preview = move || {
        let step = manuscript.step(String::new());
        if step == Step::default() {
            return String::new();
        }
        markup(&step, &step.reveal)
    };
    let on_screen = move || link::write(&walk::leave(&app.playback.shareable()));
    view! {
        {manuscript.area(title, tr!("Title of the step"), 1)}
        {manuscript.area(say, tr!("What to say, with LaTeX between dollar signs"), 2)}
        {manuscript.area(predict, tr!("A prediction to ask for"), 1)}
        {manuscript.area(reveal, tr!("Its answer"), 1)}
        <div class="words" inner_html=preview />
        {ticks(app)}
        <div class="buttons">
            {button(tr!("Add this scene as a step"), move || manuscript.add_step(on_screen()))}
            {button(tr!("Show this scene at the last reveal"), move || manuscript.add_reveal(&on_screen()))}
        </div>
        <p class="outcome" role="status">{move || manuscript.outcome.get()}</p>
    }
    .into_any()
}

/// They change the scene itself, so they hold for its reveal and outlast the dialog.
fn ticks(app: App) -> AnyView {
    let checklist = |title, setting: Setting<Names>, items, checked| {
        let change = move |names| app.document.change(|scene| scene.with(setting, names));
        view! { <Checklist title items checked change /> }
    };
    let (scene, selection) = (app.document.peek(), app.boards.selection);
    let panels = selection.items();
    let ids = panels.iter().map(|item| item.value.as_str());
    let shown = Names::of(ids.filter(|id| selection.shows(id)));
    view! {
        {checklist(tr!("Panels to show. Two fit on a phone."), PANELS, panels, Some(shown))}
        {checklist(tr!("Sliders to show"), SLIDERS, slider_items(&scene), scene.get(SLIDERS))}
    }
    .into_any()
}
