//! The labels and reasons of Modes, each where it holds and where it must not appear.

use crate::statics::well;
use crate::support::{assert_digits, draw, numbers};
use crate::typed::{assert_said, typed};
use actio_figure::Reason;
use actio_figure::canvas::{Ink, Mark};
use actio_figure::panels::{FREQUENCIES, SHAPES};

const KAPITZA: &str = "coordinates u; X = sin u; Y = 0.1 cos(60 t) - cos u
L = (X'^2 + Y'^2)/2 - 9.81 Y";

fn labels(text: &str, settings: &str) -> String {
    let description = typed(SHAPES, text, settings).figure.description;
    let list = description.trim_start_matches("The modes: ");
    list.trim_end_matches('.').to_owned()
}

#[track_caller]
fn assert_labels(text: &str, wanted: &str) {
    assert_eq!(labels(text, "duration=8"), wanted, "{text}");
}

#[test]
fn a_particle_drifts_freely_round_a_ring_shaped_valley() {
    let hat = "(x^2 + y^2)/2 - (x^2 + y^2)^2/4; x(0) = 0.5; y(0) = 0.3";
    let tether = "-(sqrt(x^2 + y^2) - 1)^2/2; x(0) = 1.2";
    for (rest, radial) in [(hat, "1.414"), (tether, "1.000")] {
        let text = format!("y'(0) = 1; L = (x'^2 + y'^2)/2 + {rest}");
        let said = typed(SHAPES, &text, "duration=20").figure.description;
        assert_eq!(
            said,
            format!("The modes: drifts freely; frequency {radial}.")
        );
    }
}

#[test]
fn a_ring_turns_freely_whatever_its_masses_and_springs() {
    let bonds = [
        "({a} - {b})^2",
        "(1 - cos({a} - {b}))",
        "({a} - {b} - 0.7)^2",
    ];
    for (count, bond) in [3, 4, 6]
        .into_iter()
        .flat_map(|n| bonds.map(|bond| (n, bond)))
    {
        for unevenness in [0.0, 0.37] {
            let mut text = "x0(0) = 0.3; L = 0".to_owned();
            for i in 0..count {
                let own = 1.0 + unevenness * f64::from(i);
                let next = format!("x{}", (i + 1) % count);
                let spring = bond.replace("{a}", &format!("x{i}")).replace("{b}", &next);
                text += &format!(" + {own} x{i}'^2 - {spring}/{own}");
            }
            let said = typed(SHAPES, &text, "duration=1").figure.description;
            assert!(
                said.starts_with("The modes: drifts freely; freq"),
                "{text}: {said}"
            );
        }
    }
}

#[test]
fn a_free_chain_has_its_modes_before_a_push_has_reached_its_far_end() {
    let mut text = "x0(0) = 0.3; L = x0'^2/2".to_owned();
    for i in 1..8 {
        text += &format!(" + x{i}'^2/2 - (x{i} - x{})^2/2", i - 1);
    }
    let wanted = (1..8).map(|k| 2.0 * (f64::from(k) * std::f64::consts::PI / 16.0).sin());
    let wanted: Vec<f64> = wanted.collect();
    for duration in ["duration=0.1", "duration=1", "duration=3"] {
        assert_digits(&numbers(&labels(&text, duration)), &wanted, 4);
    }
}

#[test]
fn arrows_show_masses_that_swing_together_and_against_each_other() {
    let arrows = draw(SHAPES, "system=coupled-oscillators").overlay.marks;
    let way = |mark: &Mark| match mark {
        Mark::Fill(head, Ink::Velocity, _) => Some((head[0] - head[1]).x.signum()),
        _ => None,
    };
    let [a, b, c, d] = arrows.iter().filter_map(way).collect::<Vec<_>>()[..] else {
        panic!("each of two modes has two masses");
    };
    assert_eq!([a * b, c * d], [1.0, -1.0]);
}

#[test]
fn only_a_level_direction_drifts_freely() {
    for (potential, wanted) in [
        ("0 x", "drifts freely"),
        ("(x - y)^2", "drifts freely; frequency 2.000"),
        ("x^4", "oscillates, not linear"),
        ("(x - 0.3)^6", "oscillates, not linear"),
        ("x^2/2 + cos x", "oscillates, not linear"),
        ("|x|", "oscillates, not linear"),
        ("x^2 + x^2 step(x)", "oscillates, not linear"),
        ("x^4 + 2 y^2", "oscillates, not linear; frequency 2.000"),
        ("-x^4", "unstable, not linear"),
        ("x^3", "unstable, not linear"),
        ("-|x|", "unstable, not linear"),
        ("max(x, 0)^2", "held on one side only"),
        ("x^4 sin t", "flat to first order"),
        ("2 x^2", "frequency 2.000"),
        ("-2 x^2", "unstable, rate 2.00"),
    ] {
        assert_labels(&well(potential), wanted);
    }
}

