//! What is called kinetic and potential energy.

use crate::support::{assert_digits, numbers};
use crate::typed::{assert_said, typed};
use actio_figure::Stage;
use actio_figure::panels::*;
use actio_figure::table::Table;
use actio_mechanics::{Sample, System};
use actio_query::Desk;
use actio_query::motion::{Energies, Parts};
use actio_scene::Scene;

const SPRING: &str = "L = x'^2 - 4 x^2; x(0) = 1";
const SPINNING_WIRE: &str = "L = (x'^2 + 4 x^2)/2 - x^4; x(0) = 0.5";
const OWN_HOOP: &str = "T = (a'^2 + 4 sin(a)^2)/2; V = -cos(a); a(0) = 1";

fn stage(text: &str) -> Stage {
    Stage::at_start(Scene::new(System::parse(text).unwrap()), &Desk::default())
}

/// Asserts what the two parts are, and that they are `want` at every sample.
#[track_caller]
fn assert_parts(text: &str, parts: Parts, want: impl Fn(&Sample) -> [f64; 2]) {
    let stage = stage(text);
    let samples = &stage.run.samples;
    let energies = Energies::of(stage.system(), samples);
    assert_eq!(energies.parts, parts, "{text}");
    assert!(samples.len() > 100, "{text}");
    let size = samples
        .iter()
        .flat_map(&want)
        .map(f64::abs)
        .fold(0.0, f64::max);
    for (at, sample) in samples.iter().enumerate() {
        let got = [energies.of_motion[at], energies.of_position[at]];
        for (got, want) in got.into_iter().zip(want(sample)) {
            assert!(
                (got - want).abs() < 1e-6 * size,
                "{text}: {got} is not {want}"
            );
        }
    }
}

#[test]
fn only_a_sure_split_or_the_texts_own_is_called_kinetic() {
    let true_of = [
        SPRING,
        OWN_HOOP,
        "L = m/2 (x'^2 - omega^2 x^2); x(0) = 1",
        "L = m l^2 a'^2/2 - m g l (1 - cos(a)); a(0) = 1",
        "L = (r'^2 + r^2 a'^2)/2 + 1/r; r(0) = 1; a'(0) = 1.1",
        "L = (r'^2 + r^2 a'^2)/2 + r cos(a) - (r - 1)^2; r(0) = 1; a(0) = 0.3",
        "U = x^4 - x^2; L = x'^2/2 - U; x(0) = 1",
    ];
    let false_of = [
        SPINNING_WIRE,
        "L = x'^2/2 + m*w*w*x*x/2 - x^4; x(0) = 1",
        "L = m R^2 a'^2/2 + m R^2 w^2 sin(a)^2/2 + m g R cos(a); a(0) = 1",
        "L = a'^2/2 + 2 (1 - cos(a)^2) + cos(a); a(0) = 1",
        "L = a'^2/2 - 2 cos(a)^2 + cos(a); a(0) = 1",
        "L = m R^2 a'^2/2 - m R^2 w^2 cos(2 a)/4 + m g R cos(a); a(0) = 1",
        "coordinates r; X = r cos(t); Y = r sin(t); L = (X'^2 + Y'^2)/2 - r^2; r(0) = 1",
        "L = ((x' - y)^2 + (y' + x)^2)/2 - x^2 - y^2; x(0) = 1",
        "L = x'^2/2 - x^2/2 + x + t x'; x(0) = 2",
        "L = (x' + 3)^2/2 - x^2/2; x(0) = 1",
        "L = r'^2/2 - 1/(2 r^2) + 1/r; r(0) = 2",
        "L = -sqrt(1 - x'^2) - x^2; x(0) = 1",
        "T = -sqrt(1 - x'^2); V = x^2; x(0) = 1",
        "T = (x'^2 + y'^2)/2; V = x y' - y x'; x'(0) = 1",
        "L = x^2/2 - x'^2/2; x(0) = 1",
        "L = x' y' - x y; x(0) = 1; y(0) = -1",
    ];
    assert_said(ENERGY, "kinetic", &true_of, &false_of);
    assert_said(ENERGY, "not the sum", &[OWN_HOOP], &[SPRING, SPINNING_WIRE]);
    assert_said(ENERGY, "at rest", &[SPINNING_WIRE], &[SPRING, OWN_HOOP]);
    assert_said(ENERGY, "total", &[SPRING], &[OWN_HOOP, SPINNING_WIRE]);
}

