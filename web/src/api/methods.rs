//! The methods of `actio.system(text)`.

use super::argument::Argument;
use super::failure::{Failure, Kind, Outcome};
use crate::browser::script::{array, object};
use actio_formula::number::exact;
use actio_mechanics::{BoundaryProblem, Covector, Distribution, Point, State, System, Vector};
use js_sys::Float64Array;
use wasm_bindgen::JsValue;

/// The tolerance of a step of `flow` where the script gives none. It is a documented default.
const FLOW_TOLERANCE: f64 = 1e-9;

type Method = fn(&System, &Argument) -> Outcome;

/// Each method under its name.
pub const METHODS: &[(&str, Method)] = &[
    ("at", at),
    ("trajectory", trajectory),
    ("events", events),
    ("equilibria", equilibria),
    ("boundaryValues", boundary_values),
    ("legendre", legendre),
    ("pairing", pairing),
    ("flow", flow),
];

fn components(values: &[f64]) -> JsValue {
    array(values.iter().copied())
}

fn at(system: &System, argument: &Argument) -> Outcome {
    let state = State {
        q: Point::new(argument.field("q").numbers()?),
        v: Vector::new(argument.field("v").numbers()?),
        t: argument.field("t").number_or(0.0)?,
    };
    let instant = system.at(&state)?;
    let acceleration = instant.acceleration.as_deref();
    Ok(object([
        ("L", instant.lagrangian.into()),
        ("p", components(&instant.p)),
        ("r", components(&instant.r)),
        ("a", acceleration.map_or(JsValue::NULL, components)),
        ("E", instant.energy.into()),
    ]))
}

fn trajectory(system: &System, times: &Argument) -> Outcome {
    let samples = system.trajectory(&times.called("times").numbers()?)?;
    Ok(array(samples.iter().map(|sample| {
        object([
            ("t", sample.t.into()),
            ("q", components(&sample.q)),
            ("v", components(&sample.v)),
            ("p", components(&sample.p)),
            ("f", components(&sample.f)),
            ("reaction", components(&sample.reaction)),
            ("multipliers", components(&sample.multipliers)),
        ])
    })))
}

fn events(system: &System, time: &Argument) -> Outcome {
    let events = system.events(time.called("t").number()?)?;
    Ok(array(events.iter().map(|event| {
        object([
            ("t", event.t.into()),
            ("kind", event.kind.word().into()),
            ("constraint", event.constraint.into()),
        ])
    })))
}

/// A side of a box.
fn range(argument: &Argument) -> Result<[f64; 2], Failure> {
    let ends = argument.numbers()?;
    ends.try_into().map_err(|_| argument.must_be(Kind::Range))
}

fn equilibria(system: &System, argument: &Argument) -> Outcome {
    let force = Covector::new(argument.field("f").numbers()?);
    let bounds = argument.field("box").list(range)?;
    let found = system.equilibria(&force, &bounds)?;
    Ok(array(found.iter().map(|one| {
        object([("q", components(&one.q)), ("stable", one.is_stable.into())])
    })))
}

fn legendre(system: &System, argument: &Argument) -> Outcome {
    let q = Point::new(argument.field("q").numbers()?);
    let p = Covector::new(argument.field("p").numbers()?);
    let bounds = argument.field("box").list(range)?;
    let found = system.critical_points(&q, &p, &bounds)?;
    Ok(array(found.iter().map(|one| {
        object([("v", components(&one.v)), ("H", one.hamiltonian.into())])
    })))
}

fn boundary_values(system: &System, argument: &Argument) -> Outcome {
    let problem = BoundaryProblem {
        t0: argument.field("t0").number()?,
        t1: argument.field("t1").number()?,
        q0: Point::new(argument.field("q0").numbers()?),
        q1: Point::new(argument.field("q1").numbers()?),
        speed: argument.field("speed").number()?,
    };
    let found = system.boundary_values(&problem)?;
    let solutions = found.solutions.iter().map(|one| {
        object([
            ("p0", components(&one.p0)),
            ("p1", components(&one.p1)),
            ("action", one.action.into()),
            ("index", one.conjugate_times.len().into()),
        ])
    });
    Ok(object([
        ("kind", found.kind.word().into()),
        ("solutions", array(solutions)),
        ("cutShort", found.is_cut_short.into()),
    ]))
}

/// A formula in `t`, which may be given as a plain number.
fn formula(argument: &Argument) -> Result<String, Failure> {
    argument.number().map(exact).or_else(|_| argument.text())
}

fn distribution(argument: &Argument) -> Result<Distribution, Failure> {
    let mut sum = Distribution::default();
    for part in argument.list(|part| Ok(part.clone()))? {
        let weight = part.field("weight").number_or(1.0)?;
        let dirac = part.field("dirac");
        sum = if dirac.is_given() {
            sum.dirac(dirac.number()?, weight)
        } else if let Ok([from, to]) = range(&part.field("interval")) {
            sum.interval(from, to, weight)
        } else {
            return Err(part.must_be(Kind::Part));
        };
    }
    Ok(sum)
}

fn pairing(system: &System, argument: &Argument) -> Outcome {
    let path = system.path(&argument.field("path").list(formula)?)?;
    let over = distribution(&argument.field("over"))?;
    let displacement = system.path(&argument.field("displacement").list(formula)?)?;
    let terms = system.pairing(&path, &displacement, &over)?;
    Ok(object([
        ("action", terms.action.into()),
        ("variation", terms.variation.into()),
        ("force", terms.force.into()),
        ("momentum", terms.momentum.into()),
    ]))
}

fn flow(system: &System, argument: &Argument) -> Outcome {
    let mut states = argument.field("states").bulk_numbers()?;
    let time = argument.field("t").number()?;
    let tolerance = argument.field("tolerance").number_or(FLOW_TOLERANCE)?;
    system.flow(&mut states, time, tolerance)?;
    Ok(Float64Array::from(&states[..]).into())
}
