//! The constitutive set of one coordinate, with the equilibria under the present force.

use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Plot, Side, Sketch};
use crate::characteristic::draw_characteristic;
use crate::figure::Figure;
use crate::holding::present_forces;
use crate::stage::Stage;
use crate::tr;
use actio_formula::number::beside;
use actio_query::motion::Quantity;
use actio_query::statics::{Characteristic, Pinpoint, Trace};
use actio_query::{Extent, Pending};
use glam::dvec2;

/// With more equilibria than this, the status only counts them.
const MOST_NAMED: usize = 3;

fn trace_at(stage: &Stage, t: f64, over: Extent) -> Trace {
    Trace {
        coordinate: stage.coordinate(),
        through: stage.system().initial().q.to_vec(),
        t,
        over,
    }
}

fn status(stage: &Stage, set: &Characteristic, sought: Pinpoint) -> Result<String, Pending> {
    Ok(match sought.rests.len() {
        _ if set.is_level(sought.force) => tr!("rests anywhere on a whole stretch"),
        0 => tr!("nowhere here to stand still"),
        1..=MOST_NAMED => {
            // One that only touches the force is known to a thousandth of the plot.
            let scale = 1e9 * sought.trace.over.span();
            let place = |&position: &f64| beside(position, scale);
            let places: Vec<String> = stage.ask(sought)?.iter().map(place).collect();
            tr!("rests at {0} = {1}", stage.names().q, places.join(", "))
        }
        count => tr!("{0} equilibria", count),
    })
}

fn draw_present(
    sketch: &mut Sketch,
    plot: Plot,
    stage: &Stage,
    (trace, set): (Trace, &Characteristic),
    time: f64,
) -> Result<(), Pending> {
    let i = stage.coordinate();
    let now = stage.sample(time).map(|now| dvec2(now.q[i], now.f[i]));
    let force = now.map_or(0.0, |now| now.y);
    plot.level(sketch, force, Ink::Force.pen(1.2));
    if let Some(now) = now {
        plot.dot(sketch, now, Ink::Position);
        plot.annotate(sketch, now, tr!("now"), Ink::Position, Side::Above);
    }
    let rests = set.meets(force);
    for rest in &rests {
        plot.marker(
            sketch,
            dvec2(rest.position, force),
            Ink::Force,
            rest.is_stable,
        );
    }
    if let [only] = rests[..] {
        let point = dvec2(only.position, force);
        plot.annotate(sketch, point, tr!("equilibrium"), Ink::Force, Side::Below);
    }
    let sought = Pinpoint {
        trace,
        cell: set.cell(),
        force,
        rests,
    };
    sketch.status = status(stage, set, sought)?;
    Ok(())
}

/// The set, which moves if L depends on time, with the present position and force over it.
pub(crate) fn constitutive(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    if stage.system().is_constrained() {
        return present_forces(stage, frame);
    }
    // A motion that ends has its last sample well short of the cause, which may be a cusp.
    let margin = if stage.run.ending.is_some() {
        0.5
    } else {
        0.16
    };
    let positions = match stage.require_motion() {
        Ok(()) => stage
            .with_ghost(|stage| stage.positions(stage.coordinate()))
            .padded(margin),
        Err(_) => stage.configurations(stage.coordinate()),
    };
    let held = stage.ask(trace_at(stage, 0.0, positions))?.forces();
    let forces = held.join(stage.extent(Quantity::Force)).with(0.0);
    let (plot, mut sketch) = frame.graph(positions, forces.padded(0.08));
    let steady = if stage.system().lagrangian_depends_on_time() {
        None
    } else {
        Some(stage.ask(trace_at(stage, 0.0, plot.window.x))?)
    };

    let names = stage.names();
    if let Some(set) = &steady {
        draw_characteristic(&mut sketch, plot, set);
    }
    plot.names(
        &mut sketch,
        (&names.q, Ink::Position),
        (&tr!("holding force {0}", names.f), Ink::Force),
    );
    if let Some(remark) = stage.slice_remark() {
        plot.remark(&mut sketch, 0, remark, Ink::Muted);
    }
    let description = tr!(
        "The force {0} that holds the system still at each {1}: solid where it rises, dashed where it falls.",
        names.f,
        names.q
    );
    let figure = Figure::new(sketch, description).zoomable(plot);
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        let trace = trace_at(&stage, stage.state(time).t, plot.window.x);
        let set = match &steady {
            Some(set) => set.clone(),
            None => {
                let set = stage.ask(trace.clone())?;
                draw_characteristic(sketch, plot, &set);
                set
            }
        };
        draw_present(sketch, plot, &stage, (trace, &set), time)
    }))
}
