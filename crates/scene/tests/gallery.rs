//! The gallery: the equations that the page displays, printed and read back, against SymPy's values
//! (`tests/reference/gallery.py`).

use actio_formula::Expr;
use actio_formula::print::text;
use actio_mechanics::derivation::{Derivation, Equation, HamiltonianForm, Topic};
use actio_mechanics::text::Key;
use actio_mechanics::{Point, State, System, Vector};
use actio_scene::Scene;
use actio_scene::gallery::{Exhibit, GALLERY, find, remark};
use serde_json::Value;

const REFERENCE: &str = include_str!("../../../tests/reference/gallery.json");
/// The time at which the reference was evaluated.
const TIME: f64 = 0.37;
/// Room for rounding in one formula.
const TOLERANCE: f64 = 1e-11;
/// Room for rounding where the values of formulas are put into another.
const NESTED_TOLERANCE: f64 = 1e-10;

/// The value of a formula as it is printed, with each name defined as a number.
fn evaluate(formula: &Expr, definitions: &str) -> f64 {
    let printed = text(formula);
    let source = format!("({printed})\n{definitions}")
        .replace("f_", "force_")
        .replace("''", "_twice")
        .replace('\'', "_once");
    let system = System::parse(&format!("L = w'^2 + {source}"));
    let system = system.unwrap_or_else(|error| panic!("{printed}: {error}"));
    let rest = State {
        t: TIME,
        q: Point::new([0.0]),
        v: Vector::new([0.0]),
    };
    system.at(&rest).unwrap().lagrangian
}

/// An exhibit with its derivation and SymPy's values at one state.
struct Case {
    name: &'static str,
    system: System,
    derivation: Derivation,
    reference: Value,
}

impl Case {
    fn of(exhibit: &'static Exhibit) -> Self {
        let system = Scene::of(exhibit).system;
        let mut all: Value = serde_json::from_str(REFERENCE).unwrap();
        Self {
            name: exhibit.name,
            derivation: system.derive().unwrap(),
            system,
            reference: all[exhibit.name].take(),
        }
    }

    fn number(&self, key: &str, i: usize) -> f64 {
        let number = self.reference[key][i].as_f64();
        number.unwrap_or_else(|| panic!("{} has no reference", self.name))
    }

    fn about(&self, topic: Topic) -> impl Iterator<Item = &Equation> {
        let lines = self.derivation.equations.iter();
        lines.filter(move |line| line.topic == topic)
    }

    /// Lines that give SymPy's values of `key` the names that `name` makes for each coordinate.
    fn define(&self, key: &str, name: impl Fn(usize) -> String) -> String {
        let line = |i| format!("{} = {}\n", name(i), self.number(key, i));
        (0..self.system.dimension()).map(line).collect()
    }

    /// Lines that define the parameters, positions, velocities and momenta.
    fn state(&self) -> String {
        let names = self.system.coordinates();
        let mut lines = String::new();
        for parameter in self.system.parameters() {
            lines += &format!("{} = {:e}\n", parameter.name, parameter.value);
        }
        lines += &self.define("q", |i| names[i].clone());
        lines += &self.define("v", |i| format!("{}'", names[i]));
        lines + &self.define("p", |i| self.system.covector_name("p", i))
    }

    /// The key of SymPy's value for the lines on a topic, if it has one.
    fn key(&self, topic: Topic) -> Option<&'static str> {
        match topic {
            Topic::Lagrangian => Some("L"),
            Topic::Force => Some("f"),
            Topic::Momenta => Some("p"),
            Topic::EulerLagrange => Some("euler"),
            Topic::FirstOrder | Topic::HamiltonMomentum => Some("r"),
            Topic::Energy | Topic::Hamiltonian => Some("E"),
            Topic::HamiltonVelocity => Some("v"),
            Topic::Gap => Some("gaps"),
            Topic::ForceInside | Topic::Acceleration => None,
            Topic::Constraint | Topic::Differentiated | Topic::Multiplier => None,
            other => panic!("{} needs {other:?}", self.name),
        }
    }

    fn check_lines(&self) {
        let names = self.system.coordinates();
        let definitions = self.state() + &self.define("a", |i| format!("{}''", names[i]));
        for line in &self.derivation.equations {
            let Some(key) = self.key(line.topic) else {
                continue;
            };
            let got = evaluate(&line.formula, &definitions);
            let want = self.number(key, line.coordinate.or(line.constraint).unwrap_or(0));
            let agrees = (got - want).abs() < TOLERANCE * (1.0 + want.abs());
            assert!(
                agrees,
                "{} {:?}: {got} is not {want}",
                self.name, line.topic
            );
        }
        for line in self.about(Topic::ForceInside) {
            if let Some(i) = line.coordinate
                && let Some(right) = &line.after
            {
                let got = evaluate(&line.formula, &definitions) - evaluate(right, &definitions);
                let want = self.number("euler", i) - self.number("f", i);
                assert!((got - want).abs() < TOLERANCE, "{}", self.name);
            }
        }
    }

    /// The solved accelerations must satisfy the Euler-Lagrange equations under SymPy's force.
    /// Gives the number of equations that were checked. The reference has no constraint forces.
    fn check_accelerations(&self) -> usize {
        if self.system.is_constrained() || self.about(Topic::Acceleration).next().is_none() {
            return 0;
        }
        let forced = self.state() + &self.define("f", |i| self.system.covector_name("f", i));
        let mut solved = self.state();
        for line in self.about(Topic::Acceleration) {
            let acceleration = evaluate(&line.formula, &forced);
            solved += &format!("{} = {acceleration:e}\n", text(&line.before[0]));
        }
        for (i, line) in self.about(Topic::EulerLagrange).enumerate() {
            let excess = evaluate(&line.formula, &solved) - self.number("f", i);
            assert!(excess.abs() < NESTED_TOLERANCE, "{}", self.name);
        }
        self.about(Topic::EulerLagrange).count()
    }
}

