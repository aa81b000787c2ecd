//! Constraints, their forces and their events, against closed forms.

use crate::support::{Drawn, SIZE, TIME, assert_digits, draw, numbers, stage};
use actio_figure::canvas::{Ink, Mark};
use actio_figure::panels::{ENERGY, PLOTTED, Panel, REACTIONS, SYSTEM};
use actio_figure::table::Table;
use actio_query::Desk;
use glam::{DVec2, dvec2};

const HANGING: &str = "L = x'^2 + y'^2 - 20 y; constraint x^2 + y^2 = 4; y(0) = -2";
const ATWOOD: &str = "L = 3/2 a'^2 + b'^2/2 + 30 a + 10 b; constraint a + b = 4; a(0) = 2";
const BALL: &str = "L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1";
/// A disc of mass 1 and radius 1/2, pulled so gently that the view holds still. Friction takes a
/// third of the pull.
const WHEEL: &str = "L = x'^2/2 + phi'^2/16 + 0.06 x; constraint x' = phi'/2
draw mass (x, 0.5); draw disc (x, 0.5) 0.5; draw line (x, 0.5) (x + sin(phi)/2, 0.5 + cos(phi)/2)";
/// An arrow starts at the edge of its body, which is smaller than this.
const BODY: f64 = 0.2;

fn link(text: &str) -> String {
    let bytes = text.bytes().map(|byte| format!("%{byte:02X}"));
    format!("text={}", bytes.collect::<String>())
}

fn drawn(panel: Panel, text: &str) -> Drawn {
    draw(panel, &format!("{}&duration=4", link(text)))
}

/// The tail of each force's arrow in the picture, and its direction.
fn arrows(text: &str) -> Vec<[DVec2; 2]> {
    let shafts =
        drawn(SYSTEM, text).curves_where(|pen| pen.ink == Ink::Reaction && pen.width > 2.0);
    let arrow = |shaft: Vec<DVec2>| [shaft[0], (shaft[1] - shaft[0]).normalize()];
    shafts.into_iter().map(arrow).collect()
}

#[track_caller]
fn assert_arrows(text: &str, wanted: &[[DVec2; 2]]) {
    let got = arrows(text);
    let agree = |(&[tail, along], &[at, way]): (&[DVec2; 2], &[DVec2; 2])| {
        let is_on_line = (tail - at).perp_dot(way).abs() < 1e-4 && tail.distance(at) < BODY;
        is_on_line && along.distance(way) < 1e-4
    };
    let all_agree = got.iter().zip(wanted).all(agree);
    assert!(got.len() == wanted.len() && all_agree, "{got:?}");
}

fn walls(text: &str) -> Vec<DVec2> {
    drawn(SYSTEM, text).curves(Ink::Text).concat()
}

#[test]
fn a_hanging_bob_is_held_up_by_its_weight_on_its_circle() {
    assert_arrows(HANGING, &[[dvec2(0.0, -2.0), DVec2::Y]]);
    assert_digits(&numbers(&drawn(REACTIONS, HANGING).status()), &[20.0], 3);
    let circle = walls(HANGING);
    assert!(circle.len() > 20 && circle.iter().all(|at| (at.length() - 2.0).abs() < 0.01));
}

#[test]
fn a_string_over_a_pulley_reads_its_tension_with_or_without_a_drawing() {
    let pictured = format!("{ATWOOD}; draw box (-1, -a); draw box (1, -b)");
    for text in [ATWOOD, &pictured] {
        // 2 m₁ m₂ g/(m₁ + m₂)
        assert_digits(&numbers(&drawn(REACTIONS, text).status()), &[15.0], 3);
    }
    // Under a hundredth of that gravity, the view holds still.
    let pictured = pictured.replace("30 a + 10 b", "0.3 a + 0.1 b");
    let fallen = 0.025 * TIME * TIME;
    let blocks = [dvec2(-1.0, -2.0 - fallen), dvec2(1.0, fallen - 2.0)];
    assert_arrows(&pictured, &blocks.map(|at| [at, DVec2::Y]));
    assert_arrows(ATWOOD, &[]);
}

#[test]
fn friction_takes_hold_of_a_wheel_where_it_touches() {
    assert_arrows(WHEEL, &[[dvec2(0.02 * TIME * TIME, 0.0), DVec2::NEG_X]]);
    assert_digits(&numbers(&drawn(REACTIONS, WHEEL).status()), &[0.02], 3);
}

