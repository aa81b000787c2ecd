//! No panel or report ignores a constraint: it shows its effect, or it refuses.

use crate::support::{Drawn, assert_digits, draw, report, values};
use crate::typed::{link, typed, words};
use actio_figure::canvas::Ink;
use actio_figure::panels::*;
use actio_figure::{Reason, Report};

/// A bead that its constraint keeps on a parabola. Without it, the same start falls freely.
const FREE: &str = "L = (x'^2 + y'^2)/2 - y - x^2/8; f_y = -y'/4; x(0) = 1; y(0) = 1; plot h = y";
const WIRE: &str = "constraint y = x^2";
/// x = cos t, so p = −sin t, and the constraint's force on x is −cos t.
const WHIRL: &str = "L = (x'^2 + y'^2)/2; constraint x^2 + y^2 = 1; x(0) = 1; y'(0) = 1";
/// It lands at t = 1 with the velocity −2, again at 2 and 2.5, and rests from 3 on.
const BALL: &str = "L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1";

fn free_and_constrained() -> [String; 2] {
    [FREE, &format!("{FREE}; {WIRE}")].map(|text| link(text, "duration=8"))
}

fn marks(drawn: &Drawn) -> String {
    format!("{:?}", [&drawn.figure.backdrop.marks, &drawn.overlay.marks])
}

#[test]
fn each_panel_shows_a_constraint_or_refuses_it() {
    let [free, constrained] = free_and_constrained();
    for &panel in PANELS {
        let drawn = draw(panel, &constrained);
        let is_refused = drawn.figure.reason == Some(Reason::Constrained);
        let is_unchanged = || marks(&drawn) == marks(&draw(panel, &free));
        let is_true = match panel.constraints {
            Constraints::Refused => is_refused,
            Constraints::Heeded => drawn.figure.reason.is_some() || !is_unchanged(),
            Constraints::Irrelevant => is_unchanged(),
        };
        assert!(is_true, "{} is not {:?}", panel.name, panel.constraints);
    }
}

#[test]
fn each_report_shows_a_constraint_or_is_empty() {
    let [free, constrained] = free_and_constrained();
    for &reporter in REPORTERS {
        let said = report(reporter, &constrained);
        let is_empty = said == Report::default();
        let is_true = match reporter.constraints {
            Constraints::Refused => is_empty,
            Constraints::Heeded => is_empty || said != report(reporter, &free),
            Constraints::Irrelevant => said == report(reporter, &free),
        };
        assert!(
            is_true,
            "{} is not {:?}",
            reporter.name, reporter.constraints
        );
    }
}

#[test]
fn the_phase_portrait_has_the_motion_and_no_contours() {
    let drawn = typed(PHASE_PORTRAIT, WHIRL, "duration=8");
    assert!(drawn.curves(Ink::Energy).is_empty());
    assert!(!words(&drawn).contains("contours"));
    let points = drawn.curves(Ink::Momentum).concat();
    assert!(points.len() > 50);
    assert!(
        points
            .iter()
            .all(|point| (point.length() - 1.0).abs() < 0.02)
    );
}

#[test]
fn the_impulse_of_a_constraint_balances_the_momentum() {
    let said = report(TRIPLE, &link(WHIRL, "duration=8&brush=0.5,2"));
    let [before, after] = [0.5_f64, 2.0].map(|t| -t.sin());
    assert_digits(&values(&said), &[after, before, 0.0, after - before], 5);

    let said = report(LIMIT, &link(WHIRL, "duration=8&instant=1&shrink=1"));
    let force = -f64::cos(1.0);
    assert_digits(&values(&said), &[force, 0.0, force], 5);
}

#[test]
fn impacts_are_the_impulse_of_the_constraint() {
    let said = report(TRIPLE, &link(BALL, "duration=8&brush=0.5,1.25"));
    assert_digits(&values(&said), &[0.5, -1.0, -1.5, 3.0], 5);
    // Through the endless bounces to rest, the floor gives back what gravity took.
    let said = report(TRIPLE, &link(BALL, "duration=8&brush=0.5,5"));
    assert_digits(&values(&said), &[0.0, -1.0, -9.0, 10.0], 5);
}

#[test]
fn the_two_sides_agree_under_every_kind_of_constraint() {
    let sleigh = "L = (x'^2 + y'^2 + a'^2)/2 + x; constraint y' cos(a) = x' sin(a); a'(0) = 1";
    let dome = "L = (x'^2 + y'^2)/2 - y; constraint x^2 + y^2 >= 1; y(0) = 1; x'(0) = 0.5";
    for text in [WHIRL, BALL, sleigh, dome, &format!("{FREE}; {WIRE}")] {
        for weights in ["", "weights=0,0.2,2.7,1,1,0.1,3.6,2"] {
            let said = report(TWO_SIDES, &link(text, &format!("duration=16&{weights}")));
            assert!(said.conclusion.contains("agree"), "{text}: {said:?}");
        }
    }
}
