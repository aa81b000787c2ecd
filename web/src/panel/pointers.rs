//! What pointers on a figure come to: a drag, a tap, a pan or a pinch. It needs no browser.

use crate::widgets::swipe::Swipe;
use actio_figure::{Act, Gesture, Handle};
use glam::DVec2;

/// The most that one move of a pinch magnifies or shrinks by.
const MAX_PINCH: f64 = 2.0;

/// A pointer at one moment.
#[derive(Clone, Copy)]
pub struct Pointer {
    /// It tells fingers apart.
    pub id: i32,
    /// In the sketch's pixels.
    pub at: DVec2,
    /// Whether it is a finger, which may only be about to scroll the page.
    pub is_touch: bool,
}

/// What a press lands on.
pub enum Target {
    /// A handle.
    Handle(Handle),
    /// The rest of a figure that does something with drags.
    Ground(Act),
    /// The plot, to pan it.
    Plot,
}

/// A change of a plot's ranges.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pan {
    /// How far the picture moves, in pixels.
    pub shift: DVec2,
    /// The point that stays put as it grows. `None` is the middle of the plot.
    pub centre: Option<DVec2>,
    /// How much it grows.
    pub magnification: f64,
}

impl Pan {
    /// Only a shift.
    pub fn by(shift: DVec2) -> Self {
        Self {
            shift,
            centre: None,
            magnification: 1.0,
        }
    }

    /// Only a magnification.
    pub fn zoom(magnification: f64, centre: Option<DVec2>) -> Self {
        Self {
            shift: DVec2::ZERO,
            centre,
            magnification,
        }
    }

    /// What moving one finger from `before` to `at` does, while another rests at `other`.
    fn pinch(before: DVec2, at: DVec2, other: DVec2) -> Self {
        let spread = at.distance(other) / before.distance(other);
        Self {
            shift: 0.5 * (at - before),
            centre: Some(at.midpoint(other)),
            magnification: spread.clamp(1.0 / MAX_PINCH, MAX_PINCH),
        }
    }
}

/// What is to be done about an event.
pub enum Response {
    /// Tell the figure of a drag.
    Act(Act, Gesture),
    /// Move its plot.
    Pan(Pan),
}

/// A gesture that goes in one step from one point to another.
pub fn stroke(from: DVec2, to: DVec2) -> Gesture {
    Gesture {
        from,
        previous: from,
        to,
    }
}

/// What a drag holds.
#[derive(Clone, Copy, PartialEq)]
enum Grip {
    /// A handle, which stays this far from the pointer.
    Handle {
        offset: DVec2,
    },
    Ground,
}

struct Drag {
    act: Act,
    gesture: Gesture,
    grip: Grip,
}

impl Drag {
    fn new(act: Act, at: DVec2, grip: Grip) -> Self {
        let gesture = stroke(at, at);
        Self { act, gesture, grip }
    }

    fn response(&self) -> Response {
        Response::Act(self.act.clone(), self.gesture)
    }

    fn follow(&mut self, pointer: DVec2) -> Response {
        self.gesture.previous = self.gesture.to;
        self.gesture.to = match self.grip {
            Grip::Handle { offset } => pointer + offset,
            Grip::Ground => pointer,
        };
        self.response()
    }
}

/// The pointers that are down on one figure.
#[derive(Default)]
pub struct Pointers {
    /// In the order in which they came.
    down: Vec<Pointer>,
    /// What the first is doing, unless it pans.
    drag: Option<Drag>,
    /// That of a lone finger which is on no handle, and so may be scrolling.
    swipe: Option<Swipe>,
}

impl Pointers {
    /// Forgets which pointers are down. A primary pointer is alone, even if a release was missed.
    pub fn forget(&mut self) {
        self.down.clear();
    }

    /// Whether this pointer is down.
    pub fn has(&self, id: i32) -> bool {
        self.down.iter().any(|pointer| pointer.id == id)
    }

    /// Whether this pointer is the first of those that are down.
    pub fn is_first(&self, id: i32) -> bool {
        self.down.first().is_some_and(|first| first.id == id)
    }

    /// A pointer goes down.
    pub fn press(&mut self, pointer: Pointer, target: Target) -> Option<Response> {
        self.down.push(pointer);
        let may_scroll = pointer.is_touch && !matches!(target, Target::Handle(_));
        self.swipe = (may_scroll && self.down.len() == 1).then_some(Swipe::Undecided(pointer.at));
        if self.down.len() > 1 {
            // A second finger leaves a handle alone, and turns anything else into a pinch.
            self.drag.take_if(|drag| drag.grip == Grip::Ground);
            return None;
        }
        self.drag = match target {
            Target::Handle(handle) if handle.is_button => {
                return Some(Response::Act(handle.act, stroke(handle.at, handle.at)));
            }
            Target::Handle(handle) => {
                let offset = handle.at - pointer.at;
                Some(Drag::new(handle.act, handle.at, Grip::Handle { offset }))
            }
            Target::Ground(act) => Some(Drag::new(act, pointer.at, Grip::Ground)),
            Target::Plot => None,
        };
        let drag = self.drag.as_ref()?;
        (drag.grip == Grip::Ground && !pointer.is_touch).then(|| drag.response())
    }

