//! The fixed-step methods.

use super::support::{BALL, SPRING, reading};
use crate::support::numbers;
use crate::typed::{typed, words};
use actio_figure::panels::*;

#[test]
fn a_method_is_only_said_to_fail_where_it_does() {
    let said = |panel, stride| {
        let settings = format!("duration=8&stride={stride}");
        words(&typed(
            panel,
            "L = -sqrt(1 - x'^2) - x^2; x(0) = 1",
            &settings,
        ))
    };
    // The first step of Euler's method is to the velocity −2 · stride.
    assert!(said(COMPARED_MOTIONS, 0.8).contains("Euler, until it fails"));
    assert!(said(ENERGY_ERRORS, 0.8).contains("Euler, until it fails: not measured"));
    assert!(!said(COMPARED_MOTIONS, 0.01).contains("until it fails"));
    assert!(!said(ENERGY_ERRORS, 0.01).contains("not measured"));
}

#[test]
fn a_method_is_only_said_to_fly_off_where_it_does() {
    // Euler's method multiplies the amplitude by exp(ω² h t/2): by 5 and by 1.08.
    let said = |stride| words(&typed(COMPARED_MOTIONS, SPRING, stride));
    assert!(said("duration=8&stride=0.1").contains("Euler flies off"));
    assert!(!said("duration=8&stride=0.1").contains("RK4 flies off"));
    assert!(!said("duration=8&stride=0.005").contains("flies off"));
}

#[test]
fn an_error_that_a_rest_energy_hides_is_not_called_small() {
    let said = |text| typed(ENERGY_ERRORS, text, "duration=8").figure.description;
    // The rounding of its energy is 2.2×10⁻¹⁶ c², or 40 times the kinetic energy.
    let slow = said("L = -c^2 sqrt(1 - x'^2/c^2) - x^2/2; c = 3e8; x(0) = 1");
    assert!(slow.contains("RK4 40"), "{slow}");
    assert!(said("L = x'^2 + cos(x)").contains("RK4: not measured"));
}

#[test]
fn steps_are_counted_as_far_as_the_motion_goes() {
    let steps = |text| reading(COMPARED_MOTIONS, text, "duration=8&stride=0.08");
    assert_eq!(steps(SPRING), [100.0, 0.08]);
    // x = 1/(1 − t).
    assert_eq!(steps("L = x'^2 + x^4; x(0) = 1; x'(0) = 1"), [12.0, 0.08]);
}

#[test]
fn a_bounce_at_the_end_of_a_step_is_no_error_in_area() {
    for duration in [8, 10, 20] {
        // No method feels the wall, and each keeps areas under a constant force.
        let drawn = typed(AREA_ERRORS, BALL, &format!("duration={duration}"));
        let errors = drawn.figure.description;
        let is_small = numbers(&errors).iter().all(|&error| error < 1e-3);
        assert!(is_small && !errors.contains("measured"), "{errors}");
    }
}
