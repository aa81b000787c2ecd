//! What every [`Evaluator`] must do. To test another, add a line at the end of this file.
//!
//! Each lane has a motion of its own, and each expected series comes from a closed form.

use super::equations::Equations;
use super::evaluator::{Evaluator, HIGHEST_ORDER};
use super::interpreter::Interpreter;
use super::simulator::{Policy, Simulator};
use crate::error::Ending;
use crate::system::System;
use actio_formula::tape::{Lane, Lanes, Reading, Series};

const ORDER: usize = 12;
const UNIT: f64 = 0.25;
/// What rounding may add to a coefficient, where the series are of size one.
const ROUNDING: f64 = 1e-13;

fn inputs(system: &System, branches: &[f64]) -> Vec<f64> {
    let start = system.initial();
    let mut inputs = system.inputs(0.0, &start.q, &start.v);
    inputs.extend(branches);
    inputs
}

/// An evaluator with its switches on these branches.
fn switched<E: Evaluator>(text: &str, branches: &[f64], stuck: &[usize]) -> E {
    let system = System::parse(text).unwrap();
    let mut evaluator = E::new(Equations::of(&system.model).unwrap());
    evaluator.configure(&inputs(&system, branches), stuck, Reading::PLAIN);
    evaluator
}

fn smooth<E: Evaluator>(text: &str) -> E {
    switched(text, &[], &[])
}

/// A number near one that tells the lanes apart.
fn mark(lane: usize) -> f64 {
    1.0 + lane as f64 / 16.0
}

/// The state of each lane, from its mark.
fn states<T: Lane, const N: usize>(state: impl Fn(f64) -> [f64; N]) -> [T; N] {
    std::array::from_fn(|i| T::from_fn(|lane| state(mark(lane))[i]))
}

fn factorial(k: usize) -> f64 {
    (1..=k).map(|factor| factor as f64).product()
}

/// Coefficient `k` of cos(ωt).
fn cosine(omega: f64, k: usize) -> f64 {
    [1.0, 0.0, -1.0, 0.0][k % 4] * omega.powi(k as i32) / factorial(k)
}

/// Coefficient `k` of (1 + t)^`exponent`.
fn binomial(exponent: f64, k: usize) -> f64 {
    (0..k).map(|j| exponent - j as f64).product::<f64>() / factorial(k)
}

/// `want` gives coefficient k in t for a lane's mark.
#[track_caller]
fn assert_series<T: Lane>(series: &Series<T>, order: usize, want: impl Fn(f64, usize) -> f64) {
    for lane in 0..T::WIDTH {
        for (k, coefficient) in series[..=order].iter().enumerate() {
            let got = coefficient.lane(lane) / UNIT.powi(k as i32);
            let want = want(mark(lane), k);
            let is_near = (got - want).abs() <= ROUNDING * want.abs().max(1.0);
            assert!(is_near, "order {k} of lane {lane} is {got}, not {want}");
        }
    }
}

fn an_oscillator_has_the_cosine_series_to_every_order<E: Evaluator>() {
    for order in 1..=HIGHEST_ORDER {
        let mut evaluator: E = smooth("L = 3 x'^2/2 - 24 x^2");
        evaluator.accelerate(0.0, &states(|a| [a, 0.0])).unwrap();
        evaluator.expand(UNIT, order);
        let found = evaluator.coefficients();
        let position = |a: f64, k: usize| a * cosine(4.0, k);
        let velocity = |a: f64, k: usize| (k + 1) as f64 * position(a, k + 1);
        assert_series(&found.positions()[0], order + 1, position);
        assert_series(&found.velocities()[0], order, velocity);
    }
}

