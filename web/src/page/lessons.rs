//! Choosing a lesson, and building one from the scenes on screen.

use super::files::FilePicker;
use super::share::with_warning;
use crate::app::App;
use crate::browser::environment::fragment;
use crate::browser::storage::{recall, store};
use crate::browser::transfer::{PLAIN_TEXT, download, slug};
use crate::session::address::link_to;
use crate::session::tour::Tour;
use crate::state::playback::Playback;
use crate::widgets::button::{CopyButton, button, icon_button};
use crate::widgets::dialog::Dialog;
use crate::widgets::field::TextArea;
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::lesson::{LESSONS, Lesson, LessonError, Step};
use actio_scene::{Scene, link, setting, walk};
use leptos::prelude::*;
use std::sync::LazyLock;

/// The key under which the browser keeps the lesson that is being built.
const DRAFT: &str = "actio.lesson";
/// The key that is set once a lesson has been offered.
const VISITED: &str = "actio.visited";

/// The title of each of [`LESSONS`].
static TITLES: LazyLock<[String; LESSONS.len()]> =
    LazyLock::new(|| LESSONS.map(|own| Lesson::read(own.text).unwrap_or_default().title));

/// Offered once, to someone who came without a link, in a row that covers no control.
#[component]
pub fn Invitation(tour: Tour) -> impl IntoView {
    let is_first = recall(VISITED).is_none() && fragment().is_empty();
    // Where the browser keeps nothing, it would be offered at every visit.
    let is_offered = RwSignal::new(is_first && store(VISITED, "1"));
    let decline = move || is_offered.set(false);
    let accept = move || {
        is_offered.set(false);
        tour.begin(LESSONS[0].name);
    };
    view! {
        <Show when=move || is_offered.get()>
            <section class="invitation" aria-label=tr!("First visit")>
                {button(tr!("New here? Take a short lesson"), accept)}
                {icon_button(icons::CLOSE, tr!("No, thank you"), decline)}
            </section>
        </Show>
    }
}

/// The dialog that chooses, opens or builds a lesson.
#[component]
pub fn LessonsDialog(app: App, is_open: RwSignal<bool>) -> impl IntoView {
    let begin = move |name: &str| {
        is_open.set(false);
        app.tour.begin(name);
    };
    let choice = move |place: usize| {
        let label = format!("{}. {}", place + 1, TITLES[place]);
        button(label, move || begin(LESSONS[place].name))
    };
    view! {
        <Dialog kind="narrow" title=tr!("Lessons") is_open>
            <div class="lessons">{(0..LESSONS.len()).map(choice).collect_view()}</div>
            <div class="buttons" on:change=move |_| is_open.set(false)>
                <FilePicker app label=tr!("Open a lesson file…") />
            </div>
            <Builder app begin />
        </Dialog>
    }
}

/// The lesson that is being built. The browser keeps it between visits.
#[derive(Clone, Copy)]
struct Manuscript {
    text: RwSignal<String>,
    lesson: Memo<Result<Lesson, LessonError>>,
}

impl Manuscript {
    fn recall() -> Self {
        let text = recall(DRAFT).unwrap_or_else(|| Lesson::blank(&tr!("My lesson")));
        let text = RwSignal::new(text);
        let lesson = Memo::new(move |_| Lesson::read(&text.read()));
        Self { text, lesson }
    }

    fn peek(self) -> String {
        self.text.get_untracked()
    }

    fn write(self, text: String) {
        store(DRAFT, &text);
        self.text.set(text);
    }

    fn fault(self) -> Option<LessonError> {
        self.lesson.read().as_ref().err().copied()
    }

    fn link(self) -> String {
        link_to(&Scene::default().with(setting::LESSON, &self.peek()))
    }

    fn save(self) {
        let name = slug(&self.lesson.get_untracked().unwrap_or_default().title);
        download(&format!("{name}.lesson.txt"), PLAIN_TEXT, &self.peek());
    }
}

#[component]
fn Builder(app: App, begin: impl Fn(&str) + 'static) -> impl IntoView {
    let manuscript = Manuscript::recall();
    let hint = tr!("Set up a scene, come back here and add it. The draft is kept in this browser.");
    let fault = move || manuscript.fault().map(|fault| fault.to_string());
    let link = move || with_warning(app.notices, manuscript.link());
    view! {
        <details class="builder" open=manuscript.fault().is_none()>
            <summary>{tr!("Build your own")}</summary>
            <p class="hint">{hint}</p>
            <StepForm playback=app.playback manuscript />
            <TextArea
                label=tr!("The lesson, which you can also edit here")
                rows=8
                text=manuscript.text
                change=Callback::new(move |text| manuscript.write(text))
            />
            <p class="hint" role="status">{fault}</p>
            <div class="buttons" hidden=move || manuscript.fault().is_some()>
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

/// The words of a step that is yet to be added.
#[derive(Clone, Copy, Default)]
struct Words {
    title: RwSignal<String>,
    say: RwSignal<String>,
    predict: RwSignal<String>,
    reveal: RwSignal<String>,
}

impl Words {
    /// The step with these words and this scene. The fields are left empty for the next.
    fn take_step(self, scene: String) -> Step {
        let take = |field: RwSignal<String>| std::mem::take(&mut *field.write());
        Step {
            title: take(self.title),
            scene,
            say: take(self.say),
            predict: take(self.predict),
            reveal: take(self.reveal),
            then: String::new(),
        }
    }
}

#[component]
fn StepForm(playback: Playback, manuscript: Manuscript) -> impl IntoView {
    let words = Words::default();
    let field = |label, text: RwSignal<String>| {
        let change = Callback::new(move |new| text.set(new));
        view! { <TextArea label rows=1 text change /> }
    };
    let on_screen = move || link::write(&walk::leave(&playback.shareable()));
    let add = move || manuscript.write(manuscript.peek() + &words.take_step(on_screen()).write());
    let reveal = move || manuscript.write(Lesson::revealing(&manuscript.peek(), &on_screen()));
    view! {
        {field(tr!("Title of the step"), words.title)}
        {field(tr!("What to say, with mathematics between dollar signs"), words.say)}
        {field(tr!("A prediction to ask for"), words.predict)}
        {field(tr!("Its answer"), words.reveal)}
        <div class="buttons">
            {button(tr!("Add this scene as a step"), add)}
            {button(tr!("Show this scene at the last reveal"), reveal)}
        </div>
    }
}
