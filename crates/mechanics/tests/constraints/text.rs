//! `constraint` and `plot` lines, and the start that they leave.

use crate::support::*;
use actio_mechanics::{ConstraintKind, System};

#[test]
fn each_line_has_its_kind_its_place_and_its_label() {
    let text = format!("{FREE}\nconstraint x = y # rail\nconstraint x' = y'\nconstraint x > -1");
    let read = system(&text);
    let [rail, rolling, wall] = read.constraints() else {
        panic!("{:?}", read.constraints());
    };
    use ConstraintKind::*;
    assert_eq!(
        [rail.kind, rolling.kind, wall.kind],
        [Position, Velocity, OneSided]
    );
    assert_eq!((rail.label.as_deref(), wall.line), (Some("rail"), 4));
}

#[test]
fn the_new_words_may_still_name_parameters() {
    let read =
        system("L = constraint x'^2 - plot x - bounce x^2; constraint = 2; plot = 3; bounce = 4");
    assert!(!read.is_constrained());
    assert_eq!(read.parameters().len(), 3);
}

#[test]
fn a_bob_whose_height_is_left_out_hangs_below_its_pivot() {
    let pendulum = system(&format!(
        "{HEAVY}; constraint x^2 + y^2 = l^2; l = 5; x(0) = 3; x'(0) = 4"
    ));
    near(&pendulum.initial().q, &[3.0, -4.0], 1e-14);
    near(&pendulum.initial().v, &[4.0, 3.0], 1e-14);
    assert_eq!(pendulum.notes(), [""; 0]);
    near(
        &pendulum.with("l", 10_f64.sqrt()).unwrap().initial().q,
        &[3.0, -1.0],
        1e-14,
    );
}

#[test]
fn given_values_that_break_a_constraint_move_with_a_note_until_they_keep_it() {
    let ring = system(&format!(
        "{FREE}; constraint x^2 + y^2 = l^2; l = 5; x(0) = 6; y(0) = 8"
    ));
    near(&ring.initial().q, &[3.0, 4.0], 1e-13);
    assert!(ring.notes()[0].contains("x(0) = 3"), "{:?}", ring.notes());
    assert_eq!(ring.with("l", 10.0).unwrap().notes(), [""; 0]);
}

#[test]
fn a_mistake_is_named() {
    for (line, word) in [
        ("constraint x", "="),
        ("constraint 1 = 2", "coordinate"),
        ("constraint x' >= 0", "velocit"),
        ("constraint x' y' = 1", "linear"),
        ("constraint abs(x') = 1", "linear"),
        ("constraint x = 0 bounce 1", "bounce"),
        ("constraint x >= 0 bounce x", "not on the motion"),
        ("constraint x >= 0 bounce -1", "restitution"),
        ("constraint x' = 0 while y = 0", "one-sided"),
        ("constraint x^2 + y^2 = -1", "x^2 + y^2 = -1"),
        ("constraint x >= 1; constraint x <= 0", "x <= 0"),
    ] {
        let error = System::parse(&format!("{FREE}; {line}")).unwrap_err();
        assert!(error.to_string().contains(word), "{line}: {error}");
    }
}

#[test]
fn a_plot_line_gives_its_quantity() {
    let read = system("L = x'^2/2; plot K = m x'^2/2 + t x # a label\nm = 4");
    assert_eq!(read.plots()[0].name, "K");
    assert_eq!(read.plotted(2.0, &[5.0], &[3.0]), [28.0]);
}