fn each_kind_of_operation_has_its_known_series<E: Evaluator>() {
    type Coefficient = fn(usize) -> f64;
    let forces: [(&str, Coefficient); 7] = [
        ("cos(3 (t - 1))", |k| cosine(3.0, k)),
        ("exp(t - 1)", |k| 1.0 / factorial(k)),
        ("1/t", |k| binomial(-1.0, k)),
        ("sqrt(t)", |k| binomial(0.5, k)),
        ("t^5", |k| binomial(5.0, k)),
        ("t^n; n = 3", |k| binomial(3.0, k)),
        ("2^t", |k| 2.0 * 2_f64.ln().powi(k as i32) / factorial(k)),
    ];
    for (force, want) in forces {
        let mut evaluator: E = smooth(&format!("L = x'^2/2; f = {force}"));
        evaluator.accelerate(1.0, &states(|a| [a, a])).unwrap();
        evaluator.expand(UNIT, ORDER);
        let acceleration = &evaluator.coefficients().accelerations()[0];
        assert_series(acceleration, ORDER - 1, |_, k| want(k));
    }
}

/// A free particle with u = x² and w = x + y, so that x = √(a² + a² t) and y = a − x.
fn a_full_and_varying_mass_matrix_is_solved_at_each_order<E: Evaluator>() {
    let mut evaluator: E = smooth("coordinates x, y; L = 2 x^2 x'^2 + (x' + y')^2/2");
    let start = states(|a| [a, 0.0, 0.5 * a, -0.5 * a]);
    evaluator.accelerate(0.0, &start).unwrap();
    evaluator.expand(UNIT, ORDER);
    let positions = evaluator.coefficients().positions();
    let x = |a: f64, k: usize| a * binomial(0.5, k);
    assert_series(&positions[0], ORDER, x);
    assert_series(&positions[1], ORDER, |a, k| a * f64::from(k == 0) - x(a, k));
    let determinant = evaluator.log_determinant().map(f64::exp);
    let error = determinant - states(|a| [4.0 * a * a])[0];
    assert!(error.abs().largest() < ROUNDING);
}

fn a_second_expansion_forgets_the_first<E: Evaluator>() {
    let mut evaluator: E = smooth("L = x'^2/2 + x^4/2");
    evaluator.accelerate(0.0, &states(|a| [a, a * a])).unwrap();
    evaluator.expand(1e300, HIGHEST_ORDER);
    evaluator.expand(UNIT, ORDER);
    // x = a/(1 − a t).
    let position = &evaluator.coefficients().positions()[0];
    assert_series(position, ORDER, |a, k| a.powi(k as i32 + 1));
}

fn new_parameters_take_effect_even_in_a_constant_mass<E: Evaluator>() {
    let text = "L = m x'^2/2 + x; m = 2";
    let mut evaluator: E = smooth(text);
    let start = states(|a| [a, 0.0]);
    evaluator.accelerate(0.0, &start).unwrap();
    let heavier = System::parse(text).unwrap().with("m", 8.0).unwrap();
    evaluator.configure(&inputs(&heavier, &[]), &[], Reading::PLAIN);
    evaluator.accelerate(0.0, &start).unwrap();
    assert_series(&evaluator.coefficients().accelerations()[0], 0, |_, _| {
        0.125
    });
}

fn one_lane_without_an_inverse_fails_them_all<E: Evaluator>() {
    let last = mark(E::Number::WIDTH - 1);
    let mut evaluator: E = smooth("L = sqrt(x) x'^2");
    for (x, ending) in [(0.0, Ending::Singular), (-1.0, Ending::Undefined)] {
        let start = states(|a| [if a == last { x } else { a }, 1.0]);
        assert_eq!(evaluator.accelerate(0.0, &start), Err(ending));
    }
    assert_eq!(evaluator.accelerate(0.0, &states(|a| [a, 1.0])), Ok(()));
}

fn a_branch_holds_whatever_its_guard_says<E: Evaluator>() {
    let text = "L = x'^2/2; f = 3 sign(x)";
    let mut evaluator: E = switched(text, &[-1.0], &[]);
    evaluator.accelerate(0.0, &states(|a| [a, 0.0])).unwrap();
    assert_series(&evaluator.coefficients().accelerations()[0], 0, |_, _| -3.0);

    let system = System::parse(text).unwrap();
    let guard = Equations::of(&system.model).unwrap().guards[0].series;
    evaluator.evaluate(0.0, &states(|a| [5.0 * a, 0.0]));
    assert_series(&evaluator.coefficients()[guard], 0, |a, _| 5.0 * a);
}