#[test]
fn the_texts_own_energies_are_shown_though_e_is_not_their_sum() {
    assert_parts(OWN_HOOP, Parts::Apart, |at| {
        [
            at.v[0].powi(2) / 2.0 + 2.0 * at.q[0].sin().powi(2),
            -at.q[0].cos(),
        ]
    });
    let spun = "T = m/2 (r'^2 + w^2 r^2); U = k r^2/2; L = T - U; m = 1e-27; w = 1e6; k = 4e-15
        r(0) = 1e-9";
    assert_parts(spun, Parts::Apart, |at| {
        let [r, v] = [at.q[0], at.v[0]];
        [0.5e-27 * (v * v + 1e12 * r * r), 2e-15 * r * r]
    });
    let driven = "T = x'^2/2; V = x^2 - x cos(t)";
    assert_parts(driven, Parts::Total, |at| {
        [at.v[0].powi(2) / 2.0, at.q[0] * (at.q[0] - at.t.cos())]
    });
}

#[test]
fn a_bounce_is_taken_on_the_near_side_of_its_wall() {
    let fall = |at: &Sample| [at.v[0].powi(2) / 2.0, at.q[0]];
    assert_parts(
        "L = x'^2/2 - x - 100 step(-x); x(0) = 1",
        Parts::Total,
        fall,
    );
    assert_parts(
        "T = x'^2/2; V = x + 1e6 step(-x); x(0) = 0.5",
        Parts::Total,
        fall,
    );
    let gauged = "L = x'^2/2 + 3 x' - x - 100 step(-x); x(0) = 2";
    assert_parts(gauged, Parts::AboutRest, fall);
    let carried = "T = (x'^2 + 1)/2; V = x + 100 step(-x); x(0) = 1";
    assert_parts(carried, Parts::Apart, |at| [fall(at)[0] + 0.5, at.q[0]]);
}

#[test]
fn the_table_and_the_errors_name_no_false_energy() {
    assert_said(ENERGY_ERRORS, "kinetic", &[SPRING], &[SPINNING_WIRE]);
    let heading = |text| Table::of(&stage(text), 1).headings.pop().unwrap();
    assert_eq!(heading(SPRING), "energy E");
    assert_eq!(heading(OWN_HOOP), "energy function E");
}

#[test]
fn the_energy_of_a_runaway_is_read_before_it_is_dwarfed() {
    let wire = "T = (r'^2 + r^2)/2; U = 0; r(0) = 1";
    assert_eq!(
        numbers(&typed(ENERGY, wire, "duration=20").status()),
        [-0.5]
    );
    let level = "L = a'^2/2 + cos(a); a(0) = pi/2";
    assert_eq!(
        numbers(&typed(ENERGY, level, "duration=20").status()),
        [0.0]
    );
}

#[test]
fn drift_is_only_given_for_an_energy_that_is_conserved() {
    let worked = [
        "L = x'^2 - x^2; f = -x'; x(0) = 1",
        "L = x'^2 - t x^2; x(0) = 1",
    ];
    assert_said(ENERGY, "drift", &[SPRING, OWN_HOOP], &worked);
    assert_said(ENERGY, "work by", &worked[..1], &[SPRING, worked[1]]);
    let status = typed(ENERGY, SPINNING_WIRE, "duration=8").status();
    assert_digits(&numbers(&status), &[0.0625 - 0.5], 2);
}
