//! How the flow treats neighbours: the blob's area, and the parting of twins.

use super::blob::Painted;
use crate::blank::Blank;
use crate::canvas::{Anchor, Axis, Frame, Ink, Plot};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, readable};
use actio_query::Extent;
use actio_query::explore::{Area, FIRST_GAP, Parting, Stoppage, Twins};
use glam::{DVec2, dvec2};

/// The distances that are always in sight, round the first.
const NEAR_FIRST_GAP: [f64; 2] = [1e-9, 1e-6];
/// The exponent times the span, below which it is not told from zero.
/// Growth in proportion to time, as any regular motion has, gives about 1.6.
const REGULAR_GROWTH: f64 = 5.0;
/// An area that stays within this share of the first is the same, as far as its graph shows.
const SAME_AREA: f64 = 1e-3;

/// Holds the line open for a reading that is still being measured.
const NO_READING: &str = "\u{a0}";

/// Adds the time cursor, which can be dragged, and a status for each time.
fn with_cursor(figure: Figure, plot: Plot, status: impl Fn(f64) -> String + 'static) -> Figure {
    figure.seeking(plot).with_overlay(move |sketch, time| {
        plot.cursor(sketch, time, Ink::Muted.pen(1.0));
        sketch.status = status(time);
        if sketch.status.is_empty() {
            sketch.status = NO_READING.to_owned();
        }
        Ok(())
    })
}

/// Between two measurements, the area is taken to change at a steady relative rate.
fn area_at(curve: &[DVec2], time: f64) -> String {
    let Some([before, after]) = curve.array_windows().find(|[_, after]| time <= after.x) else {
        return String::new();
    };
    let share = (time - before.x) / (after.x - before.x);
    let area = before.y.powf(1.0 - share) * after.y.powf(share);
    if area.is_finite() {
        tr!("{0} of its first area", readable(area, 4))
    } else {
        String::new()
    }
}

/// What becomes of the area, from the part of its curve that is measured.
fn fate(curve: &[DVec2]) -> Option<String> {
    let [_, .., last] = curve else { return None };
    if curve.iter().all(|point| (point.y - 1.0).abs() < SAME_AREA) {
        Some(tr!("it stays the same"))
    } else {
        (last.y < 1.0 - SAME_AREA).then(|| tr!("it shrinks"))
    }
}

/// The area of the blob over the first window.
pub(crate) fn area(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let duration = stage.run.duration;
    let curve = stage.ask(Area {
        blob: Painted::of(stage)?.blob,
        duration,
        scales: stage.scales(),
    })?;
    let shares = Extent::of(curve.iter().map(|point| point.y))
        .with(0.0)
        .with(1.4);
    let (plot, mut sketch) = frame.graph(Extent::of([0.0, duration]), shares.padded(0.0));
    let measured = curve.iter().take_while(|point| point.is_finite()).count();
    plot.area(&mut sketch, &curve[..measured], Ink::Position, 0.1);
    plot.curve(
        &mut sketch,
        curve.iter().copied(),
        Ink::Position.pen(2.0).pinnable(),
    );
    let up = tr!("area");
    plot.names(&mut sketch, ("$t$", Ink::Text), (&up, Ink::Position));
    if let Some(fate) = fate(&curve[..measured]) {
        plot.remark(&mut sketch, 0, fate, Ink::Position);
    }
    if stage.system().dimension() > 1 {
        let remark = tr!("summed over all coordinates");
        plot.remark(&mut sketch, 1, remark, Ink::Muted);
    }
    if let [.., last] = curve[..measured]
        && measured < curve.len()
    {
        plot.band(&mut sketch, [last.x, duration], Ink::Muted, 0.08);
        let middle = dvec2(last.x.midpoint(duration), plot.window.y.middle());
        let words = tr!("too fine to measure");
        sketch.label(plot.place(middle), Anchor::CENTRE, words, Ink::Muted);
    }
    let description =
        tr!("The area of the blob against time, measured on small patches within it.");
    let figure = Figure::new(sketch, description);
    Ok(with_cursor(figure, plot, move |time| area_at(&curve, time)))
}

/// Whether the gap is seen to grow or shrink exponentially.
fn is_exponential(parting: &Parting) -> bool {
    (parting.exponent * parting.span).abs() >= REGULAR_GROWTH
}

fn exponent_in_words(parting: &Parting) -> String {
    let is_clear = is_exponential(parting);
    match parting.stoppage {
        Some(Stoppage::Ended) => return tr!("the motion ends"),
        Some(Stoppage::Separatrix) => return tr!("too near a separatrix to measure"),
        Some(Stoppage::Outgrown) if is_clear => {}
        Some(_) => return tr!("too fine to measure"),
        None => {}
    }
    match parting.exponent {
        exponent if exponent.is_nan() => String::new(),
        f64::NEG_INFINITY => tr!("twins merge"),
        _ if is_clear => tr!("mean rate of parting {0}", readable(parting.exponent, 2)),
        _ => tr!("no exponential growth"),
    }
}

/// The distance between twins, with the line of their mean rate of parting if they have one.
pub(crate) fn twin(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let duration = stage.run.duration;
    let parting = stage.ask(Twins {
        coordinate: stage.coordinate(),
        duration,
        scales: stage.scales(),
    })?;
    let times = Axis::linear(Extent::of([0.0, duration]));
    let gaps = Axis::logarithmic(parting.gaps.iter().map(|gap| gap.y).chain(NEAR_FIRST_GAP));
    let (plot, mut sketch) = frame.log_graph(times, gaps.padded(0.08));
    let at_mean_rate = |t: f64| FIRST_GAP * (parting.exponent * t).exp();
    if is_exponential(&parting) && parting.exponent.is_finite() {
        plot.graph(&mut sketch, at_mean_rate, Ink::Muted.pen(1.2).dashed());
        let key = if parting.exponent > 0.0 {
            tr!("dashed: exponential growth")
        } else {
            tr!("dashed: exponential decay")
        };
        plot.powers.remark(&mut sketch, 0, key, Ink::Muted);
    }
    plot.curve(
        &mut sketch,
        parting.gaps.iter().copied(),
        Ink::Rate.pen(2.0).pinnable(),
    );
    let plot = plot.powers;
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&tr!("their gap"), Ink::Rate),
    );
    let description = tr!(
        "The distance from a twin that starts a hundred-millionth away. The rate is a mean up to time {0}, and is not told from zero within {1}. It nears a Lyapunov exponent only if that time is long enough.",
        brief(parting.span, 2),
        brief(REGULAR_GROWTH / parting.span, 1)
    );
    let figure = Figure::new(sketch, description);
    Ok(with_cursor(figure, plot, move |_| {
        exponent_in_words(&parting)
    }))
}
