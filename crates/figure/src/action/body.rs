//! The system itself as it follows the path, beside a faint one on the true motion.

use super::course::{course, looped};
use crate::blank::Blank;
use crate::canvas::{Frame, Ink, Mark, Sketch};
use crate::figure::Figure;
use crate::picture::Picture;
use crate::stage::Stage;
use crate::tr;
use actio_mechanics::{Jet, Path, Point, State, Vector};

/// The picture has room for the ends of so many pieces of each path.
const FITTED_PIECES: usize = 24;
/// Of the body on the true motion.
const FAINT: f64 = 0.3;

fn state(t: f64, jet: Jet) -> State {
    State {
        t,
        q: Point::new(jet.value),
        v: Vector::new(jet.rate),
    }
}

/// In the grey that the true motion has in the plots.
fn greyed(mark: Mark) -> Option<Mark> {
    let grey = |width: f64| Ink::Muted.pen(width).faded(FAINT);
    match mark {
        Mark::Path(points, pen) => Some(Mark::Path(points, grey(pen.width))),
        Mark::Dots(centres, pen) => Some(Mark::Dots(centres, grey(pen.width))),
        Mark::Fill(corners, _, opacity) => Some(Mark::Fill(corners, Ink::Muted, FAINT * opacity)),
        _ => None,
    }
}

/// Both bodies go through the interval again and again.
pub(crate) fn body_on_path(stage: &Stage, frame: &Frame) -> Result<Figure, Blank> {
    let course = course(stage)?;
    let both = |t: f64| [course.jet(t).value, course.straight(t).value];
    let configurations: Vec<Vec<f64>> = course.times(FITTED_PIECES).flat_map(both).collect();
    let picture = Picture::of_configurations(stage, frame, &configurations);
    let mut sketch = Sketch::default();
    picture.draw_ground(&mut sketch);
    let description = tr!("The system follows the path. A grey one follows the true motion.");
    let figure = picture.figure(sketch, description);
    Ok(figure.with_overlay(move |sketch, time| {
        let t = looped(&course, time);
        if course.motion.is_ok() {
            let mut truth = Sketch::default();
            picture.draw_shapes(&mut truth, &state(t, course.straight(t)));
            let marks = truth.marks.into_iter().filter_map(greyed);
            sketch.marks.extend(marks);
        }
        picture.draw_shapes(sketch, &state(t, course.jet(t)));
        sketch.status = tr!("on a loop");
        Ok(())
    }))
}
