//! A slider with a number field. The value lives elsewhere; both only show it and ask for another.

use super::track::on_track;
use crate::signal::update;
use crate::state::gesture::Axes;
use actio_figure::tr;
use actio_formula::number::{exact, round};
use actio_scene::Bounds;
use actio_scene::controls::{NotANumber, read_number};
use leptos::prelude::*;
use std::fmt::Display;
use web_sys::KeyboardEvent;

/// The significant digits that sums of steps are rounded to, so that they are exact in decimals.
const STOP_DIGITS: usize = 12;
/// The share of a step by which rounding may have lifted a range's low end above a stop.
const STOP_SLACK: f64 = 1e-9;
/// A value with at most so many significant digits is shown whole.
const WHOLE_DIGITS: usize = 7;
/// Any other is shown with so many.
const BRIEF_DIGITS: usize = 4;

/// What was entered, as far as it could be read.
type Number = Result<f64, NotANumber>;

/// What a dial shows.
pub struct Dial {
    /// Markup for the symbol.
    pub symbol: String,
    /// The symbol in words.
    pub name: String,
    /// What it stands for.
    pub label: Signal<String>,
    /// The class that colours it.
    pub ink: &'static str,
    /// Its value.
    pub value: Signal<f64>,
    /// The range of the slider. The field takes values outside it too.
    pub range: Signal<Bounds>,
    /// Whether it would change nothing that is on screen.
    pub is_hidden: Signal<bool>,
}

/// A power of ten that gives a few hundred stops.
fn step(range: Bounds) -> f64 {
    round(10_f64.powf((range.span() / 100.0).log10().floor()), 1)
}

/// The lowest multiple of the step in the range. A browser counts its stops from here.
fn first_stop(range: Bounds) -> f64 {
    let step = step(range);
    (range.low / step - STOP_SLACK).ceil() * step
}

fn displayed(value: f64) -> String {
    if round(value, WHOLE_DIGITS) == value {
        exact(value)
    } else {
        exact(round(value, BRIEF_DIGITS))
    }
}

/// What the user has asked of a dial and not got.
#[derive(Clone, Copy, Default)]
struct Request {
    /// What is being typed. It is kept apart from the value, so that "1." is not rewritten.
    typed: RwSignal<Option<String>>,
    refusal: RwSignal<Option<String>>,
}

impl Request {
    fn drop_it(self) {
        update(self.typed, None);
        update(self.refusal, None);
    }

    /// Drops the request whenever something else changes the value.
    fn yield_to(self, value: Signal<f64>) {
        Effect::new(move |before: Option<f64>| {
            let now = value.get();
            let is_own = || {
                let typed = self.typed.get_untracked();
                typed.is_some_and(|text| read_number(&text) == Ok(now))
            };
            if before.is_some_and(|before| before != now) && !is_own() {
                self.drop_it();
            }
            now
        });
    }

    /// A refused text stays, to be mended. A field loses focus when it is removed, too, and its
    /// signals are then gone.
    fn leave_field(self) {
        if self.refusal.try_with_untracked(Option::is_none) == Some(true) {
            self.typed.set(None);
        }
    }
}

/// A dial. `set` is told what axes should do about the new value, and may refuse it.
pub fn dial<E: Display>(
    dial: Dial,
    set: impl Fn(f64, Axes) -> Result<(), E> + Clone + 'static,
) -> AnyView {
    let request = Request::default();
    request.yield_to(dial.value);
    let enter = move |number: Number, axes| {
        let refusal = match number {
            Ok(value) => set(value, axes).err().map(|cause| cause.to_string()),
            Err(cause) => Some(cause.to_string()),
        };
        update(request.refusal, refusal);
    };
    let Dial {
        symbol,
        name,
        label,
        ink,
        value,
        range,
        is_hidden,
    } = dial;
    let name = Signal::derive(move || format!("{} {name}", label.get()).trim().to_owned());
    view! {
        <div class=format!("dial {ink}") hidden=is_hidden>
            <span class="dial-name" aria-hidden="true">
                <span class="symbol" inner_html=symbol />
                <span class="label">{label}</span>
            </span>
            <Slider name value range enter=enter.clone() />
            <div class="entry">
                <div class="cell">
                    <NumberField name value range request enter />
                </div>
            </div>
            <p class="complaint" role="alert">{move || request.refusal.get()}</p>
        </div>
    }
    .into_any()
}

