//! The browser's events on a figure: pointers, wheels and keys.

use super::handles;
use super::pointers::{Pan, Pointer, Pointers, Target};
use super::steering::{Steering, Zoom};
use crate::browser::element::bounds;
use crate::browser::environment::parent;
use crate::browser::events::listen;
use glam::{DVec2, dvec2};
use leptos::prelude::document;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// The pixels that an arrow key moves by.
const STRIDE: f64 = 6.0;
/// The same with Shift.
const LONG_STRIDE: f64 = 24.0;
/// The pixels that a line or a page of the wheel counts as.
const WHEEL_LINE: f64 = 30.0;
/// The most pixels that one turn of the wheel counts as.
const MAX_WHEEL: f64 = 200.0;
/// The logarithm of the zoom for a pixel of the wheel.
const WHEEL_RATE: f64 = 0.0018;
/// The pixels by which content may overflow and still not count as something to scroll.
const OVERFLOW_SLACK: i32 = 2;

/// A board that hears events, for as long as it is kept.
pub struct Input {
    /// What the events act on.
    pub steering: Steering,
    pointers: RefCell<Pointers>,
}

impl Input {
    /// Begins to listen on the board's element.
    pub fn attach(steering: Steering) -> Rc<Self> {
        let pointers = RefCell::default();
        let input = Rc::new(Self { steering, pointers });
        input.on("pointerdown", Self::press);
        input.on("pointermove", Self::slide);
        input.on("pointerup", Self::lift);
        input.on("pointercancel", Self::cancel);
        input.on("wheel", Self::wheel);
        input.on("keydown", Self::key);
        input.on("dblclick", |input, _: &Event| {
            input.steering.zoom(Zoom::Fit)
        });
        input
    }

    fn on<E: JsCast + 'static>(self: &Rc<Self>, event: &str, handler: fn(&Self, &E)) {
        let weak = Rc::downgrade(self);
        listen(&self.steering.board.element, event, move |event: E| {
            if let Some(input) = weak.upgrade() {
                handler(&input, &event);
            }
        });
    }

    /// In the sketch's pixels.
    fn position(&self, event: &MouseEvent) -> DVec2 {
        let board = &self.steering.board;
        let corner = bounds(&board.element).min;
        let at = dvec2(event.client_x().into(), event.client_y().into());
        (at - corner) / board.magnification()
    }

    fn pointer(&self, event: &PointerEvent) -> Pointer {
        Pointer {
            id: event.pointer_id(),
            at: self.position(event),
            is_touch: event.pointer_type() == "touch",
        }
    }

    fn target(&self, event: &PointerEvent, at: DVec2) -> Target {
        // Buttons overlap where handles crowd, so the nearest handle wins over the topmost button.
        if handles::target_of(event).is_some()
            && let Some(handle) = self.steering.board.handles.borrow().nearest(at)
        {
            return Target::Handle(handle);
        }
        match self.steering.ground() {
            Some(act) if !event.shift_key() => Target::Ground(act),
            _ => Target::Plot,
        }
    }

    fn press(&self, event: &PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let pointer = self.pointer(event);
        _ = self.steering.board.element.set_pointer_capture(pointer.id);
        self.steering.chosen.set(handles::target_of(event));
        let mut pointers = self.pointers.borrow_mut();
        if event.is_primary() {
            pointers.forget();
        }
        let response = pointers.press(pointer, self.target(event, pointer.at));
        self.steering.respond(response);
    }

    fn slide(&self, event: &PointerEvent) {
        let mut pointers = self.pointers.borrow_mut();
        // Finding a position may force a layout, which a pointer that only hovers is not worth.
        if pointers.has(event.pointer_id()) {
            self.steering.respond(pointers.slide(self.pointer(event)));
        }
    }

    fn lift(&self, event: &PointerEvent) {
        let mut pointers = self.pointers.borrow_mut();
        let ends_drag = pointers.is_first(event.pointer_id());
        self.steering.respond(pointers.lift(self.pointer(event)));
        if ends_drag {
            self.steering.board.show_refusal(None);
        }
    }

    fn cancel(&self, event: &PointerEvent) {
        let mut pointers = self.pointers.borrow_mut();
        if pointers.is_first(event.pointer_id()) {
            self.steering.board.show_refusal(None);
        }
        pointers.cancel(event.pointer_id());
    }

    fn wheel(&self, event: &WheelEvent) {
        // Wherever there is something to scroll, the plain wheel is left to do that.
        let is_plain = !event.ctrl_key() && !event.meta_key();
        if self.steering.plot().is_none() || (is_plain && self.can_scroll()) {
            return;
        }
        event.prevent_default();
        let pixels = match event.delta_mode() {
            WheelEvent::DOM_DELTA_PIXEL => event.delta_y(),
            _ => event.delta_y() * WHEEL_LINE,
        };
        let magnification = (-WHEEL_RATE * pixels.clamp(-MAX_WHEEL, MAX_WHEEL)).exp();
        let centre = self.position(event);
        self.steering.pan(Pan::zoom(magnification, Some(centre)));
    }

    /// Whether the stage or the page overflows, or there is a page around this one.
    fn can_scroll(&self) -> bool {
        let overflows =
            |area: Element| area.scroll_height() > area.client_height() + OVERFLOW_SLACK;
        let stage = self.steering.board.element.closest("main").ok().flatten();
        stage.is_some_and(overflows)
            || document().document_element().is_some_and(overflows)
            || parent().is_some()
    }

    fn key(&self, event: &KeyboardEvent) {
        self.steering.chosen.set(handles::target_of(event));
        let is_chord = event.ctrl_key() || event.meta_key() || event.alt_key();
        if !is_chord && self.take_key(event) {
            event.prevent_default();
            event.stop_propagation();
        }
    }

    /// Does what a key asks, and says whether it means anything to this figure.
    fn take_key(&self, event: &KeyboardEvent) -> bool {
        let steering = &self.steering;
        let stride = if event.shift_key() {
            LONG_STRIDE
        } else {
            STRIDE
        };
        let zoom = match event.key().as_str() {
            "ArrowLeft" => return steering.nudge(dvec2(-stride, 0.0)),
            "ArrowRight" => return steering.nudge(dvec2(stride, 0.0)),
            "ArrowUp" => return steering.nudge(dvec2(0.0, -stride)),
            "ArrowDown" => return steering.nudge(dvec2(0.0, stride)),
            "Enter" | " " => return steering.activate(),
            "+" | "=" => Zoom::In,
            "-" => Zoom::Out,
            "0" => Zoom::Fit,
            _ => return false,
        };
        let can_zoom = steering.plot().is_some();
        if can_zoom {
            steering.zoom(zoom);
        }
        can_zoom
    }
}
