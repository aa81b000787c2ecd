//! The words and buttons of the lesson's step.

use crate::session::tour::{Page, Tour};
use crate::state::direction::Direction;
use crate::widgets::authored::authored;
use crate::widgets::button::{Flag, FlaggedButton, icon_button};
use crate::widgets::icons;
use actio_figure::tr;
use actio_formula::print::escape;
use actio_scene::lesson::Step;
use leptos::prelude::*;

/// Hidden while no lesson is open. Its buttons stay put from step to step, so that focus does.
#[component]
pub fn LessonCard(tour: Tour) -> impl IntoView {
    let words = move || match tour.page() {
        Some(page) if tour.is_waiting() => markup(&page.step, ""),
        Some(page) => markup(&page.step, &page.step.reveal),
        None => String::new(),
    };
    let go_on = move |_| {
        if tour.is_over() {
            tour.leave();
        } else {
            tour.advance(Direction::Forward);
        }
    };
    view! {
        <section class="lesson" aria-label=tr!("Lesson") hidden=move || tour.page().is_none()>
            <div class="words" aria-live="polite" inner_html=words />
            <small inner_html=move || tour.page().map(place).unwrap_or_default() />
            <div class="buttons">
                <FlaggedButton
                    label=tr!("Back")
                    flag=Flag::Disabled
                    is_on=move || tour.page().is_none_or(|page| page.index == 0)
                    act=move || _ = tour.advance(Direction::Back)
                />
                <button class="primary" on:click=go_on>{move || onward_label(tour)}</button>
                {icon_button(icons::CLOSE, tr!("Leave the lesson"), move || tour.leave())}
            </div>
        </section>
    }
}

fn onward_label(tour: Tour) -> String {
    if tour.is_waiting() {
        tr!("Reveal")
    } else if tour.is_over() {
        tr!("Finish")
    } else {
        tr!("Next")
    }
}

fn place(page: Page) -> String {
    let number = page.index + 1;
    authored(&match page.title.as_str() {
        "" => tr!("{0} of {1}", number, page.count),
        title => tr!("{0}, {1} of {2}", title, number, page.count),
    })
}

/// A step's words, with so much of an `answer`.
pub fn markup(step: &Step, answer: &str) -> String {
    let [title, say, predict, answer] =
        [&step.title, &step.say, &step.predict, answer].map(authored);
    let question = if predict.is_empty() {
        predict
    } else {
        format!("<b>{}</b> {predict} ", escape(&tr!("Predict:")))
    };
    format!("<h2>{title}</h2><p>{say}</p><p>{question}<em>{answer}</em></p>")
}
