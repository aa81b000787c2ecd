//! Areas and twins.

use super::support::{BALL, DAMPED, ESCAPING, PLANE, SPRING, reading};
use crate::support::{assert_digits, draw};
use crate::typed::{assert_said, typed};
use actio_figure::canvas::Ink;
use actio_figure::panels::*;

#[test]
fn the_exponent_of_a_runaway_is_its_rate_and_its_twins_do_not_merge() {
    let hill = "L = x'^2/2 + 2 x^2; x(0) = 1";
    assert_digits(&reading(TWIN, hill, "duration=4"), &[2.0], 2);
    let atom = "L = 1e-27 (x'^2 + 900 x^2); x(0) = 1e-10";
    assert_digits(&reading(TWIN, atom, "duration=0.3"), &[30.0], 2);
    let stuck = "L = x'^2/2; f = -sign(x') - x; x(0) = 4.5";
    assert_said(TWIN, "twins merge", &[], &[hill, SPRING]);
    assert_said(
        TWIN,
        "no exponential growth",
        &[SPRING, "L = x'^2/2 - x"],
        &[DAMPED, hill],
    );
    assert_said(TWIN, "the motion ends", &[ESCAPING], &[hill, stuck]);
}

#[test]
fn a_regular_motion_is_no_chaos_however_uneven() {
    let comet = "L = (r'^2 + r^2 a'^2)/2 + 1/r; r(0) = 1; a'(0) = 0.2";
    let nearly_over = "L = a'^2/2 + cos(a); a(0) = 3.1";
    for text in [BALL, comet, nearly_over] {
        for duration in [8, 10, 20] {
            let status = typed(TWIN, text, &format!("duration={duration}")).status();
            assert!(
                status.contains("no exponential growth"),
                "{text}, {duration}: {status}"
            );
        }
    }
}

#[test]
fn twins_merge_where_damping_leaves_no_digit_between_them() {
    // Their gap falls by e⁻¹⁰⁰ in each unit of time.
    let crushed = "L = x'^2/2 - 5000 (x - 1)^2; f = -200 x'";
    assert_eq!(typed(TWIN, crushed, "duration=80").status(), "twins merge");
}

#[test]
fn neighbours_that_rounding_swamps_are_not_measured() {
    let far = "L = x'^2/2 - (x - 1e8)^2/2; x(0) = 1e8 + 1";
    for panel in [TWIN, AREA] {
        assert_said(panel, "too fine to measure", &[far], &[SPRING, DAMPED]);
    }
}

#[test]
fn area_changes_only_by_damping() {
    let driven = "L = (1 + t) x'^2/2 - x^4; f = cos(t); x(0) = 1";
    assert_digits(&reading(AREA, driven, "duration=8"), &[1.0], 4);
    assert_digits(&reading(AREA, DAMPED, "duration=8"), &[(-1_f64).exp()], 4);
    assert_digits(&reading(AREA, DAMPED, "duration=60"), &[(-1_f64).exp()], 4);
    let crushed = "L = x'^2/2 - x^2/2; f = -300 x'; x(0) = 1";
    let stuck = "L = x'^2/2 - x^2/2; f = -sign(x'); x(0) = 2.5";
    assert_said(AREA, "too fine to measure", &[crushed], &[stuck]);
    assert_said(AREA, "summed over", &[PLANE], &[SPRING]);
}

#[test]
fn chaos_in_two_coordinates_keeps_the_area_to_the_end() {
    let drawn = draw(AREA, "system=double-pendulum");
    let curve = drawn.curves(Ink::Position).concat();
    drawn.assert_on_graph(&curve, |_| 1.0);
    assert!(curve.iter().any(|point| point.x > 19.9));
    assert_said(AREA, "stays the same", &[SPRING, PLANE], &[DAMPED]);
    assert_said(AREA, "shrinks", &[DAMPED], &[SPRING, PLANE]);
}

#[test]
fn only_an_exponential_gap_gets_a_trend() {
    let (hill, pendulum) = ("L = x'^2 + x^2; x(0) = 1", "L = a'^2 + cos(a); a(0) = 2");
    assert_said(TWIN, "dashed: exponential growth", &[hill], &[DAMPED]);
    assert_said(TWIN, "dashed: exponential decay", &[DAMPED], &[hill]);
    assert_said(TWIN, "dashed", &[], &[pendulum, SPRING]);
}

#[test]
fn a_bounce_keeps_areas() {
    assert_digits(&reading(AREA, BALL, "duration=8"), &[1.0], 4);
}

#[test]
fn a_short_run_gives_a_mean_rate_and_no_lyapunov_exponent() {
    // Along this separatrix the speed is 2 sech t, so a twin that is ahead closes in at the rate 1.
    let status = typed(TWIN, "L = a'^2/2 + cos(a); a'(0) = 2", "duration=1").status();
    assert_eq!(status, "mean rate of parting −1.0");
}

#[test]
fn a_separatrix_has_no_exponent() {
    // Each has exactly the energy of its saddle.
    let pendulum = "L = a'^2/2 + 4 cos(a); a'(0) = 4";
    let wells = "L = x'^2/2 + 2 x^2 - x^4; x(0) = sqrt(2)";
    for text in [pendulum, wells] {
        for duration in ["duration=1", "duration=8", "duration=60"] {
            let status = typed(TWIN, text, duration).status();
            assert!(
                status.contains("separatrix"),
                "{text}, {duration}: {status}"
            );
        }
    }
    let beside = "L = a'^2/2 + 4 cos(a); a'(0) = 3.999";
    let balanced = "L = x'^2/2 + 2 x^2";
    let period_in_a_leg = "L = x'^2 - (20 pi x)^2; x(0) = 1";
    assert_said(
        TWIN,
        "separatrix",
        &[],
        &[beside, balanced, period_in_a_leg, DAMPED],
    );
}
