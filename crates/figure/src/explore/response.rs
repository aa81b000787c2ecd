//! Amplitude and phase against the drive's frequency.

use super::parameter::{mark_parameter, slider_range};
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_mechanics::Parameter;
use actio_mechanics::analysis::Harmonic;
use actio_query::Extent;
use actio_query::explore::{Response, Stop, Sweep};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// The highest frequency over the lowest. A slower drive would take too long to settle.
const WIDEST_RATIO: f64 = 40.0;
/// A motion counts as steady while up to this share of its start is left.
const REMNANT: f64 = 1e-4;
/// A linear response below this share of the motion is the rounding of a drive that has none.
const ROUNDING: f64 = 1e-12;
/// Curves within this share of the greatest amplitude look like one, and are drawn as one.
const ALIKE: f64 = 0.04;
const DEGREES_IN_SIGHT: Extent = Extent::new(-20.0, 235.0);

/// The part of a slider's range that is swept. Its positive side, if it has one.
fn clear_of_zero(Extent { low, high }: Extent) -> Extent {
    if high > 0.0 {
        Extent::new(low.max(high / WIDEST_RATIO), high)
    } else {
        Extent::new(low, high.min(low / WIDEST_RATIO))
    }
}

/// The amplitude that is left of a start of this `size`, where the drive itself gives none.
fn noise(response: &Response, size: f64) -> f64 {
    let mut linear = response.linear.iter().filter_map(|stop| stop.harmonic);
    if linear.any(|own| own.amplitude > ROUNDING * size) {
        0.0
    } else {
        REMNANT * size
    }
}

/// Whether the stop at `value` has steady ones on both sides.
fn is_flanked(pass: &[Stop], value: f64) -> bool {
    let mut triples = pass.array_windows::<3>();
    triples.any(|three| three[1].value == value && three.iter().all(|stop| stop.harmonic.is_some()))
}

/// What a pass measures at `value`, between the two steady stops round it.
fn between(pass: &[Stop], value: f64, measure: &dyn Fn(Harmonic) -> f64) -> Option<f64> {
    let surround = |[a, b]: &&[Stop; 2]| (a.value - value) * (b.value - value) <= 0.0;
    let [a, b] = pass.array_windows().find(surround)?;
    let share = (value - a.value) / (b.value - a.value);
    Some(measure(a.harmonic?) * (1.0 - share) + measure(b.harmonic?) * share)
}

/// A sweep of the scene's drive.
struct Swept<'a> {
    /// What sets the frequency.
    parameter: &'a Parameter,
    /// The values that it is swept over.
    range: Extent,
    response: Arc<Response>,
    /// Amplitudes up to this are what is left of the start.
    noise: f64,
}

impl<'a> Swept<'a> {
    /// It refuses with `otherwise` if there is no slider for the frequency of a drive.
    fn of(stage: &'a Stage, otherwise: Reason) -> Result<Self, Blank> {
        let system = stage.system();
        let parameter = system.frequency_parameter().ok_or(otherwise)?;
        stage.require_motion()?;
        let range = clear_of_zero(slider_range(stage, parameter));
        let response = stage.ask(Sweep {
            coordinate: stage.coordinate(),
            parameter,
            range,
            positions: stage.for_coordinates(Stage::configurations),
        })?;
        let parameter = &system.parameters()[parameter];
        let noise = noise(&response, stage.positions(stage.coordinate()).span());
        Ok(Self {
            parameter,
            range,
            response,
            noise,
        })
    }

    /// That of the parameter, which may as well be a period as a frequency.
    fn name(&self) -> String {
        format!("${}$", self.parameter.name)
    }

    fn stops(&self) -> impl Iterator<Item = &Stop> {
        self.response.up.iter().chain(&self.response.down)
    }

    /// The frequency and the amplitude of each stop that became steady.
    fn steady(&self) -> impl Iterator<Item = DVec2> {
        self.stops()
            .filter_map(|stop| Some(dvec2(stop.value, stop.harmonic?.amplitude)))
    }

    /// The greatest steady amplitude in words. It is a peak only with lower ones on both sides.
    fn summit(&self) -> Option<String> {
        let top = self.steady().max_by(|a, b| a.y.total_cmp(&b.y))?;
        let passes = [&self.response.up, &self.response.down];
        let [height, place] = [top.y, top.x].map(|value| brief(value, 3));
        (top.y > self.noise).then(|| {
            if passes.iter().any(|pass| is_flanked(pass, top.x)) {
                tr!("peak {0} at {1}", height, place)
            } else {
                tr!("largest {0} at {1}, an end of the curve", height, place)
            }
        })
    }

    /// Whether another curve of amplitudes can be told from the one going up.
    fn differs(&self, other: &[Stop]) -> bool {
        let up = &self.response.up;
        let tolerance = ALIKE * Extent::of(self.steady().map(|point| point.y)).magnitude();
        let strays = |stop: &Stop| {
            let there = between(other, stop.value, &|steady| steady.amplitude);
            there.is_some_and(|there| {
                (stop.harmonic).is_none_or(|own| (own.amplitude - there).abs() > tolerance)
            })
        };
        up.iter().any(strays)
    }

