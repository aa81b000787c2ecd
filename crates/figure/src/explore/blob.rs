//! A painted blob of starts, carried along by the flow.

use super::portrait::draw_portrait;
use crate::blank::Blank;
use crate::canvas::{Edit, Frame, Gesture, Ink, Outcome, Plot, Side, Sketch, Window};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_query::explore::{Blob, Cloud, wrapped};
use actio_query::motion::{FirstWindow, Quantity};
use actio_query::plane::PhaseSlice;
use actio_query::{Extent, Pending};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};
use std::f64::consts::PI;

/// The usual radius of a dab, as a share of the plot.
pub const DAB: f64 = 0.08;
/// As many as a link holds.
const MOST_DABS: usize = 60;

/// The scene's blob, and the axes that it is painted on.
pub(super) struct Painted {
    /// The dabs.
    pub blob: Blob,
    window: Window,
}

impl Painted {
    /// The axes fit the first window of the motion, so that they hold still during play.
    pub fn of(stage: &Stage) -> Result<Self, Pending> {
        let present = stage.run.clone();
        let mut first = stage.clone();
        first.run = stage.ask(FirstWindow { present })?.as_ref().clone();

        let coordinate = stage.coordinate();
        let start = PhaseSlice::new(stage.system(), coordinate).start();
        let x = if stage.is_angle(coordinate) {
            Extent::within(PI)
        } else {
            first.positions(coordinate).padded(0.35)
        };
        let y = first.extent(Quantity::Momentum).with(start.y).padded(0.35);
        let mut centres = stage.scene.get(setting::BLOB).unwrap_or_default();
        if centres.is_empty() {
            centres.push(start);
        }
        let radius = dvec2(x.span(), y.span()) * stage.scene.get(setting::DAB).unwrap_or(DAB);
        Ok(Self {
            blob: Blob {
                coordinate,
                centres,
                radius,
            },
            window: Window { x, y },
        })
    }
}

fn repainted(scene: &Scene, centres: Vec<DVec2>) -> Outcome {
    Ok(Edit::Start(scene.with(setting::BLOB, centres)))
}

/// Lays dabs along a drag, `spacing` pixels apart. Its first move begins a new blob.
fn paint(scene: &Scene, plot: Plot, spacing: f64, gesture: Gesture) -> Outcome {
    let mut dabs = scene.get(setting::BLOB).unwrap_or_default();
    if gesture.from == gesture.previous || dabs.is_empty() {
        dabs = vec![plot.pick(gesture.from)];
    }
    let last = plot.place(dabs[dabs.len() - 1]);
    let count = (last.distance(gesture.to) / spacing) as usize;
    let dab = |k: usize| plot.pick(last.lerp(gesture.to, k as f64 / count as f64));
    dabs.extend((1..=count.min(MOST_DABS)).map(dab));
    dabs.truncate(MOST_DABS);
    repainted(scene, dabs)
}

/// The cloud over the portrait of the flow. A drag paints another blob.
pub(crate) fn blob(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let Painted { blob, window } = Painted::of(stage)?;
    let (plot, mut sketch) = frame.graph(window.x, window.y);
    // The portrait holds the other coordinates still, which constraints do not allow.
    if !stage.system().is_constrained() {
        draw_portrait(&mut sketch, plot, stage)?;
    }
    let names = stage.names();
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&names.p, Ink::Momentum),
    );

    let is_angle = stage.is_angle(blob.coordinate);
    let middle = plot.window.x.middle();
    let into_sight = move |point: DVec2| {
        if is_angle {
            point.with_x(middle + wrapped(point.x - middle))
        } else {
            point
        }
    };
    let centres = blob.centres.clone();
    let first = centres[0];
    for &centre in &centres {
        let rim =
            Sketch::circle(DVec2::ZERO, 1.0).map(|unit| into_sight(centre) + unit * blob.radius);
        let pixels = rim.map(|point| plot.rect.nearest(plot.place(point)));
        sketch.fill(pixels, Ink::Muted, 0.15);
    }
    let foot = into_sight(first) - dvec2(0.0, 0.7 * blob.radius.y);
    plot.remark(&mut sketch, 0, tr!("the blob now"), Ink::Position);
    let shift = move |scene: &Scene, to: DVec2| {
        let shifted = |&centre: &DVec2| plot.window.snap(centre - first + to);
        repainted(scene, centres.iter().map(shifted).collect())
    };
    plot.handle(
        &mut sketch,
        into_sight(first),
        Ink::Muted,
        tr!("Where the blob starts"),
        shift,
    );

    let reach = (blob.radius * plot.scale()).abs().min_element();
    let spacing = (0.6 * reach).max(3.0);
    let description = tr!(
        "A cloud of states in the plane of {0} and {1}, carried along by the flow.",
        names.q,
        names.p
    );
    let figure = Figure::new(sketch, description)
        .zoomable(plot)
        .with_ground(move |scene, gesture| paint(scene, plot, spacing, gesture));
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        let points = stage.ask(Cloud {
            blob: blob.clone(),
            time,
            leg: 0.1 * stage.run.duration,
        })?;
        let pen = Ink::Position.pen(1.3).faded(0.7);
        plot.specks(sketch, points.iter().copied().map(into_sight), pen);
        plot.annotate(sketch, foot, tr!("start"), Ink::Text, Side::Below);
        sketch.status = tr!("{0} starts", points.len());
        Ok(())
    }))
}