#[test]
fn a_soft_mode_beside_a_stiff_one_is_right_or_too_slow_to_tell() {
    // A unit mass on k x² has ω² = 2k. Two on k (x − y)² have 4k, and a third held to them by
    // c (y − z)² has 3c, for c far below k.
    for (potential, wanted) in [
        ("x^2 + 1e-16 y^2", "frequency 1.414×10⁻⁸; frequency 1.414"),
        (
            "5e11 x^2 - 1e-4 cos y",
            "frequency 0.01000; frequency 1.000×10⁶",
        ),
        (
            "1 + 2 x^2 + 1e-16 y^4",
            "oscillates, not linear; frequency 2.000",
        ),
        ("(x - y)^2 + 1e-16 y^2", "too slow to tell; frequency 2.000"),
        (
            "1e12 (x - y)^2 - 1e-4 cos y",
            "too slow to tell; frequency 2.000×10⁶",
        ),
        (
            "(x - y)^2 + 1e-16 z^2",
            "drifts freely; frequency 1.414×10⁻⁸; frequency 2.000",
        ),
    ] {
        for start in ["", "; x(0) = 0.3; y(0) = 0.5"] {
            assert_labels(&(well(potential) + start), wanted);
        }
    }
    let chain = "drifts freely; frequency 1.732×10⁻⁵; frequency 2.000";
    assert_labels(&well("(x - y)^2 + 1e-10 (y - z)^2"), chain);
    let softer = "too slow to tell; drifts freely; frequency 2.000";
    assert_labels(&well("(x - y)^2 + 1e-12 (y - z)^2"), softer);
    let ring = "drifts freely; frequency 2.449; frequency 2.449";
    assert_labels(&well("(x - y)^2 + (y - z)^2 + (z - x)^2"), ring);
}

#[test]
fn gyroscopic_modes_have_the_roots_of_their_quadratic() {
    // With the potential k r²/2 in a field b, the frequencies solve ω² ∓ b ω = k.
    let charge =
        |k: i32, b: i32| format!("L = (x'^2 + y'^2)/2 + {b}/2 (x y' - y x') - ({k})/2 (x^2 + y^2)");
    let turning = "frequency 1.000, gyroscopic; frequency 3.000, gyroscopic";
    assert_labels(&charge(3, 2), turning);
    assert_labels(&charge(-3, 4), turning);
    assert_labels(&charge(4, 0), "frequency 2.000; frequency 2.000");
    let free = "rests anywhere; frequency 2.000, gyroscopic";
    assert_labels(&charge(0, 2), free);
    let spirals = labels(&charge(-5, 2), "duration=1");
    for spiral in ["frequency 1.00, rate 2.00", "frequency 1.00, rate −2.00"] {
        assert!(spirals.contains(spiral), "{spirals}");
    }
    let quartic = "L = (x'^2 + y'^2)/2 + x y' - y x' - (x^2 + y^2)^2";
    assert_labels(quartic, "flat to first order; frequency 2.000, gyroscopic");
}

#[test]
fn a_penning_trap_in_si_units_has_a_magnetron_mode() {
    let trap = "L = m/2 (x'^2 + y'^2 + z'^2) + Q B/2 (x y' - y x') - m w^2/4 (2 z^2 - x^2 - y^2)
        m = 9.109e-31; Q = 1.602e-19; B = 5; w = 4e8; x(0) = 1e-5; z(0) = 1e-4";
    // The modes are at w²/2c, w and c, for the cyclotron frequency c = 8.7935e11.
    let said = labels(trap, "duration=1e-10");
    let wanted =
        "frequency 90980, gyroscopic; frequency 4.000×10⁸; frequency 8.794×10¹¹, gyroscopic";
    assert_eq!(said, wanted);
}

/// The rates are from the monodromy matrix, integrated by SciPy's DOP853.
#[test]
fn kapitzas_pendulum_has_modes_both_ways_up() {
    let about = |text: &str, number: u32| labels(text, &format!("duration=1&equilibrium={number}"));
    for text in [KAPITZA, &format!("{KAPITZA} + d/dt (30 cos(u) sin(60 t))")] {
        assert_eq!(about(text, 0), "frequency 5.320 (Floquet)");
        assert_eq!(about(text, 1), "frequency 2.877 (Floquet)");
    }
    let slow = KAPITZA.replace("60", "30");
    assert_eq!(about(&slow, 1), "unstable, rate 2.33 (Floquet)");
}

