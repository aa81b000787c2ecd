//! Seeded property tests over random formulas.

use actio_formula::Function::{self, *};
use actio_formula::graph::{Graph, Node, Timeless};
use actio_formula::syntax::{Vocabulary, formula};
use actio_formula::tape::{MAX_ORDER, Reading, SeriesTape, Tape};
use actio_formula::tidy::{Symbol, Tidier};
use actio_formula::{Expr, Kind, print};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use std::ops::Range;

/// The inputs: two that vary, then two constants.
const NAMES: [&str; 4] = ["x", "theta1", "m", "k_B"];
const RANKS: [u8; 4] = [2, 2, 0, 0];

const NUMBERS: &[f64] = &[1.0, 2.0, 3.0, 0.5, 0.3, 9.81, 2.5e-5];
const EXPONENTS: &[f64] = &[2.0, 3.0, -1.0, -2.0, 0.5, 1.5, 0.7];

// The sine and the cosine come twice as often as the others.
const SMOOTH: &[Function] = &[
    Sin, Cos, Sin, Cos, Tan, Exp, Ln, Sqrt, Atan, Asin, Acos, Sinh, Cosh, Tanh, Asinh, Atanh,
];
const ANY: &[Function] = &[
    Sin, Cos, Sin, Cos, Exp, Sqrt, Cosh, Sinh, Abs, Sign, Step, Min, Max, Atan2,
];

/// While every part of a formula has such a size, rounding cannot explain a difference.
const TAME: Range<f64> = 1e-5..200.0;

/// Printing and parsing may regroup a sum or a product.
const REGROUPED: f64 = 1e-9;
/// Tidying may also multiply out brackets, whose terms then cancel.
const REARRANGED: f64 = 1e-8;
/// The steps of two differences, which must agree before the finer is trusted.
const FINE_STEP: f64 = 1e-4;
const COARSE_STEP: f64 = 2e-3;
const STEPS_AGREE: f64 = 1e-8;
/// Ten times what the differences agree to.
const SLOPES_AGREE: f64 = 1e-7;
/// How far a series is summed: half of the way over which the formula is known to be tame.
const SERIES_STEP: f64 = 0.005;
const SERIES_TERMS: usize = 20;
/// What rounding and the terms left out may add up to.
const SERIES_AGREES: f64 = 1e-10;

fn formulas(functions: &'static [Function]) -> impl Strategy<Value = Expr> {
    let leaf = prop_oneof![
        3 => select(&NAMES[..]).prop_map(|name| Expr::name(name, 0)),
        1 => select(NUMBERS).prop_map(Expr::number),
    ];
    leaf.prop_recursive(4, 24, 3, move |inner| {
        prop_oneof![
            3 => prop::collection::vec(inner.clone(), 2..4).prop_map(Expr::sum),
            3 => prop::collection::vec(inner.clone(), 2..4).prop_map(Expr::product),
            1 => inner.clone().prop_map(Expr::negated),
            1 => (inner.clone(), inner.clone()).prop_map(|(a, b)| a.over(b)),
            2 => (inner.clone(), select(EXPONENTS)).prop_map(|(a, n)| a.raised(Expr::number(n))),
            3 => (select(functions), inner.clone(), inner).prop_map(|(f, a, b)| call(f, a, b)),
        ]
    })
}

fn call(function: Function, a: Expr, b: Expr) -> Expr {
    let arguments = match function {
        Atan2 | Min | Max => vec![a, b],
        _ => vec![a],
    };
    Kind::Call(function, arguments).into()
}

fn points() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(prop_oneof![3 => 0.2..1.7, 1 => -1.7..-0.2], NAMES.len())
}

fn input_of(name: &str) -> Option<usize> {
    NAMES.iter().position(|&known| known == name)
}

/// Straight from the written formula, with the standard library: no graph and no libm.
fn value(expr: &Expr, at: &[f64]) -> f64 {
    let of = |part: &Expr| value(part, at);
    match &expr.kind {
        Kind::Number(number) => *number,
        Kind::Name(name, _) if name == "e" => std::f64::consts::E,
        Kind::Name(name, _) => at[input_of(name).unwrap()],
        Kind::Negative(a) => -of(a),
        Kind::Sum(terms) => terms.iter().map(of).sum(),
        Kind::Product(factors) => factors.iter().map(of).product(),
        Kind::Quotient(a, b) => of(a) / of(b),
        Kind::Power(a, b) => of(a).powf(of(b)),
        Kind::Call(function, arguments) => {
            function_value(*function, of(&arguments[0]), of(arguments.last().unwrap()))
        }
        other => panic!("{other:?}"),
    }
}

fn function_value(function: Function, a: f64, b: f64) -> f64 {
    let sign = f64::from(a > 0.0) - f64::from(a < 0.0);
    match function {
        Sin => a.sin(),
        Cos => a.cos(),
        Tan => a.tan(),
        Exp => a.exp(),
        Ln => a.ln(),
        Sqrt => a.sqrt(),
        Atan => a.atan(),
        Asin => a.asin(),
        Acos => a.acos(),
        Sinh => a.sinh(),
        Cosh => a.cosh(),
        Tanh => a.tanh(),
        Asinh => a.asinh(),
        Atanh => a.atanh(),
        Abs => a.abs(),
        Sign => sign,
        Step => 0.5 + 0.5 * sign,
        Min => a.min(b),
        Max => a.max(b),
        Atan2 => a.atan2(b),
        other => panic!("{other}"),
    }
}

