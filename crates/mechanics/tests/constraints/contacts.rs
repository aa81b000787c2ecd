//! Contacts that last, and how they end.

use crate::support::*;
use actio_mechanics::EventKind::{Impact, Release};
use std::f64::consts::PI;

#[test]
fn a_dome_of_any_size_is_left_at_the_same_angle() {
    for (radius, mass) in [(1.0, 1.0), (6.4e6, 6e24), (1e-10, 1e-27_f64)] {
        let text = format!(
            "coordinates x, y; L = m/2 (x'^2 + y'^2) - m y; m = {mass:e}; R = {radius:e}
            constraint x^2 + y^2 >= R^2; x(0) = 0.28 R; y(0) = 0.96 R"
        );
        let releases = events(&text, 5.0 * f64::sqrt(radius), Release);
        assert_eq!(releases.len(), 1);
        near(&[at(&text, releases[0].t).q[1] / radius], &[0.64], 1e-11);
    }
}

#[test]
fn a_ladder_leaves_the_wall_at_two_thirds_of_its_height() {
    let text = "coordinates x, y, a; L = (x'^2 + y'^2)/2 + a'^2/6 - y
        constraint x >= cos(a); constraint y >= sin(a); a(0) = 1.2";
    let release = events(text, 3.0, Release)[0];
    assert_eq!(release.constraint, 0);
    near(
        &[at(text, release.t).q[1]],
        &[2.0 / 3.0 * 1.2_f64.sin()],
        1e-11,
    );
}

#[test]
fn a_string_goes_slack_and_the_bob_flies_through_the_lowest_point() {
    // With v² = 7/2 at the bottom, it is slack 30° above the pivot.
    let text =
        format!("{HEAVY}; constraint x^2 + y^2 <= 1; x(0) = 0; y(0) = -1; x'(0) = sqrt(3.5)");
    let slack = events(&text, 4.5, Release)[0].t;
    near(&at(&text, slack).q, &[0.75_f64.sqrt(), 0.5], 1e-11);
    let taut = events(&text, 4.5, Impact)[0].t;
    near(&at(&text, taut).q, &[0.0, -1.0], 1e-11);
}

#[test]
fn a_string_whose_tension_only_touches_zero_stays_taut() {
    let text = format!("{HEAVY}; constraint x^2 + y^2 <= 1; x(0) = 0; y(0) = -1; x'(0) = sqrt(5)");
    assert_eq!(system(&text).events(100.0).unwrap(), []);
}

#[test]
fn a_string_that_starts_level_and_at_rest_is_taut() {
    let text = format!("{HEAVY}; constraint x^2 + y^2 <= 1; x(0) = 1; y(0) = 0");
    assert_eq!(system(&text).events(100.0).unwrap(), []);
    let end = at(&text, 100.0);
    near(&[end.q[0].hypot(end.q[1]), end.energy], &[1.0, 0.0], 1e-11);
}

#[test]
fn a_table_throws_a_ball_when_it_falls_faster_than_gravity() {
    let table = |amplitude: f64| format!("L = y'^2/2 - y; constraint y >= {amplitude} sin(t)");
    near(
        &[events(&table(2.0), 1.0, Release)[0].t],
        &[PI / 6.0],
        1e-13,
    );
    assert_eq!(system(&table(1.0)).events(100.0).unwrap(), []);
}

#[test]
fn a_rising_force_lifts_a_weight_when_it_equals_it() {
    let text = "L = y'^2/2 - y; f = t; constraint y >= 0";
    near(&at(text, 0.25).reaction, &[0.75], 1e-15);
    near(&at(text, 4.0).q, &[4.5], 1e-13);
}

#[test]
fn a_wall_that_is_only_brushed_does_nothing() {
    let text = format!("{HEAVY}; constraint 0.6 x + 0 y >= 0; y'(0) = 1");
    assert_eq!(system(&text).events(10.0).unwrap(), []);
    let text = "L = x'^2/2 - x^2/2; constraint x <= 1 bounce 0.5; x(0) = 0; x'(0) = 1";
    near(&at(text, 100.0).q, &[100_f64.sin()], 1e-11);
}

#[test]
fn a_body_rests_in_a_corner_of_three_walls() {
    let text = format!(
        "{HEAVY}; constraint y >= x; constraint y >= -x; constraint y >= 0; x(0) = 1; y(0) = 3"
    );
    let end = at(&text, 50.0);
    near(
        &[&end.q[..], &end.v, &end.reaction].concat(),
        &[0.0, 0.0, 0.0, 0.0, 0.0, 1.0],
        1e-13,
    );
}

#[test]
fn a_puck_slides_off_the_edge_of_a_table() {
    let text = format!("{HEAVY}; constraint y >= 2 step(1 - x); x(0) = 0; y(0) = 2; x'(0) = 1");
    near(&at(&text, 2.0).q, &[2.0, 1.5], 1e-13);
    near(
        &[
            events(&text, 4.0, Release)[0].t,
            events(&text, 4.0, Impact)[0].t,
        ],
        &[1.0, 3.0],
        1e-13,
    );
}

#[test]
fn a_ball_rolls_off_a_sphere_at_ten_seventeenths_and_keeps_its_spin() {
    let text = "coordinates r, a, b; L = (r'^2 + r^2 a'^2)/2 + b'^2/5 - r cos(a)
        constraint r >= 2; constraint 2 a' = b' while r = 2; r(0) = 2; a(0) = 0.3";
    let release = events(text, 8.0, Release)[0].t;
    let [then, later] = [release, release + 1.0].map(|time| at(text, time));
    near(&[then.q[1].cos()], &[10.0 / 17.0 * 0.3_f64.cos()], 1e-11);
    near(&[later.v[2]], &[then.v[2]], 1e-12);
    assert_eq!(later.multipliers, [0.0, 0.0]);
}

#[test]
fn a_disc_that_lands_sliding_rolls_on_at_two_thirds_of_its_speed() {
    let text = "coordinates x, y, a; L = (x'^2 + y'^2)/2 + a'^2/4 - y
        constraint y >= 1; constraint x' = a' while y = 1; y(0) = 2; x'(0) = 3";
    near(&at(text, 1.0).v, &[3.0, -1.0, 0.0], 1e-13);
    near(&at(text, 2.0).v, &[2.0, 0.0, 2.0], 1e-13);
}
