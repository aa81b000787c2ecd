//! Derived equations with their present values.

use crate::app::App;
use crate::widgets::math::{equation, prose};
use actio_figure::{Stage, readings};
use actio_formula::print;
use actio_mechanics::derivation::{Derivation, Equation, Topic};
use actio_mechanics::{Regularity, System};
use actio_query::legendre::UsualRegularity;
use actio_query::{Derive, Query};
use actio_scene::Scene;
use leptos::prelude::*;
use send_wrapper::SendWrapper;
use std::rc::Rc;

/// Characters of markup for one topic in a strip.
const STRIP_ROOM: usize = 30_000;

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
    /// `None` if the system is out of reach.
    pub derivation: Option<Rc<Derivation>>,
}

impl Derived {
    fn of(system: System, reach: Reach) -> Self {
        let derivation = if reach == Reach::Any || system.is_small() {
            Derive.answer(&system).map(Rc::new)
        } else {
            None
        };
        Self { system, derivation }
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

/// Equations as markup.
#[derive(Default)]
pub struct Lines {
    /// Those that there was room for.
    pub shown: Vec<AnyView>,
    /// The number of the others.
    pub left_out: usize,
}

/// The equations of the scene's system, derived again only when its formulas change.
#[derive(Clone, Copy)]
pub struct Live {
    derived: Memo<SendWrapper<Derived>>,
    /// One for each equation.
    values: Memo<Vec<String>>,
    regularity: Memo<Option<Regularity>>,
    app: App,
}

impl Live {
    /// It follows the scene and the time.
    pub fn new(app: App, reach: Reach) -> Self {
        let derive = move |before: Option<&SendWrapper<Derived>>| {
            let system = app.document.with_outline(|scene| scene.system.clone());
            match before {
                Some(before) if before.system.shares_formulas(&system) => before.clone(),
                _ => SendWrapper::new(Derived::of(system, reach)),
            }
        };
        let derived = Memo::new_with_compare(derive, |old, new| {
            let both = old.zip(new);
            both.is_none_or(|(old, new)| !old.system.shares_formulas(&new.system))
        });
        let values = Memo::new(move |_| {
            let derived = derived.get();
            let read = |stage: &Stage| derived.values(stage, || app.playback.reading_time());
            app.results.ask(read).flatten().unwrap_or_default()
        });
        let classify = move |scene: &Scene| {
            app.results.follow_readings();
            UsualRegularity.answer(&scene.system)
        };
        Self {
            derived,
            values,
            regularity: Memo::new(move |_| app.document.with_outline(classify)),
            app,
        }
    }

    /// The system and its equations, which it follows.
    pub fn derived(self) -> Derived {
        self.derived.get().take()
    }

    /// The kind of the Legendre map, which follows the sliders too, at each reading.
    pub fn regularity(self) -> Option<Regularity> {
        self.regularity.get()
    }

    /// The equations on some topics, for one coordinate or for all.
    /// A topic's lines are left out once it has used `room` characters of markup.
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
                let markup = equation(&derived.system, line.sides());
                used += markup.len();
                lines.shown.push(self.line(at, line, markup));
            }
        }
        lines
    }

    fn line(self, at: usize, line: &Equation, markup: String) -> AnyView {
        let is_zero = print::text(&line.formula) == "0";
        let value = move || {
            if is_zero {
                None
            } else {
                self.values.read().get(at).cloned()
            }
        };
        let is_known = move || value().is_some_and(|text| !text.is_empty());
        view! {
            <div class="line">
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
            if lines.len() < topics.len() || self.derived().has(Topic::Part) || are_void() {
                view! { <p class="hint" inner_html=prose(&otherwise()) /> }.into_any()
            } else {
                lines.into_any()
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
