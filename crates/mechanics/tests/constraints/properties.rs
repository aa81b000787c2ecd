//! A constrained system moves as its reduced form does, and its constraints do no virtual work.

use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const TIME: f64 = 3.0;

fn seeded() -> Config {
    Config {
        cases: 24,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_bead_on_a_shaken_wire(
        [a, b, c] in prop::array::uniform3(-1.0..1.0_f64),
        [x, v] in prop::array::uniform2(-2.0..2.0_f64),
    ) {
        let wire = format!("({a}) x^2/4 + ({b}) sin(2x) + ({c}) x cos(3t)");
        let rest = format!("L = (x'^2 + y'^2)/2 - y; f_x = -x'/5; x(0) = {x}; x'(0) = {v}");
        let held = at(&format!("coordinates x, y; {rest}; constraint y = {wire}"), TIME);
        let reduced = at(&format!("y = {wire}; {rest}"), TIME);
        near(&[held.q[0], held.v[0]], &[reduced.q[0], reduced.v[0]], 1e-9);

        let slope = a * held.q[0] / 2.0 + 2.0 * b * (2.0 * held.q[0]).cos() + c * (3.0 * TIME).cos();
        near(&[dot(&held.reaction, &[1.0, slope])], &[0.0], 1e-11);
    }

    #[test]
    fn a_double_pendulum_of_four_coordinates(
        [a, b] in prop::array::uniform2(-2.0..2.0_f64),
        [mass, l] in prop::array::uniform2(0.3..3.0_f64),
    ) {
        let lagrangian = format!("L = (x'^2 + y'^2)/2 - y + {mass} ((X'^2 + Y'^2)/2 - Y)");
        let reduced = format!(
            "coordinates a, b; {lagrangian}; a(0) = {a}; b(0) = {b}
            x = sin(a); y = -cos(a); X = x + {l} sin(b); Y = y - {l} cos(b)"
        );
        let place = |a: f64, b: f64| [a.sin(), -a.cos(), a.sin() + l * b.sin(), -a.cos() - l * b.cos()];
        let [x, y, far_x, far_y] = place(a, b);
        let held = format!(
            "coordinates x, y, X, Y; {lagrangian}
            constraint x^2 + y^2 = 1; constraint (X - x)^2 + (Y - y)^2 = {l}^2
            x(0) = {x}; y(0) = {y}; X(0) = {far_x}; Y(0) = {far_y}"
        );
        let (held, angles) = (at(&held, TIME), at(&reduced, TIME).q);
        near(&held.q, &place(angles[0], angles[1]), 1e-9);

        let [(sin_a, cos_a), (sin_b, cos_b)] = [angles[0].sin_cos(), angles[1].sin_cos()];
        let displacements = [[cos_a, sin_a, cos_a, sin_a], [0.0, 0.0, cos_b, sin_b]];
        near(&displacements.map(|dq| dot(&held.reaction, &dq)), &[0.0; 2], 1e-8);
    }

    #[test]
    fn a_skate_on_a_slope(turning in 0.3..3.0_f64, pull in -2.0..2.0_f64) {
        let text = format!(
            "coordinates x, y, a; L = (x'^2 + y'^2 + a'^2)/2 + ({pull}) x
            constraint y' cos(a) = x' sin(a); a'(0) = {turning}"
        );
        let end = at(&text, TIME);
        // It draws a cycloid, and never gets down the slope.
        let (angle, size) = (turning * TIME, pull / (2.0 * turning * turning));
        let cycloid = [size * angle.sin().powi(2), size * (angle - angle.sin() * angle.cos())];
        near(&end.q[..2], &cycloid, 1e-11);

        let displacements = [[angle.cos(), angle.sin(), 0.0], [0.0, 0.0, 1.0]];
        near(&displacements.map(|dq| dot(&end.reaction, &dq)), &[0.0; 2], 1e-11);
    }

    #[test]
    fn a_ball_in_a_bowl_with_a_lid_stays_inside_and_gains_no_energy(
        bounce in 0.0..1.0_f64,
        [u, v] in prop::array::uniform2(-4.0..4.0_f64),
    ) {
        let ball = system(&format!(
            "{HEAVY}; constraint y >= x^2 bounce {bounce}; constraint y <= 2 + x/2 bounce {bounce}
            x(0) = 0; y(0) = 1; x'(0) = {u}; y'(0) = {v}"
        ));
        let times: Vec<f64> = (0..200).map(|k| f64::from(k) / 10.0).collect();
        let samples = ball.trajectory(&times).unwrap();
        for pair in samples.windows(2) {
            let (x, y) = (pair[1].q[0], pair[1].q[1]);
            prop_assert!(y >= x * x - 1e-11 && y <= 2.0 + x / 2.0 + 1e-11);
            prop_assert!(pair[1].energy <= pair[0].energy + 1e-11);
            prop_assert!(pair[1].multipliers[0] >= -1e-11 && pair[1].multipliers[1] <= 1e-11);
        }
        let lost: f64 = ball.events(times[199]).unwrap().iter().map(|event| event.energy).sum();
        near(&[samples[199].energy - samples[0].energy], &[lost], 1e-10);
    }
}
