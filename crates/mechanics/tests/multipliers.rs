//! The equations of constrained systems, against closed forms and against the motion.

use actio_formula::print::text;
use actio_mechanics::derivation::{Derivation, Solution, Topic};
use actio_mechanics::{State, System};

const PENDULUM: &str = "L = m/2 (x'^2 + y'^2) - m g y; constraint x^2 + y^2 = l^2; \
                        m = 2; l = 1; x(0) = 0.6; y(0) = -0.8";
const ATWOOD: &str = "L = m1/2 x'^2 + m2/2 y'^2 + m1 g x + m2 g y; constraint x + y = l; m1 = 2";
const DOME: &str = "L = m/2 (r'^2 + r^2 theta'^2) - m g r cos(theta); constraint r >= R; \
                    r(0) = 1; theta'(0) = 0.5";
const DISC: &str = "L = m/2 (x'^2 + y'^2) + I/2 phi'^2 + J/2 theta'^2 + F x; \
                    constraint x' = R phi' cos(theta); constraint y' = R phi' sin(theta); \
                    I = 0.5; theta'(0) = 1.5";
const ROD: &str = "L = (x'^2 + y'^2)/2; constraint y cos(t) = x sin(t); x(0) = 1; y'(0) = 1";
const DOUBLE: &str = "L = (x'^2 + y'^2 + u'^2 + w'^2)/2 - y - w; constraint x^2 + y^2 = 1; \
                      constraint (u - x)^2 + (w - y)^2 = 1; x(0) = 1; u(0) = 2; f_x = -x'/3";
const BOX: &str = "L = y'^2/2 - g y; constraint y >= 0; constraint y <= 1";

fn derive(source: &str) -> (System, Derivation) {
    let system = System::parse(source).unwrap();
    let derivation = system.derive().unwrap();
    (system, derivation)
}

/// The formulas on a topic, in system text.
fn formulas(source: &str, topic: Topic) -> Vec<String> {
    let mut equations = derive(source).1.equations;
    equations.retain(|equation| equation.topic == topic);
    equations.iter().map(|own| text(&own.formula)).collect()
}

/// The values of the formulas on a topic, at a time of the motion.
fn values(source: &str, topic: Topic, t: f64) -> Vec<f64> {
    let (system, derivation) = derive(source);
    let now = system.trajectory(&[t]).unwrap().remove(0);
    let state = State {
        t,
        q: now.q,
        v: now.v,
    };
    let instant = system.at(&state).unwrap();
    let all = derivation.values_with(&system, &state, &instant, &now.multipliers);
    let lines = all.into_iter().zip(&derivation.equations);
    let on_topic = lines.filter(|(_, line)| line.topic == topic);
    on_topic.map(|(value, _)| value).collect()
}

#[track_caller]
fn assert_near(got: &[f64], want: &[f64]) {
    let agree = |(got, want): (&f64, &f64)| (got - want).abs() < 1e-9;
    assert!(
        got.len() == want.len() && got.iter().zip(want).all(agree),
        "{got:?} is not {want:?}"
    );
}

#[test]
fn multipliers_are_those_of_the_textbook() {
    assert_eq!(
        formulas(ATWOOD, Topic::Multiplier),
        ["-2 m1 m2 g/(m1 + m2)"]
    );
    // The tension is m g cos θ at rest, and the normal is twice the position.
    assert_near(&values(PENDULUM, Topic::Multiplier, 0.0), &[-9.81 * 0.8]);
    assert_near(&values(ATWOOD, Topic::Acceleration, 1.0), &[3.27, -3.27]);
    assert_near(&values(DOME, Topic::Multiplier, 0.0), &[9.81 - 0.25]);
    // The Coriolis force on a bead at r = cosh t.
    assert_near(
        &values(ROD, Topic::Multiplier, 1.0),
        &[2.0 * f64::sinh(1.0)],
    );
}

#[test]
fn the_formulas_give_the_forces_of_the_motion() {
    for source in [PENDULUM, ATWOOD, DOME, DISC, ROD] {
        let now = &System::parse(source).unwrap().trajectory(&[0.3]).unwrap()[0];
        assert_near(&values(source, Topic::Multiplier, 0.3), &now.multipliers);
    }
    for source in [PENDULUM, ATWOOD, DOME, DISC, ROD, DOUBLE] {
        let system = System::parse(source).unwrap();
        let now = system.trajectory(&[0.3]).unwrap().remove(0);
        let total: Vec<f64> = now
            .f
            .iter()
            .zip(now.reaction.iter())
            .map(|(f, r)| f + r)
            .collect();
        assert_near(&values(source, Topic::EulerLagrange, 0.3), &total);
        let zeros = vec![0.0; now.multipliers.len()];
        assert_near(&values(source, Topic::Differentiated, 0.3), &zeros);
        let state = State {
            t: 0.3,
            q: now.q,
            v: now.v,
        };
        let acceleration = system.at(&state).unwrap().acceleration.unwrap();
        assert_near(&values(source, Topic::Acceleration, 0.3), &acceleration);
    }
}

