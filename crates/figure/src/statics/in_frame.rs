//! The paper's example as its grid sees it: in components.

use super::example::example;
use super::space::Space;
use super::stack::Stack;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Sketch};
use crate::figure::Figure;
use crate::report::{Report, amount};
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::brief;
use actio_query::statics::{InFrame, embedded};
use glam::{DMat3, DVec2, DVec3};

/// The picture goes at least so many squares from the middle of the step.
const LEAST_REACH: f64 = 1.5;
/// A shorter leg, in pixels, has no room for its name.
const SHORTEST_NAMED: f64 = 24.0;
/// A component below this is rounding error, since the geometry is given in hundredths.
const ROUNDING: f64 = 1e-9;

/// The example's components, and its force as it is drawn in the space itself.
fn solved(stage: &Stage) -> Result<(InFrame, Stack), Blank> {
    let example = example(&stage.scene);
    let answer = stage.ask(example.clone())?;
    let solved = answer.as_ref().clone().ok_or(Reason::GivenBeside)?;
    let stack = Stack::in_space(&example.geometry, &solved);
    Ok((solved, stack))
}

fn component(value: f64) -> String {
    brief(if value.abs() < ROUNDING { 0.0 } else { value }, 3)
}

/// The step and the lines that it crosses, drawn from their components on a square grid.
pub(crate) fn affine_frame(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let (solved, in_space) = solved(stage)?;
    let shift = embedded(&solved.shift);
    let stack = Stack {
        at: DVec3::ZERO,
        force: embedded(&solved.force),
        shift,
        ..in_space
    };
    let reach = DVec2::splat(LEAST_REACH.max(0.8 * shift.length()));
    let space = Space::new(stage, frame, stack.is_solid, 0.5 * shift, reach);

    let mut sketch = Sketch::default();
    space.draw_grid(&mut sketch, DVec3::ZERO, DMat3::IDENTITY);
    stack.draw(&mut sketch, space, tr!("same force"));
    let corners = space.draw_legs(&mut sketch, DVec3::ZERO, DMat3::from_diagonal(shift));
    let [foot, .., tip] = corners;
    space.draw_mass(&mut sketch, DVec3::ZERO);
    sketch.arrow(foot, tip, Ink::Position.pen(3.5));
    stack.mark_crossings(&mut sketch, space);
    for (k, &[from, to]) in corners.array_windows().enumerate() {
        if from.distance(to) < SHORTEST_NAMED {
            continue;
        }
        let middle = from.midpoint(to);
        let across = (to - from).perp().normalize();
        let outward = across * across.dot(middle - foot.midpoint(tip)).signum();
        let name = stage.shift_of(&stage.grid_names(k));
        let text = format!("{name} = {}", component(shift[k]));
        sketch.tip_label(middle + 3.0 * outward, outward, text, Ink::Rate);
    }
    let description = tr!(
        "The same step and force with the grid drawn square. Their shapes change with the grid, but the step crosses as much of the stack."
    );
    Ok(space.figure(sketch, description))
}

/// The work, from the space itself, is the sum of the products of components.
pub(crate) fn affine_components(stage: &Stage) -> Result<Report, Blank> {
    let (solved, stack) = solved(stage)?;
    let work = stack.force.dot(stack.shift);
    let (count, unit) = (component(work / stack.unit), brief(stack.unit, 2));
    let crossed = if stack.is_solid {
        tr!("{0} planes × {1}", count, unit)
    } else {
        tr!("{0} lines × {1}", count, unit)
    };
    let mut report = Report::saying(tr!(
        "The numbers on the right change with the grid. Their sum does not: it only counts how much of the stack the step crosses."
    ));
    report
        .term("", Ink::Force, tr!("work"))
        .saying(crossed, amount(work, 1.0));
    for (k, (&force, &shift)) in solved.force.iter().zip(solved.shift.iter()).enumerate() {
        let names = stage.grid_names(k);
        let formula = format!("{} {}", names.f, stage.shift_of(&names));
        let product = format!("{} × {}", component(force), component(shift));
        report
            .term(if k == 0 { "=" } else { "+" }, Ink::Rate, formula)
            .saying(tr!("along {0}", names.q), product);
    }
    Ok(report)
}
