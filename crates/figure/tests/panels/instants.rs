//! What Instant says of a distribution, of its limit, and of the two pairings.

use crate::support::{assert_digits, report, values};
use crate::typed::link;
use actio_figure::Report;
use actio_figure::panels::*;

const SPRING: &str = "L = x'^2/2 - x^2/2; x(0) = 1";
/// It bounces at t = 1, from the velocity −1.
const BALL: &str = "L = x'^2/2 - x - 100 step(-x); x(0) = 0.5";
/// The impulse is 1.
const PULSE: &str = "L = x'^2/2; f = 1e4 step(t - 1) step(1.0001 - t)";
const LIGHT: &str = "L = 1e-27 x'^2/2; f = 1e-27 cos(t)";

/// The opening lasts until 2.
fn said(reporter: Reporter, text: &str, settings: &str) -> Report {
    report(reporter, &link(text, &format!("duration=8&{settings}")))
}

#[test]
fn the_two_sides_agree_for_every_true_motion() {
    for text in [
        SPRING,
        BALL,
        PULSE,
        LIGHT,
        "L = -x'^2/2 + x^2/2; f = x' - x^3; x(0) = 1",
        "L = x'^2/2 - 300 abs(x); x(0) = 1",
        "L = x'^2/2 - 9 x^2; f = -4 sign(x'); x(0) = 1",
        "L = x'^2/2 - x^2/2 + x/3 + 0.1 x; x(0) = 1/3 + 0.1",
        "L = x'^2/2",
    ] {
        for weights in ["", "weights=0,0.2,1.7,1,1,0.1,1.6,2"] {
            let conclusion = said(TWO_SIDES, text, weights).conclusion;
            assert!(conclusion.contains("agree"), "{text}: {conclusion}");
            let bounces = text == BALL && !weights.is_empty();
            assert_eq!(conclusion.contains("impulse"), bounces, "{text}");
        }
    }
}

#[test]
fn a_bounce_and_a_pulse_count_in_full() {
    let narrow = "weights=0,0.99999,1.00001,1";
    assert_digits(&values(&said(TWO_SIDES, BALL, narrow)), &[2.0; 2], 4);
    let wide = "weights=0,0.2,1.7,1";
    assert_digits(&values(&said(TWO_SIDES, PULSE, wide)), &[1.0, 0.0, 1.0], 5);
}

#[test]
fn a_false_force_parts_the_two_sides_in_any_units() {
    let atom = "L = 1e-30 (x'^2 - 1e32 x^2); x(0) = 1e-10";
    let brief = "duration=8e-16&weights=0,0,2e-16,1";
    for (text, settings) in [(SPRING, "duration=8"), (BALL, "duration=8"), (atom, brief)] {
        let conclusion = |mismatch: f64| {
            let settings = format!("{settings}&mismatch={mismatch}");
            report(TWO_SIDES, &link(text, &settings)).conclusion
        };
        assert!(conclusion(0.01).contains("differ"), "{text}");
        assert!(conclusion(0.0).contains("agree"), "{text}");
    }
}

#[test]
fn only_the_delta_gives_the_instant() {
    let delta = said(LIMIT, SPRING, "instant=1&shrink=1");
    assert!(delta.conclusion.contains("exactly"));
    assert_digits(&values(&delta), &[-1_f64.cos(); 2], 5);
    // The mean of −cos t over a width of 0.6.
    let wide = said(LIMIT, SPRING, "instant=1");
    assert!(!wide.conclusion.contains("exactly"));
    let mean = -1_f64.cos() * 0.3_f64.sin() / 0.3;
    assert_digits(&values(&wide), &[mean, -1_f64.cos()], 5);

    // The whole impulse falls within the width.
    let pulse = said(LIMIT, PULSE, "instant=1.1");
    assert_digits(&values(&pulse), &[1.0 / 0.6, 0.0, 0.0], 5);
    let light = said(LIMIT, LIGHT, "instant=1&shrink=1");
    assert_eq!(light.terms[0].value, "5.4030×10⁻²⁸");
}

#[test]
fn the_pairings_agree_or_give_the_true_reason() {
    let verdicts = [
        "same force",
        "singular",
        "cannot find",
        "outside the domain",
    ];
    let [same, singular, hidden, outside] = verdicts;
    for (text, verdict) in [
        (SPRING, same),
        ("L = -x'^2/2 + x^2/2; f = -x'; x(0) = 1", same),
        ("L = -sqrt(1 - x'^2) - x^2; x(0) = 1", same),
        ("L = x' y - x^2 - y^2; x(0) = 1; y'(0) = 0", singular),
        ("L = x'^2/2 - x^2/2 - 9e16; x(0) = 1", hidden),
        ("L = x'^2/2 - abs(x); x(0) = 0.500001", hidden),
        ("L = x'^2/2 + sqrt(x); x(0) = -1", outside),
    ] {
        let conclusion = said(PAIRINGS, text, "").conclusion;
        for phrase in verdicts {
            let is_said = conclusion.contains(phrase);
            assert_eq!(is_said, phrase == verdict, "{text}: {conclusion}");
        }
    }
    let falling = said(PAIRINGS, "L = 1e-27 (x'^2/2 - 3 x)", "");
    assert!(falling.terms[0].value == "−3.00×10⁻²⁷");
}
