//! Choosing a lesson, and the invitation to the tour.

use super::builder::{Builder, Manuscript};
use super::files::FilePicker;
use crate::app::App;
use crate::browser::environment::fragment;
use crate::browser::storage::{recall, store};
use crate::session::tour::Tour;
use crate::widgets::button::{button, icon_button};
use crate::widgets::dialog::Dialog;
use crate::widgets::icons;
use actio_figure::tr;
use actio_scene::lesson::{LESSONS, Lesson, TOUR};
use leptos::prelude::*;

/// The key that is set once the tour has been offered.
const VISITED: &str = "actio.visited";

/// Offered once, to someone who came without a link, in a row that covers no control.
#[component]
pub fn Invitation(tour: Tour) -> impl IntoView {
    let is_first = recall(VISITED).is_none() && fragment().is_empty();
    // Where the browser keeps nothing, it would be offered at every visit.
    let is_offered = RwSignal::new(is_first && store(VISITED, "1"));
    let decline = move || is_offered.set(false);
    let accept = move || {
        is_offered.set(false);
        tour.begin(TOUR.name);
    };
    view! {
        <Show when=move || is_offered.get()>
            <section class="invitation" aria-label=tr!("First visit")>
                {button(tr!("New here? Take the two-minute tour"), accept)}
                {icon_button(icons::CLOSE, tr!("No, thank you"), decline)}
            </section>
        </Show>
    }
}

/// The dialog that chooses, opens or builds a lesson.
#[component]
pub fn LessonsDialog(app: App, is_open: RwSignal<bool>) -> impl IntoView {
    let manuscript = Manuscript::new();
    let begin = move |name: &str| {
        is_open.set(false);
        app.tour.begin(name);
    };
    let choice = move |place: usize| {
        let title = Lesson::read(LESSONS[place].text).unwrap_or_default().title;
        // The tour comes before lesson 1.
        let label = if place == 0 {
            title
        } else {
            format!("{place}. {title}")
        };
        button(label, move || begin(LESSONS[place].name))
    };
    view! {
        <Dialog kind="narrow" title=tr!("Lessons") is_open>
            <div class="lessons">{(0..LESSONS.len()).map(choice).collect_view()}</div>
            <div class="buttons">
                <FilePicker app label=tr!("Open a lesson file…") dialog=is_open />
            </div>
            <Builder app manuscript begin />
        </Dialog>
    }
}
