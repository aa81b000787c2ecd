//! The table of values, on screen and as CSV.

use super::title::title;
use crate::browser::transfer::{download, slug};
use crate::state::results::Results;
use crate::widgets::button::button;
use crate::widgets::dialog::Dialog;
use actio_figure::table::Table;
use actio_figure::{Stage, tr};
use actio_formula::number::readable;
use leptos::prelude::*;

/// The steps of time across the window, on screen.
const STEPS: usize = 100;
/// The same for a system with more than [`FEW_COORDINATES`], whose rows are long.
const WIDE_STEPS: usize = 20;
const FEW_COORDINATES: usize = 4;
/// The same in the file.
const FILE_STEPS: usize = 1000;
/// The significant digits on screen.
const DIGITS: usize = 6;

/// The dialog with the values of the window that was on screen when it opened, or that was awaited.
#[component]
pub fn TableDialog(results: Results, is_open: RwSignal<bool>) -> impl IntoView {
    let body = move || {
        if results.is_outdated() {
            return Some(view! { <p class="hint">{tr!("Computing")}</p> }.into_any());
        }
        results.ask_once(content)
    };
    view! {
        <Dialog title=tr!("Table of values") is_open>
            {body}
        </Dialog>
    }
}

fn content(stage: &Stage) -> AnyView {
    let is_wide = stage.system().dimension() > FEW_COORDINATES;
    let table = Table::of(stage, if is_wide { WIDE_STEPS } else { STEPS });
    let stage = stage.clone();
    let heading = |text: String| view! { <th scope="col">{text}</th> };
    let cell = |value: f64| view! { <td>{readable(value, DIGITS)}</td> };
    let row = |values: Vec<f64>| view! { <tr>{values.into_iter().map(cell).collect_view()}</tr> };
    view! {
        <div class="buttons">
            {button(tr!("Save as CSV"), move || save(&stage))}
            <p class="hint">{tr!("The file has 1,001 rows, with every digit.")}</p>
        </div>
        <div class="values" tabindex="0" role="group" aria-label=tr!("Table of values")>
            <table>
                <thead>
                    <tr>{table.headings.into_iter().map(heading).collect_view()}</tr>
                </thead>
                <tbody>{table.rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

fn save(stage: &Stage) {
    let name = format!("{}.csv", slug(&title(&stage.scene)));
    let text = Table::of(stage, FILE_STEPS).csv();
    download(&name, "text/csv;charset=utf-8", &text);
}
