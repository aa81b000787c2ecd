//! A variation with free ends: the slope of the action, against the force integral and the two end
//! terms.

use super::course::{course, draw_course, interval_graph};
use crate::blank::{Blank, Reason};
use crate::canvas::{Anchor, Frame, Ink, Plot, Sketch, set};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::{brief, round};
use actio_query::action::{Course, Variation};
use actio_query::{Displacement, Extent};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// δξ until the user shapes one. Neither end is held.
const USUAL_SHAPE: [f64; 5] = [0.2, 0.9, 1.0, 0.3, -0.4];
/// The multiples of δξ that are drawn.
const FAMILY: [f64; 4] = [-1.0, -0.5, 0.5, 1.0];
/// A control point within so many pixels of zero is zero, so that an end can be fixed by hand.
const SNAP: f64 = 3.0;
/// Where all three terms vanish, errors are judged beside this share of what the forces could do.
const SHARE_OF_WORK: f64 = 1e-2;

/// The scene's path with its variation.
struct Shaped {
    course: Arc<Course>,
    /// δξ at its control points, in units of `size`, so that one choice suits every system.
    shape: [f64; 5],
    size: f64,
    shift: Displacement,
}

impl Shaped {
    fn of(stage: &Stage) -> Result<Self, Blank> {
        let course = course(stage)?;
        let i = course.coordinate;
        let room = if course.room > 0.0 {
            course.room
        } else {
            0.25 * stage.positions(i).span()
        };
        let size = round(room, 1);
        let shape = stage.scene.get(setting::VARIATION).unwrap_or(USUAL_SHAPE);
        let values = shape.map(|value| value * size);
        let shift = Displacement::new(stage.system().dimension(), i, course.interval, &values);
        Ok(Self {
            shift: shift.map_err(Reason::Engine)?,
            course,
            shape,
            size,
        })
    }

    fn variation(&self) -> Variation {
        Variation {
            course: self.course.clone(),
            shift: self.shift.clone(),
        }
    }

    fn add_handles(&self, sketch: &mut Sketch, plot: Plot) {
        let Self { shape, size, .. } = *self;
        for (k, t) in self.course.times(shape.len() - 1).enumerate() {
            let reshape = move |scene: &Scene, to: DVec2| {
                let is_zero = (to.y * plot.scale().y).abs() < SNAP;
                let mut moved = shape;
                moved[k] = if is_zero {
                    0.0
                } else {
                    (100.0 * to.y / size).round() / 100.0
                };
                set(scene, setting::VARIATION, moved)
            };
            let label = tr!("Control point {0} of the variation", k + 1);
            plot.handle(sketch, dvec2(t, shape[k] * size), Ink::Rate, label, reshape);
        }
    }
}

/// The path among some of its varied ones.
pub(crate) fn varied_path(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let Shaped { course, shift, .. } = Shaped::of(stage)?;
    let own = course.graph_of(course.as_ref());
    let family = FAMILY.map(|share| {
        let varied = |point: &DVec2| point.with_y(point.y + share * shift.value(point.x));
        own.iter().map(varied).collect::<Vec<_>>()
    });
    let heights = Extent::of(family.iter().flatten().map(|point| point.y));
    let (plot, mut sketch) = interval_graph(frame, &course, heights.padded(0.25));

    let ends = family
        .each_ref()
        .map(|curve| plot.place(curve[curve.len() - 1]));
    let [least, .., greatest] = ends;
    let are_apart = (least.y - greatest.y).abs() > 12.0;
    let multiple = stage.letters().multiple;
    let labels = FAMILY.map(|share| {
        let is_named = are_apart && share.abs() == 1.0;
        let name = is_named.then(|| format!("{multiple} = {}", brief(share, 1)));
        name.unwrap_or_default()
    });
    for ((curve, end), label) in family.into_iter().zip(ends).zip(labels) {
        let beside = plot.rect.nearest(end) + dvec2(14.0, 0.0);
        sketch.text(beside, Anchor::LEFT, label, Ink::Rate, 11.5);
        plot.curve(&mut sketch, curve, Ink::Rate.pen(1.1).faded(0.6));
    }
    plot.names(
        &mut sketch,
        ("$t$", Ink::Text),
        (&stage.names().q, Ink::Position),
    );
    draw_course(&mut sketch, plot, stage, &course);
    let description =
        tr!("The path, and the paths made by adding multiples of the variation to it.");
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// δξ against time, with its control points to drag.
pub(crate) fn displacement(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let shaped = Shaped::of(stage)?;
    let (plot, mut sketch) =
        interval_graph(frame, &shaped.course, Extent::within(1.5 * shaped.size));
    let curve = shaped.course.graph_of(&shaped.shift);
    plot.area(&mut sketch, &curve, Ink::Rate, 0.12);
    plot.curve(&mut sketch, curve, Ink::Rate.pen(2.2).pinnable());
    let name = stage.shift_of(&stage.names());
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Rate));
    shaped.add_handles(&mut sketch, plot);
    let description =
        tr!("The variation against time, with five control points. Its ends are free.");
    Ok(Figure::new(sketch, description))
}

