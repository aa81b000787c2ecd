//! What Any path and Variation say of a path.

use crate::support::{assert_digits, numbers, report, stage, values};
use crate::typed::{link, typed, words};
use actio_figure::canvas::Ink;
use actio_figure::panels::*;
use actio_figure::{Refusal, Report, action};
use actio_mechanics::Path;
use actio_query::{Desk, Displacement};
use std::f64::consts::PI;

const FREE: &str = "L = x'^2/2; x'(0) = 1";
const SPRING: &str = "L = x'^2/2 - x^2/2; x(0) = 1";
const WALLED: &str = "L = x'^2/2 - 100 step(x - 1.5); x'(0) = 1";
const STRAIGHT: &str = "0,0,0,0,0,0,0";
/// 1.5 t and 36 t (1 − t), on the unit interval.
const TILTED: &str = "0,0.25,0.5,0.75,1,1.25,1.5";
const ARCHED: &str = "0,5,8,9,8,5,0";

fn settings(t1: f64, bend: &str) -> String {
    format!("duration=8&interval=0,{t1}&bend={bend}&variation=1,1,1,1,1")
}

fn covector(text: &str, t1: f64, bend: &str) -> Report {
    report(PATH_COVECTOR, &link(text, &settings(t1, bend)))
}

fn variation(text: &str, t1: f64, bend: &str) -> Report {
    report(VARIATION, &link(text, &settings(t1, bend)))
}

#[test]
fn a_path_is_called_true_only_if_it_is_a_motion() {
    let is_true = |text, t1, bend| {
        let said = covector(text, t1, bend).conclusion;
        said.contains("is the applied one")
    };
    assert!(is_true(FREE, 1.0, TILTED) && !is_true(FREE, 1.0, ARCHED));
    assert!(is_true(SPRING, 1.0, STRAIGHT) && !is_true(SPRING, 1.0, TILTED));
    assert!(is_true(WALLED, 3.0, STRAIGHT) && !is_true(WALLED, 1.0, TILTED));
    let (light, heavy) = (
        "L = 1e-27 x'^2; x'(0) = 1",
        "L = 6e24 x'^2; f = 1e24 cos(t)",
    );
    assert!(!is_true(light, 1.0, ARCHED) && is_true(heavy, 1.0, TILTED));
    assert!(!is_true(
        "L = x'^2/2; f = 1e-30 sqrt(1.5 - x); x'(0) = 1",
        1.0,
        TILTED
    ));
}

/// x = t + 36 t (1 − t) needs the force −72 m.
#[test]
fn a_bent_path_has_its_own_force_in_any_units() {
    let arched = covector("L = 2 x'^2/2; x'(0) = 1", 1.0, ARCHED);
    assert!(
        arched
            .conclusion
            .contains("true motion has less action, by 432")
    );
    assert_digits(&values(&arched), &[433.0, 1.0], 5);
    let force = typed(NEEDED_FORCE, "L = x'^2; x'(0) = 1", &settings(1.0, ARCHED));
    force.assert_on_graph(&force.curves(Ink::Force)[0], |_| -144.0);
    assert_digits(&numbers(&force.status()), &[74.0, -70.0], 5);
    let light = covector("L = 1e-27 x'^2; x'(0) = 1", 1.0, ARCHED);
    assert_eq!(light.terms[0].value, "4.3300×10⁻²⁵");
}

/// The bend b = 36 u (1 − u), with u = t/T, adds ∫ (ḃ² − b²)/2 = 216/T − 21.6 T under any force.
#[test]
fn the_true_motion_has_less_action_only_before_its_conjugate_point() {
    for force in ["0", "3 cos(2 t) - x'/2"] {
        for (t1, sign) in [(1.0, ">"), (4.0, "<")] {
            let said = covector(&format!("{SPRING}; f = {force}"), t1, ARCHED);
            let all = values(&said);
            let (motion, path) = all.split_last().unwrap();
            let excess = path.iter().sum::<f64>() - motion;
            assert_digits(&[excess], &[216.0 / t1 - 21.6 * t1], 4);
            assert_eq!(said.terms[path.len()].sign, sign);
            assert_eq!(said.conclusion.contains("applied work"), force != "0");
        }
    }
    assert!(
        covector(SPRING, 1.0, TILTED)
            .conclusion
            .contains("ends differ")
    );
}

/// The spring's conjugate point is at t = π. Damping moves it, and then it shows nothing.
#[test]
fn a_lesser_action_is_put_down_to_a_conjugate_point_only_where_that_is_the_reason() {
    let damped = format!("{SPRING}; f = -x'/2");
    let negative = "L = -x'^2/2 + x^2/2; x(0) = 1";
    for (text, t1, is_less, is_past) in [
        (SPRING, 1.0, false, false),
        (SPRING, 4.0, true, true),
        (&damped, 4.0, true, false),
        (negative, 1.0, true, false),
    ] {
        let said = covector(text, t1, ARCHED).conclusion;
        assert_eq!(said.contains("not always least"), is_less, "{said}");
        assert_eq!(said.contains("point at $t$ = 3.14"), is_past, "{said}");
        let rings = typed(PATH, text, &settings(t1, ARCHED)).dots(Ink::Alert);
        let times: Vec<f64> = rings.iter().map(|ring| ring.x).collect();
        assert_digits(&times, &[PI][..usize::from(is_past)], 5);
    }
}

