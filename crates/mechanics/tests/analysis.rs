//! Flows, sections, response, modes and the fixed-step methods, against values from elsewhere.

use actio_mechanics::analysis::{Cut, Harmonic, Method, Mode, Orbit, Patch, Settling, spectrum};
use actio_mechanics::integrate::{Accuracy, Ensemble, Integrator, Step};
use actio_mechanics::{Extremal, Point, State, System};
use std::f64::consts::{PI, TAU};

const DOUBLE_PENDULUM: &str =
    "coordinates a, b; X = sin a; Y = -cos a; P = X + sin b; Q = Y - cos b
L = (X'^2 + Y'^2 + P'^2 + Q'^2)/2 - g (Y + Q); a(0) = 1; b(0) = 0.5";

/// Results can go to a worker. This is checked by compiling.
const _: () = {
    const fn is_plain_data<T: Clone + std::fmt::Debug + PartialEq + Send + Sync>() {}
    is_plain_data::<(Step, Cut, Mode, Harmonic, Extremal)>();
};

fn system(text: &str) -> System {
    System::parse(text).unwrap()
}

#[track_caller]
fn near(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "{got} is not {want}");
}

/// A patch about the initial state, after so many quarters of a unit of time.
fn patch_after(system: &System, legs: usize) -> Patch {
    let scales = vec![1.0; 2 * system.dimension()];
    let mut patch = Patch::new(system.initial().clone(), 0, scales);
    let flow = |state: &State| {
        let samples = system.trajectory_from(state, &[state.t + 0.25]).ok()?;
        Some(samples[0].state())
    };
    for _ in 0..legs {
        patch.carry(system, &flow).unwrap();
    }
    patch
}

#[test]
fn area_is_kept_under_a_drive_and_decays_under_damping() {
    let area = |text: &str, legs: usize| patch_after(&system(text), legs).area;
    let driven = "L = x'^2 + cos x; f = 3 cos t; x(0) = 1";
    near(area(driven, 80), 1.0, 1e-7);
    near(area("L = -sqrt(1 - x'^2) - x^2; x(0) = 1", 40), 1.0, 1e-6);
    near(area(DOUBLE_PENDULUM, 40), 1.0, 1e-6);
    let damped = "L = 2 x'^2/2 + cos x; f = cos t - 0.3 x'; x(0) = 1";
    near(area(damped, 40), f64::exp(-0.3 * 10.0 / 2.0), 1e-7);
}

#[test]
fn the_lyapunov_exponent_of_a_saddle_is_its_rate() {
    let saddle = system("L = x'^2/2 + 9 x^2/2");
    let stretch = patch_after(&saddle, 80).stretch - patch_after(&saddle, 40).stretch;
    near(stretch / 10.0, 3.0, 1e-9);
}

#[test]
fn an_ensemble_follows_the_closed_form_with_or_without_kinks() {
    let starts: Vec<f64> = (0..21).map(|k| f64::from(k) - 7.5).collect();
    for text in ["L = x'^2/2 - 2 x^2", "L = x'^2/2 - 2 |x| x sign(x)"] {
        let mut states: Vec<f64> = starts.iter().flat_map(|&x| [x, 1.0]).collect();
        system(text).flow(&mut states, 3.0, 1e-12).unwrap();
        for (state, start) in states.chunks(2).zip(&starts) {
            near(state[0], start * 6_f64.cos() + 0.5 * 6_f64.sin(), 1e-9);
        }
    }
}

#[test]
fn an_ensemble_survives_a_loss() {
    let mut states = [1.0, 1.0, 0.1, 0.01];
    let escaping = system("L = x'^2/2 + x^4/2");
    escaping.flow(&mut states, 2.0, 1e-12).unwrap();
    assert!(states[0].is_nan());
    near(states[2], 1.0 / 8.0, 1e-10);
}

/// The value is the reference case's, from SciPy.
#[test]
fn an_ensemble_follows_the_double_pendulum() {
    let text = "coordinates a, b; X = sin a; Y = -cos a; P = X + 0.8 sin b; Q = Y - 0.8 cos b; \
        L = (X'^2 + Y'^2)/2 + 0.3 (P'^2 + Q'^2) - g (Y + 0.6 Q)";
    let mut states = [2.0, 1.0, 0.0, 0.0];
    system(text).flow(&mut states, 1.0, 1e-11).unwrap();
    near(states[1], -1.586_539_292_418_757_6, 1e-9);
}

fn orbit(system: &System, cut: Cut) -> Orbit {
    Orbit::new(system, system.initial(), cut, Accuracy::PLOT).unwrap()
}

