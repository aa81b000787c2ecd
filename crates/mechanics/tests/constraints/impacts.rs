//! Impacts: single, endless and simultaneous.

use crate::support::*;
use actio_mechanics::Ending;
use actio_mechanics::EventKind::Impact;

#[test]
fn blocks_count_the_digits_of_pi() {
    for (ratio, count) in [(1.0, 3), (1e2, 31), (1e4, 314), (1e6, 3141)] {
        let text = format!(
            "coordinates a, b; L = a'^2/2 + {ratio} b'^2/2; a(0) = 1; b(0) = 2; b'(0) = -1
            constraint a >= 0 bounce 1; constraint b >= a bounce 1"
        );
        assert_eq!(events(&text, 1e4, Impact).len(), count, "{ratio}");
    }
}

#[test]
fn endless_bounces_end_when_their_sum_says() {
    for (bounce, floor) in [(0.0, 0.0), (0.5, 1e3), (0.9, -7.3), (0.99, 0.0)] {
        let text = format!(
            "L = y'^2/2 - 2 y; constraint y >= {floor} bounce {bounce}; y(0) = {floor} + 1"
        );
        let impacts = events(&text, 1e3, Impact);
        let rest = (1.0 + bounce) / (1.0 - bounce);
        near(&[impacts.last().unwrap().t / rest], &[1.0], 1e-7);
        near(
            &[impacts.iter().map(|event| event.energy).sum()],
            &[-2.0],
            1e-9,
        );
        let end = at(&text, 1e3);
        near(
            &[end.q[0], end.v[0], end.reaction[0]],
            &[floor, 0.0, 2.0],
            1e-12,
        );
    }
}

#[test]
fn an_elastic_ball_keeps_its_height_and_a_billiard_its_speed() {
    let end = at(
        "L = y'^2/2 - 2 y; constraint y >= 0 bounce 1; y(0) = 1",
        2000.0,
    );
    near(&end.q, &[1.0], 1e-9);
    let text =
        format!("{FREE}; constraint x^2 + y^2 <= 1 bounce 1; x(0) = 0.5; x'(0) = 0.3; y'(0) = 1");
    let end = at(&text, 1000.0);
    near(
        &[end.energy, end.q[0] * end.v[1] - end.q[1] * end.v[0]],
        &[0.545, 0.5],
        1e-11,
    );
}

#[test]
fn a_moving_wall_gives_its_speed_and_more() {
    let text = "L = x'^2/2; constraint x >= 2 t bounce 0.5; x(0) = 3; x'(0) = -1";
    near(&at(text, 2.0).v, &[3.5], 1e-14);
    let impact = events(text, 2.0, Impact)[0];
    near(
        &[impact.t, impact.impulse, impact.energy],
        &[1.0, 4.5, 5.625],
        1e-14,
    );
}

#[test]
fn a_ball_hit_into_a_corner_comes_straight_back() {
    let walls = "constraint x >= 0 bounce 1; constraint y >= 0 bounce 0.5";
    let text = format!("{FREE}; {walls}; x(0) = 0.3; y(0) = 0.7; x'(0) = -0.3; y'(0) = -0.7");
    near(&at(&text, 2.0).q, &[0.3, 0.35], 1e-14);
}

#[test]
fn balls_that_touch_are_struck_together_and_those_apart_in_turn() {
    let cradle = |gap: f64| {
        format!(
            "coordinates a, b, c; L = (a'^2 + b'^2 + c'^2)/2; a(0) = -1; a'(0) = 3; b(0) = 1
            constraint b - a >= 1 bounce 1; constraint c - b >= 1 bounce 1; c(0) = 2 + {gap}"
        )
    };
    near(&at(&cradle(0.0), 1.0).v, &[-1.0, 2.0, 2.0], 1e-14);
    near(&at(&cradle(1e-6), 1.0).v, &[0.0, 0.0, 3.0], 1e-14);
}

#[test]
fn a_ball_between_a_wall_and_a_heavy_block_collapses_to_rest() {
    let text = "coordinates a, b; L = a'^2/2 + 100 b'^2/2; a(0) = 1; b(0) = 2; b'(0) = -1
        constraint a >= 0 bounce 0.3; constraint b >= a bounce 0.3";
    let end = at(text, 10.0);
    near(&[&end.q[..], &end.v].concat(), &[0.0; 4], 1e-7);
}

#[test]
fn a_pendulum_bounces_off_a_wall_along_its_circle() {
    let text = format!("{HEAVY}; constraint x^2 + y^2 = 1; constraint x >= 0 bounce 0.5; x(0) = 1");
    near(&[at(&text, 2.5).energy], &[-0.75], 1e-12);
}

#[test]
fn a_fast_particle_is_reflected_by_a_moving_mirror() {
    // The rate of the gap is what Newton's coefficient reverses.
    let text = "L = -sqrt(1 - x'^2); constraint x >= t/10 bounce 1; x(0) = 1; x'(0) = -0.7";
    near(&at(text, 2.0).v, &[0.9], 1e-13);
}

#[test]
fn a_blow_frees_a_block_that_friction_held() {
    let text = "coordinates a, b; L = (a'^2 + b'^2)/2; f_b = -sign(b'); a'(0) = 2; b(0) = 2
        constraint b >= a bounce 1";
    near(&at(text, 10.0).q, &[2.0, 4.0], 1e-13);
}

#[test]
fn a_start_into_a_wall_is_an_impact_at_once() {
    let text = "L = x'^2/2; constraint x >= 0 bounce 0.5; x(0) = 0; x'(0) = -2";
    assert_eq!(events(text, 0.0, Impact)[0].t, 0.0);
    near(&at(text, 1.0).q, &[1.0], 1e-15);
}

#[test]
fn a_bounce_can_be_undone_and_a_thud_cannot() {
    let ball =
        |bounce: f64| format!("L = x'^2/2; constraint x >= 0 bounce {bounce}; x(0) = 1; x'(0) = 1");
    near(&at(&ball(0.5), -2.0).q, &[2.0], 1e-14);
    assert_eq!(ending(&ball(0.0), -2.0), (-1.0, Ending::Irreversible));
}

#[test]
fn closing_walls_end_the_motion() {
    let (time, reason) = ending(
        "L = x'^2/2; constraint x >= 0; constraint x <= 2 - t; x(0) = 1",
        3.0,
    );
    near(&[time], &[2.0], 1e-14);
    assert_eq!(reason, Ending::Conflict);
}