/// Under f = 3, the path x = 3t²/2 + 36 t (1 − t) needs an extra force of −72.
#[test]
fn the_applied_work_is_set_apart_from_that_of_the_extra_force() {
    let pushed = "L = x'^2/2; f = 3";
    let arch = |bend| format!("duration=8&interval=0,1&bend={bend}&variation=0,0.75,1,0.75,0");
    let shift = typed(DISPLACEMENT, pushed, &arch(ARCHED)).dots(Ink::Rate);
    let area = 2.0 / 3.0 * shift.iter().fold(0.0, |most, point| point.y.max(most));
    for (bend, extra, verdict) in [
        (ARCHED, -72.0, "not a true motion"),
        (STRAIGHT, 0.0, "level"),
    ] {
        let terms = values(&report(VARIATION, &link(pushed, &arch(bend))));
        assert_digits(&terms, &[-3.0 - extra, 3.0, extra].map(|f| f * area), 4);
        assert!(words(&typed(ACTION_CURVE, pushed, &arch(bend))).contains(verdict));
    }
}

/// At a corner, the slope of the acceleration would change however small the nudge.
#[test]
fn a_path_goes_through_its_offsets_and_needs_a_force_without_corners() {
    let offsets = [0.0, 0.3, -0.2, 1.0, 0.0, 0.5, 0.1];
    let bend = Displacement::new(1, 0, [0.0, 6.0], &offsets).unwrap();
    let acceleration = |t: f64| bend.jet(t).acceleration[0];
    let nudge = 1e-4;
    for (knot, offset) in offsets.into_iter().enumerate() {
        let t = knot as f64;
        assert!((bend.value(t) - offset).abs() < 1e-11);
        let [before, at, after] = [-nudge, 0.0, nudge].map(|shift| acceleration(t + shift));
        let turn = (after - 2.0 * at + before) / nudge;
        assert!(turn.abs() < 100.0 * nudge, "{turn} at {t}");
        let differenced = (bend.rate(t + nudge) - bend.rate(t - nudge)) / (2.0 * nudge);
        assert!((differenced - at).abs() < 1e-6);
    }
}

#[test]
fn an_action_is_given_only_if_it_exists() {
    let said = |text| covector(text, 1.0, "0,-5,-8,-9,-8,-5,0").conclusion;
    assert!(said("L = x'^2/2 + sqrt(x); x(0) = 1").contains("leaves the domain"));
    assert!(said("L = x'^2/2 - 1/x^2; x(0) = 1").contains("Flatten it"));
    assert!(!said(SPRING).contains("Flatten it"));
    // W = −sin(2t)/4 along x = cos t, here over fifty periods.
    let long = values(&covector(SPRING, 320.0, STRAIGHT));
    assert_digits(&long[..1], &[-640_f64.sin() / 4.0], 5);
}

#[test]
fn a_motion_that_ends_is_not_offered_as_true() {
    let escaping = "L = x'^2/2 + x^4; x(0) = 1";
    for (text, has_motion) in [(SPRING, true), (escaping, false)] {
        let said = covector(text, 5.0, STRAIGHT).conclusion;
        assert_eq!(said.contains("no true motion"), !has_motion, "{said}");
        let drawn = words(&typed(PATH, text, &settings(5.0, STRAIGHT)));
        assert_eq!(drawn.contains("true motion"), has_motion);
    }
}

#[test]
fn a_jump_in_the_lagrangian_is_named_where_it_takes_an_impulse() {
    for (text, t1, bend, is_met) in [
        (WALLED, 1.0, TILTED, true),
        (WALLED, 3.0, ARCHED, true),
        (WALLED, 1.0, STRAIGHT, false),
        ("L = x'^2/2 - floor(x/3); x(0) = 1", 1.0, ARCHED, true),
        ("L = x'^2/2 - x^2 step(x); x(0) = -1", 1.0, ARCHED, false),
        ("L = x'^2/2 - abs(x); x(0) = -1", 1.0, ARCHED, false),
        ("L = x'^2/2 + x step(t - 0.4); x(0) = 1", 1.0, ARCHED, false),
        ("L = (1 + step(t - 0.4)) x'^2; x(0) = 1", 1.0, ARCHED, true),
    ] {
        let said = covector(text, t1, bend).conclusion;
        assert_eq!(said.contains("impulse"), is_met, "{text}: {said}");
        let said = variation(text, t1, bend).conclusion;
        assert_eq!(said.contains("impulse"), is_met, "{text}: {said}");
        assert_eq!(said.contains("agree"), !is_met, "{text}: {said}");
    }
}

/// For a shift by δ of x = cos t, DW = −δ sin t₁, whatever constant L has.
#[test]
fn the_slope_of_the_action_does_not_depend_on_a_constant() {
    for text in [SPRING, "L = x'^2/2 - x^2/2 - 9e16; x(0) = 1"] {
        let shift = typed(DISPLACEMENT, text, &settings(1.0, STRAIGHT));
        let size = shift.curves(Ink::Rate)[0][0].y;
        let sides = variation(text, 1.0, STRAIGHT);
        assert!(sides.conclusion.contains("agree"), "{}", sides.conclusion);
        assert_digits(&numbers(&sides.terms[0].value), &[-size * 1_f64.sin()], 4);
    }
}

#[test]
fn a_path_relaxes_unless_no_motion_joins_its_ends() {
    let refusal = |t1: f64| {
        let desk = Desk::default();
        let stage = stage(&link(SPRING, &settings(t1, TILTED)), &desk);
        desk.resolve(|| action::relax(&stage)).err()
    };
    assert_eq!(refusal(3.0), None);
    assert_eq!(refusal(PI), Some(Refusal::NoTrueMotion));
}