#[test]
fn the_henon_heiles_section_keeps_its_energy() {
    let text = "coordinates x, y; L = (x'^2 + y'^2 - x^2 - y^2)/2 - x^2 y + y^3/3; x'(0) = 0.5";
    let cut = Cut::Level {
        coordinate: 0,
        level: 0.0,
        is_angle: false,
    };
    let mut orbit = orbit(&system(text), cut);
    orbit.extend(300, usize::MAX / 2);
    assert_eq!(orbit.points.len(), 300);
    for point in orbit.points {
        assert!(point.q[0].abs() < 1e-12 && point.v[0] > 0.0);
        let kinetic = (point.v[0].powi(2) + point.v[1].powi(2)) / 2.0;
        let potential = point.q[1].powi(2) / 2.0 - point.q[1].powi(3) / 3.0;
        near(kinetic + potential, 0.125, 1e-7);
    }
}

/// J. R. Taylor's pendulum (Classical Mechanics, chapter 12) doubles its period at γ = 1.0663.
#[test]
fn the_driven_pendulum_doubles_its_period_at_the_published_drive() {
    let gap = |gamma: f64| {
        let force = format!("{gamma} w^2 cos(2 pi t) - w x'/2");
        let text = format!("L = x'^2/2 + w^2 cos x; f = {force}; w = 3 pi; x(0) = -pi/2");
        let pendulum = system(&text);
        let period = TAU / pendulum.drive_frequency().unwrap();
        let mut orbit = orbit(&pendulum, Cut::Strobe(period));
        orbit.skipped = 3000;
        orbit.extend(2, usize::MAX / 2);
        (orbit.points[0].q[0] - orbit.points[1].q[0]).abs()
    };
    let [below, above] = [1.0661, 1.0665].map(gap);
    assert!(below < 1e-5 && above > 1e-2, "{below} {above}");
}

#[test]
fn the_resonance_curve_of_the_oscillator() {
    let text = "L = 2 x'^2/2 - 3 (x - 1)^2/2; f = 0.7 sin(omega t) - 0.4 x'; omega = 1";
    let oscillator = system(text);
    for omega in [0.3, 1.2, 3.0] {
        let driven = oscillator.varied(oscillator.frequency_parameter().unwrap(), omega);
        let mut settling = Settling::new(&driven, driven.initial()).unwrap();
        while !settling.is_steady {
            settling.advance().unwrap();
        }
        let settled = settling.harmonic(0, &[1.0]).unwrap();
        let linear = driven.linear_response(&[1.0], 0, 1.0).unwrap();
        let stiff = 3.0 - 2.0 * omega * omega;
        let damped = 0.4 * omega;
        for found in [settled, linear] {
            near(found.amplitude * stiff.hypot(damped), 0.7, 1e-4);
            near(found.lag, damped.atan2(stiff), 1e-4);
        }
    }
}

#[test]
fn the_frequency_of_a_drive_is_read_off_its_formula() {
    let frequency = |force: &str| system(&format!("L = x'^2; f = {force}")).drive_frequency();
    assert_eq!(frequency("cos 2t + sin 3t"), Some(1.0));
    assert_eq!(frequency("sign(cos(4t + 1))"), Some(4.0));
    assert_eq!(frequency("mod(t, pi)"), Some(2.0));
    assert_eq!(frequency("t cos t"), None);
    assert_eq!(frequency("cos t + cos(sqrt(2) t)"), None);
}

#[test]
fn the_spectrum_of_a_cosine_has_its_amplitude() {
    let value = |k: i32| 5.0 + 3.0 * (0.2 * f64::from(k)).cos();
    let values: Vec<f64> = (0..2000).map(value).collect();
    // Under a Hann window, one turn more in the span sees half of it, and two or more see none.
    let beside = |turns: i32| 0.2 + f64::from(turns) * std::f64::consts::TAU / 2000.0;
    let frequencies: Vec<f64> = (-5..=5).map(beside).collect();
    let expected = [0.0, 0.0, 0.0, 0.0, 1.5, 3.0, 1.5, 0.0, 0.0, 0.0, 0.0];
    let found = spectrum(&values, &frequencies);
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.into_iter().zip(expected) {
        near(found, expected, 1e-4);
    }
}

