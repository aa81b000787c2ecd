//! The cut, the section and the bifurcation diagram.

use super::support::{PLANE, SPRING, reason, refusal};
use crate::support::{assert_digits, draw_after, numbers, report};
use crate::typed::{assert_said, link, typed, words};
use actio_figure::canvas::Ink;
use actio_figure::panels::*;
use actio_figure::{Reason, Refusal};
use std::f64::consts::TAU;

fn cut(text: &str) -> String {
    report(CUT, &link(text, "duration=8")).conclusion
}

#[test]
fn the_cut_gives_its_level_its_energy_or_its_time() {
    assert_digits(&numbers(&cut(PLANE)), &[1.0, 3.0], 3);
    assert!(!cut(PLANE).contains("force"));
    assert!(cut(&format!("{PLANE}; f_x = -x'")).contains("force may then change"));
    let two_tones = "L = x'^2 - x^2; f = cos(2 t) + cos(3 t)";
    assert_digits(&numbers(&cut(two_tones)), &[TAU], 4);
}

#[test]
fn dust_is_only_called_chaos_where_the_plane_shows_the_whole_state() {
    let is_claimed = |text: &str| cut(text).contains("never settles is chaos");
    assert!(is_claimed(PLANE));
    assert!(is_claimed("L = x'^2 - x^4; f = cos(t)"));
    assert!(!is_claimed(&format!("{PLANE}; f_x = cos(t)")));
    assert!(!is_claimed(&format!("{PLANE}; f_x = -x'")));
    assert!(!is_claimed(
        "L = x'^2 + y'^2 + z'^2 - x^2 - y^2 - (z - x)^2; x(0) = 1"
    ));
}

#[test]
fn a_drive_is_only_said_to_repeat_if_it_does() {
    let reason = |force| reason(SECTION, &format!("L = x'^2 - x^2; f = {force}"));
    for force in ["t", "cos(t^2)", "cos(t + step(t - 5))", "cos(t + floor(t))"] {
        assert_eq!(reason(force), Some(Reason::NotPeriodic), "{force}");
    }
    assert_eq!(reason("cos(t + sign(sin(t)))"), None);
}

#[test]
fn a_missing_section_or_diagram_has_its_own_reason() {
    assert_eq!(reason(SECTION, SPRING), Some(Reason::TrivialSection));
    assert_eq!(reason(SECTION, PLANE), None);
    let falling = "L = (x'^2 + y'^2)/2 - y; x'(0) = 1";
    assert_eq!(reason(SECTION, falling), Some(Reason::NoCrossings));
    assert_eq!(reason(BIFURCATION, SPRING), Some(Reason::NoParameter));
    assert_eq!(reason(BIFURCATION, "L = x'^2 - k x^2; x(0) = 1"), None);
    let escaping = link("L = x'^2 + x^4 + k^2 x^2; x(0) = 1", "duration=8");
    let diagram = draw_after(BIFURCATION, &escaping, 20_000);
    assert_eq!(diagram.figure.reason, Some(Reason::NoRecurrence));
}

#[test]
fn a_diagram_says_when_its_dots_are_made() {
    let free = "L = x'^2 - k x^2; x(0) = 3; k = 1 in 1..2";
    let driven = "L = x'^2 - k x^2; f = cos(t) - x'";
    let plane = "L = x'^2 + y'^2 - k x^2 - y^2; y(0) = 1";
    assert_said(BIFURCATION, "leaving out", &[driven], &[free, plane]);
    assert_said(BIFURCATION, "its maxima", &[free], &[driven, plane]);
    assert_said(BIFURCATION, "each period", &[driven], &[free, plane]);
    assert_said(BIFURCATION, "comes round", &[plane], &[free, driven]);
    let drawn = typed(BIFURCATION, free, "duration=8");
    drawn.assert_on_graph(&drawn.dots(Ink::Position), |_| 3.0);
}

#[test]
fn a_section_says_where_a_damped_motion_settles() {
    let damped = "L = x'^2/2 - 2 x^2; f = 5 cos(t) - 3 x'; x(0) = 3";
    let undamped = "L = x'^2/2 - x^2; f = cos(t); x(0) = 3";
    assert_said(SECTION, "settles here", &[damped], &[undamped]);
    // The steady motion is 5 (cos t + sin t)/6.
    for end in typed(SECTION, damped, "duration=8").dots(Ink::Position) {
        assert_digits(&end.to_array(), &[5.0 / 6.0; 2], 3);
    }
}

#[test]
fn a_diagram_counts_the_dots_at_the_marker() {
    // The pendulum has doubled its period at 1.07, and is chaotic at 1.2.
    for (strength, said) in [(0.9, "1 dot"), (1.07, "2 dots"), (1.2, "no repeat")] {
        let scene = format!("system=driven-pendulum&F={strength}");
        let drawn = draw_after(BIFURCATION, &scene, 20_000);
        assert!(words(&drawn).contains(said), "{}", words(&drawn));
    }
}

#[test]
fn a_launch_is_refused_only_outside_what_the_energy_reaches() {
    // On the cut, x² + p²/2 is at most the energy, which is 3.
    assert_eq!(refusal(SECTION, PLANE, [1.4, 1.6]), Some(Refusal::NoOrbit));
    assert_eq!(refusal(SECTION, PLANE, [1.4, 1.3]), None);
}
