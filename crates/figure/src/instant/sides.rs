//! The impulses of the forces, against the momentum gained, however the moments are weighted.

use super::opening::{shade, stretch, times_in_sight};
use super::parts::{parts, plain_stretch, sum};
use crate::balance::Impulses;
use crate::blank::Blank;
use crate::canvas::{Anchor, Frame, Ink, Plot, Sketch};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::Sort;
use actio_query::instant::{Stretch, TwoSides};
use actio_query::{Extent, Pending, spread};
use actio_scene::setting::{self, Part, PartKind};
use glam::{DVec2, dvec2};

/// Where all terms vanish, errors are judged beside this share of what the forces could do.
const SHARE_OF_FORCE: f64 = 1e-2;
/// The arrow of the strongest impact, as a share of the plot's height.
const IMPACT_HEIGHT: f64 = 0.3;

/// What the user adds to the applied force, to upset the balance.
fn false_force(stage: &Stage) -> Result<f64, Pending> {
    let mismatch = stage.scene.get(setting::MISMATCH).unwrap_or(0.0);
    Ok(mismatch * stage.force_scale()?)
}

/// Whether there is an applied force to show, true or false.
fn is_applied(stage: &Stage) -> bool {
    stage.is_pushed() || stage.scene.has(setting::MISMATCH)
}

/// Enough for a smooth curve, and both sides of each end of a part, where its shading is upright.
fn times(stage: &Stage, stretch: &Stretch, parts: &[Part]) -> Vec<f64> {
    let wanted = (4 * stretch.steps.len()).clamp(160, 600);
    let mut times: Vec<f64> = spread(0.0, stretch.end, stage.system().affordable(wanted)).collect();
    let ends = parts.iter().flat_map(|part| [part.start, part.end]);
    times.extend(ends.flat_map(|end| [end.next_down().max(0.0), end]));
    times.order_by(f64::total_cmp);
    times
}

/// A force against time, over the area that is its weighted impulse.
fn draw_force(sketch: &mut Sketch, plot: Plot, curve: Vec<DVec2>, parts: &[Part], ink: Ink) {
    let sum = sum(parts);
    let weigh = |point: &DVec2| point.with_y(point.y * sum.density(point.x));
    let weighted: Vec<DVec2> = curve.iter().map(weigh).collect();
    plot.area(sketch, &weighted, ink, 0.3);
    for delta in parts.iter().filter(|part| part.kind == PartKind::Dirac) {
        if let Some(&point) = curve.iter().find(|point| point.x == delta.start) {
            let stem = [0.0, delta.weight].map(|weight| point.with_y(weight * point.y));
            plot.guide(sketch, stem, ink.pen(4.0).faded(0.6));
        }
    }
    plot.curve(sketch, curve, ink.pen(2.2).pinnable());
}

/// An arrow for each impact, whose force is too brief to plot. The strongest is as long as the
/// plot has room for, and the others are in proportion to their impulses.
fn draw_impacts(sketch: &mut Sketch, plot: Plot, impacts: &[(f64, f64)]) {
    let strongest = Extent::of(impacts.iter().map(|&(_, impulse)| impulse)).magnitude();
    for &(t, impulse) in impacts {
        let length = IMPACT_HEIGHT * plot.rect.size().y * impulse / strongest;
        if let Some(foot) = plot.visible(dvec2(t, 0.0))
            && length.abs() >= 1.0
        {
            sketch.arrow(foot, foot - length * DVec2::Y, Ink::Reaction.pen(2.6));
        }
    }
}

