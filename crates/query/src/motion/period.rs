//! Whether a motion repeats, and after how long.

use super::run::{Quantity, Run};
use crate::extent::{Extent, spread};
use std::f64::consts::{PI, TAU};

/// A state has returned if each component is within this share of its swing. The period is then
/// good to about four digits.
const RETURN: f64 = 1e-4;
/// The integrator's error over a window, as a share of the largest value of a quantity.
const DRIFT: f64 = 1e-8;
/// A motion whose swings are all below this share of their values has come to rest.
const REST: f64 = 1e-4;
/// A sample this near the last state, in swings, may lie beside a return.
const NEAR: f64 = 0.5;
/// The near returns that are examined. A motion with more before it closes has no plain period.
const MOST_RETURNS: usize = 24;
/// The times at which two periods are compared.
const CHECKS: usize = 16;
/// The least part of a second period that the window must hold, to compare with the first.
const LEAST_OVERLAP: f64 = 0.2;
const BISECTIONS: usize = 48;
/// The time over which the last direction of the motion is taken, as a share of the window.
const MOMENT: f64 = 1e-7;

/// One position or velocity.
struct Component {
    quantity: Quantity,
    coordinate: usize,
    /// Whether a full turn leaves it the same.
    is_angle: bool,
    /// The largest value of its quantity.
    size: f64,
}

impl Component {
    fn at(&self, run: &Run, time: f64) -> f64 {
        let Some(step) = run.step(time) else {
            return f64::NAN;
        };
        let state = step.state(time.clamp(step.start, step.end));
        match self.quantity {
            Quantity::Position => state.q[self.coordinate],
            _ => state.v[self.coordinate],
        }
    }

    fn difference(&self, one: f64, other: f64) -> f64 {
        if self.is_angle {
            (one - other + PI).rem_euclid(TAU) - PI
        } else {
            one - other
        }
    }

    /// How far it ranges from a time on.
    fn swing(&self, run: &Run, since: f64) -> f64 {
        let samples = &run.samples[run.count_until(since).saturating_sub(1)..];
        let values = samples
            .iter()
            .map(|now| self.quantity.of(now)[self.coordinate]);
        let span = Extent::of(values).span();
        if self.is_angle { span.min(TAU) } else { span }
    }
}

/// A component that moves, as seen from the end of the window.
struct Gauge<'a> {
    component: &'a Component,
    last: f64,
    swing: f64,
    /// Its change in the last moment, in swings.
    heading: f64,
}

impl Gauge<'_> {
    /// How far a value is from the last, in swings.
    fn offset(&self, value: f64) -> f64 {
        self.component.difference(value, self.last) / self.swing
    }
}

impl Run {
    /// The least time after which the motion repeats at the end of the window, where a transient
    /// has had longest to die. `are_angles` says which coordinates count only up to full turns.
    pub fn period(&self, are_angles: &[bool]) -> Option<f64> {
        if self.ending.is_some() || self.samples.is_empty() {
            return None;
        }
        let components = self.components(are_angles);
        let gauges = self.gauges(&components);
        let periods = self.returns(&gauges).map(|time| self.reach() - time);
        periods
            .take(MOST_RETURNS)
            .find(|&period| self.repeats(&components, period))
    }

    fn components(&self, are_angles: &[bool]) -> Vec<Component> {
        let mut components = Vec::new();
        for quantity in [Quantity::Position, Quantity::Velocity] {
            let sizes = (0..are_angles.len()).map(|i| self.extent(quantity, i).magnitude());
            let size = sizes.fold(0.0, f64::max);
            for (coordinate, &is_angle) in are_angles.iter().enumerate() {
                components.push(Component {
                    quantity,
                    coordinate,
                    is_angle: is_angle && quantity == Quantity::Position,
                    size,
                });
            }
        }
        components
    }