fn hamiltonian_form(case: &Case) -> HamiltonianForm {
    match case.name {
        _ if case.reference.get("gaps").is_some() => HamiltonianForm::Constrained,
        "relativistic-oscillator" => HamiltonianForm::Relativistic,
        "swallowtail" => HamiltonianForm::Numeric,
        "singular" => HamiltonianForm::Singular,
        _ => HamiltonianForm::Quadratic,
    }
}

#[test]
fn displayed_equations_agree_with_sympy() {
    assert!(GALLERY.len() >= 24);
    let mut solved = 0;
    for case in GALLERY.iter().map(Case::of) {
        case.check_lines();
        solved += case.check_accelerations();
        let form = hamiltonian_form(&case);
        assert_eq!(case.derivation.hamiltonian, form, "{}", case.name);
    }
    assert!(solved >= 20, "{solved}");
}

#[test]
fn no_exhibit_has_a_note() {
    for exhibit in GALLERY {
        let system = Scene::of(exhibit).system;
        assert_eq!(system.notes(), [""; 0], "{}", exhibit.name);
    }
}

#[test]
fn every_exhibit_has_a_picture_ranges_and_advice() {
    for exhibit in GALLERY {
        let name = exhibit.name;
        let system = Scene::of(exhibit).system;
        assert!(!system.picture().shapes.is_empty(), "{name}");
        assert!(remark(exhibit.text, "Look for").is_some(), "{name}");
        for parameter in system.parameters() {
            let line = system.statement(&Key::Name(parameter.name.clone()));
            let range = line.and_then(|line| line.range);
            let is_within =
                range.is_some_and(|(low, high)| (low..=high).contains(&parameter.value));
            assert!(is_within, "{name} {}", parameter.name);
        }
    }
}

fn shown(name: &str, topic: Topic) -> Vec<String> {
    let case = Case::of(find(name).unwrap());
    case.about(topic).map(|line| text(&line.formula)).collect()
}

#[test]
fn formulas_read_as_in_a_textbook() {
    let upper = "(m1 + m2) l1^2 theta1'' + m2 l1 l2 theta2'' cos(theta1 - theta2) \
                 + m2 l1 l2 theta2'^2 sin(theta1 - theta2) + (m1 + m2) g l1 sin(theta1)";
    assert_eq!(shown("double-pendulum", Topic::EulerLagrange)[0], upper);

    let denominator = "/(2 m2 l1^2 l2^2 (m1 + m2 sin(theta1 - theta2)^2))";
    assert!(shown("double-pendulum", Topic::Hamiltonian)[0].contains(denominator));

    let energy = "p^2/(2 m) + (1/2) k (x - x0)^2";
    assert_eq!(shown("oscillator", Topic::Hamiltonian), [energy]);

    let relativistic = "m x''/(1 - x'^2/c^2)^(3/2) + k x";
    assert_eq!(
        shown("relativistic-oscillator", Topic::EulerLagrange),
        [relativistic]
    );

    let precession = "(p_phi - p_psi cos(theta))^2/(2 I1 sin(theta)^2)";
    assert!(shown("heavy-top", Topic::Hamiltonian)[0].contains(precession));
    let top = Case::of(find("heavy-top").unwrap());
    assert_eq!(top.derivation.cyclic, [1, 2]);
}
