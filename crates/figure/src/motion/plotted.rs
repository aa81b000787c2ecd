//! The quantities of the text's `plot` lines, against time.

use super::series::{Series, affordable_samples, describe, draw_present, draw_series};
use super::series::{lay_out, range};
use crate::blank::{Blank, Reason};
use crate::canvas::{Frame, Ink, Sketch};
use crate::figure::Figure;
use crate::stage::Stage;
use crate::words::caption;
use actio_mechanics::Plotted;
use actio_query::Extent;
use glam::dvec2;

fn series(stage: &Stage) -> Vec<Series> {
    let system = stage.system();
    let empty = |Plotted { name, label, .. }: &Plotted| Series {
        name: match label {
            Some(label) => format!("{} ${name}$", caption(label)),
            None => format!("${name}$"),
        },
        short_name: format!("${name}$"),
        points: Vec::new(),
        room: Extent::EMPTY,
    };
    let mut all: Vec<Series> = system.plots().iter().map(empty).collect();
    for now in affordable_samples(stage) {
        for (own, value) in all.iter_mut().zip(system.plotted(now.t, &now.q, &now.v)) {
            own.points.push(dvec2(now.t, value));
        }
    }
    for own in &mut all {
        own.room = range(stage, &own.points);
    }
    all
}

/// Each of them, with one time cursor.
pub(crate) fn plotted(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    stage.require_motion()?;
    let all = series(stage);
    if all.is_empty() {
        return Err(Reason::NoPlots.into());
    }
    let mut sketch = Sketch::default();
    let plots = lay_out(&mut sketch, stage, frame, &all);
    draw_series(&mut sketch, &plots, &all, Ink::Text);
    let figure = Figure::new(sketch, describe(&all)).seeking(plots[0]);
    let names: Vec<String> = all.into_iter().map(|own| own.short_name).collect();
    let stage = stage.clone();
    Ok(figure.with_overlay(move |sketch, time| {
        let now = stage.state(time);
        let values = stage.system().plotted(now.t, &now.q, &now.v);
        draw_present(sketch, &plots, &names, (now.t, &values), Ink::Text);
        Ok(())
    }))
}