#[test]
fn a_steady_system_in_disguise_has_plain_modes() {
    assert_labels("L = x'^2/2 - 2 x^2 + d/dt (x^2 sin t)", "frequency 2.000");
    let hoop = "coordinates u; X = sin u cos 2t; Y = sin u sin 2t; Z = -cos u
        L = (X'^2 + Y'^2 + Z'^2)/2 - 2 Z";
    // It rests where cos u = 1/2, and ω = 2 sin u.
    assert_digits(&numbers(&labels(hoop, "duration=8")), &[3_f64.sqrt()], 4);
}

#[test]
fn missing_modes_have_their_own_reason() {
    let reason = |panel, text: &str| typed(panel, text, "duration=1").figure.reason;
    assert_eq!(reason(SHAPES, &well("x")), Some(Reason::NoEquilibrium));
    let towed = well("(x - sin t)^2");
    assert_eq!(reason(SHAPES, &towed), Some(Reason::MovingEquilibrium));
    assert_eq!(reason(FREQUENCIES, &towed), Some(Reason::NoModes));
    assert_eq!(reason(FREQUENCIES, KAPITZA), None);
    let quartic = well("x^4");
    assert_eq!(reason(FREQUENCIES, &quartic), Some(Reason::NoFrequencies));
    assert_eq!(reason(FREQUENCIES, &well("x^4 + y^2")), None);
    for (text, cause) in [
        (well("|x - y| + x^2 + y^2"), "kink"),
        (well("sqrt(x^2 + y^2)"), "kink"),
        (well("(1 + t) x^2"), "no period"),
        (well("1e9 (2 + cos t) x^2"), "too many oscillations"),
        ("L = x^2 x'^2 - x^2; x(0) = 1".to_owned(), "singular"),
    ] {
        let said = reason(SHAPES, &text).map(|reason| reason.to_string());
        assert!(
            said.as_ref().is_some_and(|said| said.contains(cause)),
            "{text}: {said:?}"
        );
    }
}

#[test]
fn the_stems_say_what_is_no_frequency() {
    let [bowl, hill, flat] = &["x^2", "-x^2", "x^4 + y^2"].map(well);
    assert_said(FREQUENCIES, "a rate of growth", &[hill], &[bowl, flat]);
    assert_said(FREQUENCIES, "left out", &[flat], &[bowl, hill]);
}

#[test]
fn a_ball_on_a_floor_has_an_equilibrium_but_no_modes() {
    for ball in ["x'^2/2 - x", "(x' + t)^2/2 - x", "x'^2 + y'^2 - x - y^2"] {
        let text = format!("L = {ball} - 100 step(-x); x(0) = 1");
        let reason = typed(SHAPES, &text, "duration=8").figure.reason.unwrap();
        assert!(reason.to_string().contains("jump"), "{ball}: {reason}");
    }
}

#[test]
fn a_total_derivative_hides_no_equilibrium_of_an_angle() {
    let pendulum = "L = u'^2/2 + 4 cos(u) + d/dt (t u^2); u(0) = 0.3";
    let upright = labels(pendulum, "duration=8&equilibrium=1");
    assert_eq!(upright, "unstable, rate 2.00");
}

#[test]
fn modes_in_moving_frames_have_their_closed_forms() {
    let assert_squares = |text: &str, squares: &[f64]| {
        let wanted: Vec<f64> = squares.iter().map(|square| square.sqrt()).collect();
        assert_digits(&numbers(&labels(text, "duration=8")), &wanted, 4);
    };
    // A lift that outruns gravity by 4 hangs its pendulum upwards.
    let lift = "coordinates u; X = sin u; Y = -13 t^2/2 - cos u; L = (X'^2 + Y'^2)/2 - 9 Y";
    assert_squares(lift, &[4.0]);
    // A double pendulum has ω² = g (2 ∓ √2), and in this car the apparent g is 5.
    let car = "coordinates a, b; X = 3 t^2/2 + sin a; Y = -cos a; P = X + sin b; Q = Y - cos b
        L = (X'^2 + Y'^2 + P'^2 + Q'^2)/2 - 4 Y - 4 Q";
    assert_squares(car, &[10.0 - 50_f64.sqrt(), 10.0 + 50_f64.sqrt()]);
    // At Lagrange's fourth point, 2ω² = 1 ∓ √(1 − 27 μ (1 − μ)).
    let trojan = "L = ((x' - y)^2 + (y' + x)^2)/2 + 0.99/sqrt((x + 0.01)^2 + y^2) \
        + 0.01/sqrt((x - 0.99)^2 + y^2); x(0) = 0.49; y(0) = 0.87";
    let root = (1.0_f64 - 27.0 * 0.01 * 0.99).sqrt();
    assert_squares(trojan, &[0.5 - 0.5 * root, 0.5 + 0.5 * root]);
}