#[test]
fn a_multiplier_has_a_value_only_while_its_contact_touches() {
    assert!(values(DOME, Topic::Multiplier, 1.0)[0].is_nan());
    let [floor, ceiling] = values(BOX, Topic::Multiplier, 1.0)[..] else {
        panic!("each contact has a formula");
    };
    assert!(floor == 9.81 && ceiling.is_nan());
}

#[test]
fn the_contacts_that_touch_at_the_start_are_solved_together() {
    let ladder = "L = (x'^2 + y'^2)/2 + a'^2/6 - y; constraint x >= cos(a); \
                  constraint y >= sin(a); constraint y >= -sin(a); \
                  a(0) = 1; x(0) = cos(1); y(0) = sin(1)";
    let (sin, cos) = f64::sin_cos(1.0);
    let [wall, floor, other] = values(ladder, Topic::Multiplier, 0.0)[..] else {
        panic!("each contact has a formula");
    };
    assert_near(&[wall, floor], &[0.75 * sin * cos, 1.0 - 0.75 * cos * cos]);
    assert!(other.is_nan());
}

#[test]
fn the_multiplier_of_a_length_has_no_root() {
    let rod = PENDULUM.replace("x^2 + y^2 = l^2", "sqrt(x^2 + y^2) = l");
    let string = PENDULUM.replace("x^2 + y^2 = l^2", "l >= sqrt(x^2 + y^2)");
    for (source, sign) in [(rod, -1.0), (string, 1.0)] {
        assert!(!formulas(&source, Topic::Multiplier)[0].contains("sqrt"));
        // The tension is m g (3 cos θ − 2 cos θ₀).
        let y = derive(&source).0.trajectory(&[0.4]).unwrap()[0].q[1];
        let tension = 2.0 * 9.81 * (-3.0 * y - 1.6);
        assert_near(&values(&source, Topic::Multiplier, 0.4), &[sign * tension]);
    }
}

#[test]
fn what_has_no_short_formula_is_said() {
    let twice = "L = (x'^2 + y'^2)/2 - y; constraint y = x; constraint 2 y = 2 x";
    assert_eq!(derive(twice).1.solution, Solution::Undetermined);
    assert!(formulas(twice, Topic::Multiplier).is_empty());

    let link = |i| format!("; constraint x{i} - x{} = 1", i - 1);
    let kinetic: Vec<String> = (0..12).map(|i| format!("x{i}'^2")).collect();
    let train = format!(
        "L = {}{}",
        kinetic.join(" + "),
        (1..12).map(link).collect::<String>()
    );
    assert_eq!(derive(&train).1.solution, Solution::TooLarge);
}

#[test]
fn nothing_of_the_free_system_is_stated() {
    for topic in [
        Topic::FirstOrder,
        Topic::Hamiltonian,
        Topic::HamiltonMomentum,
        Topic::ForceInside,
    ] {
        assert!(formulas(&format!("{PENDULUM}; f_x = cos(t)"), topic).is_empty());
    }
    let moves = |source| derive(source).1.has_moving_constraint;
    assert_eq!([PENDULUM, DISC, ROD].map(moves), [false, false, true]);
    // Rolling pushes on x, y and φ, and leaves the heading alone.
    let (disc, _) = derive(DISC);
    assert_eq!(
        [0, 1, 2, 3].map(|i| disc.is_constrained_on(i)),
        [true, true, true, false]
    );
}

#[test]
fn our_letters_give_way_to_those_of_the_text() {
    let (system, _) = derive("L = lambda x'^2 + C y'^2; constraint x = y");
    assert_eq!(
        [system.multiplier_names(), system.gap_names()],
        [["mu"], ["G"]]
    );
    assert_eq!(derive(DISC).0.multiplier_names(), ["lambda1", "lambda2"]);
}

#[test]
fn the_exports_have_the_constraints() {
    let (system, derivation) = derive(DOME);
    let latex = derivation.latex(&[Topic::Constraint, Topic::Multiplier]);
    assert!(
        latex.contains(r"r &\geq R") && latex.contains(r"\lambda &= "),
        "{latex}"
    );
    let python = derivation.python(&system);
    assert!(python.starts_with("# This program leaves out contacts"));
    assert!(python.contains("#     r >= R\n"));
}
