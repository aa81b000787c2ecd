//! That compiling changes no bit of any series or value, and happens only as often as it should.

use super::equations::Equations;
use super::evaluator::{Evaluator, HIGHEST_ORDER};
use super::interpreter::Interpreter;
use super::simulator::{Counts, Policy, Simulator};
use crate::system::System;
use actio_formula::tape::kernel::Stored;
use actio_formula::tape::{Lanes, Reading, Tape};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::f64::consts::{FRAC_PI_2, PI};
use std::rc::Rc;

type Bits = Vec<Option<u64>>;

const PENDULUM: &str = "L = x'^2/2 + k cos(x); k = 2; x(0) = 1";

/// Formulas with every kind of instruction. The parameter z is zero, and so switches terms off.
fn formula() -> impl Strategy<Value = String> {
    const LEAVES: &[&str] = &["x", "y", "x'", "y'", "t", "k", "z", "0.7", "3"];
    #[rustfmt::skip]
    const FORMS: &[&str] = &[
        "A + B", "A - B", "k*A - 2*B", "A*B", "A*B", "A/B", "A^2", "A^3", "A^k", "A^(-k)", "A^n",
        "sqrt(A)", "sqrt(1 + A^2)", "sin(A)", "cos(A)", "tan(A)", "exp(A)", "ln(2 + A^2)",
        "atan(A)", "tanh(A)", "1/cosh(300*A)", "atan2(A, B)", "abs(A)", "sign(A)*B", "z*ln(A) + B",
        "step(A)*sqrt(B)",
    ];
    let leaf = select(LEAVES).prop_map(|leaf| format!("({leaf})"));
    leaf.prop_recursive(3, 12, 2, |inner| {
        (select(FORMS), inner.clone(), inner)
            .prop_map(|(form, a, b)| format!("({})", form.replace('A', &a).replace('B', &b)))
    })
}

/// Systems whose mass is constant or not, and diagonal or not.
fn text() -> impl Strategy<Value = String> {
    const KINETIC: &[&str] = &[
        "x'^2 + k y'^2",
        "x'^2 + y'^2 + z x' y'",
        "x'^2 + (1 + x^2) y'^2",
        "2 x'^2 + y'^2 + x' y' cos(x - y)",
        "-sqrt(9 - x'^2 - y'^2)",
    ];
    (select(KINETIC), formula(), formula()).prop_map(|(kinetic, first, second)| {
        let parameters = "k = 1.5; z = 0; n = 3";
        format!("coordinates x, y; L = {kinetic}; f_x = {first}; f_y = {second}; {parameters}")
    })
}

/// What an evaluator is asked.
#[derive(Clone, Debug)]
struct Task {
    /// The lanes take overlapping runs of these as their states.
    numbers: Vec<f64>,
    branch: f64,
    sticks: bool,
    reading: Reading,
    unit: f64,
}

fn task() -> impl Strategy<Value = Task> {
    const READINGS: &[Reading] = &[Reading::PLAIN, Reading::ROUND];
    const SPECIAL: &[f64] = &[0.0, -0.0, 1.0, FRAC_PI_2];
    let number = prop_oneof![6 => -0.5..2.0, 1 => select(SPECIAL)];
    let reading = (select(READINGS), prop::option::weighted(0.1, Just(60.0)));
    let parts = (
        prop::collection::vec(number, 12),
        select(&[-1.0, 1.0][..]),
        prop::bool::weighted(0.1),
        reading.prop_map(|(reading, ceiling)| reading.under(ceiling)),
        select(&[0.1, -0.3, 1.0, 1e40][..]),
    );
    parts.prop_map(|(numbers, branch, sticks, reading, unit)| Task {
        numbers,
        branch,
        sticks,
        reading,
        unit,
    })
}

/// WebAssembly leaves the bits of a NaN open.
fn bits(number: f64) -> Option<u64> {
    (!number.is_nan()).then_some(number.to_bits())
}

