//! What a query saves while a slider is dragged, and that its answer is the same for that.

use actio_mechanics::{BoundaryProblem, Point, System};
use actio_query::action::Extremals;
use actio_query::explore::FixedPoints;
use actio_query::motion::{Run, Runner, Sought};
use actio_query::plane::{PhaseField, PhaseFunction};
use actio_query::{Extent, Query, Work};
use std::sync::Arc;

/// x = cos 2t.
const SPRING: &str = "L = x'^2/2 - 2 x^2; x(0) = 1";
/// p = (2x′ + y′, x′ + y′), which starts at (3, 3/2).
const COUPLED: &str = "L = x'^2 + x' y' + y'^2/2 - (x - 1)^2/2 - y^2/2; x'(0) = 1.5";

fn system(text: &str) -> System {
    System::parse(text).unwrap()
}

fn window(runner: &mut Runner, time: f64) -> Arc<Run> {
    Sought::wait(|| runner.seek(time))
}

fn times_sampled_twice(text: &str) -> usize {
    let run = window(&mut Runner::new(&system(text), Some(5.0)), 0.0);
    let pairs = run.samples.windows(2);
    pairs.filter(|pair| pair[1].t - pair[0].t < 1e-12).count()
}

#[test]
fn a_time_is_sampled_twice_only_where_the_motion_may_jump() {
    assert_eq!(
        times_sampled_twice("L = x'^2/2 - 2 x^2 + 9 x; x'(0) = 1"),
        0
    );
    // It falls off a ledge at t = 1.
    assert!(times_sampled_twice("L = x'^2/2 + step(x - 1); x'(0) = 1") >= 1);
}

#[test]
fn the_steps_that_chose_the_duration_leave_no_trace_in_any_window() {
    // They reach past the first window, stop within it, and meet the end of the motion.
    let texts = [
        SPRING,
        "L = x'^2/2 - 200 x^2; x(0) = 1",
        "L = x'^2/2 + x^4; x(0) = 1",
    ];
    for system in texts.map(system) {
        let mut chosen = Runner::new(&system, None);
        let mut given = Runner::new(&system, Some(chosen.duration()));
        for time in [0.0, 1.5, 2.5].map(|share| share * given.duration()) {
            assert!(window(&mut chosen, time) == window(&mut given, time));
        }
    }
}

#[test]
fn a_search_in_several_coordinates_opens_with_the_guess_and_little_more() {
    // x = sin t and y = sin 2t.
    let system = system("L = (x'^2 + y'^2 - x^2 - 4 y^2)/2");
    let problem = BoundaryProblem {
        t0: 0.0,
        t1: 1.0,
        q0: Point::new([0.0, 0.0]),
        q1: Point::new([1.0, 2.0].map(f64::sin)),
        speed: 5.0,
    };
    let guess = vec![1.0, 2.0];
    let Work::Begun(job) = Extremals { problem, guess }.start(&system) else {
        panic!("many starts take many slices");
    };
    let findings = job.answer().unwrap();
    assert_eq!((findings.starts, findings.is_complete), (1, false));
    let velocity = &findings.solutions[0].extremal.v0;
    assert!((velocity[0] - 1.0).hypot(velocity[1] - 2.0) < 1e-9);
}

const PLANE: FixedPoints = FixedPoints {
    coordinate: 0,
    x: Extent::new(-3.0, 3.0),
    y: Extent::new(-4.0, 4.0),
};

#[test]
fn the_undriven_system_follows_the_sliders() {
    let driven = system("L = x'^2/2 - (x - a)^2/2; f = F cos(t) - b x'; F = 2; b = 1; a = 0");
    for anchor in [0.0, 1.25, -0.5] {
        let fixed = PLANE.answer(&driven.with("a", anchor).unwrap()).unwrap();
        assert_eq!(fixed.len(), 1);
        assert!((fixed[0].point.x - anchor).abs() < 1e-14);
    }
}

#[test]
fn a_coordinate_rests_while_the_other_keeps_its_momentum() {
    // With x′ = 0, both momenta are y′.
    let fixed = PLANE.answer(&system(COUPLED)).unwrap();
    assert_eq!(fixed.len(), 1);
    assert!((fixed[0].point.x - 1.0).hypot(fixed[0].point.y - 1.5) < 1e-13);
}

#[test]
fn three_values_in_a_column_give_the_whole_of_a_quadratic_hamiltonian() {
    let FixedPoints { x, y, .. } = PLANE;
    let query = PhaseField {
        function: PhaseFunction::Hamiltonian,
        coordinate: 0,
        t: 0.0,
        x,
        y,
    };
    let field = query.answer(&system(COUPLED));
    let columns = field.values.chunks(field.rows);
    for (q, column) in x.spread(field.columns() - 1).zip(columns) {
        for (p, value) in y.spread(field.rows - 1).zip(column) {
            let exact = 0.5 * p * p - 1.5 * p + 2.25 + 0.5 * (q - 1.0).powi(2);
            assert!((value - exact).abs() < 1e-12, "{value} at {q}, {p}");
        }
    }
}
