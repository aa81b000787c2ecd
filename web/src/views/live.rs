//! Derived equations with their present values.

use crate::app::App;
use crate::state::results::Results;
use crate::widgets::math::{comparison, prose, weight};
use crate::widgets::turn::in_turn;
use actio_figure::{Stage, multipliers, readings, tr};
use actio_formula::Kind;
use actio_mechanics::derivation::{Derivation, Equation, Topic};
use actio_mechanics::{Regularity, System};
use actio_query::legendre::UsualRegularity;
use actio_query::{Derive, Pending};
use actio_scene::Scene;
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use std::sync::Arc;

/// Parts of formulas for one topic in a strip.
const STRIP_ROOM: usize = 700;

/// Which systems are worth deriving.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    /// Only small ones, where the equations are a side dish.
    Small,
    /// All that can be.
    Any,
}

/// A system and its equations.
#[derive(Clone)]
pub struct Derived {
    /// It has the scene's formulas, but perhaps older values.
    pub system: System,
    /// `None` if the system is out of reach, or while it is pending.
    pub derivation: Option<Arc<Derivation>>,
    /// Whether a worker is still deriving them.
    pub is_pending: bool,
}

impl Derived {
    fn of(system: System, reach: Reach, results: Results) -> Self {
        let answer = if reach == Reach::Any || system.is_small() {
            results.query(&system, Derive).map(Arc::unwrap_or_clone)
        } else {
            Ok(None)
        };
        Self {
            system,
            is_pending: answer.is_err(),
            derivation: answer.ok().flatten(),
        }
    }

    /// Whether there is no need to derive anything for `system`.
    fn serves(&self, system: &System) -> bool {
        !self.is_pending && self.system.shares_formulas(system)
    }

    /// Whether there is an equation on this topic.
    pub fn has(&self, topic: Topic) -> bool {
        self.equations().iter().any(|line| line.topic == topic)
    }

    fn equations(&self) -> &[Equation] {
        self.derivation.as_ref().map_or(&[], |own| &own.equations)
    }

    /// The value of each equation at a time, unless the stage is still that of other formulas.
    fn values(&self, stage: &Stage, time: impl Fn() -> f64) -> Option<Vec<String>> {
        let derivation = self.derivation.as_ref()?;
        if !stage.system().shares_formulas(&self.system) {
            return None;
        }
        readings(stage, derivation, time())
    }
}

/// The kind of the Legendre map, unless it is pending.
type Classified = Result<Option<Regularity>, Pending>;

/// What stands in the place of equations that are pending.
pub fn deriving() -> String {
    tr!("The equations are being derived.")
}

/// Equations as markup.
#[derive(Default)]
pub struct Lines {
    /// Those that there was room for.
    pub shown: Vec<AnyView>,
    /// The number of the others.
    pub left_out: usize,
    /// The parts of the formulas that are shown.
    pub weight: usize,
}

/// The equations of the scene's system, derived again only when its formulas change.
#[derive(Clone, Copy)]
pub struct Live {
    derived: Memo<SendWrapper<Derived>>,
    /// One for each equation.
    values: Memo<Vec<String>>,
    regularity: Memo<Classified>,
    app: App,
}

impl Live {
    /// It follows the scene and the time.
    pub fn new(app: App, reach: Reach) -> Self {
        let derive = move |before: Option<&SendWrapper<Derived>>| {
            let system = app.document.with_outline(|scene| scene.system.clone());
            match before {
                Some(before) if before.serves(&system) => before.clone(),
                _ => SendWrapper::new(Derived::of(system, reach, app.results)),
            }
        };
        let derived = Memo::new_with_compare(derive, |old, new| {
            let both = old.zip(new);
            both.is_none_or(|(old, new)| !old.serves(&new.system))
        });
        let values = Memo::new(move |_| {
            let derived = derived.get();
            let read = |stage: &Stage| derived.values(stage, || app.playback.reading_time());
            app.results.ask(read).flatten().unwrap_or_default()
        });
        let classified_for = StoredValue::new_local(None::<System>);
        let classify = move |before: Option<&Classified>| {
            app.results.follow_readings();
            let system = app.document.with_outline(|scene| scene.system.clone());
            let fresh = app
                .results
                .query(&system, UsualRegularity)
                .map(|kind| *kind);
            let last = classified_for.write_value().replace(system.clone());
            // While a worker classifies other values of the sliders, the last answer stays.
            let kept = before.filter(|_| last.is_some_and(|last| last.shares_formulas(&system)));
            fresh.or(kept.copied().unwrap_or(fresh))
        };
        Self {
            derived,
            values,
            regularity: Memo::new(classify),
            app,
        }
    }

