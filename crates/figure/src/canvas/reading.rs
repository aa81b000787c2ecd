//! The values of the curve under a pointer.

use super::chart::{Chart, MarginLabel};
use super::ink::{Ink, Pen, Subject};
use super::mark::Mark;
use super::plot::Plot;
use super::projection::Scale;
use super::sketch::Sketch;
use crate::tr;
use actio_formula::number::readable;
use glam::DVec2;

/// A pixel is a few per cent of a value on a logarithmic axis.
const LOGARITHMIC_DIGITS: usize = 2;
const MOST_DIGITS: f64 = 15.0;
/// How much further a pinned curve counts as being, in pixels, so that it loses where both coincide.
const PINNED_HANDICAP: f64 = 0.5;

/// A point of a curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// In pixels.
    pub at: DVec2,
    /// The curve's.
    pub ink: Ink,
    /// Its values in the names of the axes, with `$…$` markup.
    pub text: String,
}

/// The point of a curve or a cloud that is nearest to `pointer`, if one is within `reach`.
pub fn reading_near(sketches: [&Sketch; 2], pointer: DVec2, reach: f64) -> Option<Reading> {
    let charts: Vec<&Chart> = sketches.iter().flat_map(|sketch| &sketch.charts).collect();
    let chart_at = |at: DVec2| {
        charts
            .iter()
            .find(|chart| chart.rect.inset(-1.0).contains(at))
    };
    let mut nearest = None;
    let mut least = reach;
    for mark in sketches.iter().flat_map(|sketch| &sketch.marks) {
        let Some((points, pen, stretch)) = data(mark) else {
            continue;
        };
        let handicap = if pen.subject == Subject::Pinned {
            PINNED_HANDICAP
        } else {
            0.0
        };
        for ends in points.windows(stretch) {
            let at = nearest_on_segment(pointer, [ends[0], ends[stretch - 1]]);
            let distance = at.distance(pointer) + handicap;
            if distance < least
                && let Some(chart) = chart_at(at)
            {
                (nearest, least) = (Some((at, points, pen, chart)), distance);
            }
        }
    }
    let (at, points, pen, chart) = nearest?;
    let mut text = values(chart, &charts, at);
    if let Some(name) = curve_name(chart, points, pen) {
        text = format!("{name}: {text}");
    }
    if pen.subject == Subject::Pinned {
        text = tr!("{0} (pinned)", text);
    }
    Some(Reading {
        at,
        ink: pen.ink,
        text,
    })
}

/// The points of a mark that has values, its pen, and how many points make one piece of it.
fn data(mark: &Mark) -> Option<(&[DVec2], Pen, usize)> {
    match *mark {
        Mark::Path(ref points, pen) if pen.subject != Subject::Guide => Some((points, pen, 2)),
        Mark::Dots(ref points, pen) if pen.subject != Subject::Guide => Some((points, pen, 1)),
        _ => None,
    }
}

/// The point of a segment that is nearest to `point`. It is not finite if an end is not.
pub(crate) fn nearest_on_segment(point: DVec2, [from, to]: [DVec2; 2]) -> DVec2 {
    let along = to - from;
    let share = (point - from).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
    from + along * share.clamp(0.0, 1.0)
}

fn values(chart: &Chart, all: &[&Chart], at: DVec2) -> String {
    let Chart {
        rect,
        window,
        scales,
        ..
    } = *chart;
    let plot = Plot { rect, window };
    let point = plot.value(at);
    let pixel = plot.scale().abs().recip();
    // The lowest of several strips names the axis for all.
    let mut names = [chart].into_iter().chain(all.iter().copied());
    let across = names.find(|other| other.window.x == window.x && !other.across.0.is_empty());
    let across = across.map_or("", |chart| &chart.across.0);
    let x = equality(across, number(scales.x, point.x, pixel.x));
    let y = equality(&chart.up.0, number(scales.y, point.y, pixel.y));
    format!("{x}, {y}")
}

