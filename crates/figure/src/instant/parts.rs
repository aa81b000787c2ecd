//! A distribution that the user builds from intervals, bumps and deltas.

use super::opening::{end, stretch, times_in_sight};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Outcome, Plot, Sketch, set};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_mechanics::Distribution;
use actio_query::Extent;
use actio_scene::Scene;
use actio_scene::setting::{self, Part, PartKind};
use glam::{DVec2, dvec2};

const WEIGHTS_IN_SIGHT: Extent = Extent::new(-1.4, 2.2);
/// The shortest part that can be dragged, as a share of the stretch.
pub(super) const SHORTEST: f64 = 0.01;

/// A part between two shares of the stretch, at round times.
fn part_over(stage: &Stage, kind: PartKind, shares: [f64; 2], weight: f64) -> Part {
    let [start, end] = shares.map(|share| round(share * end(stage), 2));
    Part {
        kind,
        start,
        end,
        weight,
    }
}

/// The scene's own, within the stretch, or else one plain interval.
pub(super) fn parts(stage: &Stage) -> Vec<Part> {
    let Some(mut parts) = stage.scene.get(setting::WEIGHTS) else {
        return vec![part_over(stage, PartKind::Interval, [0.2, 0.42], 1.0)];
    };
    for part in &mut parts {
        part.start = part.start.clamp(0.0, end(stage));
        part.end = part.end.clamp(0.0, end(stage));
    }
    parts
}

/// The only part, if it is an interval whose moments all count once.
pub(super) fn plain_stretch(parts: &[Part]) -> Option<Part> {
    match *parts {
        [only] if only.kind == PartKind::Interval && only.weight == 1.0 => Some(only),
        _ => None,
    }
}

/// Whether the scene weighs its moments otherwise than by one plain interval.
pub fn is_weighted(scene: &Scene) -> bool {
    let parts = scene.get(setting::WEIGHTS);
    parts.is_some_and(|parts| plain_stretch(&parts).is_none())
}

/// Sets the parts, with `part` in place of the one at `index`.
pub(super) fn store(scene: &Scene, parts: &[Part], index: usize, part: Part) -> Outcome {
    let [start, end, weight] = [part.start, part.end, part.weight].map(|x| round(x, 6));
    let mut parts = parts.to_vec();
    parts[index] = Part {
        start,
        end,
        weight,
        ..part
    };
    set(scene, setting::WEIGHTS, parts)
}

/// The scene with one more part, placed away from the last. It is unchanged if it has the most.
pub fn add_part(stage: &Stage, kind: PartKind) -> Scene {
    let mut parts = parts(stage);
    let start = (0.25 + 0.27 * parts.len() as f64) % 0.75;
    parts.push(part_over(stage, kind, [start, start + 0.2], 0.6));
    stage.scene.with(setting::WEIGHTS, parts)
}

/// The scene without its last part.
pub fn remove_part(stage: &Stage) -> Scene {
    let mut parts = parts(stage);
    parts.pop();
    stage.scene.with(setting::WEIGHTS, parts)
}

/// The distribution that the parts add up to.
pub(super) fn sum(parts: &[Part]) -> Distribution {
    let add = |sum: Distribution, part: &Part| match part.kind {
        PartKind::Interval => sum.interval(part.start, part.end, part.weight),
        PartKind::Bump => sum.bump(part.start, part.end, part.weight),
        PartKind::Dirac => sum.dirac(part.start, part.weight),
    };
    parts.iter().fold(Distribution::default(), add)
}

/// One part among all, on the plot.
struct Editor<'a> {
    plot: Plot,
    parts: &'a [Part],
    index: usize,
    /// The last time of the stretch.
    latest: f64,
}

impl Editor<'_> {
    /// A handle that turns the part into `changed` of where it is dragged to.
    fn add_handle(
        &self,
        sketch: &mut Sketch,
        at: DVec2,
        ink: Ink,
        label: String,
        changed: impl Fn(DVec2) -> Part + 'static,
    ) {
        let parts = self.parts.to_vec();
        let index = self.index;
        self.plot.handle(sketch, at, ink, label, move |scene, to| {
            store(scene, &parts, index, changed(to))
        });
    }

    /// The handle at the top, which moves the whole part and sets its weight.
    fn add_top_handle(&self, sketch: &mut Sketch, top: DVec2, half_width: f64) {
        let part = self.parts[self.index];
        let latest = self.latest;
        let label = tr!("Place and weight of part {0}", self.index + 1);
        self.add_handle(sketch, top, Ink::Text, label, move |to| {
            let middle = to.x.max(half_width).min(latest - half_width);
            Part {
                start: middle - half_width,
                end: middle + half_width,
                weight: to.y,
                ..part
            }
        });
    }

    fn add_end_handles(&self, sketch: &mut Sketch) {
        let part = self.parts[self.index];
        let latest = self.latest;
        let shortest = SHORTEST * latest;
        let label = tr!("Start of part {0}", self.index + 1);
        self.add_handle(
            sketch,
            dvec2(part.start, 0.0),
            Ink::Muted,
            label,
            move |to| {
                let start = to.x.min(part.end - shortest).max(0.0);
                Part { start, ..part }
            },
        );
        let label = tr!("End of part {0}", self.index + 1);
        self.add_handle(sketch, dvec2(part.end, 0.0), Ink::Muted, label, move |to| {
            let end = to.x.max(part.start + shortest).min(latest);
            Part { end, ..part }
        });
    }

    fn draw(&self, sketch: &mut Sketch) {
        let plot = self.plot;
        let Part {
            kind,
            start,
            end,
            weight,
        } = self.parts[self.index];
        if kind == PartKind::Dirac {
            let top = dvec2(start, weight);
            let short_of_handle =
                plot.rect.nearest(plot.place(top)) + dvec2(0.0, 7.0 * weight.signum());
            sketch.arrow(plot.at(start, 0.0), short_of_handle, Ink::Text.pen(2.2));
            self.add_top_handle(sketch, top, 0.0);
        } else {
            let top = dvec2(0.5 * (start + end), weight);
            self.add_top_handle(sketch, top, 0.5 * (end - start).abs());
            self.add_end_handles(sketch);
        }
    }
}

/// The weight of each moment, with every part to drag.
pub(crate) fn distribution(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stretch = stretch(stage)?;
    let times = Extent::of([0.0, stretch.end]);
    let parts = parts(stage);
    let sum = sum(&parts);
    let (plot, mut sketch) = frame.graph(times_in_sight(&stretch), WEIGHTS_IN_SIGHT);
    let density: Vec<DVec2> = times
        .spread(900)
        .map(|t| dvec2(t, sum.density(t)))
        .collect();
    plot.area(&mut sketch, &density, Ink::Muted, 0.12);
    plot.curve(&mut sketch, density, Ink::Text.pen(1.8).pinnable());
    let name = tr!("weight {0}", stage.letters().weight);
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Text));
    for index in 0..parts.len() {
        let editor = Editor {
            plot,
            parts: &parts,
            index,
            latest: times.high,
        };
        editor.draw(&mut sketch);
    }
    let description = tr!(
        "How much each moment counts, as a sum of {0} parts.",
        parts.len()
    );
    Ok(Figure::new(sketch, description))
}