    /// The system and its equations, which it follows.
    pub fn derived(self) -> Derived {
        self.derived.get().take()
    }

    /// The kind of the Legendre map, which follows the sliders too, at each reading.
    pub fn regularity(self) -> Classified {
        self.regularity.get()
    }

    /// The equations on some topics, for one coordinate or for all.
    /// A topic's lines are left out once it has used `room` parts of formulas.
    pub fn lines(self, topics: &[Topic], coordinate: Option<usize>, room: usize) -> Lines {
        let derived = self.derived();
        let mut lines = Lines::default();
        for &topic in topics {
            let mut used = 0;
            for (at, line) in derived.equations().iter().enumerate() {
                if line.topic != topic || !concerns(line, coordinate) {
                    continue;
                }
                if used >= room {
                    lines.left_out += 1;
                    continue;
                }
                let weight = weight(line.sides());
                used += weight;
                lines.weight += weight;
                let derived = derived.clone();
                lines
                    .shown
                    .push(in_turn(weight, move || self.line(&derived, at)));
            }
        }
        lines
    }

    fn line(self, derived: &Derived, at: usize) -> AnyView {
        let line = &derived.equations()[at];
        let where_whole = || tr!("This formula is cut short. A copy from Equations has all of it.");
        let sides: Vec<_> = line.sides().collect();
        let markup = comparison(&derived.system, &sides, line.relation, where_whole);
        let is_zero = line.formula.kind == Kind::Number(0.0);
        let value = move || {
            if is_zero {
                None
            } else {
                self.values.read().get(at).cloned()
            }
        };
        let is_known = move || value().is_some_and(|text| !text.is_empty());
        view! {
            <div class="line" class:nil=is_zero && line.topic == Topic::Force>
                <div class="equation" inner_html=markup />
                <span class="value" class:known=is_known>{value}</span>
            </div>
        }
        .into_any()
    }

    /// A strip of equations for the chosen coordinate. It says `otherwise` if some are missing, or
    /// if they refer to named parts.
    pub fn strip(self, topics: &'static [Topic], label: String, otherwise: String) -> AnyView {
        self.strip_unless(topics, label, || false, move || otherwise.clone())
    }

    /// As [`Live::strip`], but it also says `otherwise` while the equations `are_void`.
    pub fn strip_unless(
        self,
        topics: &'static [Topic],
        label: String,
        are_void: impl Fn() -> bool + Send + 'static,
        otherwise: impl Fn() -> String + Send + 'static,
    ) -> AnyView {
        let slice = Memo::new(move |_| self.app.document.with_outline(Scene::slice));
        let content = move || {
            let lines = self.lines(topics, Some(slice.get()), STRIP_ROOM).shown;
            if self.derived().is_pending {
                view! { <p class="hint">{deriving()}</p> }.into_any()
            } else if lines.len() < topics.len() || self.derived().has(Topic::Part) || are_void() {
                view! { <p class="hint" inner_html=prose(&otherwise()) /> }.into_any()
            } else {
                let legend = multipliers::legend(&self.derived().system, slice.get());
                let legend =
                    legend.map(|text| view! { <p class="hint" inner_html=prose(&text) /> });
                (lines, legend).into_any()
            }
        };
        view! {
            <div class="strip" tabindex="0" role="group" aria-label=label>
                {content}
            </div>
        }
        .into_any()
    }
}

/// An equation without a coordinate concerns them all, and with `None` any equation will do.
fn concerns(line: &Equation, coordinate: Option<usize>) -> bool {
    let both = line.coordinate.zip(coordinate);
    both.is_none_or(|(own, wanted)| own == wanted)
}
