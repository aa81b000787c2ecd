//! §4: a sub-interval of the motion, and the triple that it carries.

use super::timeline::Strip;
use crate::balance::Impulses;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Gesture, Ink, Outcome, Sketch, set};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, round};
use actio_mechanics::Sample;
use actio_query::motion::{Quantity, Triple};
use actio_scene::{Scene, setting};
use glam::DVec2;

/// ξ, φ and π.
pub(super) const TRIPLE: [Quantity; 3] = [Quantity::Position, Quantity::Force, Quantity::Momentum];
/// The ends of the sub-interval until the user brushes one, as shares of the motion's length.
const USUAL: [f64; 2] = [0.1, 0.25];
/// The shortest sub-interval, as such a share: about a pixel.
const SHORTEST: f64 = 0.002;

/// One of them in words.
pub(super) fn word(quantity: Quantity) -> String {
    match quantity {
        Quantity::Position => tr!("position"),
        Quantity::Velocity => tr!("velocity"),
        Quantity::Force => tr!("applied force"),
        Quantity::Reaction => tr!("constraint force"),
        Quantity::Momentum => tr!("momentum"),
    }
}

/// What both pictures call the ends of the sub-interval.
pub(super) fn end_names() -> [String; 2] {
    [tr!("before"), tr!("after")]
}

/// The two brushed times, in order and within the motion.
fn interval(stage: &Stage) -> [f64; 2] {
    let run = &stage.run;
    let length = run.reach() - run.start;
    let usual = USUAL.map(|share| round(share * length, 2));
    let [from, to] = stage.scene.get(setting::BRUSH).unwrap_or(usual);
    let from = from.clamp(0.0, 0.99 * length);
    let to = to.clamp(from + SHORTEST * length, length);
    [run.start + from, run.start + to]
}

/// The samples of the sub-interval, with one at each end. The stage must have a motion.
pub(super) fn brushed(stage: &Stage) -> Vec<Sample> {
    let [from, to] = interval(stage);
    let is_inside = |sample: &&Sample| from < sample.t && sample.t < to;
    let mut samples = Vec::from_iter(stage.sample(from));
    samples.extend(stage.run.samples.iter().filter(is_inside).cloned());
    samples.extend(stage.sample(to));
    samples
}

/// Brushes between two times. The setting counts from `start`, so that it suits every window.
fn choose(scene: &Scene, start: f64, one: f64, other: f64) -> Outcome {
    let ends = [one.min(other), one.max(other)];
    set(
        scene,
        setting::BRUSH,
        ends.map(|time| round(time - start, 9)),
    )
}

/// The three parts of the trajectory against time, with the sub-interval to drag.
pub(crate) fn brush(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let [from, to] = interval(stage);
    let stretch = brushed(stage);
    let mut rows = Vec::from(TRIPLE.map(|quantity| (quantity, stage.room(quantity))));
    rows.retain(|&(quantity, _)| quantity != Quantity::Force || stage.is_pushed());
    if stage.system().is_constrained() {
        // Above the momentum, which has the handles.
        let reaction = (Quantity::Reaction, stage.room(Quantity::Reaction).with(0.0));
        rows.insert(rows.len() - 1, reaction);
    }
    let strips = Strip::stack(stage, frame, Strip::area(frame), &rows);

    let mut sketch = Sketch::default();
    for (strip, &(quantity, _)) in strips.iter().zip(&rows) {
        let Strip { plot, ink, .. } = *strip;
        strip.draw_grid(&mut sketch);
        plot.band(&mut sketch, [from, to], Ink::Muted, 0.14);
        plot.curve(
            &mut sketch,
            strip.points(&stage.run.samples),
            ink.pen(1.2).faded(0.4),
        );
        if matches!(quantity, Quantity::Force | Quantity::Reaction) {
            let impulse: Vec<_> = strip.points(&stretch).collect();
            plot.area(&mut sketch, &impulse, ink, 0.3);
        }
        plot.curve(&mut sketch, strip.points(&stretch), ink.pen(2.4).pinnable());
        strip.draw_names(&mut sketch);
        plot.remark(&mut sketch, 0, word(quantity), ink);
    }

    let momenta = &strips[strips.len() - 1];
    let plot = momenta.plot;
    let start = stage.run.start;
    let ends = [
        (tr!("Start of the interval"), &stretch[0], to),
        (
            tr!("End of the interval"),
            &stretch[stretch.len() - 1],
            from,
        ),
    ];
    for ((label, sample, other_end), name) in ends.into_iter().zip(end_names()) {
        if let Some(at) = plot.visible(momenta.point(sample)) {
            // Left of the start are the numbers of the axis.
            let outward = if sample.t > other_end {
                DVec2::X
            } else {
                DVec2::Y * (plot.rect.centre().y - at.y).signum()
            };
            sketch.tip_label(at + 7.0 * outward, outward, name, Ink::Momentum);
        }
        plot.handle(
            &mut sketch,
            momenta.point(sample),
            Ink::Momentum,
            label,
            move |scene, at| choose(scene, start, at.x, other_end),
        );
    }
    sketch.status = tr!("shaded: from {0} to {1}", brief(from, 3), brief(to, 3));
    let ground = move |scene: &Scene, gesture: Gesture| {
        choose(
            scene,
            start,
            plot.pick(gesture.from).x,
            plot.pick(gesture.to).x,
        )
    };
    let description =
        tr!("Position, force and momentum against time, with one sub-interval brushed.");
    Ok(Figure::new(sketch, description).with_ground(ground))
}

/// The momentum that leaves the sub-interval is that which enters it, and the impulses.
pub(crate) fn triple(stage: &Stage) -> Result<Report, Blank> {
    stage.require_motion()?;
    let i = stage.coordinate();
    let [t0, t1] = interval(stage);
    let answer = stage.ask(Triple {
        run: stage.run.clone(),
        coordinate: i,
        interval: [t0, t1],
    })?;
    let triple = match answer.as_ref().as_ref().ok_or(Reason::NoMotion)? {
        Ok(triple) => triple,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let [put_in, taken_out] = [triple.p0[i], triple.p1[i]];
    let sizes = put_in.abs() + taken_out.abs() + triple.impulse.abs() + triple.reaction.abs();
    let impulses = Impulses {
        own: triple.own,
        applied: (stage.is_pushed() || triple.impulse != 0.0).then_some(triple.impulse),
        reaction: triple.reaction,
        kicks: triple.kicks,
        scale: sizes + stage.force_scale()? * (t1 - t0),
    };
    let momentum = stage.names().p;
    let [first, last] = stage.letters().times.map(|t| format!("{momentum}({t})"));
    let mut report = impulses.against(taken_out - put_in);
    report
        .term("", Ink::Momentum, last)
        .saying(tr!("momentum after"), amount(taken_out, impulses.scale));
    report
        .term("=", Ink::Momentum, first)
        .saying(tr!("momentum before"), amount(put_in, impulses.scale));
    impulses.add_to(&mut report, stage, "+", "");
    Ok(report)
}
