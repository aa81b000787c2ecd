//! The Help dialog: how to use the page, and the ways to the tour, the manual and the paper.

use super::keys::key_list;
use crate::session::tour::Tour;
use crate::widgets::button::button;
use crate::widgets::dialog::Dialog;
use crate::widgets::math::prose;
use actio_figure::tr;
use actio_formula::print::escape;
use actio_scene::lesson::TOUR;
use leptos::prelude::*;

const CITATION: &str = "A. De Nicola and W. M. Tulczyjew, \
    <cite>A variational formulation of analytical mechanics in an affine space</cite>";
const PAPER_SEARCH: &str = "https://arxiv.org/search/?searchtype=title&amp;query=\
    variational+formulation+of+analytical+mechanics+in+an+affine+space";

/// The dialog behind the question mark.
#[component]
pub fn HelpDialog(tour: Tour, is_open: RwSignal<bool>) -> impl IntoView {
    let take_tour = move || {
        is_open.set(false);
        tour.begin(TOUR.name);
    };
    view! {
        <Dialog kind="narrow guide" title=tr!("Help") is_open>
            <ul inner_html=first_steps() />
            <div class="buttons">{button(tr!("Take the two-minute tour"), take_tour)}</div>
            <section inner_html=manual() />
            <section inner_html=paper() />
            {key_list()}
        </Dialog>
    }
}

/// A link that opens a part of the manual in another tab. The build gives the page its address.
pub fn manual_link(part: &str, label: &str) -> String {
    let pointer = document().query_selector("link[rel=help]").ok().flatten();
    let manual = pointer.and_then(|pointer| pointer.get_attribute("href"));
    link(&format!("{}#{part}", manual.unwrap_or_default()), label)
}

fn link(address: &str, label: &str) -> String {
    format!(
        r#"<a href="{address}" target="_blank">{}</a>"#,
        escape(label)
    )
}

fn heading(title: &str) -> String {
    format!("<h3>{}</h3>", escape(title))
}

fn first_steps() -> String {
    let steps = [
        tr!("Choose a system at the top left, or press Edit and type a Lagrangian $L$."),
        tr!("Move a slider, or drag a mass or a dot. Every picture follows at once."),
        tr!("Each view along the top asks another question about the same system."),
        tr!("Point at a symbol or a panel's title, or tap it, to learn what it means."),
        tr!("Share gives a link that restores all that is on screen."),
    ];
    steps
        .map(|step| format!("<li>{}</li>", prose(&step)))
        .concat()
}

fn manual() -> String {
    let links = [
        manual_link("language", &tr!("Writing a system")),
        manual_link("teaching", &tr!("Teaching and lessons")),
        manual_link("links", &tr!("Links and embedding")),
    ];
    format!("{}<p>{}</p>", heading(&tr!("The manual")), links.concat())
}

fn paper() -> String {
    let gist = tr!(
        "It asks what forces it takes to hold a system in any place, or to lead it along any path, and not only what the system does when left alone. One rule then gives both statics and dynamics, with external forces kept outside the Lagrangian and the ends of a path left free."
    );
    format!(
        "{}<p>{CITATION}.</p><p>{}</p><p>{}{}</p>",
        heading(&tr!("The paper")),
        escape(&gist),
        manual_link("theory", &tr!("Its ideas, view by view")),
        link(PAPER_SEARCH, &tr!("Look it up on arXiv (online)")),
    )
}
