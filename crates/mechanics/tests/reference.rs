//! The reference cases, whose answers come from SymPy, SciPy and closed forms.
//!
//! A case has a system `text`, a `call` of `window.actio` with its `args`, and either the answer to
//! `want` or a `refusal`.

use actio_mechanics::{
    BoundaryProblem, Covector, CriticalPoint, Distribution, Equilibrium, Error, Event, Extremal,
    FormulaPath, Point, Sample, State, System, Vector,
};
use serde_json::{Value, json};

const CASES: &str = include_str!("../../../tests/reference/cases.json");
/// How well the time at which a motion ends must agree.
const TIME_ERROR: f64 = 1e-6;

type Answer = Result<Value, Error>;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn list<'a, T>(value: &'a Value, read: impl Fn(&'a Value) -> T) -> Vec<T> {
    value.as_array().unwrap().iter().map(read).collect()
}

fn numbers(value: &Value) -> Vec<f64> {
    list(value, number)
}

fn range(value: &Value) -> [f64; 2] {
    numbers(value).try_into().unwrap()
}

fn at(system: &System, args: &Value) -> Answer {
    let now = system.at(&State {
        t: args["t"].as_f64().unwrap_or(0.0),
        q: Point::new(numbers(&args["q"])),
        v: Vector::new(numbers(&args["v"])),
    })?;
    Ok(json!({
        "L": now.lagrangian,
        "p": *now.p,
        "r": *now.r,
        "a": now.acceleration.as_deref(),
        "E": now.energy,
    }))
}

fn trajectory(system: &System, times: &Value) -> Answer {
    let samples = system.trajectory(&numbers(times))?;
    let written = |one: &Sample| {
        json!({
            "q": *one.q,
            "v": *one.v,
            "p": *one.p,
            "reaction": *one.reaction,
            "multipliers": one.multipliers,
        })
    };
    Ok(samples.iter().map(written).collect())
}

fn events(system: &System, time: &Value) -> Answer {
    let events = system.events(number(time))?;
    let written =
        |one: &Event| json!({"t": one.t, "kind": one.kind.word(), "constraint": one.constraint});
    Ok(events.iter().map(written).collect())
}

fn equilibria(system: &System, args: &Value) -> Answer {
    let f = Covector::new(numbers(&args["f"]));
    let found = system.equilibria(&f, &list(&args["box"], range))?;
    let written = |one: &Equilibrium| json!({"q": *one.q, "stable": one.is_stable});
    Ok(found.iter().map(written).collect())
}

fn critical_points(system: &System, args: &Value) -> Answer {
    let q = Point::new(numbers(&args["q"]));
    let p = Covector::new(numbers(&args["p"]));
    let found = system.critical_points(&q, &p, &list(&args["box"], range))?;
    let written = |one: &CriticalPoint| json!({"v": *one.v, "H": one.hamiltonian});
    Ok(found.iter().map(written).collect())
}

fn boundary_values(system: &System, args: &Value) -> Answer {
    let found = system.boundary_values(&BoundaryProblem {
        t0: number(&args["t0"]),
        t1: number(&args["t1"]),
        q0: Point::new(numbers(&args["q0"])),
        q1: Point::new(numbers(&args["q1"])),
        speed: number(&args["speed"]),
    })?;
    let written = |one: &Extremal| {
        let index = one.conjugate_times.len();
        json!({"p0": *one.p0, "p1": *one.p1, "action": one.action, "index": index})
    };
    let solutions: Value = found.solutions.iter().map(written).collect();
    Ok(json!({"kind": found.kind.word(), "solutions": solutions}))
}

fn curve(system: &System, formulas: &Value) -> Result<FormulaPath, Error> {
    system.path(&list(formulas, |text| text.as_str().unwrap()))
}

fn with_part(sum: Distribution, part: &Value) -> Distribution {
    let weight = part["weight"].as_f64().unwrap_or(1.0);
    if let Some(time) = part["dirac"].as_f64() {
        return sum.dirac(time, weight);
    }
    let [from, to] = range(&part["interval"]);
    sum.interval(from, to, weight)
}

fn pairing_terms(system: &System, args: &Value) -> Answer {
    let path = curve(system, &args["path"])?;
    let displacement = curve(system, &args["displacement"])?;
    let parts = args["over"].as_array().unwrap();
    let over = parts.iter().fold(Distribution::default(), with_part);
    let terms = system.pairing(&path, &displacement, &over)?;
    Ok(json!({
        "action": terms.action,
        "variation": terms.variation,
        "force": terms.force,
        "momentum": terms.momentum,
    }))
}

