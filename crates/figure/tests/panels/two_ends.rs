//! What Two ends says of its search, and of each motion.

use crate::support::{TIME, assert_digits, numbers, report, stage};
use crate::typed::{link, typed, words};
use actio_figure::Report;
use actio_figure::panels::*;
use actio_query::Desk;
use std::f64::consts::PI;

const SPRING: &str = "L = x'^2/2 - x^2/2; x(0) = 1";
const PLANE: &str = "L = (x'^2 + y'^2)/2 - x^2/2; x(0) = 1";

fn settings(t1: f64, [q0, q1]: [f64; 2]) -> String {
    format!("interval=0,{t1}&ends={q0},{q1}&search=5")
}

fn found(text: &str, t1: f64, ends: [f64; 2]) -> Report {
    report(BOUNDARY_VALUES, &link(text, &settings(t1, ends)))
}

/// What follows the momentum in each row.
fn labels(report: &Report) -> Vec<&str> {
    let labels = report.rows.iter().map(|row| row.label.split_once(": "));
    labels
        .map(|label| label.map_or("", |(_, remarks)| remarks))
        .collect()
}

/// Asserts that the conclusion has each of `phrases`, and no other verdict.
#[track_caller]
fn assert_concludes(report: &Report, phrases: &[&str]) {
    let verdicts = [
        "No motion",
        "family",
        "cannot tell",
        "at least",
        "limit on work",
        "within rounding",
        "too fast",
        "Searching",
        "may be more",
        "Under a force",
        "responds to the motion",
    ];
    let said = &report.conclusion;
    for phrase in verdicts.iter().chain(phrases) {
        assert_eq!(said.contains(phrase), phrases.contains(phrase), "{said}");
    }
}

#[test]
fn the_ends_of_a_spring_are_joined_once_unless_they_are_conjugate() {
    assert_concludes(&found(SPRING, 3.0, [1.0, -1.0]), &["ends: 1."]);
    assert_concludes(&found(SPRING, PI, [1.0, -1.0]), &["family"]);
    assert_concludes(&found(SPRING, PI, [1.0, 0.0]), &["No motion"]);
    assert_concludes(&found(PLANE, PI, [1.0, -1.0]), &["family", "may be more"]);

    let status = |t1, ends| typed(BOUNDARY_FAN, SPRING, &settings(t1, ends)).status();
    assert_eq!(status(3.0, [1.0, -1.0]), "1 found");
    assert_eq!(status(PI, [1.0, -1.0]), "a family");
    assert_eq!(status(PI, [1.0, 0.0]), "0 found");
}

#[test]
fn a_search_that_cannot_decide_says_why() {
    let damped = "L = x'^2/2 - (x - 1)^2; f = -2 x'";
    let merged = found(damped, 60.0, [2.0, 1.0]);
    assert_concludes(&merged, &["cannot tell", "within rounding"]);
    let apart = found(damped, 20.0, [2.0, 1.0]);
    assert_concludes(&apart, &["ends: 1.", "responds to the motion"]);

    let upright = found("L = x'^2/2 - g cos(x); x(0) = 1", 30.0, [0.1, -0.1]);
    let said = &upright.conclusion;
    assert!(
        said.contains("at least 1.") && said.contains("too fast"),
        "{said}"
    );

    let fast = "L = x'^2/2 - 1e12 x^2; x(0) = 1";
    let spent = found(fast, 1.0, [1.0, 0.0]);
    assert_concludes(&spent, &["cannot tell", "limit on work"]);

    // Each further swing of a quartic well gives two more motions, and there are dozens.
    let quartic = found("L = x'^2/2 - x^4; x(0) = 1", 150.0, [0.0, 0.1]);
    assert_concludes(&quartic, &["at least", "limit on work"]);
}

#[test]
fn an_unfinished_search_gives_no_verdict() {
    let desk = Desk::default();
    let long = link(SPRING, &settings(300.0, [1.0, 0.0]));
    let stage = stage(&long, &desk);
    let early = desk.resolve(|| BOUNDARY_VALUES.report(&stage, TIME));
    assert_concludes(&early, &["Searching"]);
}

#[test]
fn the_sign_of_the_mass_and_the_conjugate_points_decide_the_label() {
    let negative = "L = -x'^2/2 + x^2/2; x(0) = 1";
    let indefinite = "L = x'^2 - y'^2; x(0) = 1";
    let passed = "saddle, conjugate points: 1";
    for (text, t1, label) in [
        (SPRING, 3.1, "minimum"),
        (SPRING, 3.2, passed),
        (negative, 3.0, "maximum"),
        (negative, 4.0, passed),
        (indefinite, 1.0, "saddle"),
    ] {
        assert_eq!(labels(&found(text, t1, [0.0, 0.0])), [label], "{text}");
    }
    let pendulum = link("L = x'^2/2 + cos(x)", &format!("interval=0,{PI}&search=1"));
    let at_rest = report(BOUNDARY_VALUES, &pendulum);
    assert_eq!(labels(&at_rest), ["ends at a conjugate point"]);
}

/// W is the time of descent along the cycloid, times √(2g).
#[test]
fn the_brachistochrone_is_a_minimum() {
    let text = "L = sqrt((1 + y'^2)/y); y(0) = 1";
    let settings = "interval=0,1&ends=0.01,1&search=50";
    let descent = report(BOUNDARY_VALUES, &link(text, settings));
    assert_eq!(labels(&descent), ["minimum"]);
    assert_digits(&numbers(&descent.rows[0].value), &[2.382_196], 4);
}

#[test]
fn a_bounce_gets_no_verdict_but_a_kink_does() {
    let ball = found("L = x'^2/2 - x - 100 step(-x); x(0) = 1", 1.0, [1.0, 1.0]);
    assert_eq!(labels(&ball), ["meets a jump in the Lagrangian", "minimum"]);
    // −|x| is concave, so W is convex.
    let ridge = found("L = x'^2/2 + abs(x); x(0) = 1", 1.0, [1.0, -2.0]);
    assert_eq!(labels(&ridge), ["minimum"]);
}

#[test]
fn a_force_qualifies_the_label_or_removes_it() {
    let pushed = |force: &str| found(&format!("L = x'^2/2; f = {force}"), 4.0, [1.0, -1.0]);
    assert_concludes(&pushed("cos(t)"), &["Under a force"]);
    assert_eq!(labels(&pushed("cos(t)")), ["minimum"]);
    assert_concludes(&pushed("-b x'; b = 0"), &[]);
    assert_eq!(labels(&pushed("-b x'; b = 0")), ["minimum"]);
    assert_concludes(&pushed("-x"), &["responds to the motion"]);
    assert_eq!(labels(&pushed("-x")), ["conjugate points: 1"]);
    assert_concludes(&pushed("0.1 sign(x)"), &["responds to the motion"]);
}

#[test]
fn the_fan_marks_a_conjugate_point_only_where_motions_meet() {
    let marks = |text: &str| {
        let fan = typed(BOUNDARY_FAN, text, &settings(3.0, [1.0, 1.0]));
        words(&fan).lines().any(|line| line == "conjugate point")
    };
    assert!(marks(SPRING));
    assert!(!marks("L = x'^2/2 + x^2/2; x(0) = 1"));
    assert!(!marks("L = x'^2/2 - 100 step(-x); x(0) = 1"));
}