/// Every coefficient after each of two expansions, from a fresh reading of `text`.
fn coefficients<T: Stored>(text: &str, task: &Task) -> Bits {
    let system = System::parse(text).unwrap();
    let equations = Equations::of(&system.model).unwrap();
    let mut inputs = system.inputs(0.0, &[0.0; 2], &[0.0; 2]);
    inputs.resize(inputs.len() + equations.branches(), task.branch);
    let stuck: &[usize] = if task.sticks { &[0] } else { &[] };
    let mut evaluator = Interpreter::<T>::new(equations);
    evaluator.configure(&inputs, stuck, task.reading);
    let state = [0, 1, 2, 3].map(|i| T::from_fn(|lane| task.numbers[lane + i]));
    let mut found = Vec::new();
    if evaluator.accelerate(0.5, &state).is_err() {
        return found;
    }
    let mut record = |evaluator: &Interpreter<T>| {
        let all = evaluator.coefficients();
        for coefficient in all.tape.iter().chain(&all.unknowns).flatten() {
            found.extend((0..T::WIDTH).map(|lane| bits(coefficient.lane(lane))));
        }
    };
    evaluator.expand(task.unit, HIGHEST_ORDER);
    record(&evaluator);
    evaluator.expand_within(0.01, 0..=9, 1e-9);
    record(&evaluator);
    found
}

/// Evaluates with compiling allowed and refused. Gives the counts of the first.
fn assert_same(text: &str, evaluate: impl Fn() -> Bits) -> Rc<Counts> {
    let counts = Simulator::eager();
    let compiled = evaluate();
    Simulator::install(Policy::Never);
    assert_eq!(counts.alive.get(), 0, "the reference could use a kernel");
    assert!(evaluate() == compiled, "{text}");
    counts
}

/// Most of the cases must make the `calls` that are being tested.
fn assert_same_at_random(
    cases: usize,
    evaluate: fn(&str, &Task) -> Bits,
    calls: fn(&Counts) -> usize,
) {
    let mut runner = TestRunner::deterministic();
    let mut compiled = 0;
    for _ in 0..cases {
        let (text, task) = (text(), task()).new_tree(&mut runner).unwrap().current();
        // A few are refused, for dividing by zero.
        if System::parse(&text).is_ok() {
            let counts = assert_same(&text, || evaluate(&text, &task));
            compiled += usize::from(calls(&counts) > 0);
        }
    }
    assert!(2 * compiled > cases, "only {compiled} were compiled");
}

#[test]
fn random_single_motions_have_the_same_series() {
    assert_same_at_random(200, coefficients::<f64>, |counts| counts.expansions.get());
}

#[test]
fn random_blocks_have_the_same_series() {
    assert_same_at_random(80, coefficients::<Lanes>, |counts| counts.expansions.get());
}

/// L and f at points that share some of their inputs, as those of a grid do.
fn values(text: &str, task: &Task) -> Bits {
    let system = System::parse(text).unwrap();
    let model = &system.model;
    let tape = Tape::new(
        &model.graph,
        &[&[model.lagrangian], &model.forces[..]].concat(),
    );
    let mut found = Vec::new();
    for q in task.numbers.chunks(2) {
        for v in task.numbers.chunks(2).take(3) {
            found.extend(tape.run_as(&system.inputs(0.5, q, v), task.reading));
        }
    }
    // Inputs that are missing count as NaN.
    found.extend(tape.run(&[0.5]));
    found.into_iter().map(bits).collect()
}

#[test]
fn random_formulas_have_the_same_values() {
    assert_same_at_random(300, values, |counts| counts.evaluations.get());
}

#[test]
fn every_function_has_the_same_values() {
    const CALLS: &str = "sqrt(x) abs(x) exp(x) ln(x) sin(x) cos(x) tan(x) asin(x) acos(x) atan(x) \
        sinh(x) cosh(x) tanh(x) asinh(x) acosh(x) atanh(x) sign(x) step(x) floor(x) atan2(x,y) \
        min(x,y) max(x,y) mod(x,y) x^y x^3 x^(-1) pi";
    let numbers = [
        0.0,
        0.0,
        -0.0,
        0.0,
        0.3,
        -2.0,
        1.5,
        0.4,
        PI,
        3.0,
        f64::NAN,
        0.0,
    ];
    for call in CALLS.split(' ') {
        let text = format!("coordinates x, y; L = x'^2 + 3 y'^2 + x y; f_x = {call}");
        let mut compiled = 0;
        for reading in [Reading::PLAIN, Reading::ROUND] {
            let task = Task {
                numbers: numbers.to_vec(),
                branch: 1.0,
                sticks: false,
                reading,
                unit: 1.0,
            };
            compiled += assert_same(&text, || values(&text, &task))
                .evaluations
                .get();
        }
        assert!(compiled > 0, "{call}");
    }
}

