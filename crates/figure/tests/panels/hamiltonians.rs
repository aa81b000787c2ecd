//! What is said of the Legendre map, of H and of conserved quantities.

use crate::support::report;
use crate::typed::{assert_said, link};
use actio_figure::equations::{
    about_conservation, about_hamiltonian, about_hamiltons_equations, in_place_of_hamiltonian,
    is_hamiltonian_void,
};
use actio_figure::panels::*;
use actio_mechanics::System;
use actio_mechanics::derivation::Topic;

/// Asserts Legendre's verdict, and that Equations and the strip both say `phrase`.
#[track_caller]
fn assert_kind(verdict: &str, phrase: &str, texts: &[&str]) {
    for text in texts {
        let report = report(VERDICT, &link(text, "duration=1"));
        assert!(report.conclusion.contains(verdict), "{text}");
        let system = System::parse(text).unwrap();
        let regularity = system.usual_regularity();
        assert_eq!(is_hamiltonian_void(regularity), verdict == "singular");
        let about = about_hamiltonian(system.derive().unwrap().hamiltonian, regularity);
        for sentence in [about, in_place_of_hamiltonian(regularity)] {
            assert!(sentence.contains(phrase), "{text}: {sentence}");
        }
    }
}

#[test]
fn a_singular_lagrangian_has_no_hamiltonian() {
    let texts = [
        "L = sqrt(x'^2 + y'^2)",
        "L = sqrt(x'^2 + y'^2 + z'^2) - x; x'(0) = 1",
        "L = sqrt(x'^2 + y'^2)/y; y(0) = 1; x'(0) = 1",
        "L = sqrt(3 x'^2)",
        "L = abs(x')",
        "L = (x'^4 + y'^4)^(1/4)",
        "L = x'^2/y' - x^2 y'; y'(0) = 1",
        "L = -m c sqrt(c^2 u'^2 - x'^2); m = 9.1e-31; c = 3e8; u'(0) = 1",
        "L = sqrt(x'^2 + y'^2) + z'^2/2",
        "L = (x'^2 + y'^2)^n; n = 0.5",
        "L = x y' - y x' - x^2 - y^2",
        "L = x'^4 + x y'",
        "L = cosh(0.1 x' + 0.3 y')",
        "L = (0.1 x' + 0.3 y')^2",
        "L = a x'^2 + 2 b x' y' + c y'^2",
        "L = m x'^2 - x^2; m = 0",
    ];
    assert_kind("singular", "no Hamiltonian", &texts);
}

#[test]
fn a_map_that_folds_has_no_single_hamiltonian() {
    let texts = [
        "L = x'^4/4 - x'^2/2",
        "L = x'^3",
        "L = max(0, abs(x') - 1)^2; x'(0) = 2",
        "L = x'^2/2 - x'^4/1e9",
        "L = x'^4/4 - 1e-10 x'^2",
        "L = m x'^2/2 - m x'^4/(8 c^2); m = 9.1e-31; c = 3e8",
        "L = x'^2/2 - abs(x')",
        "L = x'^3 - 3 x' y'^2",
        "L = (x'^2 + y'^2 - 1)^2",
    ];
    assert_kind("several velocities", "no single Hamiltonian", &texts);
}

#[test]
fn a_map_that_leaves_momenta_out_says_so() {
    let texts = [
        "L = exp(x')",
        "L = ln(x'); x'(0) = 1",
        "L = sqrt(x'); x'(0) = 1",
        "L = x'^2/2 + abs(x')",
        "L = sqrt(1 + x'^2)",
        "L = sqrt(1 + x'^2); x'(0) = 1e9",
    ];
    assert_kind("no velocity", "Some momenta have no velocity", &texts);
}

#[test]
fn only_a_map_with_an_inverse_has_a_numerical_hamiltonian() {
    let texts = [
        "L = cosh(x')",
        "L = x'^4",
        "L = x' y' + x'^4 - x'^2",
        "L = m x'^2/2 + m x'^4/(8 c^2) + m y'^2; m = 9.1e-31; c = 3e8",
    ];
    assert_kind("just one velocity", "numerically", &texts);
}

#[test]
fn a_singular_start_does_not_deny_the_hamiltonian() {
    for text in [
        "L = r'^2 + r^2 a'^2",
        "L = t^2 x'^2 - x^2",
        "L = a'^2 + sin(a)^2 b'^2; a(0) = pi",
    ] {
        let verdict = report(VERDICT, &link(text, "duration=1")).conclusion;
        assert!(verdict.contains("not singular beside"), "{text}: {verdict}");
        let system = System::parse(text).unwrap();
        let form = system.derive().unwrap().hamiltonian;
        let about = about_hamiltonian(form, system.usual_regularity());
        assert!(about.contains("turns $E$ into $H$"), "{text}: {about}");
    }
}

