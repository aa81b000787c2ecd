//! The readings of the Legendre view, and how sure its verdict is.

use super::support::{PLANE, SPRING, refusal};
use crate::support::{assert_digits, numbers, report};
use crate::typed::{assert_said, link, typed};
use actio_figure::Refusal;
use actio_figure::panels::*;

#[test]
fn a_verdict_has_a_reservation_unless_the_form_or_a_witness_proves_it() {
    let here = "at the initial position, and may not elsewhere.";
    let sampled = "along the axes beyond.";
    for (text, ending) in [
        (SPRING, "That is the Hamiltonian."),
        (
            "L = 1e-30 x'^2 + 1e30 y'^2 + x' y'",
            "That is the Hamiltonian.",
        ),
        ("L = (x' + y')^2", "is singular."),
        ("L = x'^4/4 - x'^2/2; x'(0) = 2", "several branches."),
        ("L = (1 - x^2) x'^2", here),
        ("L = cosh(x')", sampled),
        ("L = sqrt(x'^2 + y'^2)", sampled),
    ] {
        let said = report(VERDICT, &link(text, "duration=1")).conclusion;
        assert!(said.ends_with(ending), "{text}: {said}");
    }
}

#[test]
fn there_is_no_verdict_only_where_l_has_no_value() {
    let said = |text| report(VERDICT, &link(text, "duration=1")).conclusion;
    assert!(said("L = x'^2 + ln(x); x(0) = -1").contains("not defined"));
    assert!(!said("L = x'^2 + ln(x); x(0) = 1").contains("not defined"));
}

#[test]
fn critical_points_are_counted_within_the_picture() {
    let count = |text, p| numbers(&typed(FAMILY, text, &format!("tangent={p},0")).status());
    // v³ − v = p has three roots up to p = 2/√27.
    let dip = "L = x'^4/4 - x'^2/2; x'(0) = 1 in -2..2";
    assert_eq!([count(dip, 0.38), count(dip, 0.39)], [[3.0], [1.0]]);
    // sin v = 0 at each multiple of π, and the picture ends between 6π and 7π.
    assert_eq!(count("L = -cos(x'); x'(0) = 1 in -19..19", 0.0), [13.0]);
}

#[test]
fn a_velocity_beyond_the_picture_is_not_denied() {
    for panel in [FAMILY, CRITICAL_SET, HAMILTONIAN] {
        let status = typed(panel, SPRING, "tangent=100,0").status();
        assert!(status.ends_with("in sight"), "{status}");
    }
    // With p = 1, v is 1 and H is 1/2 + 2.
    let reading = |panel| numbers(&typed(panel, SPRING, "tangent=1,0").status());
    assert_digits(&reading(CRITICAL_SET), &[1.0], 3);
    assert_digits(&reading(HAMILTONIAN), &[2.5], 3);
    assert_said(CRITICAL_SET, "no single", &["L = x' - x^2"], &[SPRING]);
}

#[test]
fn no_graph_of_a_singular_lagrangian_names_h() {
    let singular = ["L = (x' + y')^2 - x^2", "L = sqrt(x'^2 + y'^2)"];
    for panel in [TANGENT, FAMILY, HAMILTONIAN] {
        assert_said(panel, "$H$", &[SPRING], &singular);
    }
}

#[test]
fn a_flat_grid_of_two_momenta_among_three_proves_nothing() {
    assert_said(IMAGE, "singular", &[PLANE], &["L = x' z' + y'^2"]);
}

#[test]
fn a_velocity_is_refused_only_outside_the_domain() {
    let fast = "L = -sqrt(1 - x'^2); x'(0) = 0.9";
    assert_eq!(
        refusal(TANGENT, fast, [1.05, -0.5]),
        Some(Refusal::UndefinedVelocity)
    );
    assert_eq!(refusal(TANGENT, fast, [0.95, -0.5]), None);
}

#[test]
fn a_narrow_fold_is_found() {
    // The mass is 1 − a sin v, which is negative somewhere only if |a| > 1.
    for (a, folds) in [(1.01, true), (-1.0001, true), (1.0, false), (0.99, false)] {
        let text = format!("L = x'^2/2 + ({a}) sin(x')");
        let said = report(VERDICT, &link(&text, "duration=1")).conclusion;
        assert_eq!(said.contains("several velocities"), folds, "{a}: {said}");
    }
}