/// A pendulum of so many links.
fn chain(links: usize) -> String {
    let names: Vec<String> = (1..=links).map(|i| format!("a{i}")).collect();
    let mut text = format!("coordinates {}; X0 = 0; Y0 = 0; L = 0", names.join(", "));
    for i in 1..=links {
        text += &format!(" + (X{i}'^2 + Y{i}'^2)/2 - 9 Y{i}");
    }
    for (last, i) in (0..links).zip(1..) {
        text += &format!("; X{i} = X{last} + sin(a{i}); Y{i} = Y{last} - cos(a{i}); a{i}(0) = 0.5");
    }
    text
}

fn motion(text: &str, duration: f64) -> Bits {
    let end = &System::parse(text)
        .unwrap()
        .trajectory(&[duration])
        .unwrap()[0];
    end.q
        .iter()
        .chain(end.v.iter())
        .copied()
        .map(bits)
        .collect()
}

#[test]
fn whole_motions_end_in_the_same_bits() {
    let cases = [
        (chain(2), 2.0),
        (chain(5), 0.1),
        // It slides, sticks and breaks loose.
        (
            "L = x'^2/2; f = sign(x') - 2 sin(t); x'(0) = 0.1".into(),
            4.0,
        ),
        // It bounces off a wall whose force has no value outside it.
        (
            "L = x'^2/2 - step(x) x^2.5; x(0) = -1; x'(0) = 1".into(),
            4.0,
        ),
        // It comes so near the speed of light that solutions are refined.
        ("L = -sqrt(1 - x'^2 - y'^2) + 9 x + 9 y".into(), 9.0),
    ];
    for (text, duration) in cases {
        let counts = assert_same(&text, || motion(&text, duration));
        assert!(counts.expansions.get() > 0, "{text}");
    }
}

#[test]
fn a_short_motion_compiles_nothing_and_a_long_one_once() {
    let counts = Simulator::install(Policy::WhenItPays);
    motion(PENDULUM, 5.0);
    assert_eq!(counts.links.get(), 0);
    motion(PENDULUM, 150.0);
    assert_eq!(counts.links.get(), 1);

    let runs = counts.expansions.get();
    motion(&PENDULUM.replace("k = 2", "k = 3"), 30.0);
    assert_eq!(counts.links.get(), 1, "a parameter is an input");
    assert!(counts.expansions.get() > runs);
}

#[test]
fn a_host_that_refuses_is_asked_once() {
    let counts = Simulator::install(Policy::Never);
    motion(PENDULUM, 1.0);
    motion(&chain(2), 1.0);
    assert_eq!(counts.links.get(), 1);
}

#[test]
fn old_kernels_are_dropped_though_their_systems_remain() {
    let counts = Simulator::eager();
    let text = |power| format!("L = x'^2/2 - x^{power}; x(0) = 0.5");
    let systems: Vec<_> = (2..50)
        .flat_map(|power| System::parse(&text(power)))
        .collect();
    let end = |system: &System| system.trajectory(&[0.01]).unwrap()[0].q[0];
    let ends: Vec<f64> = systems.iter().map(end).collect();
    assert!(counts.links.get() > 40);
    assert_eq!(counts.alive.get(), 32);

    let before = counts.expansions.get();
    assert_eq!(end(&systems[0]), ends[0]);
    assert!(counts.expansions.get() > before, "it is linked again");
}

#[test]
fn a_very_large_system_is_interpreted() {
    let equations = Equations::of(&System::parse(&chain(24)).unwrap().model).unwrap();
    assert!(super::program::write(&equations, f64::SHAPE).is_none());
}
