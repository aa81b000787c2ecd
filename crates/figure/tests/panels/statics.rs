//! The verdicts of Statics, each where it holds and where it must not appear.

use crate::support::{Drawn, assert_digits, draw, numbers, report};
use crate::typed::{assert_said, link, typed, words};
use actio_figure::canvas::{Handle, Ink, Mark};
use actio_figure::panels::*;
use actio_figure::{Gesture, Reason};
use glam::DVec2;

const CAR: &str = "coordinates u; X = 3 t^2/2 + sin u; Y = -cos u; L = (X'^2 + Y'^2)/2 - 4 Y";
const BETATRON: &str = "L = x'^2 + y'^2 + t (x y' - y x') - x^2 - y^2";
const BOWL: &str = "L = x'^2 + y'^2 - x^2 - y^2";

/// Unit masses in a potential of x, y and z, as far as it has them.
pub fn well(potential: &str) -> String {
    let has = |name: char| potential.contains(name);
    let term = |name: char| format!("{name}'^2/2");
    let terms: Vec<String> = "xyz".chars().filter(|&name| has(name)).map(term).collect();
    format!("L = {} - ({potential})", terms.join(" + "))
}

#[track_caller]
fn assert_verdict(verdict: &str, texts: &[impl AsRef<str>]) {
    for text in texts.iter().map(AsRef::as_ref) {
        let said = typed(LOADED_PICTURE, text, "duration=1").status();
        assert_eq!(said, verdict, "{text}");
    }
}

#[test]
fn stable_is_a_strict_minimum_in_every_coordinate() {
    let minima = [
        "x^2",
        "x^4",
        "|x|",
        "|x| - x^2",
        "x^2 + y^2 + z^2",
        "x^4 + (x - y)^2",
        "x^2 + y^2 + z^4",
        "|x| + |y|",
        "sqrt(x^2 + y^2)",
        "1e-30 x^2 + y^2",
        "x + 100 step(-x)",
    ];
    assert_verdict("stable", &minima.map(well));
    let others = [
        "-x^2",
        "-x^4",
        "x^3",
        "x^2 - |x|",
        "(x^2 + y^2 - z^2)/2",
        "x^2 + y^2 - z^4",
        "x^2 + y^2 + z^2 + 3 x z",
        "x^3 - 3 x y^2",
        "x y z",
        "(y - x^2)(y - 2 x^2)",
    ];
    assert_verdict("unstable", &others.map(well));
    let level = ["0 x", "x", "(x - y)^2", "x^2 + 0 y", "x^2 y^2", "|x - y|"];
    assert_verdict("neutral", &level.map(well));
    assert_verdict("neutral", &[well("x^2 y^2") + "; x(0) = 0.9"]);
}

#[test]
fn a_soft_direction_that_rounding_hides_gets_no_verdict() {
    let hidden = [
        well("(x - y)^2 + 1e-16 y^2"),
        well("(x - y)^2 - 1e-16 y^2"),
        well("3 (1e12 (x - sin y)^2 - 1e-4 cos y)/2"),
        well("(x - y)^2 + 1e-16 (y - z)^2") + "; x(0) = 0.3; y(0) = 0.5",
    ];
    assert_verdict("too soft in one direction to tell its stability", &hidden);
    assert_verdict("stable", &[well("1e12 x^2 - 1e-4 cos y")]);
    assert_verdict("unstable", &[well("x^2 - 1e-16 y^2")]);
    let level = ["(x - y)^2 + 1e-16 z^2", "(x - y)^2 + 1e-10 (y - z)^2"];
    assert_verdict("neutral", &level.map(well));
}

#[test]
fn a_total_derivative_changes_no_verdict() {
    for gauge in ["t x^2", "-t x^2", "x^2 sin t + t^2 x", "x^3"] {
        let gauged = |potential| format!("{} + d/dt ({gauge})", well(potential));
        assert_verdict("stable", &["x^2/2", "x^2 + y^2", "x^4"].map(gauged));
        assert_verdict("unstable", &["-x^2/2", "x^2 - y^2"].map(gauged));
        assert_verdict("neutral", &[gauged("0 x")]);
    }
    assert_verdict("stable", &[format!("{BOWL} + d/dt (9 t x y)")]);
}