fn is_tame(expr: &Expr, at: &[f64]) -> bool {
    let mut tame = true;
    expr.walk(&mut |part| tame &= TAME.contains(&value(part, at).abs()));
    tame
}

fn near(got: f64, want: f64, tolerance: f64) -> bool {
    (got - want).abs() <= tolerance * (1.0 + want.abs())
}

fn parse(text: &str) -> Expr {
    let vocabulary = Vocabulary {
        constants: NAMES.into_iter().map(str::to_owned).collect(),
        ..Vocabulary::default()
    };
    formula(text, &vocabulary).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn lower(graph: &mut Graph, expr: &Expr) -> Node {
    let input = |graph: &mut Graph, name: &str| Some(graph.input(input_of(name)?));
    graph.lower(expr, &mut Timeless(&input)).unwrap()
}

fn symbols() -> Vec<Symbol> {
    let symbol = |(name, rank): (&str, u8)| Symbol {
        name: name.to_owned(),
        primes: 0,
        rank,
        order: 0,
    };
    NAMES.into_iter().zip(RANKS).map(symbol).collect()
}

/// The point `at`, moved by `step` in x.
fn moved(at: &[f64], step: f64) -> [f64; 4] {
    [at[0] + step, at[1], at[2], at[3]]
}

/// The slope in x, by the central difference of fourth order.
fn difference(expr: &Expr, at: &[f64], step: f64) -> f64 {
    let f = |steps: f64| value(expr, &moved(at, steps * step));
    (8.0 * (f(1.0) - f(-1.0)) - f(2.0) + f(-2.0)) / (12.0 * step)
}

/// The value of `node` at `SERIES_STEP` from `at` in x, by its Taylor series.
fn by_series(graph: &mut Graph, node: Node, at: &[f64]) -> f64 {
    let tape = SeriesTape::new(graph, &[node], 2);
    let constants = tape.constants(at, Reading::PLAIN);
    let mut series = vec![[0.0; MAX_ORDER + 1]; tape.slots];
    series[0][0] = at[0];
    series[0][1] = SERIES_STEP;
    series[1][0] = at[1];
    tape.start(&constants, Reading::PLAIN, &mut series);
    for order in 1..SERIES_TERMS {
        tape.advance(order, &constants, &Reading::PLAIN, &mut series);
    }
    series[tape.outputs[0]].iter().sum()
}

fn config() -> Config {
    Config {
        cases: 1500,
        max_global_rejects: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn printing_and_parsing_round_trip(expr in formulas(ANY), at in points()) {
        prop_assume!(is_tame(&expr, &at));
        let want = value(&expr, &at);
        let python = print::python(&expr).replace(", 0.5)", ", 1/2)");
        for text in [print::text(&expr), print::latex(&expr), python] {
            // NumPy's heaviside takes a second argument, which the language has no use for.
            if !text.contains("heaviside") {
                prop_assert!(near(value(&parse(&text), &at), want, REGROUPED), "{text}");
            }
        }
        let once = print::text(&parse(&print::text(&expr)));
        prop_assert_eq!(print::text(&parse(&once)), once);
    }

    #[test]
    fn tidying_keeps_values(expr in formulas(ANY), at in points()) {
        prop_assume!(is_tame(&expr, &at));
        let mut tidier = Tidier::new(Graph::default(), symbols(), 100_000);
        let node = lower(&mut tidier.graph, &expr);
        let (shown, tidy) = tidier.show(node);
        prop_assume!(tidier.take_parts().is_empty());

        let want = value(&expr, &at);
        let change = format!("{} became {}", print::text(&expr), print::text(&shown));
        prop_assert!(near(value(&shown, &at), want, REARRANGED), "{change}");
        let by_tape = Tape::new(&tidier.graph, &[tidy]).run(&at)[0];
        prop_assert!(near(by_tape, want, REARRANGED), "{change}");
    }

    #[test]
    fn derivatives_and_series_agree_with_differences(expr in formulas(SMOOTH), at in points()) {
        let nearby = [-2.0, 0.0, 2.0].map(|steps| moved(&at, steps * SERIES_STEP));
        prop_assume!(nearby.iter().all(|point| is_tame(&expr, point)));
        let slope = difference(&expr, &at, FINE_STEP);
        prop_assume!(near(slope, difference(&expr, &at, COARSE_STEP), STEPS_AGREE));

        let text = print::text(&expr);
        let mut graph = Graph::default();
        let node = lower(&mut graph, &expr);
        let forward = graph.partial(&[node], 0)[0];
        let backward = graph.gradient(node, 0..2)[0];
        for derived in Tape::new(&graph, &[forward, backward]).run(&at) {
            prop_assert!(near(derived, slope, SLOPES_AGREE), "{text}");
        }
        let want = value(&expr, &moved(&at, SERIES_STEP));
        prop_assert!(near(by_series(&mut graph, node, &at), want, SERIES_AGREES), "{text}");
    }
}