/// The system's own force and the others against time, with their impulses shaded.
pub(crate) fn integrands(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let stretch = stretch(stage)?;
    let system = stage.system();
    let parts = parts(stage);
    let false_force = false_force(stage)?;
    let both = |t: f64| {
        let applied = stretch.force(system, t) + false_force;
        (dvec2(t, stretch.rates(system, t).r), dvec2(t, applied))
    };
    let times = times(stage, &stretch, &parts);
    let (own, applied): (Vec<_>, Vec<_>) = times.iter().copied().map(both).unzip();
    let reaction = |&t: &f64| dvec2(t, stretch.reaction(system, t));
    let reaction: Vec<DVec2> = times.iter().map(reaction).collect();
    let impacts = stretch.impacts(system);
    let all = own.iter().chain(&applied).chain(&reaction);
    let heights = Extent::of(all.map(|point| point.y));
    let mut heights = heights.beside(stretch.force_size).with(0.0);
    if !impacts.is_empty() {
        // Their arrows need room on both sides of zero.
        heights = heights.with(-heights.low).with(-heights.high);
    }
    let (plot, mut sketch) = frame.graph(times_in_sight(&stretch), heights.padded(0.25));

    shade(&mut sketch, plot, &parts);
    plot.level(&mut sketch, 0.0, Ink::Muted.pen(1.0));
    draw_force(&mut sketch, plot, own, &parts, Ink::Rate);
    if is_applied(stage) {
        draw_force(&mut sketch, plot, applied, &parts, Ink::Force);
        let name = tr!("applied force {0}", stage.names().f);
        plot.remark(&mut sketch, 1, name, Ink::Force);
    }
    if system.is_constrained() {
        draw_force(&mut sketch, plot, reaction, &parts, Ink::Reaction);
        draw_impacts(&mut sketch, plot, &impacts);
        let name = match impacts.is_empty() {
            true => tr!("constraint force {0}", stage.names().reaction),
            false => tr!(
                "constraint force {0}; arrows: impacts",
                stage.names().reaction
            ),
        };
        let line = 1 + usize::from(is_applied(stage));
        plot.remark(&mut sketch, line, name, Ink::Reaction);
    }
    let name = tr!("own force {0}", stage.own_force());
    plot.remark(&mut sketch, 0, name, Ink::Rate);
    if let Some(part) = plain_stretch(&parts) {
        let middle = plot.at(part.start.midpoint(part.end), plot.window.y.low);
        let room = plot.rect.trimmed(dvec2(60.0, 0.0), dvec2(80.0, 3.0));
        let at = room.nearest(middle);
        sketch.label(at, Anchor::BOTTOM, tr!("area = impulse"), Ink::Text);
    }
    plot.names(&mut sketch, ("$t$", Ink::Text), (&tr!("force"), Ink::Text));
    let description = tr!(
        "The system's own force and any others, against time. The shaded area under each is its impulse."
    );
    Ok(Figure::new(sketch, description))
}

/// About the integral of a part's magnitude.
fn bulk(part: &Part) -> f64 {
    match part.kind {
        PartKind::Dirac => part.weight.abs(),
        PartKind::Interval | PartKind::Bump => (part.weight * (part.end - part.start)).abs(),
    }
}

/// The momentum gained is the sum of the impulses.
pub(crate) fn sides_report(stage: &Stage) -> Result<Report, Blank> {
    let stretch = stretch(stage)?;
    let parts = parts(stage);
    let floor = SHARE_OF_FORCE * stretch.force_size * parts.iter().map(bulk).sum::<f64>();
    let answer = stage.ask(TwoSides {
        stretch,
        over: sum(&parts),
        false_force: false_force(stage)?,
    })?;
    let sides = match answer.as_ref() {
        Ok(sides) => sides,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let impulses = Impulses {
        own: sides.own,
        applied: (is_applied(stage) || sides.applied != 0.0).then_some(sides.applied),
        reaction: sides.reaction,
        kicks: sides.kicks,
        scale: sides.applied.abs() + sides.reaction.abs() + sides.gained.abs() + floor,
    };

    let p = stage.names().p;
    let letters = stage.letters();
    let [t0, t1] = &letters.times;
    let (weight, formula, words) = match plain_stretch(&parts) {
        Some(_) => ("", format!("{p}({t1}) − {p}({t0})"), tr!("momentum gained")),
        None => {
            let formula = format!("∫ {} d{p}", letters.weight);
            (&letters.weight[..], formula, tr!("weighted gain"))
        }
    };
    let mut report = impulses.against(sides.gained);
    report
        .term("", Ink::Momentum, formula)
        .saying(words, amount(sides.gained, impulses.scale));
    impulses.add_to(&mut report, stage, "=", weight);
    Ok(report)
}
