//! Statics and modes under constraints, against closed forms.

use crate::support::{near, system};
use actio_mechanics::analysis::Character;
use actio_mechanics::{Covector, Error, Point};
use std::f64::consts::SQRT_2;

/// A mass of 2 under a gravity of 10.
const PLANE: &str = "coordinates x, y; L = x'^2 + y'^2 - 20 y";
const DOUBLE: &str = "coordinates a, b, c, d; L = (a'^2 + b'^2 + c'^2 + d'^2)/2 - 10 (b + d)
constraint a^2 + b^2 = 1; constraint (c - a)^2 + (d - b)^2 = 1; b(0) = -1; d(0) = -2";
const ROLLER: &str =
    "coordinates x, phi; L = x'^2/2 + phi'^2/16 - 3 x^2; constraint x' = phi'/2; x(0) = 0.2";

fn in_plane(lines: &str) -> String {
    format!("{PLANE}\n{lines}")
}

/// Those within `reach` of the origin, with whether each is stable.
fn equilibria(text: &str, f: &[f64], reach: f64) -> Result<Vec<(Vec<f64>, bool)>, Error> {
    let bounds = vec![[-reach, 1.1 * reach]; f.len()];
    let found = system(text).equilibria(&Covector::new(f), &bounds)?;
    Ok(found
        .iter()
        .map(|one| (one.q.to_vec(), one.is_stable))
        .collect())
}