#[test]
fn no_stability_is_claimed_where_the_potential_does_not_decide() {
    let trap = "L = x'^2 + y'^2 + x^2 + y^2 + 9 (x y' - y x')";
    assert_verdict("no minimum, but gyroscopic forces act", &[trap]);
    assert_verdict("stable", &[format!("{BOWL} + x y'").as_str(), CAR]);
    assert_verdict("the force has no potential to judge by", &[BETATRON]);
    let changing = [
        "L = x'^2 - (1 + cos 2t) x^2",
        "L = x'^2 - (x - t)^2",
        "L = x'^2 - x^4 cos t",
        "L = (2 + sin t) x'^2 - x^2",
    ];
    assert_verdict("held at $t$ = 0; the system changes with time", &changing);
    let negative = ["L = x^2 - x'^2", "L = -x^2 - x'^2"];
    assert_verdict(
        "a mass is negative, so the potential does not decide",
        &negative,
    );
    assert_verdict("undefined here", &[well("1/x"), well("ln(x - 1)")]);
    let many = |power: u32| {
        let term = |k: u32| format!("x{k}'^2 - x{k}^{power}");
        format!("L = {}", (1..=8).map(term).collect::<Vec<_>>().join(" + "))
    };
    assert_verdict(
        "flat or kinked, and too large to probe for stability",
        &[many(4)],
    );
    assert_verdict("stable", &[many(2)]);
}

#[test]
fn a_load_runs_away_only_beyond_the_greatest_force() {
    // The slopes are at most 1.
    for potential in ["sqrt(1 + x^2)", "|x|", "-cos x"] {
        let under = |f: f64| typed(LOADED_PICTURE, &well(potential), &format!("load=0,{f}"));
        assert_eq!(under(0.8).status(), "stable", "{potential}");
        assert_eq!(under(1.2).status(), "it runs away under this load");
    }
}

#[test]
fn a_pendulum_in_a_car_hangs_at_the_foot_of_its_apparent_potential() {
    let hanging = numbers(&typed(CONSTITUTIVE_SET, CAR, "duration=8").status());
    assert_digits(&hanging[..1], &[-0.75_f64.atan()], 3);
    let drawn = typed(POTENTIAL, CAR, "duration=8");
    let apparent = |u: f64| 3.0 * u.sin() - 4.0 * u.cos();
    drawn.assert_on_graph(&drawn.curves(Ink::Energy)[0], apparent);
    assert_digits(&numbers(&drawn.status()), &[-5.0], 4);
    assert_said(POTENTIAL, "inertial", &[CAR], &[BOWL, "L = x'^2 - t x"]);
}

#[test]
fn folds_are_where_the_force_turns() {
    let ranged = |potential: &str| format!("{}; x(0) = 1 in -2..2", well(potential));
    for (potential, count) in [("x^4 - x^2", 2), ("x^3", 1), ("x^4", 0), ("1/x", 0)] {
        let drawn = typed(CONSTITUTIVE_SET, &ranged(potential), "duration=1");
        let said = format!("with {count} folds");
        assert!(words(&drawn).contains(&said), "{}", words(&drawn));
        assert_eq!(drawn.dots(Ink::Alert).len(), count, "{potential}");
    }
    assert_said(CONSTITUTIVE_SET, "others held", &[BOWL], &[CAR]);
    let [wells, flat] = ["x^4 - x^2 + y^2", "x^4 + y^2"].map(ranged);
    assert_said(FORCE_PLANE, "no folds", &[BOWL, &flat], &[&wells]);
    let folds = typed(CONFIGURATION_PLANE, &wells, "duration=1").curves(Ink::Alert);
    assert!(!folds.concat().is_empty());
    for point in folds.concat() {
        assert_digits(&[point.x.abs()], &[6_f64.powf(-0.5)], 2);
    }
}

#[test]
fn the_shading_says_what_it_stands_for() {
    let saddle = &well("x^2 + y^2 - z^2");
    let shaken = "L = x'^2 + y'^2 - (1 + cos 2t) x^2 - y^2";
    let gauged = &format!("{BOWL} + d/dt (t x y)");
    let panel = CONFIGURATION_PLANE;
    assert_said(
        panel,
        "shaded: stable\n",
        &[BOWL, gauged],
        &[saddle, shaken],
    );
    assert_said(panel, "with the others held", &[saddle], &[BOWL]);
    assert_said(panel, "a minimum in this plane", &[shaken], &[BOWL]);
    assert_said(panel, "no potential", &[BETATRON], &[BOWL, gauged]);
    let reason = |text: &str| typed(panel, text, "duration=1").figure.reason;
    assert_eq!(
        reason(&well("x^2 + 0 y")),
        Some(Reason::NeedsTwoCoordinates)
    );
    assert_eq!(reason(&well("x y")), None);
}