    fn gauges<'a>(&self, components: &'a [Component]) -> Vec<Gauge<'a>> {
        let end = self.reach();
        let gauge = |component: &'a Component| {
            let last = component.at(self, end);
            let before = component.at(self, end - MOMENT * self.duration);
            let swing = component.swing(self, self.start);
            (swing > DRIFT * component.size).then_some(Gauge {
                component,
                last,
                swing,
                heading: (last - before) / swing,
            })
        };
        components.iter().filter_map(gauge).collect()
    }

    /// The times, latest first, at which the motion passes near its last state in its last
    /// direction. They are crossings of a Poincaré section through that state.
    fn returns(&self, gauges: &[Gauge]) -> impl Iterator<Item = f64> {
        let height = move |value: &dyn Fn(&Component) -> f64| {
            let offsets = gauges
                .iter()
                .map(|own| (own, own.offset(value(own.component))));
            offsets.fold(
                (0.0, 0.0),
                |(height, distance): (f64, f64), (own, offset)| {
                    (height + own.heading * offset, distance.max(offset.abs()))
                },
            )
        };
        let of_sample =
            move |at: usize| height(&|own| own.quantity.of(&self.samples[at])[own.coordinate]);
        let crosses = move |&at: &usize| {
            let (after, distance) = of_sample(at);
            distance < NEAR && after >= 0.0 && of_sample(at - 1).0 < 0.0
        };
        let locate = move |at: usize| {
            let [mut below, mut above] = [at - 1, at].map(|at| self.samples[at].t);
            for _ in 0..BISECTIONS {
                let middle = below.midpoint(above);
                if height(&|own| own.at(self, middle)).0 < 0.0 {
                    below = middle;
                } else {
                    above = middle;
                }
            }
            above
        };
        // The last sample is the state itself.
        (1..self.samples.len() - 1)
            .rev()
            .filter(crosses)
            .map(locate)
    }

    /// Whether the last stretch of the motion is the same as that one `period` before.
    fn repeats(&self, components: &[Component], period: f64) -> bool {
        let end = self.reach();
        let overlap = (end - period - self.start).min(period);
        if overlap < LEAST_OVERLAP * period {
            return false;
        }
        let mut moves = false;
        for component in components {
            let swing = component.swing(self, end - period);
            let tolerance = RETURN * swing + DRIFT * component.size;
            let agrees = |time: f64| {
                let [now, before] = [time, time - period].map(|time| component.at(self, time));
                component.difference(now, before).abs() <= tolerance
            };
            if !spread(end - overlap, end, CHECKS).all(agrees) {
                return false;
            }
            moves |= swing > REST * component.size;
        }
        moves
    }
}

#[cfg(test)]
mod tests {
    use crate::motion::{Runner, Sought};
    use actio_mechanics::System;
    use std::f64::consts::{PI, TAU};

    fn period(text: &str, are_angles: &[bool], time: f64) -> Option<f64> {
        let system = System::parse(text).unwrap();
        let mut runner = Runner::new(&system, None);
        Sought::wait(|| runner.seek(time)).period(are_angles)
    }

    fn assert_near(found: Option<f64>, expected: f64) {
        let error = found.expect("a period") / expected - 1.0;
        assert!(error.abs() < 1e-4, "{found:?} for {expected}");
    }

    #[test]
    fn a_spring_has_its_period_at_any_scale() {
        for (m, k, x) in [
            (1.0, 4.0, 1.5),
            (1.0, PI * PI, 1.0),
            (1.6e-27, 500.0, 1e-11),
        ] {
            let text = format!("L = {m:e}/2 x'^2 - {k:e}/2 x^2; x(0) = {x:e}");
            assert_near(period(&text, &[false], 0.0), TAU * f64::sqrt(m / k));
        }
    }

    #[test]
    fn an_orbit_closes_after_a_turn_by_keplers_third_law() {
        for speed in [1.0_f64, 0.8] {
            let text = format!("L = (r'^2 + r^2 phi'^2)/2 + 1/r; r(0) = 1; phi'(0) = {speed}");
            let axis = 1.0 / (2.0 - speed * speed);
            assert_near(period(&text, &[false, true], 0.0), TAU * axis.powf(1.5));
        }
    }

    #[test]
    fn a_driven_spring_takes_the_period_of_its_drive_once_the_start_has_died() {
        let text = "L = x'^2/2 - 2 x^2; f = cos(1.2 t) - 0.3 x'; x(0) = 1";
        assert_eq!(period(text, &[false], 0.0), None);
        assert_near(period(text, &[false], 110.0), TAU / 1.2);
    }

    #[test]
    fn two_frequencies_have_their_common_period_if_there_is_one() {
        let text = |k: f64| format!("L = (x'^2 + y'^2 - 4 x^2 - {k} y^2)/2; x(0) = 1; y'(0) = 1");
        assert_near(period(&text(9.0), &[false; 2], 0.0), TAU);
        assert_eq!(period(&text(8.0), &[false; 2], 0.0), None);
    }

    #[test]
    fn rest_a_fall_and_a_dying_swing_have_none() {
        let spring = "L = x'^2/2 - 2 (x - 1)^2";
        for text in [
            format!("{spring}; x(0) = 1"),
            format!("{spring}; f = -0.01 x'"),
            format!("{spring}; f = -3 x'"),
            "L = x'^2/2 - x".to_owned(),
            "L = x'^2/2; x'(0) = 1".to_owned(),
        ] {
            assert_eq!(period(&text, &[false], 0.0), None, "{text}");
        }
    }
}
