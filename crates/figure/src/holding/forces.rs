//! The plane of forces, with all those that hold one configuration.

use super::line;
use super::set::ForceSet;
use super::stance::{Stance, TOUCHING};
use super::view::{View, even_graph};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::report::tuple;
use crate::stage::Stage;
use crate::tr;
use actio_query::spread;
use glam::DVec2;

/// The share of a typical force that is left in sight round zero and round ∂U/∂q.
const MARGIN: f64 = 0.45;
/// The width of a line of forces, in pixels. Arrows lie on it.
const BAND: f64 = 11.0;
const PALE: f64 = 0.25;
/// The name of the set keeps so many pixels from the border.
const NAME_MARGIN: f64 = 36.0;
/// An arrow shorter than so many pixels gets no name.
const SHORTEST_NAMED: f64 = 14.0;
/// At so many moments of the motion, the forces are fitted into the axes.
const MOMENTS: usize = 8;

/// The forces that the axes must hold for this set.
fn landmarks(set: &ForceSet) -> Vec<DVec2> {
    let margin = MARGIN * set.scale();
    let least = set.nearest(DVec2::ZERO).unwrap_or_default();
    vec![
        -margin,
        margin,
        set.unaided - margin,
        set.unaided + margin,
        least,
    ]
}

fn graph(stage: &Stage, frame: &Frame, view: &View, forces: &[DVec2]) -> (Plot, Sketch) {
    let (plot, mut sketch) = even_graph(frame, forces, view.unit().recip());
    let [across, up] = view.pair.map(|i| stage.names_of(i).f);
    plot.names(&mut sketch, (&across, Ink::Force), (&up, Ink::Force));
    (plot, sketch)
}

/// What kind of set it is, in a few words.
fn in_words(set: &ForceSet) -> String {
    match (set.corners().len(), set.ends().len()) {
        (0, _) => tr!("no force on these two holds it"),
        (1, _) => tr!("just one force holds it"),
        (2, 0) => tr!("a line of forces holds it"),
        (2, 1) => tr!("a half-line of forces holds it"),
        (2, _) => tr!("a stretch of forces holds it"),
        _ => tr!("a region of forces holds it"),
    }
}

/// The set, with its name away from the force `marked`.
fn draw_set(sketch: &mut Sketch, plot: Plot, set: &ForceSet, marked: DVec2) {
    let corners = set.corners();
    let name = tr!("all these hold it");
    match corners[..] {
        [] => {}
        [only] => sketch.dots(plot.visible(only), Ink::Force.pen(2.0 * BAND).faded(PALE)),
        [from, to] => {
            plot.guide(sketch, [from, to], Ink::Force.pen(BAND).faded(PALE));
            let crowd = plot.place(marked.midpoint(set.unaided));
            let inside = plot.rect.inset(NAME_MARGIN);
            if let Some([a, b]) = inside.clip(plot.place(from), plot.place(to)) {
                let far = if a.distance(crowd) > b.distance(crowd) {
                    a
                } else {
                    b
                };
                let across = (b - a).perp().normalize_or(DVec2::X);
                let inward = across * across.dot(inside.centre() - far).signum();
                sketch.tip_label(far + 0.5 * BAND * inward, inward, name, Ink::Force);
            }
        }
        _ => {
            sketch.clip(Some(plot.rect));
            sketch.fill(
                corners.iter().map(|&corner| plot.place(corner)),
                Ink::Force,
                PALE,
            );
            sketch.clip(None);
            plot.remark(sketch, 0, tr!("shaded: all these hold it"), Ink::Force);
        }
    }
    for end in set.ends() {
        plot.ring(sketch, end, Ink::Force);
    }
    sketch.status = in_words(set);
}

/// The point ∂U/∂q.
fn draw_unaided(sketch: &mut Sketch, plot: Plot, set: &ForceSet) {
    plot.dot(sketch, set.unaided, Ink::Energy);
    let name = tr!("slope of the potential");
    plot.annotate(sketch, set.unaided, name, Ink::Energy, Side::Above);
}

/// An arrow between two forces, with its name on the side away from a third.
fn draw_arrow(sketch: &mut Sketch, plot: Plot, forces: [DVec2; 3], name: String, ink: Ink) {
    let [from, to, third] = forces.map(|force| plot.place(force));
    sketch.clip(Some(plot.rect));
    sketch.arrow(from, to, ink.pen(2.4));
    sketch.clip(None);
    let middle = from.midpoint(to);
    if from.distance(to) > SHORTEST_NAMED && plot.rect.contains(middle) {
        let across = (to - from).perp().normalize();
        let outward = across * across.dot(middle - third).signum();
        sketch.tip_label(middle + 0.5 * BAND * outward, outward, name, ink);
    }
}

/// The forces that hold the scene's configuration, with one to drag.
pub(crate) fn holding_forces(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stance = Stance::of(stage)?;
    let Stance { view, set, .. } = &stance;
    if view.is_line() {
        return line::holding_forces(stage, frame, stance);
    }
    let force = stance.force();
    let (plot, mut sketch) = graph(stage, frame, view, &[landmarks(set), vec![force]].concat());
    draw_set(&mut sketch, plot, set, force);
    let (zero, unaided) = (DVec2::ZERO, set.unaided);
    if !stance.is_trial {
        draw_unaided(&mut sketch, plot, set);
    }
    match set.nearest(force) {
        Some(nearest) if !set.holds(force) => {
            plot.guide(&mut sketch, [force, nearest], Ink::Alert.pen(1.4).dashed());
        }
        Some(_) if !stance.is_trial => {
            let name = tr!("constraint force");
            draw_arrow(
                &mut sketch,
                plot,
                [force, unaided, zero],
                name,
                Ink::Reaction,
            );
        }
        _ => {}
    }
    draw_arrow(
        &mut sketch,
        plot,
        [zero, force, unaided],
        tr!("your force"),
        Ink::Force,
    );
    let description = tr!(
        "The plane of forces, in which {0} at {1}.",
        in_words(set),
        tuple(&view.point(&stance.q).to_array())
    );
    plot.handle(
        &mut sketch,
        force,
        Ink::Force,
        tr!("Your force"),
        move |scene, to| stance.push(scene, to, plot.scale()),
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// The forces that would hold the system where its motion now has it.
pub(crate) fn present_forces(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let view = View::of(stage)?;
    if view.is_line() {
        return line::present_forces(stage, frame, &view);
    }
    let (own_stage, own_view) = (stage.clone(), view.clone());
    let set_at = move |time: f64| {
        let (system, q) = (own_stage.system(), own_stage.state(time).q.to_vec());
        let allowed = own_view.latitude(system).allowed(q.clone(), TOUCHING);
        ForceSet::at(system, &own_view, &allowed.unwrap_or(q))
    };
    let moments = spread(stage.run.start, stage.run.end(), MOMENTS);
    let forces: Vec<DVec2> = moments.flat_map(|time| landmarks(&set_at(time))).collect();
    let (plot, sketch) = graph(stage, frame, &view, &forces);
    let description = tr!("The forces that would hold the system still where it now is.");
    let figure = Figure::new(sketch, description).zoomable(plot);
    Ok(figure.with_overlay(move |sketch, time| {
        let set = set_at(time);
        draw_set(sketch, plot, &set, set.unaided);
        draw_unaided(sketch, plot, &set);
        if let Some(remark) = view.remark(&set.leeway) {
            plot.remark(sketch, (set.corners().len() > 2).into(), remark, Ink::Muted);
        }
        Ok(())
    }))
}
