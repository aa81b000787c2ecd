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

/// A report that does not depend on the time.
pub fn report(app: App, title: String, kind: Reporter) -> AnyView {
    report_at(app, title, kind, || 0.0)
}

/// A report that follows the time.
pub fn timed_report(app: App, title: String, kind: Reporter) -> AnyView {
    report_at(app, title, kind, move || app.playback.reading_time())
}

fn report_at(
    app: App,
    title: String,
    kind: Reporter,
    time: impl Fn() -> f64 + Send + Sync + 'static,
) -> AnyView {
    let is_own_tab = tab_test(&app.document.peek());
    let write = move |stage: &Stage| {
        // The stage lags a frame behind a change of tab.
        if !is_own_tab(&stage.scene) {
            return Ok(None);
        }
        kind.report(stage, time()).map(Some)
    };
    let body = NodeRef::<html::Div>::new();
    let is_blank = RwSignal::new(true);
    Effect::new(move |before: Option<Option<Numbers>>| {
        let new = || Numbers::new(&body.get()?.into());
        let mut numbers = before.flatten().or_else(new)?;
        if let Some(report) = app.results.resolve(&write).flatten() {
            numbers.show(&report);
            update(is_blank, report == Report::default());
        }
        Some(numbers)
    });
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
                <h2>{title.clone()}</h2>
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
    fn new(body: &Element) -> Option<Self> {
        let list = add_child(body, "dl")?;
        let conclusion = add_child(body, "p")?;
        conclusion.set_class_name("conclusion");
        Some(Self {
            list,
            lines: Vec::new(),
            conclusion: Sentence::new(conclusion),
        })
    }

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
        self.conclusion.show(&report.conclusion);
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
        let named = Ink::NAMED.into_iter().find(|&(_, ink)| ink == row.ink);
        let class = named.map_or("", |(name, _)| name);
        update_attribute(self.value.element(), "class", class);
        self.label.show(&row.label);
        self.value.show(&row.value);
    }
}
