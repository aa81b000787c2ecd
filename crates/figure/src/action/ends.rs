//! The scene's boundary value problem.

use crate::stage::Stage;
use actio_formula::number::round;
use actio_mechanics::{BoundaryProblem, Point};
use actio_query::Pending;
use actio_query::action::{Course, Extremals, Fan};
use actio_query::motion::Quantity;
use actio_scene::setting;
use glam::DVec2;

/// For a system that stands still.
const USUAL_SPEED: f64 = 5.0;

/// How fast a motion may start. Unless it is set, twice as fast as the system's own motion goes.
pub fn search_speed(stage: &Stage) -> f64 {
    let speeds =
        stage.for_coordinates(|stage, i| stage.run.extent(Quantity::Velocity, i).magnitude());
    let fastest = speeds.into_iter().fold(0.0, f64::max);
    let usual = if fastest > 0.0 {
        round(2.0 * fastest, 1)
    } else {
        USUAL_SPEED
    };
    stage.scene.get(setting::SEARCH).unwrap_or(usual)
}

/// Between the ends of the true motion.
fn true_problem(stage: &Stage, course: &Course) -> BoundaryProblem {
    let [t0, t1] = course.interval;
    let [q0, q1] = course
        .interval
        .map(|t| Point::new(course.straight(t).value));
    let speed = search_speed(stage);
    BoundaryProblem {
        t0,
        t1,
        q0,
        q1,
        speed,
    }
}

/// The scene sets the chosen coordinate at the two ends. The others are where the true motion has
/// them.
fn problem(stage: &Stage, course: &Course) -> BoundaryProblem {
    let mut problem = true_problem(stage, course);
    if let Some([first, second]) = stage.scene.get(setting::ENDS) {
        problem.q0[course.coordinate] = first;
        problem.q1[course.coordinate] = second;
    }
    problem
}

/// The first conjugate point that the true motion is found to pass.
pub(super) fn first_focus(stage: &Stage, course: &Course) -> Result<Option<DVec2>, Pending> {
    let [t0, t1] = course.interval;
    let rays = stage.ask(Fan {
        problem: true_problem(stage, course),
        coordinate: course.coordinate,
        rate: course.straight(t0).rate,
        until: t1,
    })?;
    Ok(rays.foci.first().copied())
}

/// The search for its solutions, which tries the true motion first.
pub(super) fn extremals(stage: &Stage, course: &Course) -> Extremals {
    Extremals {
        problem: problem(stage, course),
        guess: course.straight(course.interval[0]).rate,
    }
}