/// δW, which is DW along the variation.
pub(super) fn change_of_action(stage: &Stage) -> String {
    let letters = stage.letters();
    letters.variation + &letters.action
}

/// W against the multiple of δξ, with the tangent that the covector predicts.
pub(crate) fn action_curve(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let answer = stage.ask(Shaped::of(stage)?.variation())?;
    let varied = answer.as_ref().as_ref()?;
    let terms = &varied.terms;
    let heights = Extent::of(varied.actions.iter().map(|point| point.y));
    let (plot, mut sketch) = frame.graph(Extent::within(1.05), heights.padded(0.2));
    let actions = varied.actions.iter().copied();
    plot.curve(&mut sketch, actions, Ink::Energy.pen(2.2).pinnable());
    let tangent = |share: f64| terms.action + share * (terms.force + terms.momentum);
    plot.graph(
        &mut sketch,
        tangent,
        Ink::Energy.pen(1.5).dashed().pinnable(),
    );
    plot.dot(&mut sketch, dvec2(0.0, terms.action), Ink::Energy);
    let letters = stage.letters();
    let multiple = tr!("amount of variation {0}", letters.multiple);
    let action = tr!("action {0}", letters.action);
    plot.names(&mut sketch, (&multiple, Ink::Rate), (&action, Ink::Energy));
    plot.remark(
        &mut sketch,
        0,
        tr!("dashed slope: {0}", change_of_action(stage)),
        Ink::Energy,
    );
    let description = tr!(
        "The action of the varied path, with the tangent that the force and the end momenta predict."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// DW is the sum of the three terms.
pub(crate) fn variation_report(stage: &Stage) -> Result<Report, Blank> {
    let shaped = Shaped::of(stage)?;
    let answer = stage.ask(shaped.variation())?;
    let varied = match answer.as_ref() {
        Ok(varied) => varied,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let terms = &varied.terms;
    let Shaped { course, shift, .. } = &shaped;
    let [t0, t1] = course.interval;
    let [p0, p1] = course.end_momenta(stage.system());
    let put_in = p0[course.coordinate] * shift.value(t0);
    let taken_out = p1[course.coordinate] * shift.value(t1);
    let sum = terms.force + taken_out - put_in;
    let floor = SHARE_OF_WORK * varied.force_size * shaped.size * (t1 - t0);
    let scale = terms.force.abs() + put_in.abs() + taken_out.abs() + floor;

    let mut report = if varied.meets_jump {
        Report::saying(tr!(
            "The path meets a jump in the Lagrangian or has a corner. These terms leave out the impulse there, so their sum need not be the slope of the action."
        ))
    } else {
        Report::comparing(terms.variation, sum, scale)
    };
    let names = stage.names();
    let step = stage.shift_of(&names);
    let change = (!varied.meets_jump).then(|| amount(terms.variation, scale));
    let at_end = |index: char| format!("({} {step}){index}", names.p);
    report
        .term("", Ink::Energy, change_of_action(stage))
        .saying(tr!("change of the action"), change.unwrap_or_default());
    report
        .term("=", Ink::Momentum, at_end('₁'))
        .saying(tr!("at the end"), amount(taken_out, scale));
    report
        .term("−", Ink::Momentum, at_end('₀'))
        .saying(tr!("at the start"), amount(put_in, scale));
    report
        .term("−", Ink::Force, format!("∫ {} {step} d$t$", names.f))
        .saying(tr!("work of force needed"), amount(-terms.force, scale));
    Ok(report)
}
