//! q, p and f against time. The force can be drawn here.

use super::period::{self, draw_period, period};
use super::timeline::{Strip, draw_ending};
use crate::blank::Blank;
use crate::canvas::{Edit, Frame, Gesture, Ink, MarginLabel, Outcome, Plot, Sketch};
use crate::figure::Figure;
use crate::forces::ForceSplit;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{beside, brief};
use actio_mechanics::Sample;
use actio_query::motion::Quantity;
use actio_query::{Extent, Pending};
use actio_scene::Scene;
use actio_scene::force::{Force, Knot, Shape};
use glam::{DVec2, dvec2};

const QUANTITIES: [Quantity; 3] = [Quantity::Position, Quantity::Momentum, Quantity::Force];
/// Room for the names of the parts of the force, in pixels.
const MARGIN: f64 = 44.0;
/// A drawn force has so many knots to a window, which keeps the link short.
const KNOTS: f64 = 100.0;

/// The time between the knots of a drawn force.
fn pitch(plot: Plot) -> f64 {
    plot.window.x.span() / KNOTS
}

fn with_stroke(scene: &Scene, plot: Plot, stroke: &[Knot]) -> Outcome {
    let drawn = Force::of(scene).with_stroke(scene, stroke, pitch(plot))?;
    Ok(Edit::Scene(drawn))
}

/// Lays the last move of a drag on to the knots that it passes.
fn draw_force(scene: &Scene, plot: Plot, gesture: Gesture) -> Outcome {
    let from = plot.pick(gesture.previous);
    let to = plot.pick(gesture.to);
    let nearest_knot = |time: f64| (time / pitch(plot)).round() as i64;
    let first = nearest_knot(from.x.min(to.x));
    let last = nearest_knot(from.x.max(to.x));
    let knot = |number: i64| {
        let time = number as f64 * pitch(plot);
        if first == last {
            return Knot::new(time, to.y);
        }
        let share = ((time - from.x) / (to.x - from.x)).clamp(0.0, 1.0);
        Knot::new(time, from.y + (to.y - from.y) * share)
    };
    let stroke: Vec<Knot> = (first..=last.max(first + 1)).map(knot).collect();
    with_stroke(scene, plot, &stroke)
}

/// A handle that draws the force round the present time, for those without a pointer.
fn add_pen(sketch: &mut Sketch, forces: &Strip, now: &Sample) {
    let plot = forces.plot;
    let dab = move |scene: &Scene, to: DVec2| {
        let stroke = [-1.0, 0.0, 1.0].map(|side| Knot::new(to.x + side * pitch(plot), to.y));
        with_stroke(scene, plot, &stroke)
    };
    let label = tr!("The force at the present time");
    plot.handle(sketch, forces.point(now), Ink::Force, label, dab);
}

fn draw_present(sketch: &mut Sketch, strips: &[Strip], now: &Sample) {
    let mut readings = Vec::new();
    for strip in strips {
        let point = strip.point(now);
        strip.plot.upright(sketch, now.t, Ink::Muted.pen(1.0));
        strip.plot.dot(sketch, point, strip.ink);
        let value = beside(point.y, strip.plot.window.y.span());
        readings.push(format!("{} = {value}", strip.name));
    }
    sketch.status = readings.join(", ");
}

fn description(stage: &Stage, period: Option<f64>) -> String {
    let ranges = QUANTITIES.map(|quantity| {
        let [low, high] = stage.extent(quantity).ends().map(|end| brief(end, 3));
        tr!("{0} from {1} to {2}", stage.names().of(quantity), low, high)
    });
    let ranges = tr!("Against time: {0}.", ranges.join(", "));
    match period {
        Some(period) => tr!(
            "{0} The motion has the period {1}.",
            ranges,
            brief(period, 4)
        ),
        None => ranges,
    }
}