    /// A pointer moves.
    pub fn slide(&mut self, pointer: Pointer) -> Option<Response> {
        let own = self.down.iter_mut().find(|own| own.id == pointer.id)?;
        if let Some(swipe) = &mut self.swipe
            && !swipe.follow(pointer.at)
        {
            return None;
        }
        let before = std::mem::replace(&mut own.at, pointer.at);
        let is_first = self.is_first(pointer.id);
        if let Some(drag) = &mut self.drag {
            return is_first.then(|| drag.follow(pointer.at));
        }
        let pan = match self.down.iter().find(|other| other.id != pointer.id) {
            Some(other) => Pan::pinch(before, pointer.at, other.at),
            None => Pan::by(pointer.at - before),
        };
        Some(Response::Pan(pan))
    }

    /// A pointer is let go. A finger that did not move on the ground has tapped it.
    pub fn lift(&mut self, pointer: Pointer) -> Option<Response> {
        let drag = self.remove(pointer.id)?;
        self.swipe
            .is_some_and(Swipe::is_tap)
            .then(|| drag.response())
    }

    /// The browser takes a pointer away.
    pub fn cancel(&mut self, id: i32) {
        self.remove(id);
    }

    /// Gives the drag that ends with this pointer, if one does.
    fn remove(&mut self, id: i32) -> Option<Drag> {
        let drag = if self.is_first(id) {
            self.drag.take()
        } else {
            None
        };
        self.down.retain(|pointer| pointer.id != id);
        drag
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use actio_figure::Edit;
    use glam::dvec2;
    use std::rc::Rc;

    fn act() -> Act {
        Rc::new(|_, _| Ok(Edit::Seek(0.0)))
    }

    fn finger(id: i32, x: f64) -> Pointer {
        Pointer {
            id,
            at: dvec2(x, 0.0),
            is_touch: true,
        }
    }

    fn handle(x: f64) -> Target {
        Target::Handle(Handle {
            at: dvec2(x, 0.0),
            label: String::new(),
            act: act(),
            is_button: false,
        })
    }

    /// Where a response drags to.
    fn dragged(response: Option<Response>) -> Option<f64> {
        match response? {
            Response::Act(_, gesture) => Some(gesture.to.x),
            Response::Pan(pan) => panic!("{pan:?}"),
        }
    }

    #[test]
    fn a_handle_keeps_its_distance_from_the_pointer() {
        let mut pointers = Pointers::default();
        assert_eq!(dragged(pointers.press(finger(1, 10.0), handle(13.0))), None);
        assert_eq!(dragged(pointers.slide(finger(1, 20.0))), Some(23.0));
    }

    #[test]
    fn a_second_finger_leaves_a_handle_alone_even_if_it_was_hit_exactly() {
        let mut pointers = Pointers::default();
        pointers.press(finger(1, 10.0), handle(10.0));
        pointers.press(finger(2, 50.0), Target::Plot);
        assert_eq!(dragged(pointers.slide(finger(2, 60.0))), None);
        assert_eq!(dragged(pointers.slide(finger(1, 15.0))), Some(15.0));
    }

    #[test]
    fn a_second_finger_turns_a_drag_on_the_ground_into_a_pinch() {
        let mut pointers = Pointers::default();
        pointers.press(finger(1, 0.0), Target::Ground(act()));
        pointers.press(finger(2, 40.0), Target::Plot);
        let Some(Response::Pan(pan)) = pointers.slide(finger(2, 60.0)) else {
            panic!("no pinch");
        };
        assert_eq!(pan.magnification, 1.5);
        assert_eq!(pan.centre, Some(dvec2(30.0, 0.0)));
        assert_eq!(pan.shift, dvec2(10.0, 0.0));
    }

    #[test]
    fn the_ground_answers_a_mouse_at_once_and_a_finger_when_it_lifts() {
        let ground = || Target::Ground(act());
        let touch = finger(1, 5.0);
        let mouse = Pointer {
            is_touch: false,
            ..touch
        };
        let mut pointers = Pointers::default();
        assert_eq!(dragged(pointers.press(mouse, ground())), Some(5.0));
        assert_eq!(dragged(pointers.lift(mouse)), None);
        assert_eq!(dragged(pointers.press(touch, ground())), None);
        assert_eq!(dragged(pointers.lift(touch)), Some(5.0));
    }

    #[test]
    fn a_finger_that_sets_off_upwards_does_nothing_unless_it_is_on_a_handle() {
        let above = Pointer {
            at: dvec2(13.0, -40.0),
            ..finger(1, 0.0)
        };
        for (target, acts) in [
            (Target::Plot, false),
            (Target::Ground(act()), false),
            (handle(10.0), true),
        ] {
            let mut pointers = Pointers::default();
            pointers.press(finger(1, 10.0), target);
            assert_eq!(pointers.slide(above).is_some(), acts);
            assert!(pointers.lift(above).is_none());
        }
    }

    #[test]
    fn a_cancelled_pointer_frees_the_drag() {
        let mut pointers = Pointers::default();
        pointers.press(finger(1, 10.0), handle(10.0));
        pointers.cancel(1);
        assert_eq!(dragged(pointers.slide(finger(1, 20.0))), None);
    }
}
