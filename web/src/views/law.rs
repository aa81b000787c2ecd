//! The one equation that a tab is about, large, with words and a value under each term.

use super::report::{Display, follow, ink_class};
use crate::app::App;
use crate::browser::element::add_child;
use crate::panel::selection::REPORT;
use crate::widgets::math::term;
use crate::widgets::sentence::Sentence;
use actio_figure::panels::Reporter;
use actio_figure::{Report, Term, tr};
use actio_scene::setting::PANELS;
use leptos::prelude::*;
use web_sys::Element;

/// The equation and the conclusion of a report. It is no panel, so it stays whichever are chosen.
pub fn law(app: App, kind: Reporter, is_timed: bool) -> AnyView {
    let (body, is_blank) = follow(app, kind, is_timed, Law::boxed);
    let is_unlisted = move || {
        app.document
            .with_outline(|scene| !scene.lists(PANELS, REPORT))
    };
    view! {
        <div
            class="law"
            class:blank=is_blank
            class:unlisted=is_unlisted
            role="group"
            aria-label=tr!("The equation of this view")
            node_ref=body
        />
    }
    .into_any()
}

/// The elements of an equation, which are kept while only its numbers and signs change.
struct Law {
    kind: Reporter,
    list: Element,
    terms: Vec<Shown>,
    conclusion: Sentence,
}

impl Law {
    fn boxed(body: &Element, kind: Reporter) -> Option<Box<dyn Display>> {
        Some(Box::new(Self {
            kind,
            list: add_part(body, "div", "terms")?,
            terms: Vec::new(),
            conclusion: Sentence::new(add_part(body, "p", "conclusion")?),
        }))
    }
}

impl Display for Law {
    fn show(&mut self, report: &Report) {
        let formulas = report.terms.iter().map(|term| &term.formula);
        if !formulas.eq(self.terms.iter().map(|shown| &shown.formula)) {
            self.list.set_text_content(None);
            let add = |term| Shown::new(&self.list, term, self.kind);
            self.terms = report.terms.iter().map_while(add).collect();
        }
        for (shown, term) in self.terms.iter_mut().zip(&report.terms) {
            shown.sign.show(term.sign);
            shown.words.show(&term.words);
            shown.value.show(&term.value);
        }
        self.conclusion.show(&report.conclusion);
    }
}

/// The elements of one term.
struct Shown {
    formula: String,
    sign: Sentence,
    words: Sentence,
    value: Sentence,
}

impl Shown {
    fn new(list: &Element, own: &Term, kind: Reporter) -> Option<Self> {
        let element = add_part(list, "div", &format!("term {}", ink_class(own.ink)))?;
        let part = |class| add_part(&element, "span", class);
        let sign = Sentence::new(part("sign")?);
        part("symbols")?.set_inner_html(&term(&own.formula));
        let meaning = part("meaning")?;
        // Pointing at the words says what the term or the equation is for, as a panel's title does.
        let about = own.about.unwrap_or(kind.name);
        meaning.set_attribute("data-about", about).ok()?;
        Some(Self {
            formula: own.formula.clone(),
            sign,
            words: Sentence::new(meaning),
            value: Sentence::new(part("amount")?),
        })
    }
}

fn add_part(parent: &Element, tag: &str, class: &str) -> Option<Element> {
    let element = add_child(parent, tag)?;
    element.set_class_name(class);
    Some(element)
}