#[test]
fn virtual_work_tells_the_forces_that_hold() {
    let car_holds = format!("0.5,{}", 3.0 * 0.5_f64.cos() + 4.0 * 0.5_f64.sin());
    for (text, probe, verdict) in [
        (well("x^2").as_str(), "0.5,1", "They are equal"),
        (&well("x^2"), "0.5,1.001", "They differ"),
        (&well("x^4"), "0,0", "They are equal"),
        (&well("1e-20 x^2"), "0.5,1e-20", "They are equal"),
        (&well("1e-20 x^2"), "0.5,2e-20", "They differ"),
        (&well("1e9 + x^2"), "0.5,1", "They are equal"),
        (CAR, &car_holds, "They are equal"),
        (CAR, "0,0", "They differ"),
        (&well("|x|"), "0,0.5", "lies between"),
        (&well("|x|"), "0,1.5", "lies outside"),
        (&well("|x|"), "0.00001,0.5", "They differ"),
        (&well("ln(x + 1)"), "-2,1", "not defined"),
        (BOWL, "0.5,1", "Only"),
    ] {
        let settings = format!("duration=1&probe={probe},0.1");
        let said = report(VIRTUAL_WORK, &link(text, &settings)).conclusion;
        assert!(said.contains(verdict), "{text} at {probe}: {said}");
        assert_eq!(said.contains("others are held"), text == BOWL);
    }
}

fn handle<'a>(drawn: &'a Drawn, label: &str) -> &'a Handle {
    let mut handles = drawn.figure.backdrop.handles.iter();
    handles.find(|one| one.label.starts_with(label)).unwrap()
}

/// Why a drag of a handle to a pixel is refused, if it is.
fn refusal(drawn: &Drawn, handle: &Handle, to: DVec2) -> Option<String> {
    let from = handle.at;
    let gesture = Gesture {
        from,
        previous: from,
        to,
    };
    let outcome = (handle.act)(&drawn.scene, gesture);
    outcome.err().map(|refusal| refusal.to_string())
}

#[test]
fn a_force_is_refused_only_if_nothing_balances_it() {
    for (potential, is_bounded) in [("|x|", true), ("x^2", false)] {
        let drawn = typed(CONSTITUTIVE_SET, &well(potential), "duration=1");
        let force = handle(&drawn, "Force");
        // The top of the plot is above every force on the set.
        let said = refusal(&drawn, force, force.at.with_y(0.0));
        assert_eq!(
            said.is_some_and(|said| said.contains("run away")),
            is_bounded
        );
    }
}

/// A spring of stiffness 8 is stretched by (1, 1), and displaced by (1, 0).
fn affine(basis: &str) -> Drawn {
    let geometry = format!("0,0,0,0,1,1,1,0,{basis},1,0,0,1");
    draw(AFFINE_SPACE, &format!("k=8&tab=plane&geometry={geometry}"))
}

#[test]
fn the_lines_that_a_displacement_crosses_add_up_to_the_work() {
    let drawn = affine("1,0,0,1");
    let is_line =
        |mark: &&Mark| matches!(mark, Mark::Fill(outline, Ink::Force, _) if outline.len() == 5);
    let lines = drawn.figure.backdrop.marks.iter().filter(is_line).count();
    // One is at its foot.
    assert_eq!(numbers(&drawn.status())[0] * (lines - 1) as f64, 8.0);
}

#[test]
fn only_a_dependent_basis_is_refused() {
    assert_eq!(affine("1,2,2,4").figure.reason, Some(Reason::Collapsed));
    let drawn = affine("1,0,0,1");
    assert_eq!(drawn.figure.reason, None);
    let [first, second] = ["Basis vector 1", "Basis vector 2"].map(|name| handle(&drawn, name));
    assert!(
        refusal(&drawn, first, second.at)
            .unwrap()
            .contains("independent")
    );
    assert_eq!(refusal(&drawn, first, first.at.lerp(second.at, 0.5)), None);
}

#[test]
fn a_floor_holds_any_force_that_does_not_lift_the_weight() {
    let half_lines = |potential: &str| {
        let text = format!("{}; x(0) = 1", well(potential));
        let mut curves = typed(CONSTITUTIVE_SET, &text, "duration=8").curves(Ink::Text);
        curves.retain(|curve| matches!(curve[..], [low, high] if low.x == high.x));
        curves
    };
    let found = half_lines("x + 100 step(-x)");
    let [low, high] = found.concat()[..] else {
        panic!("{found:?}");
    };
    assert!(low.y < 0.0 && high.distance(DVec2::Y) < 1e-3, "{found:?}");
    assert!(half_lines("x^2").is_empty());
}