/// Each strip's quantity and values. A force that is zero throughout has no strip, unless it is
/// the user's to make. No strip comes or goes while the axes are held.
fn rows(
    stage: &Stage,
    frame: &Frame,
    shape: Shape,
    split: Option<ForceSplit>,
) -> Result<Vec<(Quantity, Extent)>, Pending> {
    let mut forces = stage.room(Quantity::Force);
    if let Some(split) = split {
        let parts = stage.run.tame().iter().map(|now| split.of(now));
        forces = forces.join(Extent::of(parts.flat_map(|own| [own.drive, own.damping])));
    }
    if shape == Shape::Drawn {
        forces = Extent::within(stage.force_scale()?.max(forces.magnitude()));
    }
    let has_forces = match frame.held.len() {
        0 => stage.is_pushed(),
        held => held == QUANTITIES.len(),
    };
    let own = |quantity| (quantity, stage.room(quantity));
    let mut rows = vec![own(Quantity::Position), own(Quantity::Momentum)];
    if has_forces || matches!(shape, Shape::Drawn | Shape::Hand) {
        rows.push((Quantity::Force, forces));
    }
    Ok(rows)
}

/// The drive and the damping, over their faint sum.
fn draw_parts(sketch: &mut Sketch, strip: &Strip, samples: &[Sample], split: ForceSplit) {
    let mut labels = Vec::new();
    let mut draw = |name: String, pen, value: &dyn Fn(&Sample) -> f64| {
        let points = samples.iter().map(|now| dvec2(now.t, value(now)));
        strip.plot.curve(sketch, points, pen);
        let end = strip.plot.at(0.0, samples.last().map_or(0.0, value));
        labels.push(MarginLabel::new(end, name, pen.ink));
    };
    draw(tr!("sum"), Ink::Text.pen(0.8), &|now| strip.point(now).y);
    let [driving, damping] = [Ink::Force, Ink::Muted].map(|ink| ink.pen(1.8).pinnable());
    draw(tr!("drive"), driving, &|now| split.of(now).drive);
    draw(tr!("damping"), damping.dashed(), &|now| {
        split.of(now).damping
    });
    strip.plot.margin_labels(sketch, labels);
}

/// Strips with one time cursor.
pub(crate) fn history(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let shape = Force::of(&stage.scene).shape;
    let split = stage.force_split();
    let rows = rows(stage, frame, shape, split)?;
    let period = period(stage);
    // The margins depend on the text alone, so that no slider moves the plots.
    let is_split = Force::damping_coefficient(stage.system(), stage.coordinate()).is_some();
    let has_labels = is_split && shape != Shape::None && rows.len() == QUANTITIES.len();
    let margin = if has_labels { MARGIN } else { 0.0 };
    let area = Strip::area(frame).trimmed(dvec2(0.0, period::ROOM), dvec2(margin, 0.0));
    let strips = Strip::stack(stage, frame, area, &rows);

    let mut sketch = Sketch::default();
    let samples = &stage.run.samples;
    for strip in &strips {
        strip.draw_grid(&mut sketch);
        draw_ending(&mut sketch, strip.plot, &stage.run);
        match split.filter(|_| strip.ink == Ink::Force) {
            Some(split) => draw_parts(&mut sketch, strip, samples, split),
            None => {
                let pen = strip.ink.pen(1.8).pinnable();
                strip.plot.curve(&mut sketch, strip.points(samples), pen);
            }
        }
        strip.draw_names(&mut sketch);
    }
    if let Some(period) = period {
        draw_period(&mut sketch, &strips[0], stage, period);
    }
    let is_drawn = shape == Shape::Drawn;
    let lowest = strips[strips.len() - 1].plot;
    if is_drawn {
        lowest.remark(&mut sketch, 0, tr!("draw the force here"), Ink::Force);
    }

    let ground = move |scene: &Scene, gesture: Gesture| {
        let is_on_forces = gesture.from.y >= lowest.rect.min.y - 5.0;
        if is_drawn && is_on_forces {
            draw_force(scene, lowest, gesture)
        } else {
            Ok(Edit::Seek(lowest.pick(gesture.to).x))
        }
    };
    let figure = Figure::new(sketch, description(stage, period)).with_ground(ground);
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        if let Some(now) = stage.sample(time) {
            draw_present(sketch, &strips, &now);
            if is_drawn {
                add_pen(sketch, &strips[strips.len() - 1], &now);
            }
        }
        Ok(())
    }))
}