/// The added row has zero on the diagonal, and in this system its pivot comes out positive.
fn stuck_friction_balances_the_force<E: Evaluator>() {
    let text = "L = x'^2/2; f = x cos(t) + 4 sign(x')";
    let mut evaluator: E = switched(text, &[0.0], &[0]);
    evaluator.accelerate(0.0, &states(|a| [a, 0.0])).unwrap();
    evaluator.expand(UNIT, ORDER);
    let found = evaluator.coefficients();
    assert_series(&found.velocities()[0], ORDER, |_, _| 0.0);
    let branch = &found.stuck_branches()[0];
    assert_series(branch, ORDER - 1, |a, k| -0.25 * a * cosine(1.0, k));
}

/// With q̇ = a eᵗ, the weighted coefficient k is (UNITᵏ/k!)/1.28. That is 2.6e-7 at order 6,
/// 9.4e-9 at 7 and 2.9e-10 at 8.
fn the_order_rises_only_as_far_as_the_tolerance_needs<E: Evaluator>() {
    let mut evaluator: E = smooth("L = x'^2/2 + x^2/2");
    evaluator.accelerate(0.0, &states(|a| [a, a])).unwrap();
    let end = evaluator.expand_within(UNIT, 0..=HIGHEST_ORDER, 1e-7);
    assert_eq!(end.order, 8);
    let term = |k: usize| UNIT.powi(k as i32) / factorial(k);
    let size: f64 = (0..4).map(term).sum();
    assert!((end.last * size / term(8) - 1.0).abs() < 1e-9);
    assert!((end.next_to_last * size / term(7) - 1.0).abs() < 1e-9);
    let position = &evaluator.coefficients().positions()[0];
    assert_series(position, 9, |a, k| a / factorial(k));
    assert_eq!(
        evaluator.expand_within(UNIT, 0..=HIGHEST_ORDER, 1e-9).order,
        9
    );
    assert_eq!(evaluator.expand_within(UNIT, 0..=HIGHEST_ORDER, 1e-7), end);
    assert_eq!(evaluator.expand_within(UNIT, 0..=6, 1e-7).order, 6);
    assert_eq!(evaluator.expand_within(UNIT, 11..=12, 1e-7).order, 11);
    assert!(
        evaluator
            .expand_within(1e300, 0..=6, 1e-7)
            .remainder()
            .is_nan()
    );
}

macro_rules! suite {
    ($name:ident: $evaluator:ty, $prepare:expr) => {
        suite!($name: $evaluator, $prepare;
            an_oscillator_has_the_cosine_series_to_every_order
            each_kind_of_operation_has_its_known_series
            a_full_and_varying_mass_matrix_is_solved_at_each_order
            a_second_expansion_forgets_the_first
            new_parameters_take_effect_even_in_a_constant_mass
            one_lane_without_an_inverse_fails_them_all
            a_branch_holds_whatever_its_guard_says
            stuck_friction_balances_the_force
            the_order_rises_only_as_far_as_the_tolerance_needs
        );
    };
    ($name:ident: $evaluator:ty, $prepare:expr; $($test:ident)*) => {
        mod $name {
            use super::*;
            $(
            #[test]
            fn $test() {
                $prepare;
                super::$test::<$evaluator>();
            }
            )*
        }
    };
}

suite!(single: Interpreter<f64>, Simulator::install(Policy::Never));
suite!(block: Interpreter<Lanes>, Simulator::install(Policy::Never));
suite!(compiled_single: Interpreter<f64>, Simulator::eager());
suite!(compiled_block: Interpreter<Lanes>, Simulator::eager());
