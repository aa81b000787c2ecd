//! Queries answered as a worker would: on another thread, from the text alone. Against closed
//! forms.

use actio_mechanics::{BoundaryProblem, Distribution, Nature, Point, System};
use actio_query::action::{Action, Bending, Extremals, Relax};
use actio_query::explore::{Blob, Cloud, FixedKind, FixedPoints, NormalModes, Rests};
use actio_query::instant::{Opening, Profiles, TwoSides};
use actio_query::motion::{FirstWindow, Runner, Sought};
use actio_query::plane::{PhaseField, PhaseFunction};
use actio_query::statics::{Loaded, Loading, Stability, Trace};
use actio_query::{Extent, Query};
use glam::{DVec2, dvec2};
use std::f64::consts::PI;
use std::thread;

/// x = cos 2t.
const SPRING: &str = "L = x'^2/2 - 2 x^2; x(0) = 1";
const PENDULUM: &str = "L = theta'^2/2 + cos(theta); theta(0) = 1";
/// Held by f = x³ − x.
const WELLS: &str = "L = x'^2/2 - x^4/4 + x^2/2; x(0) = -1";

fn elsewhere<Q: Query>(text: &'static str, query: Q) -> Q::Answer {
    let worker = thread::spawn(move || query.answer(&System::parse(text).unwrap()));
    worker.join().unwrap()
}

#[track_caller]
fn assert_near(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "{got} is not {want}");
}

#[test]
fn the_first_window_is_found_again_from_a_later_one() {
    let system = System::parse("L = x'^2/2; f = 2").unwrap();
    let mut runner = Runner::new(&system, Some(3.0));
    let present = Sought::wait(|| runner.seek(10.0));
    assert_eq!(present.start, 9.0);
    let first = elsewhere("L = x'^2/2; f = 2", FirstWindow { present });
    // x = t², so the force has done the work 2 × 9.
    assert_near(*first.work.last().unwrap(), 18.0, 1e-11);
}

#[test]
fn a_relativistic_hamiltonian_is_found_by_inverting_the_legendre_map() {
    let query = PhaseField {
        function: PhaseFunction::Hamiltonian,
        coordinate: 0,
        t: 0.0,
        x: Extent::new(0.0, 1.0),
        y: Extent::new(-2.0, 2.0),
    };
    let field = elsewhere("L = -sqrt(1 - x'^2) - x", query);
    assert_near(field.values[0], 5_f64.sqrt(), 1e-12);
    assert_near(*field.values.last().unwrap(), 5_f64.sqrt() + 1.0, 1e-12);
}

#[test]
fn a_load_keeps_its_well_until_the_fold() {
    let rest = |force: f64| {
        let loading = Loading {
            coordinate: 0,
            stored: Some(Loaded {
                q: vec![-1.0],
                f: vec![force],
            }),
            ranges: vec![Extent::within(2.0)],
        };
        elsewhere(WELLS, loading)
    };
    // The fold is at the force 0.385.
    assert_near(rest(0.288).q[0], -0.8, 1e-9);
    assert_near(rest(0.528).q[0], 1.2, 1e-9);
    let system = System::parse(WELLS).unwrap();
    assert_eq!(rest(0.288).stability(&system), Stability::Stable);
}

#[test]
fn a_pole_of_the_constitutive_set_is_no_equilibrium() {
    let trace = Trace {
        coordinate: 0,
        through: vec![1.0],
        t: 0.0,
        over: Extent::new(-1.01, 3.0),
    };
    let rests = elsewhere("L = x'^2/2 - ln(x^2)/2; x(0) = 1", trace).meets(0.5);
    assert_eq!(rests.len(), 1);
    assert_near(rests[0].position, 2.0, 1e-3);
    assert!(!rests[0].is_stable);
}

#[test]
fn a_shifted_path_relaxes_to_the_motion_between_its_ends() {
    let free = "L = x'^2/2";
    let bending = Bending {
        coordinate: 0,
        interval: [0.0, 3.0],
        reference: System::parse(free).unwrap().initial().clone(),
        offsets: Some([0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0]),
        length: 1.0,
    };
    let course = elsewhere(free, bending).unwrap();
    let action = Action {
        course: course.clone(),
    };
    assert_near(elsewhere(free, action).unwrap().path, 6.0, 1e-9);
    let relaxation = elsewhere(free, Relax { course, speed: 5.0 }).unwrap();
    assert_near(relaxation.reference.unwrap().v[0], 2.0, 1e-9);
}