#[test]
fn each_form_of_h_has_its_own_sentence_and_equations() {
    let coupled = "L = (a' + b' + c' + d' + u')^2 + a'^2 + b'^2 + c'^2 + d'^2 + u'^2";
    let forms = [
        (
            "L = x'^2 + x y' + y'^2",
            "are linear",
            Some("same dynamics"),
        ),
        (
            "L = -sqrt(1 - x'^2)",
            "momenta can be solved",
            Some("same dynamics"),
        ),
        (coupled, "symmetric matrix", Some("They are")),
        ("L = m x'^2; m = 0", "these values", Some("same dynamics")),
        ("L = cosh(x')", "numerically", None),
        ("L = (x' + y')^2", "do not fix", None),
        ("L = ln(-1 - x'^2)", "undefined", None),
    ];
    for (text, own, over_equations) in forms {
        let system = System::parse(text).unwrap();
        let form = system.derive().unwrap().hamiltonian;
        let about = about_hamiltonian(form, system.usual_regularity());
        for (_, phrase, _) in forms {
            assert_eq!(about.contains(phrase), phrase == own, "{text}: {about}");
        }
        match (about_hamiltons_equations(form), over_equations) {
            (Some(said), Some(phrase)) => assert!(said.contains(phrase), "{text}"),
            (said, phrase) => assert_eq!(said.as_deref(), phrase, "{text}"),
        }
    }
}

#[test]
fn only_a_force_of_time_alone_goes_inside_the_lagrangian() {
    let inside = |force| -> Vec<f64> {
        let text = format!("L = x'^2/2 - x^2; f = {force}; x(0) = 1; x'(0) = 2");
        let system = System::parse(&text).unwrap();
        let derivation = system.derive().unwrap();
        let start = system.initial();
        let values = derivation.values(&system, start, &system.at(start).unwrap());
        let lines = values.into_iter().zip(&derivation.equations);
        let own = lines.filter(|(_, line)| line.topic == Topic::ForceInside);
        own.map(|(value, _)| value).collect()
    };
    // L + 3x, and the damping that is left.
    assert_eq!(inside("3 cos(t) - x'"), [4.0, -2.0]);
    for force in [
        "-x'",
        "x cos(t)",
        "-1/x^2",
        "cos(t + x)",
        "exp(-x)",
        "cos(t)/x",
    ] {
        assert_eq!(inside(force), [], "{force}");
    }
}

#[test]
fn a_formula_for_h_has_the_sign_of_the_energy() {
    // p v − L is 1/√(v² − 1) for the first, and 4/√(4 − v²) for the second.
    for (text, want) in [
        ("L = sqrt(x'^2 - 1); x'(0) = 5/3", 0.75),
        ("L = -sqrt(4 - x'^2); x'(0) = 1.2", 2.5),
    ] {
        let system = System::parse(text).unwrap();
        let derivation = system.derive().unwrap();
        let start = system.initial();
        let values = derivation.values(&system, start, &system.at(start).unwrap());
        for (value, line) in values.iter().zip(&derivation.equations) {
            let is_energy = matches!(line.topic, Topic::Energy | Topic::Hamiltonian);
            assert!(
                !is_energy || (value - want).abs() < 1e-12,
                "{text}: {value}"
            );
        }
    }
}

#[test]
fn the_pictures_of_h_say_which_h_they_show() {
    let folded = "L = x'^4/4 - x'^2/2 - x^2/100; x'(0) = 2";
    let spring = "L = x'^2 - x^2; x(0) = 1";
    let length = "L = sqrt(x'^2 + y'^2); x'(0) = 1";
    assert_said(HAMILTONIAN_PICTURE, "branch of $H$", &[folded], &[spring]);
    assert_said(
        HAMILTONIAN_PICTURE,
        "contours of $H$",
        &[spring],
        &[folded, length],
    );
    assert_said(HAMILTONIAN, "no Hamiltonian", &[length], &[spring, folded]);
    assert_said(
        FAMILY,
        "a whole range",
        &["L = x' - x^2"],
        &[spring, folded],
    );
}

#[test]
fn conservation_follows_the_symmetries_and_the_forces() {
    let says = |text: &str, phrase: &str| {
        let system = System::parse(text).unwrap();
        let facts = about_conservation(&system, &system.derive().unwrap());
        facts.iter().any(|fact| fact.contains(phrase))
    };
    let momentum = "So $p_a$ is conserved";
    let polar = "coordinates r, a; X = r cos(a); Y = r sin(a); L = X'^2 + Y'^2 + 1/r";
    assert!(says(polar, momentum));
    assert!(!says(&format!("{polar}; f_a = -a'"), momentum));
    assert!(!says(&format!("{polar} - 1e-30 step(a)"), momentum));
    assert!(says(&format!("{polar}; f_a = -a'"), "Only the force $f_a$"));
    assert!(!says(&format!("{polar}; f_r = -r'"), "Only the force"));
    assert!(says("L = x'^2 - step(x)", "none is cyclic"));
    assert!(!says(polar, "none is cyclic"));

    let energy = "$E$ is conserved";
    assert!(says(
        "coordinates r; X = r cos(t); Y = r sin(t); L = X'^2 + Y'^2",
        energy
    ));
    assert!(!says("L = x'^2 - x step(t - 1)", energy));
    assert!(!says("L = x'^2; f = -x'", energy));
    assert!(says("L = x'^2; f = -x'", "only by the work"));
    assert!(!says("L = x'^2 - t x; f = -x'", "only by the work"));
    assert!(says("L = x'^2 - t x", "need not be"));
    assert!(!says("L = x'^2; f = t", "need not be"));
}
