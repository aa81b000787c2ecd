//! Where a motion comes round to in the long run, against a parameter.

use super::menu::{Menu, MenuItem};
use super::parameter::{mark_parameter, slider_range};
use super::surface::surface;
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::tr;
use actio_formula::name::unicode;
use actio_formula::number::brief;
use actio_mechanics::Parameter;
use actio_mechanics::analysis::Cut;
use actio_query::Extent;
use actio_query::explore::{Bifurcation, Diagram};
use actio_scene::setting;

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
    let pen = Ink::Position.pen(1.2).faded(0.6);
    plot.specks(&mut sketch, diagram.points(), pen);
    let parameter = &stage.system().parameters()[parameter];
    mark_parameter(&mut sketch, plot, parameter, tr!("The parameter"));
    let across = format!("${}$", parameter.name);
    let name = stage.names().q;
    let when = when(stage, surface.cut);
    plot.names(
        &mut sketch,
        (&across, Ink::Force),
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