#[test]
fn a_motion_past_its_conjugate_point_is_a_saddle() {
    for (t1, nature) in [(1.0, Nature::Minimum), (2.0, Nature::Saddle)] {
        let problem = BoundaryProblem {
            t0: 0.0,
            t1,
            q0: Point::new([0.0]),
            q1: Point::new([1.0]),
            speed: 5.0,
        };
        let guess = vec![0.0];
        let findings = elsewhere(SPRING, Extremals { problem, guess }).unwrap();
        let [solution] = &findings.solutions[..] else {
            panic!("{findings:?}");
        };
        assert_near(solution.extremal.v0[0], 2.0 / (2.0 * t1).sin(), 1e-9);
        assert_eq!(solution.nature, nature);
    }
}

#[test]
fn a_delta_weighs_the_forces_of_one_instant_and_l_and_h_slope_against_each_other() {
    let opening = Opening {
        coordinate: 0,
        end: 4.0,
    };
    let stretch = elsewhere(SPRING, opening).unwrap();
    let profiles = Profiles {
        through: stretch.sample(&System::parse(SPRING).unwrap(), 1.5),
        coordinate: 0,
        over: Extent::new(-1.0, 1.0),
    };
    let profile = elsewhere(SPRING, profiles);
    let kinetic = 2.0 * 3_f64.sin().powi(2);
    assert_near(profile.lagrangian[0].y, kinetic - 2.0, 1e-11);
    assert_near(profile.hamiltonian[0].y, kinetic + 2.0, 1e-11);

    let sides = TwoSides {
        stretch,
        over: Distribution::default().dirac(2.0, 1.0),
        false_force: 5.0,
    };
    let sides = elsewhere(SPRING, sides).unwrap();
    assert_near(sides.applied, 5.0, 1e-12);
    assert_near(sides.own, -4.0 * 4_f64.cos(), 1e-11);
    assert_near(sides.own, sides.gained, 1e-11);
}

#[test]
fn every_point_of_a_cloud_is_opposite_its_start_after_half_a_period() {
    let blob = Blob {
        coordinate: 0,
        centres: vec![dvec2(1.0, 0.5)],
        radius: DVec2::splat(0.1),
    };
    let cloud = Cloud {
        blob,
        time: PI / 2.0,
        leg: 1.0,
    };
    let points = elsewhere(SPRING, cloud);
    assert_eq!(points.len(), 20_000);
    let distances = points.iter().map(|point| point.distance(dvec2(-1.0, -0.5)));
    assert_near(distances.fold(0.0, f64::max), 0.1, 1e-4);
}

#[test]
fn a_pendulum_has_a_centre_and_a_saddle_on_the_level_of_its_separatrices() {
    let query = FixedPoints {
        coordinate: 0,
        x: Extent::new(-1.0, 4.0),
        y: Extent::within(3.0),
    };
    let [centre, saddle] = &elsewhere(PENDULUM, query).unwrap()[..] else {
        panic!("there are two in sight");
    };
    assert_eq!(
        [centre.kind, saddle.kind],
        [FixedKind::Stable, FixedKind::Saddle]
    );
    assert_near(saddle.point.x, PI, 1e-12);
    let points = saddle
        .separatrices
        .iter()
        .flatten()
        .filter(|at| at.is_finite());
    let energies = Extent::of(points.map(|at| at.y * at.y / 2.0 - at.x.cos()));
    assert_near(energies.low, 1.0, 1e-5);
    assert_near(energies.high, 1.0, 1e-5);
}

#[test]
fn a_pendulum_swings_below_and_topples_above() {
    let rests = Rests {
        ranges: vec![Extent::within(1.0)],
        angles: vec![true],
    };
    let rests = elsewhere(PENDULUM, rests);
    let rates = rests.iter().map(|rest| {
        let query = NormalModes {
            rest: rest.clone(),
            lengths: vec![3.0],
        };
        let mode = elsewhere(PENDULUM, query).unwrap().remove(0).mode;
        [mode.frequency, mode.growth].map(|rate| (1e6 * rate).round() / 1e6)
    });
    assert_eq!(rates.collect::<Vec<_>>(), [[1.0, 0.0], [0.0, 1.0]]);
}