fn answer(system: &System, case: &Value) -> Answer {
    let args = &case["args"];
    match case["call"].as_str() {
        Some("at") => at(system, args),
        Some("trajectory") => trajectory(system, args),
        Some("events") => events(system, args),
        Some("equilibria") => equilibria(system, args),
        Some("legendre") => critical_points(system, args),
        Some("boundaryValues") => boundary_values(system, args),
        Some("pairing") => pairing_terms(system, args),
        Some(other) => panic!("there is no call {other}"),
        None => Ok(Value::Null),
    }
}

/// Whether `got` has all that is in `want`, within the case's tolerance.
fn agrees(got: &Value, want: &Value, case: &Value) -> bool {
    match (got, want) {
        (Value::Number(_), Value::Number(_)) => {
            let scale = case["scale"].as_f64().unwrap_or(1.0) + number(want).abs();
            (number(got) - number(want)).abs() <= number(&case["tol"]) * scale
        }
        (Value::Array(got), Value::Array(want)) => lists_agree(got, want, case),
        (_, Value::Object(want)) => want.iter().all(|(key, want)| agrees(&got[key], want, case)),
        _ => got == want,
    }
}

fn lists_agree(got: &[Value], want: &[Value], case: &Value) -> bool {
    if got.len() != want.len() {
        return false;
    }
    // Sets of solutions come in any order.
    if case["call"] != "trajectory" && want.first().is_some_and(Value::is_object) {
        let is_found = |want| got.iter().any(|got| agrees(got, want, case));
        return want.iter().all(is_found);
    }
    got.iter()
        .zip(want)
        .all(|(got, want)| agrees(got, want, case))
}

/// Whether `error` has the words, the line and the time that `refusal` asks for, if it does.
fn is_as_described(error: &Error, refusal: &Value) -> bool {
    let message = error.to_string().to_lowercase();
    let is_mentioned = |word: &str| message.contains(&word.replace('\\', "").to_lowercase());
    let names_cause = |words: &str| words.split('|').any(is_mentioned);
    let is_on_line = |line| matches!(error, Error::Text(text) if text.line as u64 == line);
    let is_on_time = |want: f64| match error {
        Error::Ended { time, .. } => (time - want).abs() < TIME_ERROR,
        _ => false,
    };
    refusal["mentions"].as_str().is_none_or(names_cause)
        && refusal["line"].as_u64().is_none_or(is_on_line)
        && refusal["time"].as_f64().is_none_or(is_on_time)
}

/// What is wrong with the answer to a case, if it has one and anything is.
fn fault_in_answer(case: &Value) -> Result<Option<String>, Error> {
    let system = System::parse(case["text"].as_str().unwrap())?;
    let got = answer(&system, case)?;
    let coordinates = &case["coordinates"];
    let fault = if !case["refusal"].is_null() {
        "accepted".to_owned()
    } else if case["note"] == true && system.notes().is_empty() {
        "no note".to_owned()
    } else if !coordinates.is_null() && json!(system.coordinates()) != *coordinates {
        "coordinates".to_owned()
    } else if !agrees(&got, &case["want"], case) {
        format!("got {got}, want {}", case["want"])
    } else {
        return Ok(None);
    };
    Ok(Some(fault))
}

fn fault(case: &Value) -> Option<String> {
    let refusal = &case["refusal"];
    match fault_in_answer(case) {
        Ok(fault) => fault,
        Err(error) if !refusal.is_null() && is_as_described(&error, refusal) => None,
        Err(_) if case["mayRefuse"] == true => None,
        Err(error) => Some(format!("{error:?}")),
    }
}

fn check_group(name: &str) {
    let mut cases: Vec<Value> = serde_json::from_str(CASES).unwrap();
    cases.retain(|case| case["group"] == name);
    assert!(!cases.is_empty());
    let mut faults = Vec::new();
    for case in &cases {
        if let Some(fault) = fault(case) {
            faults.push(format!("{}: {fault}", case["name"]));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A test for each group of cases.
macro_rules! groups {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            check_group(stringify!($name));
        }
    )*};
}

groups!(typing motion instant switch refusal statics boundary legendre pairing pasted critical);
groups!(vector constraint contact);
