//! Following a motion that runs away, so that its drawing keeps its size.

use super::drawing::Drawing;
use crate::canvas::Window;
use actio_mechanics::State;
use actio_query::Extent;
use glam::{DVec2, DVec3};

/// A drawing is followed if the room for its whole motion is so many times its own size.
const SHRINKING: f64 = 4.0;
/// A lone body has no size, so its view holds this share of a window's motion.
const LONE_SHARE: usize = 5;
/// The side of the view, as a multiple of the drawing's size.
const VIEW: f64 = 1.5;
/// How far the subject strays from the middle before the view moves, as a share of its side.
const SLACK: f64 = 0.2;
/// The last quarter of a window gains at least this share of what a steady speed would give.
const LEAST_PACE: f64 = 0.3;
/// Of bodies that go equally far, this much favour goes to the one that falls.
const FAVOUR: f64 = 1e-3;

/// The longer side of the box round some points.
fn size(points: &[DVec3]) -> f64 {
    let Window { x, y } = Window::around(points.iter().map(|point| point.truncate()));
    x.span().max(y.span())
}

/// The body that gets farthest from its start, if it gets steadily farther all through `states`.
pub(super) fn runaway(drawing: &Drawing, start: &State, states: &[State]) -> Option<usize> {
    let home = drawing.bodies_in(start);
    let (first, last) = (states.first()?, states.last()?);
    let end = drawing.bodies_in(last);
    let lead = |k: usize| end[k].distance(home[k]) - FAVOUR * (end[k].y - home[k].y);
    let body = (0..home.len()).max_by(|&a, &b| lead(a).total_cmp(&lead(b)))?;
    let distance = |state: &State| drawing.bodies_in(state)[body].distance(home[body]);
    let quarters = states.chunks(states.len().div_ceil(4));
    let reached: Vec<Extent> = quarters
        .map(|part| Extent::of(part.iter().map(distance)))
        .collect();
    let [_, _, third, fourth] = reached[..] else {
        return None;
    };
    let gains = |[a, b]: &[Extent; 2]| b.low > a.low && b.high > a.high;
    let steady = fourth.high * 0.25 * (last.t - first.t) / last.t;
    let keeps_pace = (fourth.low - third.low).min(fourth.high - third.high) > LEAST_PACE * steady;
    (reached.array_windows().all(gains) && keeps_pace).then_some(body)
}

/// A view that stands still until its subject nears the edge, and is then pushed along.
pub(super) struct Pursuit {
    /// The view at the start.
    pub home: Window,
    /// Whether the subject leaves that across, and upwards or downwards.
    pub travels: [bool; 2],
    /// The body that is followed, or `None` for the middle of bodies that stay together.
    body: Option<usize>,
    /// The middle of the view at some times.
    middles: Vec<(f64, DVec2)>,
}

impl Pursuit {
    /// `None` if there is room for the whole motion. `body` is the one that runs away.
    pub fn of(drawing: &Drawing, body: usize, start: &State, states: &[State]) -> Option<Self> {
        let outlines = |states: &[State]| -> Vec<DVec3> {
            states
                .iter()
                .flat_map(|state| drawing.outline_in(state))
                .collect()
        };
        let at_start = drawing.outline_in(start);
        let mut own = size(&at_start);
        if own == 0.0 {
            own = size(&outlines(&states[..states.len() / LONE_SHARE]));
        }
        let whole = size(&[&at_start[..], &outlines(states)].concat());
        if !(own > 0.0 && whole > SHRINKING * own) {
            return None;
        }
        let spreads = states.iter().map(|state| size(&drawing.bodies_in(state)));
        let spread = Extent::of(spreads).high;
        let stay_together = spread < SHRINKING * own;
        let side = (VIEW * own).max(if stay_together {
            spread / (1.0 - 3.0 * SLACK)
        } else {
            0.0
        });
        let Window { x, y } = Window::around(at_start.iter().map(|point| point.truncate()));
        let origin = DVec2::new(x.middle(), y.middle());
        let mut pursuit = Self {
            home: Window::around([origin - 0.5 * side, origin + 0.5 * side]),
            travels: [false; 2],
            body: (!stay_together).then_some(body),
            middles: Vec::new(),
        };
        let mut middle = origin;
        for state in states {
            middle = pursuit.pushed(middle, drawing, state);
            pursuit.middles.push((state.t, middle));
        }
        pursuit.travels = (middle - origin)
            .to_array()
            .map(|way| way.abs() > SLACK * side);
        Some(pursuit)
    }

    fn pushed(&self, middle: DVec2, drawing: &Drawing, state: &State) -> DVec2 {
        let bodies = drawing.bodies_in(state);
        let followed = self.body.map_or(&bodies[..], |body| &bodies[body..=body]);
        let Window { x, y } = Window::around(followed.iter().map(|point| point.truncate()));
        let subject = DVec2::new(x.middle(), y.middle());
        let slack = SLACK * self.home.x.span();
        let pushed = middle.max(subject - slack).min(subject + slack);
        if pushed.is_finite() { pushed } else { middle }
    }

    /// How far the view has moved from home.
    pub fn shift(&self, drawing: &Drawing, state: &State) -> DVec2 {
        let passed = self.middles.partition_point(|&(t, _)| t <= state.t);
        let (_, before) = self.middles[passed.saturating_sub(1)];
        self.pushed(before, drawing, state) - DVec2::new(self.home.x.middle(), self.home.y.middle())
    }
}