#[test]
fn modes_of_a_chain() {
    let spring = |i: usize| format!(" - 3 (q{} - q{i})^2/2", i + 1);
    let springs: String = (0..=6).map(spring).collect();
    let masses = "q1'^2 + q2'^2 + q3'^2 + q4'^2 + q5'^2 + q6'^2";
    let chain = system(&format!("q0 = 0 t; q7 = 0 t; L = {masses}{springs}"));
    let modes = chain.modes(&[0.0; 6], &[1.0; 6]).unwrap();
    for (mode, k) in modes.iter().zip(1..) {
        let phase = f64::from(k) * PI / 7.0;
        let frequency = 2.0 * 1.5_f64.sqrt() * (phase / 2.0).sin();
        near(mode.frequency, frequency, 1e-12);
        near(mode.cosine[1] / mode.cosine[0], 2.0 * phase.cos(), 1e-10);
    }
}

#[test]
fn unstable_zero_and_gyroscopic_modes() {
    let modes = |text: &str| system(text).modes(&[0.0; 2], &[1.0; 2]).unwrap();
    let rounded = |mode: &Mode| [mode.growth, mode.frequency].map(|x| (x * 1e6).round() / 1e6);
    let rates = |text: &str| modes(text).iter().map(rounded).collect::<Vec<_>>();
    assert_eq!(rates("L = x'^2 + y'^2 + 4 x^2"), [[2.0, 0.0], [0.0, 0.0]]);
    let magnetic = "L = (x'^2 + y'^2)/2 + x y' - y x'";
    assert_eq!(rates(magnetic), [[0.0, 0.0], [0.0, 2.0]]);

    // A field of 5 holds a charge on a hilltop of curvature 4: ω² − 5ω + 4 = 0.
    let hilltop = "L = (x'^2 + y'^2)/2 + 2.5 (x y' - y x') + 2 (x^2 + y^2)";
    assert_eq!(rates(hilltop), [[0.0, 1.0], [0.0, 4.0]]);
    let (shift, v) = modes(hilltop)[0].start();
    let start = State {
        t: 0.0,
        q: Point::new(&shift[..]),
        v,
    };
    let later = system(hilltop).trajectory_from(&start, &[PI]).unwrap();
    near(later[0].q[0], -shift[0], 1e-6);
}

#[test]
fn each_method_has_its_order() {
    let resonant = system("L = x'^2/2 - x^2/2; f = cos t");
    for (method, order) in [
        (Method::Euler, 1.0),
        (Method::RungeKutta, 4.0),
        (Method::Variational, 2.0),
    ] {
        let error = |steps: u32| {
            let h = 2.0 / f64::from(steps);
            let mut state = resonant.initial().clone();
            for _ in 0..steps {
                state = method.step(&resonant, &state, h).unwrap();
            }
            (state.q[0] - 2_f64.sin()).abs()
        };
        near((error(100) / error(200)).log2(), order, 0.05);
    }
}

#[test]
fn the_variational_method_keeps_area() {
    let pendulum = system(DOUBLE_PENDULUM);
    let flow = |state: &State| Method::Variational.step(&pendulum, state, 0.1);
    let mut patch = Patch::new(pendulum.initial().clone(), 0, vec![1.0; 4]);
    for _ in 0..50 {
        patch.carry(&pendulum, &flow).unwrap();
    }
    near(patch.area, 1.0, 1e-6);
}

/// These stand in for a clock: a change that slows the benchmarks raises one of them.
///
/// The counts are the same on every machine, so each budget is the count itself. They are those of
/// g = 9.81, which the text leaves to its default. With g = 1 the pendulum swings a third as fast,
/// and takes 659 steps and 144 of work. Budgets of 1,500 and 220 fit only that slower pendulum:
/// this test never passed with them, so their rise was no slowdown.
#[test]
fn steps_and_operations_stay_within_their_budgets() {
    const STEPS: usize = 2058;
    const WORK_PER_STEP: usize = 22;
    const ENSEMBLE_WORK: usize = 457;

    let pendulum = system(DOUBLE_PENDULUM);
    let start = pendulum.initial();
    let mut integrator = Integrator::new(&pendulum, start, true, Accuracy::FULL).unwrap();
    integrator.reach(100.0).unwrap();
    let steps = integrator.steps();
    assert!(steps <= STEPS, "{steps}");
    let work = integrator.work();
    assert!(work <= WORK_PER_STEP * steps, "{work}");

    let mut ensemble = Ensemble::new(&pendulum, 1e-6).unwrap();
    ensemble.advance(&mut [1.0, 0.5, 0.0, 0.0].repeat(8), 0.0, 1.0);
    assert!(ensemble.work <= ENSEMBLE_WORK, "{}", ensemble.work);
}
