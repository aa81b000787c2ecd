//! The descriptions, the sketch and the triple of Motion.

use super::support::{BALL, ESCAPING, PLANE, SPRING, reason, refusal};
use crate::support::{assert_digits, numbers, report};
use crate::typed::{assert_said, link, typed};
use actio_figure::motion::why_it_ends;
use actio_figure::panels::*;
use actio_figure::{Reason, Refusal, Report, Stage};
use actio_mechanics::System;
use actio_query::Desk;
use actio_scene::Scene;

#[test]
fn a_description_gives_what_the_motion_ranges_over() {
    let ranges = |panel, text| numbers(&typed(panel, text, "duration=8").figure.description);
    assert_digits(&ranges(PHASE_PORTRAIT, SPRING), &[-1.0, 1.0, -2.0, 2.0], 3);
    assert_digits(
        &ranges(HISTORY, SPRING),
        &[-1.0, 1.0, -2.0, 2.0, 0.0, 0.0, std::f64::consts::PI],
        3,
    );
    let resting = "L = x'^2 - (x - 3)^2; x(0) = 3";
    assert_eq!(ranges(PHASE_PORTRAIT, resting), [3.0, 3.0, 0.0, 0.0]);
    assert_said(PHASE_PORTRAIT, "held at its start", &[PLANE], &[SPRING]);
}

fn triple(text: &str, brush: &str) -> Report {
    report(TRIPLE, &link(text, &format!("duration=8&brush={brush}")))
}

#[test]
fn the_two_sides_agree_across_jumps_of_the_force() {
    let pulse = "1000 step(t - 1.234) step(1.235 - t)";
    for force in ["-0.3 sign(x')", "sign(cos(9 t))", pulse] {
        let said = triple(&format!("{SPRING}; f = {force}"), "0.3,7").conclusion;
        assert!(said.ends_with("agree."), "{force}: {said}");
    }
    let impulse = &triple(&format!("{SPRING}; f = {pulse}"), "0.3,7").terms[3];
    assert_digits(&numbers(&impulse.value), &[1.0], 5);
}

#[test]
fn the_two_sides_agree_across_a_bounce_with_its_impulse() {
    for brush in ["0.3,2", "0.5,7.5"] {
        let said = triple(BALL, brush).conclusion;
        assert!(said.contains("agree. The impulse"), "{brush}: {said}");
    }
    for brush in ["1,3", "1,4", "0,3"] {
        assert!(triple(BALL, brush).conclusion.contains("agree."), "{brush}");
    }
    assert!(triple(BALL, "1.5,2.5").conclusion.ends_with("agree."));
}

#[test]
fn only_a_system_that_cannot_start_has_no_motion_to_draw() {
    assert_eq!(reason(HISTORY, "L = x' - x^2"), Some(Reason::NoMotion));
    assert_eq!(reason(HISTORY, "L = x'^2 - x^2"), None);
}

fn ending(text: &str) -> Option<String> {
    let scene = Scene::new(System::parse(text).unwrap());
    why_it_ends(&Stage::at_start(scene, &Desk::default()))
}

#[test]
fn a_start_is_only_advised_for_a_coordinate_that_it_helps() {
    for (text, name) in [
        ("L = x'^2 + y'^2 + ln(y)", "y"),
        ("L = x'^2 + y'^2 + z'^2 + ln(y) + ln(z)", "y"),
        ("L = x'^2 + y'^2 + 1/sqrt(x^2 + y^2)", "x"),
        ("L = r^2 a'^2 + r'^2", "r"),
    ] {
        let said = ending(text).unwrap();
        assert!(said.ends_with(&format!("{name}(0) = 1.")), "{text}: {said}");
    }
    for text in [
        "L = x'^2 + ln(x - 2)",
        "L = x'^2 + y'^2 + ln(y); y(0) = 0",
        "L = x' - x^2",
    ] {
        assert!(!ending(text).unwrap().contains("Try"), "{text}");
    }
}

#[test]
fn a_shorter_window_is_only_advised_for_a_motion_that_goes_on() {
    let is_advised = |text| ending(text).unwrap().contains("shorter window");
    assert!(is_advised("# Duration: 20\nL = x'^2 - 1e10 x^2; x(0) = 1"));
    assert!(!is_advised(ESCAPING));
    assert_eq!(ending(SPRING), None);
}

#[test]
fn a_momentum_is_refused_only_if_no_velocity_has_it() {
    // Its momenta are within ±1.
    let bounded = "L = sqrt(1 + x'^2) + x^2/2; x'(0) = 9";
    assert_eq!(
        refusal(PHASE_PORTRAIT, bounded, [0.0, 1.05]),
        Some(Refusal::NoVelocity)
    );
    assert_eq!(refusal(PHASE_PORTRAIT, bounded, [0.0, 0.95]), None);
}
