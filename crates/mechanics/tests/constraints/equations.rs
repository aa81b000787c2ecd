//! Constraints that are equations, in the positions or in the velocities.

use crate::support::*;
use actio_mechanics::{Ending, EventKind, Point, State, Vector};

#[test]
fn a_pendulum_keeps_its_length_to_rounding_and_its_energy() {
    let end = at(
        &format!("{HEAVY}; constraint x^2 + y^2 = 1; x(0) = 1"),
        3000.0,
    );
    near(&[end.q[0].hypot(end.q[1])], &[1.0], 1e-14);
    near(&[end.energy], &[0.0], 1e-11);
    // From the level of the pivot, the tension is three times the weight along the string.
    near(
        &[end.reaction[0].hypot(end.reaction[1])],
        &[-3.0 * end.q[1]],
        1e-10,
    );
}

#[test]
fn an_electron_on_an_atomic_ring_keeps_its_pace() {
    let text = "coordinates x, y; L = 9.1e-31/2 (x'^2 + y'^2); constraint x^2 + y^2 = (5e-11)^2
        x(0) = 5e-11; y'(0) = 2e6";
    let end = at(text, 1e-15);
    near(&end.q, &[5e-11 * 40_f64.cos(), 5e-11 * 40_f64.sin()], 1e-22);
}

#[test]
fn a_body_that_is_held_aside_stays_exactly_at_rest() {
    let text = format!("{HEAVY}; f_x = 0.75; constraint x^2 + y^2 = 1; x(0) = 0.6; y(0) = -0.8");
    let end = at(&text, 1e6);
    assert_eq!(*end.v, [0.0, 0.0]);
    near(&end.reaction, &[-0.75, 1.0], 1e-14);
    assert_eq!(*end.f, [0.75, 0.0]);
}

#[test]
fn a_coordinate_without_mass_follows_its_constraint() {
    // Atwood's machine with a light pulley.
    let text = "coordinates a, b, phi; L = 3/2 a'^2 + b'^2/2 + 3 a + b
        constraint a = phi/2; constraint b = -phi/2";
    let end = at(text, 2.0);
    near(&end.q, &[1.0, -1.0, 2.0], 1e-14);
    near(&end.multipliers, &[-1.5, -1.5], 1e-14);
}

#[test]
fn a_motion_may_be_wholly_prescribed() {
    let end = at("L = x'^2; constraint x = sin(3t)", 10.0);
    near(
        &[end.q[0], end.reaction[0]],
        &[30_f64.sin(), -18.0 * 30_f64.sin()],
        1e-11,
    );
}

#[test]
fn redundant_curved_constraints_are_tolerated() {
    // A circle, as a sphere, a cylinder and a plane.
    let text = "coordinates x, y, z; L = (x'^2 + y'^2 + z'^2)/2
        constraint x^2 + y^2 + z^2 = 2; constraint x^2 + y^2 = 1; constraint z = 1
        constraint x x' + y y' = 0; x(0) = 1; y'(0) = 1";
    let end = at(text, 50.0);
    near(&end.q, &[50_f64.cos(), 50_f64.sin(), 1.0], 1e-11);
    near(
        &end.reaction,
        &[-(50_f64.cos()), -(50_f64.sin()), 0.0],
        1e-11,
    );
}

#[test]
fn constraints_that_agree_only_at_first_end_the_motion() {
    let text = format!("{FREE}; constraint x = 0; constraint x = t^3");
    assert_eq!(ending(&text, 1.0), (0.0, Ending::Conflict));
}

#[test]
fn a_ball_on_a_turntable_circles_at_two_sevenths_of_its_rate() {
    let text = "coordinates x, y, a, b; L = (x'^2 + y'^2)/2 + (a'^2 + b'^2)/5
        constraint x' - b' = -7 y; constraint y' + a' = 7 x; x'(0) = 2; y'(0) = 0";
    near(
        &at(text, 5.0).q[..2],
        &[10_f64.sin(), 1.0 - 10_f64.cos()],
        1e-11,
    );
}

#[test]
fn a_bead_keeps_only_its_velocity_along_the_wire_at_a_corner() {
    let text = format!("{FREE}; constraint y = abs(x)/2; x(0) = -1; x'(0) = 1");
    near(&at(&text, 2.0).v, &[0.6, 0.3], 1e-13);
    let impacts = events(&text, 2.0, EventKind::Impact);
    near(&[impacts[0].t, impacts[0].energy], &[1.0, -0.4], 1e-13);
}

#[test]
fn forces_that_cannot_be_told_apart_are_not_blamed_on_the_mass() {
    let cornered = format!("{HEAVY}; constraint y = abs(x); x(0) = 1");
    let friction = "v = sqrt(x'^2 + y'^2); f_x = -x'/v/2; f_y = -y'/v/2";
    let stopped = format!("{HEAVY}; {friction}; constraint y = 0; x'(0) = 1");
    for text in [cornered, stopped] {
        let (time, reason) = ending(&text, 5.0);
        near(&[time], &[2.0], 1e-6);
        assert_eq!(reason, Ending::Conflict);
    }
}

#[test]
fn dry_friction_stops_a_bead() {
    let text = format!("{FREE}; f_x = -sign(x'); constraint y = x; x'(0) = 1");
    near(&at(&text, 5.0).q, &[1.0, 1.0], 1e-13);
}

#[test]
fn a_state_off_the_constraints_is_refused_and_one_on_them_is_accelerated_along_them() {
    let ring = system(&format!("{HEAVY}; constraint x^2 + y^2 = 1; x(0) = 1"));
    let state = |x: f64| State {
        t: 0.0,
        q: Point::new([x, 0.0]),
        v: Vector::new([0.0, 2.0]),
    };
    near(
        &ring.at(&state(1.0)).unwrap().acceleration.unwrap(),
        &[-4.0, -1.0],
        1e-14,
    );
    let refusals = [
        ring.at(&state(1.1)).err(),
        ring.trajectory_from(&state(1.1), &[1.0]).err(),
        ring.flow(&mut [1.1, 0.0, 0.0, 2.0], 1.0, 1e-9).err(),
    ];
    for refusal in refusals {
        assert!(
            refusal
                .unwrap()
                .to_string()
                .contains("constraint on line 1")
        );
    }
}

#[test]
fn a_flow_keeps_to_the_constraints() {
    let ring = system(&format!("{FREE}; constraint x^2 + y^2 = 1; x(0) = 1"));
    let mut states = [1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 2.0, 0.0];
    ring.flow(&mut states, 1.0, 1e-10).unwrap();
    near(&states[..2], &[1_f64.cos(), 1_f64.sin()], 1e-9);
    near(&states[4..6], &[2_f64.sin(), 2_f64.cos()], 1e-9);
}