/// The name in the margin that has the curve's ink. Of several, it is that of the curve's own end.
fn curve_name<'a>(chart: &'a Chart, points: &[DVec2], pen: Pen) -> Option<&'a str> {
    let names = || chart.curves.iter().filter(|label| label.ink == pen.ink);
    if pen.subject == Subject::Pinned && names().count() > 1 {
        return None;
    }
    let end = points.last()?.y;
    let gap = |label: &MarginLabel| (label.y - end).abs();
    let nearest = names().min_by(|one, other| gap(one).total_cmp(&gap(other)))?;
    Some(&nearest.text)
}

fn equality(name: &str, value: String) -> String {
    match name {
        "" => value,
        name => format!("{name} = {value}"),
    }
}

/// The value that `reading` stands for, down to the first digit that one `pixel` changes.
fn number(scale: Scale, reading: f64, pixel: f64) -> String {
    if scale == Scale::Logarithmic {
        return readable(scale.value(reading), LOGARITHMIC_DIGITS);
    }
    let step = 10_f64.powf(pixel.log10().floor());
    let steps = (reading / step).round();
    let digits = (steps.abs() + 0.5).log10().ceil().clamp(1.0, MOST_DIGITS);
    readable(steps * step, digits as usize)
}

#[cfg(test)]
mod tests {
    use super::super::{Axis, Frame};
    use super::*;
    use actio_query::Extent;
    use glam::dvec2;

    fn read(sketch: &Sketch, pointer: DVec2) -> Option<String> {
        reading_near([sketch, &Sketch::default()], pointer, 20.0).map(|reading| reading.text)
    }

    #[test]
    fn a_curve_is_read_between_its_points_and_a_guide_is_not() {
        let (plot, mut sketch) =
            Frame::new(400.0, 300.0).graph(Extent::new(0.0, 10.0), Extent::new(0.0, 5e-9));
        plot.curve(
            &mut sketch,
            [DVec2::ZERO, dvec2(10.0, 5e-9)],
            Ink::Text.pen(1.0),
        );
        plot.level(&mut sketch, 4e-9, Ink::Text.pen(1.0));
        plot.names(&mut sketch, ("$t$", Ink::Text), ("$x$", Ink::Text));
        let text = read(&sketch, plot.at(2.5, 1.25e-9));
        assert_eq!(text.unwrap(), "$t$ = 2.50, $x$ = 1.25×10⁻⁹");
        assert_eq!(read(&sketch, plot.at(1.0, 4e-9)), None);
    }

    #[test]
    fn curves_of_one_ink_are_told_apart_by_their_ends() {
        let unit = Extent::new(0.0, 1.0);
        let (plot, mut sketch) = Frame::new(400.0, 300.0).graph(unit, unit);
        let labels = [("low", 0.2), ("high", 0.8)].map(|(name, y)| {
            plot.curve(
                &mut sketch,
                [dvec2(0.0, y), dvec2(1.0, y)],
                Ink::Force.pen(1.0),
            );
            MarginLabel::new(plot.at(1.0, y), name.to_owned(), Ink::Force)
        });
        plot.margin_labels(&mut sketch, labels.into());
        assert_eq!(
            read(&sketch, plot.at(0.5, 0.78)).unwrap(),
            "high: 0.500, 0.800"
        );
    }

    #[test]
    fn a_logarithmic_axis_gives_values_and_not_powers() {
        let across = Axis::linear(Extent::new(0.0, 2.0));
        let (plot, mut sketch) =
            Frame::new(400.0, 300.0).log_graph(across, Axis::decades(-8.0, 0.0));
        plot.curve(
            &mut sketch,
            [dvec2(0.0, 1.0), dvec2(2.0, 1e-8)],
            Ink::Text.pen(1.0),
        );
        assert_eq!(
            read(&sketch, plot.place(dvec2(1.0, 1e-4))).unwrap(),
            "1.000, 1.0×10⁻⁴"
        );
    }

    #[test]
    fn a_number_has_the_digits_that_a_pixel_changes() {
        let written =
            [1_000.004_26, 0.000_04, -0.099_97].map(|value| number(Scale::Linear, value, 3e-4));
        assert_eq!(written, ["1000.0043", "0", "−0.1000"]);
    }
}
