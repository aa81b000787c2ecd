//! When the tip comes and goes, and what lights up with it.

use super::question::{Answer, Means, Question, SYMBOL};
use super::tip::Tip;
use crate::app::App;
use crate::browser::element::bounds;
use crate::browser::events::{Timer, intercept};
use crate::widgets::swipe::Swipe;
use glam::{DVec2, dvec2};
use leptos::prelude::*;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent};

/// How long a mouse rests before the first sentence, so that one which only passes lights nothing.
const REST: Duration = Duration::from_millis(140);

struct Guide {
    app: App,
    tip: Tip,
    shown: RefCell<Option<(Question, Answer)>>,
    /// That of the finger which is down.
    swipe: Cell<Option<Swipe>>,
    rest: Timer,
}

/// From now on, whatever is pointed at, tapped or given the focus explains itself.
pub fn follow(app: App) {
    let Some(tip) = Tip::new() else {
        return;
    };
    let guide = Rc::new(Guide {
        app,
        tip,
        shown: RefCell::default(),
        swipe: Cell::default(),
        rest: Timer::new(),
    });
    let on = |event, handler: fn(&Rc<Guide>, &Event)| {
        let guide = guide.clone();
        intercept(&window(), event, move |event: Event| {
            handler(&guide, &event)
        });
    };
    on("pointermove", |guide, event| {
        guide.slide(event.unchecked_ref())
    });
    on("pointerdown", |guide, event| {
        guide.press(event.unchecked_ref())
    });
    on("pointerup", |guide, event| {
        guide.lift(event.unchecked_ref())
    });
    on("pointerout", |guide, event| {
        guide.leave(event.unchecked_ref())
    });
    on("keydown", |guide, event| guide.key(event.unchecked_ref()));
    on("focusin", Guide::focus);
    on("wheel", |guide, _| guide.dismiss());
    on("scroll", |guide, _| {
        // The focus scrolls its title into sight before the tip is due.
        if !guide.rest.is_running() {
            guide.dismiss();
        }
    });
    app.boards.read.connect(move || guide.ask_again());
}

fn position(event: &PointerEvent) -> DVec2 {
    dvec2(event.client_x().into(), event.client_y().into())
}

fn is_touch(event: &PointerEvent) -> bool {
    event.pointer_type() == "touch"
}

fn target(event: &Event) -> Option<Element> {
    event.target()?.dyn_into().ok()
}

fn question(event: &PointerEvent, means: Means) -> Option<Question> {
    let (target, at) = (target(event)?, position(event));
    Some(Question { target, at, means })
}

impl Guide {
    fn slide(self: &Rc<Self>, event: &PointerEvent) {
        if let Some(mut swipe) = self.swipe.get().filter(|_| is_touch(event)) {
            swipe.follow(position(event));
            self.swipe.set(Some(swipe));
        } else if event.buttons() != 0 {
            self.dismiss();
        } else if let Some(question) = question(event, Means::Mouse) {
            // A curve is read at once, and so is the next symbol after one that has been explained.
            let answer = question.answer(self.app);
            match &answer {
                Some(Answer { dot: None, .. }) if self.shown.borrow().is_none() => {
                    self.ask_soon(question)
                }
                _ => self.show(question, answer),
            }
        }
    }

    fn press(&self, event: &PointerEvent) {
        if is_touch(event) {
            self.dismiss();
            let swipe = Swipe::Undecided(position(event));
            self.swipe.set(event.is_primary().then_some(swipe));
        }
    }

    fn lift(&self, event: &PointerEvent) {
        if is_touch(event)
            && self.swipe.take().is_some_and(Swipe::is_tap)
            && let Some(question) = question(event, Means::Finger)
        {
            self.ask(question);
        }
    }

    fn leave(&self, event: &PointerEvent) {
        let has_left_window = event.related_target().is_none();
        if has_left_window && !is_touch(event) {
            self.dismiss();
        }
    }

    fn key(&self, event: &KeyboardEvent) {
        if matches!(event.key().as_str(), "Escape" | "Tab") {
            self.dismiss();
        }
    }

    fn focus(self: &Rc<Self>, event: &Event) {
        let is_asked = |target: &Element| {
            target.matches(":is([data-about], [data-says]):focus-visible") == Ok(true)
        };
        if let Some(target) = target(event).filter(is_asked) {
            self.dismiss();
            let (at, means) = (bounds(&target).centre(), Means::Focus);
            self.ask_soon(Question { target, at, means });
        }
    }

    fn ask(&self, question: Question) {
        let answer = question.answer(self.app);
        self.show(question, answer);
    }

    fn ask_soon(self: &Rc<Self>, question: Question) {
        let guide = self.clone();
        self.rest.start(REST, move || guide.ask(question));
    }

    /// The subject may have moved, changed or gone.
    fn ask_again(&self) {
        let shown = self
            .shown
            .borrow()
            .as_ref()
            .map(|(question, _)| question.clone());
        if let Some(question) = shown {
            self.ask(question);
        }
    }

    fn show(&self, question: Question, answer: Option<Answer>) {
        let Some(answer) = answer else {
            return self.dismiss();
        };
        self.rest.cancel();
        let before = self.shown.replace(Some((question, answer.clone())));
        if before.is_none_or(|(_, before)| before != answer) {
            self.light(&answer.explanation.symbols);
            let system = self.app.document.peek().system;
            self.tip.show(&answer, &system, self.app.appearance.theme());
        }
    }

    fn dismiss(&self) {
        self.rest.cancel();
        if self.shown.take().is_some() {
            self.tip.hide();
            self.light(&[]);
        }
    }

    /// Makes these symbols stand out, and no others, in every figure, slider and formula.
    fn light(&self, symbols: &[String]) {
        if !self.app.boards.light(symbols) {
            return;
        }
        let Ok(all) = document().query_selector_all("[data-symbol]") else {
            return;
        };
        for node in (0..all.length()).filter_map(|index| all.get(index)) {
            let element: Element = node.unchecked_into();
            let is_lit = element
                .get_attribute(SYMBOL)
                .is_some_and(|own| symbols.contains(&own));
            _ = element.toggle_attribute_with_force("data-lit", is_lit);
        }
    }
}
