//! The equilibria that Motion reads off the constitutive set, and those of the phase portrait.

use crate::statics::well;
use crate::support::{assert_digits, numbers};
use crate::typed::{assert_said, typed};
use actio_figure::canvas::{Ink, Mark};
use actio_figure::panels::{BLOB, CONSTITUTIVE, LOADED_PICTURE};

/// A motion from x = −1.7, which is fast enough to pass all that there is to see.
fn passing(potential: &str) -> String {
    format!("{}; x(0) = -1.7; x'(0) = 4", well(potential))
}

fn status(potential: &str) -> String {
    typed(CONSTITUTIVE, &passing(potential), "duration=1.5").status()
}

#[test]
fn rests_are_named_to_every_digit_shown() {
    for (potential, rests) in [
        ("(x - 0.3)^2", &[0.3][..]),
        ("|x - 0.3|", &[0.3]),
        ("(x - 0.3)^6/100", &[0.3]),
        ("x^4/4 - x^2", &[-2_f64.sqrt(), 0.0, 2_f64.sqrt()]),
        ("(x - 0.3)^3/10", &[0.3]),
    ] {
        assert_digits(&numbers(&status(potential)), rests, 3);
    }
}

#[test]
fn rests_are_counted_or_denied_only_as_they_are() {
    assert_eq!(status("x"), "nowhere here to stand still");
    assert_eq!(status("x^3/10 + x/100"), "nowhere here to stand still");
    for level in ["0 x", "max(|x| - 1, 0)^2"] {
        assert_eq!(status(level), "rests anywhere on a whole stretch");
    }
    assert_digits(&numbers(&status("-exp(-200 (x - 0.3)^2)")), &[0.3], 3);
    // The force has the zeros ±0.5 and ±1.
    assert_eq!(status("(x^5/5 - 5 x^3/12 + x/4)/100"), "4 equilibria");
}

#[test]
fn the_portrait_says_which_fixed_points_it_has() {
    let [bowl, flat, wells, slope, free] = &["x^2", "x^4", "x^4 - x^2", "x", "0 x"].map(passing);
    let driven = &format!("{bowl}; f = cos t");
    let shaken = &passing("(2 + cos t) x^2");
    let reversed = "L = x^2 - x'^2; x(0) = 1";
    assert_said(
        BLOB,
        "separatrices",
        &[wells],
        &[bowl, flat, slope, reversed],
    );
    assert_said(
        BLOB,
        "no isolated equilibrium",
        &[slope, free],
        &[bowl, flat],
    );
    assert_said(BLOB, "without the drive", &[driven], &[bowl, shaken]);
    assert_said(BLOB, "not sought", &[shaken], &[bowl, driven]);
    assert_said(BLOB, "held at its start", &[&passing("x^2 + y^2")], &[bowl]);
}

#[test]
fn the_portrait_marks_fixed_points_where_the_force_vanishes() {
    for (potential, duration, places) in [
        ("x^4 - 2 x^2", 4, &[-1.0, 0.0, 1.0][..]),
        ("|x - 0.3|", 12, &[0.3]),
        ("-(x - 0.3)^3/10", 4, &[0.3]),
    ] {
        let text = format!("{}; x(0) = -1.7", well(potential));
        let marks = typed(BLOB, &text, &format!("duration={duration}")).dots(Ink::Energy);
        assert_eq!(marks.len(), places.len(), "{potential}: {marks:?}");
        for (mark, place) in marks.iter().zip(places) {
            assert!((mark.x - place).hypot(mark.y) < 1e-4, "{potential}: {mark}");
        }
    }
}

#[test]
fn a_fixed_point_is_hollow_if_motions_leave_it() {
    for (text, is_left) in [
        ("L = x'^2 - x^2", false),
        ("L = x^2 - x'^2", false),
        ("L = x'^2 - x^2; f = -x'/9", false),
        ("L = x'^2 - x^2; f = (1 - x^2) x'", true),
        ("L = x'^2 + x^2; x'(0) = -0.9", true),
    ] {
        let drawn = typed(BLOB, &format!("{text}; x(0) = 1"), "duration=5");
        let ink = |mark: &Mark| match mark {
            Mark::Dots(_, pen) => Some(pen.ink),
            _ => None,
        };
        // A full dot lies on a rim of paper, and a ring does not.
        let inks: Vec<Ink> = drawn.figure.backdrop.marks.iter().filter_map(ink).collect();
        let disc = inks.iter().position(|&ink| ink == Ink::Energy).expect(text);
        let has_rim = disc > 0 && inks[disc - 1] == Ink::Paper;
        assert_eq!(!has_rim, is_left, "{text}");
    }
}

#[test]
fn cusps_and_walls_are_rests_and_poles_are_not() {
    for potential in [
        "sqrt(|x - 0.3|)",
        "|x - 0.3| - x^2/20",
        "-x + 100 step(x - 0.3)",
    ] {
        assert_digits(&numbers(&status(potential)), &[0.3], 3);
        assert_said(BLOB, "no isolated equilibrium", &[], &[&passing(potential)]);
    }
    let falling_in = typed(
        CONSTITUTIVE,
        "L = x'^2/2 - sqrt(|x - 0.3|); x(0) = 1",
        "duration=8",
    );
    assert_digits(&numbers(&falling_in.status()), &[0.3], 3);
    for potential in ["1/(x - 0.3)^2", "x + step(x - 0.3)"] {
        assert_eq!(status(potential), "nowhere here to stand still");
    }
}

#[test]
fn a_curved_wall_is_a_rest_along_one_coordinate_and_no_runaway() {
    let drum = "L = x'^2 + y'^2 - x - 100 step(x^2 + y^2 - 1); y(0) = 0.6";
    assert_digits(
        &numbers(&typed(CONSTITUTIVE, drum, "duration=8").status()),
        &[-0.8],
        3,
    );
    let unloaded = |text| typed(LOADED_PICTURE, text, "duration=1&load=0,0.6,0,0").status();
    assert!(unloaded(drum).contains("not followed"));
    assert!(unloaded("L = x'^2 + y'^2 - x").contains("runs away"));
}