#[test]
fn a_torque_at_a_hinge_gets_no_arrow() {
    let cart = "X = x + sin(theta); Y = -cos(theta); L = x'^2 + X'^2 + Y'^2 - 10 Y
        coordinates x, theta; constraint theta = 0.5; draw box (x, 0); draw mass (X, Y)";
    assert_arrows(cart, &[]);
}

#[test]
fn a_floor_is_hatched_below_and_drawn_once() {
    let ball = format!("{BALL}; draw mass (0, y)");
    let floor = walls(&ball);
    assert!(!floor.is_empty() && floor.iter().all(|at| at.y.abs() < 1e-3));
    let is_hatching = |pen: &actio_figure::canvas::Pen| pen.ink == Ink::Muted && pen.opacity == 0.6;
    let strokes = drawn(SYSTEM, &ball).curves_where(is_hatching).concat();
    assert!(strokes.len() > 20 && strokes.iter().all(|at| at.y < 1e-3));
    assert_eq!(walls(&format!("{ball}; draw wall (-1, 0) (1, 0)")).len(), 2);
}

#[test]
fn a_table_is_drawn_where_it_is_at_the_time() {
    let table = walls("L = y'^2/2 - 10 y; constraint y >= sin(t); y'(0) = 1; draw mass (0, y)");
    assert!(!table.is_empty() && table.iter().all(|at| (at.y - TIME.sin()).abs() < 1e-2));
}

#[test]
fn a_pole_is_no_part_of_a_wire() {
    let wire = walls(
        "L = x'^2 + y'^2; constraint y = 1/x; x(0) = 1; draw mass (x, y); draw pivot (-1, -1)",
    );
    assert!(!wire.is_empty() && wire.iter().all(|at| (at.x * at.y - 1.0).abs() < 0.1));
}

#[test]
fn the_energy_lost_and_gained_through_constraints_balances() {
    let rod = "L = (x'^2 + y'^2)/2; constraint y cos(t) = x sin(t); x(0) = 1; y'(0) = 1";
    // The ball loses all of m g h. The bead's distance is cosh t, so that E = cosh(2t)/2.
    for (text, added) in [(BALL, -2.0), (rod, 0.5 * (8_f64.cosh() - 1.0))] {
        let description = drawn(ENERGY, text).figure.description;
        assert!(!description.contains("drift"), "{description}");
        assert_digits(&numbers(&description)[2..], &[added], 3);
    }
}

#[test]
fn both_sides_of_an_impact_are_sampled() {
    let run = stage(&format!("{}&duration=4", link(BALL)), &Desk::default()).run;
    let at_first = run.samples.iter().filter(|now| (now.t - 1.0).abs() < 1e-12);
    let speeds: Vec<f64> = at_first.map(|now| now.v[0]).collect();
    assert_digits(&speeds, &[-2.0, 1.0], 12);
}

#[test]
fn thousands_of_impacts_are_counted_and_share_their_marks() {
    let rattle = "L = x'^2/2; constraint x >= 0 bounce 1; constraint x <= 0.001 bounce 1
        x(0) = 0.0005; x'(0) = 1";
    let figure = drawn(REACTIONS, rattle).figure;
    assert!(
        figure.description.ends_with("Impacts: 4000. Releases: 0."),
        "{}",
        figure.description
    );
    let spikes = |mark: &Mark| match mark {
        Mark::Path(points, pen) if pen.ink == Ink::Reaction && pen.opacity < 1.0 => {
            points.len() / 3
        }
        _ => 0,
    };
    let count: usize = figure.backdrop.marks.iter().map(spikes).sum();
    assert!((100..SIZE.x as usize).contains(&count), "{count}");
}

#[test]
fn multipliers_and_plotted_quantities_follow_the_released_columns() {
    let text = format!("{ATWOOD}\nplot K = 2 a'^2 # kinetic");
    assert_digits(&numbers(&drawn(PLOTTED, &text).status()), &[50.0], 3);
    let table = Table::of(
        &stage(&format!("{}&duration=4", link(&text)), &Desk::default()),
        4,
    );
    assert_eq!(
        table.headings[9..],
        ["energy E", "multiplier λ", "kinetic K"]
    );
    assert_digits(&table.rows[1][10..], &[-15.0, 50.0], 12);
}