#[component]
fn Slider(
    name: Signal<String>,
    value: Signal<f64>,
    range: Signal<Bounds>,
    enter: impl Fn(Number, Axes) + 'static,
) -> impl IntoView {
    let of_range =
        move |pick: fn(Bounds) -> f64| move || exact(round(pick(range.get()), STOP_DIGITS));
    // The browser clamps the value to the range, so it is set again when that changes.
    let position = move || range.with(|_| exact(value.get()));
    let share = move || (value.get() - range.get().low) / range.get().span();
    let input = view! {
        <input
            type="range"
            aria-label=name
            min=of_range(first_stop)
            max=of_range(|range| range.high)
            step=of_range(step)
            prop:value=position
            on:input=move |event| enter(read_number(&event_target_value(&event)), Axes::Hold)
        />
    };
    on_track(input.into_any(), Signal::derive(share))
}

#[component]
fn NumberField(
    name: Signal<String>,
    value: Signal<f64>,
    range: Signal<Bounds>,
    request: Request,
    enter: impl Fn(Number, Axes) + Clone + 'static,
) -> impl IntoView {
    let nudge = enter.clone();
    // The value from before the typing. What is read on the way to a mistake was never meant.
    let meant = StoredValue::new(value.get_untracked());
    let on_key = move |event: KeyboardEvent| {
        let steps = match event.key().as_str() {
            "ArrowUp" => 1.0,
            "ArrowDown" => -1.0,
            "Escape" => {
                let is_mistyped = request.typed.read_untracked().is_some()
                    && request.refusal.read_untracked().is_some();
                if is_mistyped && value.get_untracked() != meant.get_value() {
                    nudge(Ok(meant.get_value()), Axes::Refit);
                }
                return request.drop_it();
            }
            _ => return,
        };
        event.prevent_default();
        let next = value.get_untracked() + steps * step(range.get_untracked());
        nudge(Ok(round(next, STOP_DIGITS)), Axes::Hold);
    };
    let on_input = move |event| {
        let text = event_target_value(&event);
        if request.typed.read_untracked().is_none() {
            meant.set_value(value.get_untracked());
        }
        request.typed.set(Some(text.clone()));
        enter(read_number(&text), Axes::Refit);
    };
    let text = move || {
        request
            .typed
            .get()
            .unwrap_or_else(|| displayed(value.get()))
    };
    view! {
        <input
            type="text"
            class="number"
            autocomplete="off"
            autocapitalize="off"
            spellcheck="false"
            aria-label=move || tr!("{0}, as a number", name.get())
            aria-invalid=move || request.refusal.with(Option::is_some).to_string()
            prop:value=text
            on:input=on_input
            on:keydown=on_key
            on:blur=move |_| request.leave_field()
        />
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stops_are_round_and_begin_within_the_range() {
        let stop = |low, high| round(first_stop(Bounds::new(low, high)), STOP_DIGITS);
        assert_eq!(step(Bounds::new(0.1, 5.0)), 0.01);
        assert_eq!(stop(0.123, 5.0), 0.13);
        // In floating point, 0.07 / 0.01 is a little over 7.
        assert_eq!(stop(0.07, 5.0), 0.07);
    }

    #[test]
    fn a_typed_value_is_shown_whole_and_a_computed_one_briefly() {
        assert_eq!(displayed(1.234567), "1.234567");
        assert_eq!(displayed(1.0 / 3.0), "0.3333");
    }
}