    /// A cross on the axis at each frequency at which the motion did not settle.
    fn draw_restless(&self, sketch: &mut Sketch, plot: Plot) {
        let cross = |at: DVec2| {
            let falling = dvec2(3.0, 3.0);
            let rising = dvec2(3.0, -3.0);
            [
                at - falling,
                at + falling,
                DVec2::NAN,
                at - rising,
                at + rising,
                DVec2::NAN,
            ]
        };
        let places = self
            .stops()
            .filter(|stop| stop.harmonic.is_none())
            .map(|stop| dvec2(plot.at(stop.value, 0.0).x, plot.rect.max.y - 6.0))
            .filter(|&at| plot.rect.contains(at));
        sketch.path(places.flat_map(cross), Ink::Alert.pen(1.2));
    }

    /// The three curves of `measure`, which is called `name`, on axes with room for `values`.
    fn graph(
        &self,
        frame: &Frame,
        values: Extent,
        name: &str,
        measure: impl Fn(Harmonic) -> f64,
    ) -> (Plot, Sketch) {
        let (plot, mut sketch) = frame.graph(self.range.with(0.0), values);
        let Response {
            up, down, linear, ..
        } = &*self.response;
        let point = |stop: &Stop| dvec2(stop.value, stop.harmonic.map_or(f64::NAN, &measure));
        if self.differs(linear) {
            plot.curve(
                &mut sketch,
                linear.iter().map(point),
                Ink::Muted.pen(1.3).dashed(),
            );
        }
        plot.curve(
            &mut sketch,
            up.iter().map(point),
            Ink::Position.pen(3.0).pinnable(),
        );
        let mut passes = vec![(up, Ink::Position)];
        if self.differs(down) {
            plot.curve(
                &mut sketch,
                down.iter().map(point),
                Ink::Momentum.pen(1.4).pinnable(),
            );
            passes.insert(0, (down, Ink::Momentum));
        }
        let now = self.parameter.value;
        for (pass, ink) in passes {
            if let Some(height) = between(pass, now, &measure) {
                plot.ring(&mut sketch, dvec2(now, height), ink);
            }
        }
        self.draw_restless(&mut sketch, plot);
        mark_parameter(&mut sketch, plot, self.parameter, tr!("The frequency"));
        plot.names(
            &mut sketch,
            (&self.name(), Ink::Force),
            (name, Ink::Position),
        );
        (plot, sketch)
    }

    /// Room for every steady amplitude, and for the linearised ones short of a pole.
    fn amplitudes(&self) -> Extent {
        let linear = self
            .response
            .linear
            .iter()
            .filter_map(|stop| Some(stop.harmonic?.amplitude));
        let tame = Extent::of(linear.clone())
            .high
            .min(4.0 * Extent::bulk(linear).high);
        let top = Extent::of(self.steady().map(|point| point.y))
            .with(tame)
            .magnitude();
        Extent::new(0.0, if top > 0.0 { 1.12 * top } else { 1.0 }).padded(0.0)
    }
}

/// The resonance curve, going up and coming down.
pub(crate) fn amplitude(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let swept = Swept::of(stage, Reason::NoDrive)?;
    let name = tr!("amplitude of {0}", stage.names().q);
    let (plot, mut sketch) =
        swept.graph(frame, swept.amplitudes(), &name, |steady| steady.amplitude);

    let now = dvec2(swept.parameter.value, plot.window.y.at(1.0));
    plot.annotate(
        &mut sketch,
        now,
        tr!("the drive's {0}", swept.name()),
        Ink::Force,
        Side::Below,
    );
    let mut key = Vec::new();
    if swept.differs(&swept.response.down) {
        key.push((tr!("thick: going up"), Ink::Position));
        key.push((tr!("thin: coming down"), Ink::Momentum));
    }
    if swept.differs(&swept.response.linear) {
        key.push((tr!("dashed: if swings were small"), Ink::Muted));
    }
    let tried = swept.stops().count();
    let settled = swept.steady().count();
    if settled < tried {
        key.push((tr!("× did not settle to the drive's period"), Ink::Alert));
    }
    let is_hopeless = tried > 8 && 4 * settled < tried;
    if is_hopeless {
        key.push((
            tr!("with too little damping, the start does not wear off"),
            Ink::Alert,
        ));
    } else {
        sketch.status = swept.summit().unwrap_or_default();
    }
    for (line, (text, ink)) in key.into_iter().enumerate() {
        plot.remark(&mut sketch, line, text, ink);
    }
    let description = tr!(
        "The amplitude of the steady motion at the drive's frequency, against {0}.",
        swept.name()
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// A motion that stands still has no phase.
fn degrees(steady: Harmonic, noise: f64) -> f64 {
    if steady.amplitude > noise {
        steady.lag.to_degrees()
    } else {
        f64::NAN
    }
}

/// The phase of the steady motion behind the drive.
pub(crate) fn lag(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let swept = Swept::of(stage, Reason::NoLag)?;
    let measure = |steady| degrees(steady, swept.noise);
    let name = tr!("lag in degrees");
    let (plot, mut sketch) = swept.graph(frame, DEGREES_IN_SIGHT, &name, measure);
    plot.level(&mut sketch, 180.0, Ink::Muted.pen(1.0).faded(0.5));
    plot.remark(&mut sketch, 0, tr!("180: opposite ways"), Ink::Muted);
    let description = tr!(
        "How far the steady motion lags behind the drive, against {0}.",
        swept.name()
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}
