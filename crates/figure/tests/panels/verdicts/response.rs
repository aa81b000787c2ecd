//! The resonance curve, its phase and the spectrum.

use super::support::{BALL, ESCAPING, SPRING, reading, reason};
use crate::support::assert_digits;
use crate::typed::{assert_said, typed};
use actio_figure::Reason;
use actio_figure::canvas::Ink;
use actio_figure::panels::*;
use std::f64::consts::PI;

#[test]
fn a_spectrum_has_a_peak_only_at_a_frequency_of_the_motion() {
    assert_digits(&reading(SPECTRUM, BALL, "duration=100"), &[PI], 2);
    let atom = "L = 1e-27 (x'^2 - 9e4 x^2); x(0) = 1e-10";
    assert_digits(&reading(SPECTRUM, atom, "duration=0.2"), &[300.0], 3);
    let creeping = "L = x'^2/2 - x^2/2; f = -30 x'; x(0) = 1";
    assert_said(
        SPECTRUM,
        "peak at",
        &[SPRING],
        &["L = x'^2/2 - x", creeping],
    );
}

#[test]
fn a_missing_spectrum_has_its_own_reason() {
    for text in [
        "L = x'^2 - x^2",
        "L = x'^2; x'(0) = 1",
        "L = theta'^2; f = 1",
    ] {
        assert_eq!(reason(SPECTRUM, text), Some(Reason::NoSpectrum), "{text}");
    }
    assert!(matches!(
        reason(SPECTRUM, ESCAPING),
        Some(Reason::Engine(_))
    ));
    assert_eq!(reason(SPECTRUM, SPRING), None);
}

/// A spring of frequency 2, with the damping `b`.
fn driven(b: u32) -> String {
    format!("L = x'^2/2 - 2 x^2; f = cos(w t) - {b} x'; w = 1 in 0.5..4")
}

#[test]
fn a_response_has_a_peak_only_between_lower_values() {
    // With b = 1, the peak is 1/√3.75 at √3.5. From b = √8 up there is none.
    let peak = [3.75_f64.powf(-0.5), 3.5_f64.sqrt()];
    assert_digits(&reading(AMPLITUDE, &driven(1), "duration=8"), &peak, 2);
    assert_said(AMPLITUDE, "peak", &[&driven(1)], &[&driven(4)]);
    assert_said(AMPLITUDE, "an end", &[&driven(4)], &[&driven(1)]);
    assert_digits(
        &reading(AMPLITUDE, &driven(4), "duration=8"),
        &[1.0 / 4.25, 0.5],
        3,
    );
}

#[test]
fn a_negative_frequency_is_swept_too() {
    let text = "L = x'^2/2 - 2 x^2; f = cos(w t) - x'; w = -1 in -4..0";
    let peak = [3.75_f64.powf(-0.5), -3.5_f64.sqrt()];
    assert_digits(&reading(AMPLITUDE, text, "duration=8"), &peak, 2);
}

#[test]
fn a_response_of_the_size_of_an_atom_has_its_peak() {
    let ion = "L = m x'^2/2 - 2e12 m x^2; f = 1e-24 cos(w t) - 1e6 m x'; m = 1e-26
        w = 1e6 in 5e5..4e6";
    let drawn = typed(AMPLITUDE, ion, "duration=8e-6");
    assert!(
        drawn.status().starts_with("peak 5.16×10⁻¹¹ at 1.8"),
        "{}",
        drawn.status()
    );
}

#[test]
fn only_a_motion_without_damping_is_said_not_to_settle() {
    for phrase in ["did not settle", "too little damping"] {
        assert_said(AMPLITUDE, phrase, &[&driven(0)], &[&driven(1)]);
    }
}

#[test]
fn what_is_left_of_the_start_has_no_peak_and_no_lag() {
    let parametric = "L = x'^2/2 - 2 x^2 (1 + cos(w t)/100); f = -x'; w = 1 in 0.5..3; x(0) = 1";
    let twice = "L = x'^2/2 - 2 x^2; f = cos(w t)^2 - x'/2; w = 1 in 0.2..3";
    for text in [parametric, twice] {
        assert_eq!(typed(AMPLITUDE, text, "duration=8").status(), "", "{text}");
        let lags = typed(LAG, text, "duration=8").curves(Ink::Position);
        assert_eq!(lags.concat(), [], "{text}");
    }
}

#[test]
fn a_square_wave_has_the_lag_of_its_first_harmonic() {
    for wave in ["sign(cos(w t))", "sign(sin(w t))"] {
        let text = format!("L = x'^2/2 - 2 x^2; f = {wave} - x'; w = 1 in 0.5..4");
        let drawn = typed(LAG, &text, "duration=8");
        let lag = |w: f64| w.atan2(4.0 - w * w).to_degrees();
        drawn.assert_on_graph(&drawn.curves(Ink::Position)[0], lag);
    }
}

#[test]
fn a_missing_response_has_its_own_reason() {
    let fixed = "L = x'^2 - x^2; f = cos(2 t)";
    assert_eq!(reason(AMPLITUDE, fixed), Some(Reason::NoDrive));
    assert_eq!(reason(LAG, fixed), Some(Reason::NoLag));
    assert_eq!(
        reason(LAG, "L = x' - x^2; f = cos(w t)"),
        Some(Reason::NoMotion)
    );
    assert_eq!(reason(LAG, &driven(4)), None);
}
