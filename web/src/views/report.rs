//! A panel of numbers with a conclusion.

use crate::app::App;
use crate::browser::element::{add_child, update_attribute};
use crate::panel::selection::REPORT;
use crate::signal::update;
use crate::widgets::sentence::Sentence;
use actio_figure::canvas::Ink;
use actio_figure::panels::Reporter;
use actio_figure::{Report, Row, Stage};
use actio_scene::{Scene, setting};
use leptos::html;
use leptos::prelude::*;
use web_sys::Element;

/// Elements that are kept from one report to the next.
pub(super) trait Display {
    /// Changes no more of them than it must.
    fn show(&mut self, report: &Report);
}

/// Keeps a report in the display that `make` fills an element with, as soon as that exists.
/// It gives the element, and whether the report is empty.
pub(super) fn follow(
    app: App,
    kind: Reporter,
    is_timed: bool,
    make: fn(&Element, Reporter) -> Option<Box<dyn Display>>,
) -> (NodeRef<html::Div>, RwSignal<bool>) {
    let is_own_tab = tab_test(&app.document.peek());
    let write = move |stage: &Stage| {
        // The stage lags a frame behind a change of tab.
        if !is_own_tab(&stage.scene) {
            return Ok(None);
        }
        let time = is_timed.then(|| app.playback.reading_time());
        kind.report(stage, time.unwrap_or(0.0)).map(Some)
    };
    let body = NodeRef::<html::Div>::new();
    let is_blank = RwSignal::new(false);
    Effect::new(move |before: Option<Option<Box<dyn Display>>>| {
        let mut display = before
            .flatten()
            .or_else(|| make(&body.get()?.into(), kind))?;
        if let Some(report) = app.results.resolve(&write).flatten() {
            display.show(&report);
            update(is_blank, report == Report::default());
        }
        Some(display)
    });
    (body, is_blank)
}

/// The class that gives an element the colour of an ink.
pub(super) fn ink_class(ink: Ink) -> &'static str {
    let named = Ink::NAMED.into_iter().find(|&(_, own)| own == ink);
    named.map_or("", |(name, _)| name)
}

/// The rows of a report, as a panel. Its conclusion goes with its equation, if it has one.
pub fn report(app: App, title: String, kind: Reporter) -> AnyView {
    let (body, is_blank) = follow(app, kind, false, Numbers::boxed);
    let is_hidden = app.boards.selection.offer(REPORT, title.clone());
    view! {
        <section
            class="panel report"
            class:blank=is_blank
            data-panel=REPORT
            hidden=is_hidden
            aria-label=title.clone()
        >
            <header>
                <h2><span tabindex="0" data-about=kind.name>{title.clone()}</span></h2>
            </header>
            <div class="numbers" tabindex="0" node_ref=body />
        </section>
    }
    .into_any()
}

/// Tells whether a scene names the same view and tab as this one.
fn tab_test(own: &Scene) -> impl Fn(&Scene) -> bool + use<> {
    let view = own.view;
    let tab = own.get(setting::TAB).map(str::to_owned);
    move |scene| scene.view == view && scene.get(setting::TAB) == tab.as_deref()
}

/// The elements of a report, which are kept from one to the next.
struct Numbers {
    list: Element,
    lines: Vec<Line>,
    conclusion: Sentence,
}

impl Numbers {
    fn boxed(body: &Element, _: Reporter) -> Option<Box<dyn Display>> {
        let list = add_child(body, "dl")?;
        let conclusion = add_child(body, "p")?;
        conclusion.set_class_name("conclusion");
        Some(Box::new(Self {
            list,
            lines: Vec::new(),
            conclusion: Sentence::new(conclusion),
        }))
    }
}

impl Display for Numbers {
    fn show(&mut self, report: &Report) {
        let kept = report.rows.len().min(self.lines.len());
        for line in self.lines.drain(kept..) {
            line.element.remove();
        }
        let added = (kept..report.rows.len()).map_while(|_| Line::new(&self.list));
        self.lines.extend(added);
        for (line, row) in self.lines.iter_mut().zip(&report.rows) {
            line.show(row);
        }
        let is_own = report.terms.is_empty();
        self.conclusion
            .show(if is_own { &report.conclusion } else { "" });
    }
}

/// The elements of one row.
struct Line {
    element: Element,
    label: Sentence,
    value: Sentence,
}

impl Line {
    fn new(list: &Element) -> Option<Self> {
        let element = add_child(list, "div")?;
        Some(Self {
            label: Sentence::new(add_child(&element, "dt")?),
            value: Sentence::new(add_child(&element, "dd")?),
            element,
        })
    }

    fn show(&mut self, row: &Row) {
        update_attribute(self.value.element(), "class", ink_class(row.ink));
        self.label.show(&row.label);
        self.value.show(&row.value);
    }
}
