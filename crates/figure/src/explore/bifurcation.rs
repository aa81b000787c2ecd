//! Where a motion comes round to in the long run, against a parameter.

use super::menu::{Menu, MenuItem};
use super::parameter::{mark_parameter, slider_range};
use super::surface::surface;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::name::unicode;
use actio_formula::number::brief;
use actio_mechanics::Parameter;
use actio_mechanics::analysis::Cut;
use actio_mechanics::text::Key;
use actio_query::Extent;
use actio_query::explore::{Bifurcation, Column, Diagram};
use actio_scene::setting;
use glam::dvec2;

/// A column within so many pixels of the parameter's value stands for it.
const SAME_COLUMN: f64 = 2.0;

/// The number of the parameter that is asked for, else the first that only the force uses, else
/// any.
fn swept(stage: &Stage) -> Option<usize> {
    let system = stage.system();
    let mut numbers = 0..system.parameters().len();
    let asked = stage.scene.get(setting::SWEEP);
    let is_asked = |&at: &usize| asked == Some(&system.parameters()[at].name);
    let is_of_force =
        |&at: &usize| !system.is_internal(at) && system.force_uses(stage.coordinate(), at);
    let preferred = numbers
        .clone()
        .find(is_asked)
        .or(numbers.clone().find(is_of_force));
    preferred.or(numbers.next())
}

/// The parameters that the diagram can be drawn against.
pub fn sweep_menu(stage: &Stage) -> Menu {
    let parameters = stage.system().parameters();
    let item = |parameter: &Parameter| MenuItem {
        value: parameter.name.clone(),
        label: unicode(&parameter.name, 0),
    };
    Menu {
        items: parameters.iter().map(item).collect(),
        chosen: swept(stage).map_or(String::new(), |at| parameters[at].name.clone()),
    }
}

fn when(stage: &Stage, cut: Cut) -> String {
    match cut {
        Cut::Strobe(_) => tr!("once in each period of the drive"),
        Cut::Level { coordinate, .. } => {
            tr!("each time {0} comes round", stage.names_of(coordinate).q)
        }
        Cut::Peak(_) => tr!("at each of its maxima"),
    }
}

fn heights(stage: &Stage, diagram: &Diagram) -> Extent {
    let reached = Extent::bulk(diagram.points().step_by(3).map(|point| point.y));
    // A closer look would show the integrator's error as if it were chaos.
    let least = 0.02 * stage.positions(stage.coordinate()).span();
    reached
        .with(reached.middle() - least)
        .with(reached.middle() + least)
}

/// Marks the cycle at the parameter's present `value`, and says how long it is.
fn mark_cycle(sketch: &mut Sketch, plot: Plot, diagram: &Diagram, value: f64) {
    let is_here = |column: &&Column| ((column.value - value) * plot.scale().x).abs() < SAME_COLUMN;
    let near = diagram.columns.iter().filter(is_here);
    let offset = |column: &Column| (column.value - value).abs();
    let Some(column) = near.min_by(|a, b| offset(a).total_cmp(&offset(b))) else {
        return;
    };
    let words = match column.positions.len() {
        _ if !column.is_closed => tr!("no repeat seen here"),
        1 => tr!("1 dot: the same each time"),
        count => tr!("{0} dots, in turn", count),
    };
    if column.is_closed {
        for &position in &column.positions {
            plot.dot(sketch, dvec2(value, position), Ink::Force);
        }
    }
    let top = Extent::of(column.positions.iter().copied()).high;
    plot.annotate(sketch, dvec2(value, top), words, Ink::Force, Side::Above);
}

/// The diagram, with the parameter to drag. Zooming in sweeps the narrower range anew.
pub(crate) fn bifurcation(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let surface = surface(stage)?;
    let parameter = swept(stage).ok_or(Reason::NoParameter)?;
    let range = match frame.zoom {
        Some(zoom) => zoom.x.sound(),
        None => slider_range(stage, parameter).sound(),
    };
    let diagram = stage.ask(Bifurcation {
        surface,
        angles: stage.for_coordinates(Stage::is_angle),
        parameter,
        range,
    })?;
    if diagram.columns.is_empty() && diagram.is_complete {
        return Err(Reason::NoRecurrence.into());
    }

    let (plot, mut sketch) = frame.graph(range, heights(stage, &diagram).padded(0.1));
    let is_one_branch = diagram
        .columns
        .iter()
        .all(|column| column.positions.len() == 1);
    let pen = Ink::Position
        .pen(if is_one_branch { 3.0 } else { 1.2 })
        .faded(0.6);
    plot.specks(&mut sketch, diagram.points(), pen);
    let parameter = &stage.system().parameters()[parameter];
    mark_parameter(&mut sketch, plot, parameter, tr!("The parameter"));
    mark_cycle(&mut sketch, plot, &diagram, parameter.value);
    let across = format!("${}$", parameter.name);
    let line = stage.system().statement(&Key::Name(parameter.name.clone()));
    let words = line
        .and_then(|line| line.label.as_deref())
        .unwrap_or_default();
    let axis = format!("{} {across}", words.replace('$', ""));
    let name = stage.names().q;
    let when = when(stage, surface.cut);
    plot.names(
        &mut sketch,
        (axis.trim_start(), Ink::Force),
        (&format!("{name} {when}"), Ink::Position),
    );
    sketch.status = format!("{across} = {}", brief(parameter.value, 5));
    let swept = unicode(&parameter.name, 0);
    let description = match Bifurcation::skipped(stage.system()) {
        0 => tr!(
            "{0} {1}, against {2}, from the start on.",
            name,
            when,
            swept
        ),
        skipped => tr!(
            "{0} {1}, against {2}, leaving out the first {3} times. Under damping, each value starts from where a lower one settled.",
            name,
            when,
            swept,
            skipped
        ),
    };
    Ok(Figure::new(sketch, description).zoomable(plot))
}
