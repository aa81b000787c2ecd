//! A variation, whose ends may be free: the slope of the action, against the force integral and the two end
//! terms.

use super::course::course;
use super::gap::{Graph, draw_gap};
use crate::blank::{Blank, Reason};
use crate::canvas::{Anchor, Frame, Ink, Plot, Side, Sketch, set};
use crate::figure::Figure;
use crate::report::{NEGLIGIBLE, Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::round;
use actio_mechanics::Path;
use actio_query::action::{Course, Variation, Varied};
use actio_query::{Displacement, Extent};
use actio_scene::{Scene, setting};
use glam::{DVec2, dvec2};
use std::sync::Arc;

/// δξ until the user shapes one. Both ends are held, as in Hamilton's principle.
const USUAL_SHAPE: [f64; 5] = [0.0, 0.7, 1.0, 0.7, 0.0];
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

/// The terms that make up the slope of the action.
struct Account {
    /// ⟨p₀, δξ(t₀)⟩.
    put_in: f64,
    /// ⟨p₁, δξ(t₁)⟩.
    taken_out: f64,
    /// The work of the applied force across δξ, if one acts.
    applied: Option<f64>,
    /// That of the force which the path needs besides.
    extra: f64,
    /// The size beside which any of them may be error.
    scale: f64,
}

impl Account {
    /// The slope of the action together with the applied work.
    fn slope(&self) -> f64 {
        self.taken_out - self.put_in - self.extra
    }

    /// Adds the terms of the ends, where `product` is p δq. Beside the applied work there is room
    /// only for their difference.
    fn add_ends(&self, report: &mut Report, product: &str) {
        let mut add = |sign, formula, words, value| {
            report
                .term(sign, Ink::Momentum, formula)
                .saying(words, amount(value, self.scale));
        };
        if self.applied.is_some() {
            let difference = self.taken_out - self.put_in;
            add(
                "=",
                format!("[{product}]"),
                tr!("end less start"),
                difference,
            );
        } else {
            add(
                "=",
                format!("({product})₁"),
                tr!("at the end"),
                self.taken_out,
            );
            add(
                "−",
                format!("({product})₀"),
                tr!("at the start"),
                self.put_in,
            );
        }
    }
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

    fn holds_ends(&self) -> bool {
        matches!(self.shape, [0.0, .., 0.0])
    }

    fn is_true_motion(&self) -> bool {
        self.course.is_straight() && self.course.motion.is_ok()
    }

    fn account(&self, stage: &Stage, varied: &Varied) -> Account {
        let Self { course, shift, .. } = self;
        let [t0, t1] = course.interval;
        let [p0, p1] = course.end_momenta(stage.system());
        let put_in = p0[course.coordinate] * shift.value(t0);
        let taken_out = p1[course.coordinate] * shift.value(t1);
        let floor = SHARE_OF_WORK * varied.force_size * self.size * (t1 - t0);
        let needed = -varied.terms.force;
        // A true motion needs just the applied force, so any difference is the integrals' error.
        let applied = if self.is_true_motion() {
            needed
        } else {
            varied.work
        };
        Account {
            put_in,
            taken_out,
            applied: (stage.is_pushed() || varied.work != 0.0).then_some(applied),
            extra: needed - applied,
            scale: needed.abs() + put_in.abs() + taken_out.abs() + floor,
        }
    }

    /// A plot over the interval.
    fn graph(&self, frame: &Frame, heights: Extent) -> (Plot, Sketch) {
        frame.graph(Extent::of(self.course.interval).padded(0.08), heights)
    }

    /// The control points of δξ, which is drawn on top of `base`.
    fn add_handles(&self, sketch: &mut Sketch, plot: Plot, base: &dyn Fn(f64) -> f64) {
        let Self { shape, size, .. } = *self;
        for (k, t) in self.course.times(shape.len() - 1).enumerate() {
            let base = base(t);
            let reshape = move |scene: &Scene, to: DVec2| {
                let height = to.y - base;
                let is_zero = (height * plot.scale().y).abs() < SNAP;
                let mut moved = shape;
                moved[k] = if is_zero {
                    0.0
                } else {
                    (100.0 * height / size).round() / 100.0
                };
                set(scene, setting::VARIATION, moved)
            };
            let label = tr!("Control point {0} of the variation", k + 1);
            let at = dvec2(t, base + shape[k] * size);
            plot.handle(sketch, at, Ink::Rate, label, reshape);
        }
    }

    /// What the path is called in both pictures.
    fn path_name(&self) -> String {
        if self.is_true_motion() {
            tr!("true motion")
        } else {
            tr!("your path")
        }
    }
}

/// The path and the varied one, whose control points shape the variation.
pub(crate) fn varied_path(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let shaped = Shaped::of(stage)?;
    let Shaped { course, shift, .. } = &shaped;
    let own = course.graph_of(course.as_ref());
    let nudge = |point: &DVec2| point.with_y(point.y + shift.value(point.x));
    let nudged: Vec<DVec2> = own.iter().map(nudge).collect();
    let heights = Extent::of(own.iter().chain(&nudged).map(|point| point.y));
    let (plot, mut sketch) = shaped.graph(frame, heights.padded(0.2));

    let names = stage.names();
    let graph = |points, name, ink| Graph { points, name, ink };
    let graphs = [
        graph(&own, shaped.path_name(), Ink::Position),
        graph(&nudged, tr!("nudged path"), Ink::Rate),
    ];
    draw_gap(&mut sketch, plot, graphs, stage.shift_of(&names));
    plot.curve(&mut sketch, nudged, Ink::Rate.pen(1.8));
    plot.curve(&mut sketch, own, Ink::Position.pen(2.4).pinnable());
    plot.names(&mut sketch, ("$t$", Ink::Text), (&names.q, Ink::Position));
    let position = |t: f64| course.jet(t).value[course.coordinate];
    shaped.add_handles(&mut sketch, plot, &position);
    let description =
        tr!("The path, and the one made by adding the variation, with five control points.");
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// δξ against time, with its control points to drag.
pub(crate) fn displacement(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let shaped = Shaped::of(stage)?;
    let (plot, mut sketch) = shaped.graph(frame, Extent::within(1.5 * shaped.size));
    let curve = shaped.course.graph_of(&shaped.shift);
    plot.area(&mut sketch, &curve, Ink::Rate, 0.12);
    plot.curve(&mut sketch, curve, Ink::Rate.pen(2.2).pinnable());
    let name = stage.shift_of(&stage.names());
    plot.names(&mut sketch, ("$t$", Ink::Text), (&name, Ink::Rate));
    shaped.add_handles(&mut sketch, plot, &|_| 0.0);
    let description =
        tr!("The variation against time, with five control points. Its ends are free.");
    Ok(Figure::new(sketch, description))
}

/// δW, which is DW along the variation.
pub(super) fn change_of_action(stage: &Stage) -> String {
    let letters = stage.letters();
    letters.variation + &letters.action
}

/// The path's own point on the graph, with its name over the tangent and the verdict under it.
fn mark_own_action(
    sketch: &mut Sketch,
    plot: Plot,
    shaped: &Shaped,
    varied: &Varied,
    account: &Account,
) {
    let Some(at) = plot.visible(dvec2(0.0, varied.terms.action)) else {
        return;
    };
    let is_level = account.slope().abs() <= NEGLIGIBLE * account.scale;
    let verdict = if is_level {
        tr!("level")
    } else if shaped.holds_ends() && !varied.meets_jump {
        tr!("sloping: not a true motion")
    } else {
        tr!("sloping")
    };
    // A rising graph leaves its upper left and its lower right free.
    let rise = if is_level {
        0.0
    } else {
        account.slope().signum()
    };
    let aside = dvec2(4.0 * rise, 8.0);
    let [over, under] = [
        Anchor::new(0.5 + 0.5 * rise, 1.0),
        Anchor::new(0.5 - 0.5 * rise, 0.0),
    ];
    sketch.dot(at, 4.5, Ink::Position);
    sketch.label(at - aside, over, shaped.path_name(), Ink::Position);
    sketch.label(at + aside, under, verdict, Ink::Energy);
}

/// W with any applied work, against the multiple of δξ, and the tangent that the covector predicts.
pub(crate) fn action_curve(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let shaped = Shaped::of(stage)?;
    let answer = stage.ask(shaped.variation())?;
    let varied = answer.as_ref().as_ref()?;
    let account = shaped.account(stage, varied);
    let work = account.applied.unwrap_or(0.0);
    let with_work = |point: &DVec2| point.with_y(point.y + point.x * work);
    let actions: Vec<DVec2> = varied.actions.iter().map(with_work).collect();
    let heights = Extent::of(actions.iter().map(|point| point.y));
    let (plot, mut sketch) = frame.graph(Extent::within(1.1), heights.padded(0.3));
    let pen = Ink::Energy.pen(2.2).pinnable();
    plot.curve(&mut sketch, actions.iter().copied(), pen);
    let tangent = |share: f64| varied.terms.action + share * account.slope();
    let pen = Ink::Energy.pen(1.5).dashed().pinnable();
    plot.graph(&mut sketch, tangent, pen);

    if let Some(&nudged) = actions.last() {
        plot.marker(&mut sketch, nudged, Ink::Rate, true);
        let name = tr!("nudged path");
        plot.annotate(&mut sketch, nudged, name, Ink::Rate, Side::Above);
    }
    mark_own_action(&mut sketch, plot, &shaped, varied, &account);
    let letters = stage.letters();
    let multiple = tr!("size of the nudge {0}", letters.multiple);
    let action = match account.applied {
        Some(_) => tr!("action {0} + applied work", letters.action),
        None => tr!("action {0}", letters.action),
    };
    plot.names(&mut sketch, (&multiple, Ink::Rate), (&action, Ink::Energy));
    let description = tr!(
        "The action of the varied path, with the tangent that the force and the end momenta predict."
    );
    Ok(Figure::new(sketch, description).zoomable(plot))
}

/// Says where the slope comes from, and whether the two sides agree.
fn conclusion(shaped: &Shaped, varied: &Varied, account: &Account) -> Report {
    if varied.meets_jump {
        return Report::saying(tr!(
            "The path meets a jump in the Lagrangian or has a corner. These terms leave out the impulse there, so their sum need not be the slope of the action."
        ));
    }
    let source = match (shaped.holds_ends(), shaped.is_true_motion()) {
        (false, _) => tr!("An end that is nudged adds its momentum times the nudge."),
        (true, true) => tr!(
            "A true motion needs no extra force, so every nudge between its ends gives a graph that is level at its middle. That is Hamilton's principle."
        ),
        (true, false) => tr!(
            "Any extra force that it takes to make the system follow the blue path tilts the graph."
        ),
    };
    let change = varied.terms.variation + account.applied.unwrap_or(0.0);
    let check = Report::comparing(change, account.slope(), account.scale);
    Report::saying(format!("{source} {}", check.conclusion))
}

/// DW and the applied work are the terms of the ends, less the work of the extra force.
pub(crate) fn variation_report(stage: &Stage) -> Result<Report, Blank> {
    let shaped = Shaped::of(stage)?;
    let answer = stage.ask(shaped.variation())?;
    let varied = match answer.as_ref() {
        Ok(varied) => varied,
        Err(cause) => return Ok(Report::saying(cause)),
    };
    let account = shaped.account(stage, varied);
    let written = |value| amount(value, account.scale);
    let mut report = conclusion(&shaped, varied, &account);
    let names = stage.names();
    let step = stage.shift_of(&names);
    let change = (!varied.meets_jump).then(|| written(varied.terms.variation));
    report
        .term("", Ink::Energy, change_of_action(stage))
        .saying(tr!("slope of the action"), change.unwrap_or_default());
    if let Some(work) = account.applied {
        report.add_applied_work(&names.f, &step, written(work));
    }
    let mut sign = "= −";
    if !shaped.holds_ends() {
        account.add_ends(&mut report, &format!("{} {step}", names.p));
        sign = "−";
    }
    let extra = stage.letters().extra_force;
    report
        .term(sign, Ink::Force, format!("∫ {extra} {step} d$t$"))
        .saying(tr!("work of extra force"), written(account.extra));
    Ok(report)
}