#[track_caller]
fn assert_found(text: &str, f: &[f64], reach: f64, want: &[(&[f64], bool)], tolerance: f64) {
    let found = equilibria(text, f, reach).unwrap();
    assert_eq!(found.len(), want.len(), "{text}: {found:?}");
    for &(place, stability) in want {
        let is_at = |q: &[f64]| q.iter().zip(place).all(|(a, b)| (a - b).abs() <= tolerance);
        let is_found = found
            .iter()
            .any(|(q, is_stable)| is_at(q) && *is_stable == stability);
        assert!(
            is_found,
            "{text}: {place:?}, {stability} is not in {found:?}"
        );
    }
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(outcome: Result<T, Error>, words: &str) {
    let sentence = outcome.unwrap_err().to_string();
    assert!(sentence.contains(words), "{sentence}");
}

/// The frequency of each mode, or below zero its rate of growth.
#[track_caller]
fn assert_rates(text: &str, q: &[f64], length: f64, want: &[f64]) {
    let modes = system(text).modes(q, &vec![length; q.len()]).unwrap();
    assert_eq!(modes.len(), want.len(), "{text}: {modes:?}");
    for (mode, want) in modes.iter().zip(want) {
        near(mode.frequency - mode.growth, *want, 1e-9 * want.abs());
    }
}

#[test]
fn a_rod_lines_up_with_the_total_force_and_a_string_or_a_dome_only_on_its_own_side() {
    let (low, high) = ((&[0.6, -0.8][..], true), (&[-0.6, 0.8][..], false));
    for (lines, want) in [
        ("constraint x^2 + y^2 = 1; y(0) = -1", vec![low, high]),
        ("constraint x^2 + y^2 <= 1", vec![low]),
        ("constraint 1 >= x^2 + y^2", vec![low]),
        ("constraint x^2 + y^2 >= 1; y(0) = 1", vec![high]),
        (
            "constraint x^2 + y^2 = 1; constraint sqrt(x^2 + y^2) = 1; y(0) = -1",
            vec![low, high],
        ),
        (
            "constraint x^2 + y^2 <= 1; constraint 2 x^2 + 2 y^2 <= 2",
            vec![low],
        ),
    ] {
        for reach in [2.0, 300.0] {
            assert_found(&in_plane(lines), &[15.0, 0.0], reach, &want, 1e-10);
        }
    }
}

#[test]
fn an_electron_on_a_ring_has_the_same_equilibria_and_its_own_frequency() {
    let text = "coordinates x, y; L = m/2 (x'^2 + y'^2) - F y; m = 9e-31; F = 4e-12
constraint x^2 + y^2 = 1e-20; y(0) = -1e-10";
    let want = [(&[6e-11, -8e-11][..], true), (&[-6e-11, 8e-11][..], false)];
    assert_found(text, &[3e-12, 0.0], 2e-10, &want, 1e-21);
    assert_rates(text, &[0.0, -1e-10], 2e-10, &[f64::sqrt(4e-12 / 9e-41)]);
}

#[test]
fn a_double_pendulum_has_four_equilibria_and_the_textbook_modes() {
    let want = [
        (&[0.0, -1.0, 0.0, -2.0][..], true),
        (&[0.0, -1.0, 0.0, 0.0], false),
        (&[0.0, 1.0, 0.0, 0.0], false),
        (&[0.0, 1.0, 0.0, 2.0], false),
    ];
    assert_found(DOUBLE, &[0.0; 4], 2.5, &want, 1e-10);
    let rates = [2.0 - SQRT_2, 2.0 + SQRT_2].map(|share| (10.0 * share).sqrt());
    assert_rates(DOUBLE, want[0].0, 2.0, &rates);
}

#[test]
fn a_contact_holds_only_what_presses_on_it() {
    let ball = "L = y'^2/2 - 10 y; constraint y >= 0";
    assert_found(ball, &[9.0], 2.0, &[(&[0.0], true)], 1e-12);
    assert_found(ball, &[11.0], 2.0, &[], 0.0);
    assert_refused(equilibria(ball, &[10.0], 2.0), "not isolated");
    let spring = "L = x'^2/2 - x^2; constraint x <= 1";
    for (f, x) in [(1.0, 0.5), (2.0, 1.0), (5.0, 1.0)] {
        assert_found(spring, &[f], 3.0, &[(&[x], true)], 1e-12);
    }
    let hill = "L = x'^2/2 + x^2; constraint x >= 0";
    assert_found(hill, &[0.0], 3.0, &[(&[0.0], false)], 1e-12);
    let corner = in_plane("constraint y >= 0; constraint x >= 0");
    assert_found(&corner, &[-1.0, 0.0], 2.0, &[(&[0.0, 0.0], true)], 1e-12);
    assert_found(&corner, &[1.0, 0.0], 2.0, &[], 0.0);
}

#[test]
fn flat_and_cornered_wires_are_judged_by_their_shape() {
    for (shape, is_stable) in [
        ("x^4", true),
        ("-x^4", false),
        ("x^3", false),
        ("abs(x)", true),
    ] {
        let text = in_plane(&format!("constraint y = {shape}; x(0) = 0.5"));
        assert_found(&text, &[0.0; 2], 2.0, &[(&[0.0, 0.0], is_stable)], 1e-4);
    }
}

#[test]
fn lines_of_equilibria_and_moving_constraints_are_refused() {
    let ring = "coordinates x, y; L = x'^2 + y'^2 - x^2 - y^2; constraint x^2 + y^2 = 1; x(0) = 1";
    let rod = in_plane("constraint x^2 + y^2 = 1; x(0) = 1");
    for reach in [2.0, 300.0] {
        assert_refused(equilibria(ring, &[0.0; 2], reach), "not isolated");
        assert_refused(equilibria(&rod, &[0.0, 20.0], reach), "not isolated");
    }
    assert_refused(
        equilibria(&in_plane("constraint y >= 0"), &[0.0; 2], 2.0),
        "not isolated",
    );
    assert_refused(equilibria(ROLLER, &[0.0; 2], 2.0), "not isolated");
    assert_refused(
        equilibria(&in_plane("constraint y = sin(t)"), &[0.0; 2], 2.0),
        "moves",
    );
}

#[test]
fn the_holding_forces_thicken_where_a_constraint_acts() {
    let string = system(&in_plane("constraint x^2 + y^2 <= 25"));
    let (taut, slack) = (Point::new([3.0, -4.0]), Point::new([1.0, 1.0]));
    let forces = string.holding_forces(&taut).unwrap();
    assert_eq!(forces.unaided, Covector::new([0.0, 20.0]));
    assert_eq!(forces.half_lines, [Covector::new([6.0, -8.0])]);
    assert!(forces.lines.is_empty());
    assert_refused(string.holding_force(&taut), "many forces");
    assert_eq!(string.holding_force(&slack), Ok(Covector::new([0.0, 20.0])));
    assert_refused(string.holding_forces(&Point::new([6.0, 0.0])), "line 2");
    let rolling = system(ROLLER).holding_forces(&slack).unwrap();
    assert_eq!(rolling.lines, [Covector::new([1.0, -0.5])]);
}

#[test]
fn modes_run_along_rods_pressed_contacts_and_rolling() {
    let swing = 2.5_f64.sqrt();
    let rod = in_plane("constraint x^2 + y^2 = 16; y(0) = -4");
    assert_rates(&rod, &[0.0, -4.0], 3.0, &[swing]);
    assert_rates(&rod, &[0.0, 4.0], 3.0, &[-swing]);
    assert_rates(
        &in_plane("constraint x^2 + y^2 <= 16"),
        &[0.0, -4.0],
        3.0,
        &[swing],
    );
    // The disc's inertia adds half its mass.
    assert_rates(ROLLER, &[0.0, 0.7], 1.0, &[2.0]);
    // Foucault's pendulum: ω = √(g/l + Ω²) ∓ Ω.
    let foucault = "coordinates x, y, z; L = (x'^2 + y'^2 + z'^2)/2 + 3 (x y' - y x') - 16 z
constraint x^2 + y^2 + z^2 = 1; z(0) = -1";
    assert_rates(foucault, &[0.0, 0.0, -1.0], 1.0, &[2.0, 8.0]);
}

#[test]
fn a_level_floor_drifts_and_other_contacts_say_why_they_have_no_modes() {
    let floor = system(&in_plane("constraint y >= 0"))
        .modes(&[0.0; 2], &[1.0; 2])
        .unwrap();
    assert_eq!(floor.len(), 1);
    assert_eq!(
        (&floor[0].character, &floor[0].cosine[..]),
        (&Character::Free, &[1.0, 0.0][..])
    );
    let modes = |text: &str| system(text).modes(&[0.0], &[1.0]);
    assert_refused(
        modes("L = y'^2 - y; constraint y >= 0"),
        "nothing is left to swing",
    );
    assert_refused(modes("L = y'^2 - y^2; constraint y >= 0"), "not pressed");
    let vee = system(&in_plane("constraint y = abs(x); x(0) = 1"));
    assert_refused(vee.modes(&[0.0; 2], &[1.0; 2]), "kink");
}

#[test]
fn the_start_creeps_along_the_constraints_and_on_and_off_contacts() {
    let rest = |lines: &str| system(&in_plane(lines)).constrained_rest(&[2.0; 2]);
    for (lines, want) in [
        (
            "constraint x^2 + y^2 = 1; x(0) = 0.6; y(0) = 0.8",
            [0.0, -1.0],
        ),
        (
            "constraint x^2 + y^2 <= 1; x(0) = 0.6; y(0) = 0.8",
            [0.0, -1.0],
        ),
        (
            "constraint x^2 + y^2 >= 1; constraint y >= 0; x(0) = 0.6; y(0) = 0.8",
            [1.0, 0.0],
        ),
    ] {
        let q = rest(lines).unwrap();
        near(q[0], want[0], if want[0] == 0.0 { 1e-12 } else { 0.05 });
        near(q[1], want[1], 1e-12);
    }
    assert_eq!(
        rest("constraint x^2 + y^2 >= 1; x(0) = 0.6; y(0) = 0.8"),
        None
    );
    let rolled = system(ROLLER).constrained_rest(&[1.0; 2]).unwrap();
    near(rolled[0], 0.0, 1e-12);
    near(rolled[1], -0.4, 1e-12);
}
