//! The picture of the system: its bodies, its scale, its rest mark and its view.

use crate::support::{Drawn, SIZE, TIME, draw, numbers};
use crate::typed::{assert_said, typed, words};
use actio_figure::canvas::{Ink, Mark};
use actio_figure::panels::SYSTEM;
use actio_figure::picture::is_flat;
use actio_figure::{Edit, Gesture};
use actio_mechanics::System;
use actio_scene::link;
use glam::{DVec2, dvec2};

const DIAGRAM: &str = "not the mechanism";
const CART: &str = "coordinates x, theta; X = x + l sin(theta); Y = -l cos(theta); l = 2
    L = M/2 x'^2 + m/2 (X'^2 + Y'^2) - m g Y";
const ATWOOD: &str = "L = 3/2 x'^2 + 9 x; draw disc (0, 0) 0.5
    draw rod (-0.5, 0) (-0.5, -2 - x); draw box (-0.5, -2 - x) 0.5
    draw rod (0.5, 0) (0.5, -2 + x); draw box (0.5, -2 + x) 0.5";

/// The picture at `time`.
fn at(text: &str, time: f64) -> Drawn {
    let mut drawn = typed(SYSTEM, text, "duration=20");
    drawn.overlay = (drawn.figure.overlay)(time).unwrap();
    drawn
}

fn bodies(drawn: &Drawn) -> Vec<DVec2> {
    let plot = drawn.figure.plot.unwrap();
    let handles = drawn.overlay.handles.iter();
    handles.map(|handle| plot.value(handle.at)).collect()
}

#[track_caller]
fn assert_points(got: &[DVec2], want: &[DVec2]) {
    let agree = got.iter().zip(want).all(|(a, b)| a.abs_diff_eq(*b, 1e-6));
    assert!(got.len() == want.len() && agree, "{got:?} is not {want:?}");
}

/// The ends of each rod at the start.
fn rods(text: &str) -> Vec<DVec2> {
    at(text, 0.0).curves(Ink::Text).concat()
}

fn hanging(angle: f64) -> DVec2 {
    dvec2(angle.sin(), -angle.cos())
}

#[test]
fn a_mechanism_is_drawn_only_where_the_kinetic_energy_proves_it() {
    let unproved = [
        "L = theta'^2 + sin(theta)^2 phi'^2 + cos(theta); theta(0) = 1",
        "L = theta'^2 + phi'^2 sin(theta)^2 + (psi' + phi' cos(theta))^2; theta(0) = 1",
        "L = x'^2 + x' theta' cos(theta) + theta'^2/2 + cos(theta)",
        // Two masses that only happen to be equal, and two that may have different zeros.
        "L = a x'^2 + b y'^2; a = 1; b = 1",
        "L = x1'^2 + x2'^2 - (x1 - x2)^2",
        // A height alone, a shadow of the bob, and a bob whose spin would go unseen.
        "y = -cos(a); L = a'^2 - y",
        "X = sin(a) cos(b); Y = sin(a) sin(b); L = a'^2 + sin(a)^2 b'^2; a(0) = 1",
        "X = sin(a); Y = cos(a); L = a'^2 + b'^2 - Y",
    ];
    let proved = [
        CART,
        "L = x'^2 - x^2",
        "L = m (x'^2 + y'^2 + z'^2) - z",
        "L = r'^2 + r^2 phi'^2 - r; r(0) = 1; phi'(0) = 1",
        "coordinates x; y = x^2; L = 9e-31 (x'^2 + y'^2) - 1e-30 y",
        "X = sin(a); Y = -cos(a); L = a'^2 - Y",
    ];
    assert_said(SYSTEM, DIAGRAM, &unproved, &proved);
}

#[test]
fn a_cart_carries_its_pendulum() {
    let text = format!("{CART}; x(0) = 3; theta(0) = 0.5");
    let cart = dvec2(3.0, 0.0);
    let bob = cart + 2.0 * hanging(0.5);
    assert_points(&bodies(&at(&text, 0.0)), &[cart, bob]);
    assert_points(&rods(&text), &[bob, cart]);
}

#[test]
fn a_pendulum_hangs_down_whichever_way_its_axes_point() {
    for axes in [
        "X = sin(a); Y = -cos(a); U = m g Y",
        "X = sin(a); Y = cos(a); U = -m g Y",
        "X = cos(a); Y = sin(a); U = -m g X",
        "X = sin(a); Y = cos(a); U = -9.81 Y",
    ] {
        let text = format!("coordinates a; {axes}; L = m/2 (X'^2 + Y'^2) - U; a(0) = 0.5");
        assert_points(&rods(&text), &[hanging(0.5), DVec2::ZERO]);
    }
}

#[test]
fn a_rod_is_drawn_only_where_a_distance_is_constant() {
    let energy = "L = X'^2 + Y'^2 - Y; a(0) = 0.5";
    let elastic = format!("coordinates r, a; X = r sin(a); Y = -r cos(a); r(0) = 1; {energy}");
    assert_points(&rods(&elastic), &[]);
    let ellipse = format!("coordinates a; X = b sin(a); Y = -c cos(a); b = 1; c = 1; {energy}");
    assert_points(&rods(&ellipse), &[]);
    let shaken = format!("coordinates a; X = 2 + sin(a); Y = cos(3 t) - cos(a); {energy}");
    let pivot = dvec2(2.0, 1.0);
    assert_points(&rods(&shaken), &[pivot + hanging(0.5), pivot]);
}

#[test]
fn a_dial_is_turned_by_its_knob() {
    let drawn = at("L = theta'^2 + cos(theta); theta(0) = 0", 0.0);
    let knob = &drawn.overlay.handles[0];
    let hub = drawn.place(drawn.dots(Ink::Muted)[0]);
    let to = hub + dvec2(knob.at.distance(hub), 0.0);
    let (from, previous) = (knob.at, knob.at);
    let Ok(Edit::Start(scene)) = (knob.act)(&drawn.scene, Gesture { from, previous, to }) else {
        panic!("the drag gives no start");
    };
    assert!((scene.system.initial().q[0] - 90_f64.to_radians()).abs() < 0.005);
}

#[test]
fn the_bar_is_as_long_as_it_says() {
    for length in [3e-9, 1.0, 4e7] {
        let text = format!("L = a'^2 + cos(a); draw track ({length} sin(a), {length} cos(a))");
        let drawn = typed(SYSTEM, &text, "");
        let bar = &drawn.curves(Ink::Muted)[0];
        let measured = bar[2].x - bar[1].x;
        let digit = measured / 10_f64.powf((measured.log10() + 1e-6).floor());
        assert!([1.0, 2.0, 5.0].iter().any(|own| (own - digit).abs() < 1e-6));
        assert!((0.3..2.0).contains(&(measured / length)), "{measured}");
    }
    let drawn = draw(SYSTEM, "system=pendulum&l=0.3");
    let bar = &drawn.curves(Ink::Muted)[0];
    let said = words(&drawn);
    let label = said.lines().find(|line| line.starts_with("length"));
    assert!((numbers(label.unwrap())[0] - (bar[2].x - bar[1].x)).abs() < 1e-9);
}

#[test]
fn the_rest_mark_is_where_the_spring_bears_the_weight() {
    let marks = |text: &str| {
        let outlines = at(text, TIME).curves_where(|pen| pen.is_dashed);
        let middle = |outline: Vec<DVec2>| {
            let low = outline.iter().copied().reduce(DVec2::min).unwrap();
            low.midpoint(outline.into_iter().reduce(DVec2::max).unwrap())
        };
        outlines.into_iter().map(middle).collect::<Vec<_>>()
    };
    let spring = "L = m/2 y'^2 - k/2 y^2 - m g y; m = 2; k = 8; g = 10";
    assert_points(&marks(spring), &[dvec2(0.0, -2.5)]);
    for restless in ["L = x'^2", "L = y'^2 - y", "L = x'^2 - (x - sin(t))^2"] {
        assert_points(&marks(restless), &[]);
    }
}

#[test]
fn the_rest_mark_is_named_even_as_the_mass_passes_it() {
    let spring = "L = x'^2 - x^2; f = cos(t) - x'; x(0) = 1";
    for tenth in 0..30 {
        assert!(words(&at(spring, 0.1 * f64::from(tenth))).contains("dashed: at rest"));
    }
    assert!(!words(&at("L = x'^2", TIME)).contains("at rest"));
}

#[test]
fn a_trail_shows_its_future_unless_that_is_a_tangle() {
    let has_future = |name: &str| {
        let marks = draw(SYSTEM, &format!("system={name}"))
            .figure
            .backdrop
            .marks;
        let is_trail = |mark: &Mark| matches!(mark, Mark::Path(_, pen) if pen.ink == Ink::Position);
        marks.iter().any(is_trail)
    };
    assert!(has_future("free-fall") && has_future("kepler"));
    assert!(!has_future("double-pendulum"));
}

#[test]
fn an_atwood_machine_keeps_its_size_and_is_followed_past_a_ruler() {
    for time in [0.5, 7.0, 19.0] {
        let drawn = at(ATWOOD, time);
        let scale = drawn.figure.plot.unwrap().scale().x;
        assert!(2.75 * scale > 0.4 * SIZE.y, "{scale} pixels to a unit");
        let numeral = |mark: &Mark| match mark {
            Mark::Text { at, text, .. } => Some(dvec2(at.y, text.replace('−', "-").parse().ok()?)),
            _ => None,
        };
        let ruler = drawn.overlay.marks.iter().find_map(numeral).unwrap();
        let body = drawn.overlay.handles[0].at.y;
        // A numeral stands two pixels above its line.
        let height = ruler.y - (body - ruler.x - 2.0) / scale;
        assert!((height + 2.0 + 1.5 * time * time).abs() < 1e-6, "{height}");
    }
}

#[test]
fn a_swing_that_grows_is_not_taken_to_run_away() {
    let resonant = "L = x'^2/2 - 2 x^2; f = 9 cos(2 t); draw pivot (-1, 0); draw mass (x, 0)";
    for time in [10.0, 19.5] {
        let x = 2.25 * time * f64::sin(2.0 * time);
        let body = bodies(&at(resonant, time))[0];
        assert!((body.x - x).abs() < 1e-4, "{body}");
    }
}

#[test]
fn only_wide_bands_are_flat() {
    let of = |name: &str| link::read(&format!("system={name}")).scene.unwrap().system;
    for band in ["oscillator", "chain", "dry-friction", "coupled-oscillators"] {
        assert!(is_flat(&of(band)), "{band}");
    }
    for other in ["pendulum", "truss", "free-fall", "heavy-top"] {
        assert!(!is_flat(&of(other)), "{other}");
    }
    assert!(is_flat(&System::parse("L = x'^2 - x^2").unwrap()));
    assert!(!is_flat(&System::parse("L = y'^2 - y^2").unwrap()));
}

#[test]
fn each_vector_with_a_kinetic_term_is_a_body() {
    let double = "coordinates a, b; u = (sin a, -cos a); r1 = 2 u; r2 = r1 + (sin b, -cos b)
        L = r1'^2 + r2'^2 + (0, -9)·(r1 + r2); a(0) = 0.5; b(0) = 1";
    let upper = 2.0 * hanging(0.5);
    assert_points(&bodies(&at(double, 0.0)), &[upper, upper + hanging(1.0)]);

    let pair = "p = (a, b); q = (x, y); d = p - q; L = p'^2 + q'^2 - d^2
        p(0) = (1, 2); q(0) = (-1, 0)";
    let places = [dvec2(1.0, 2.0), dvec2(-1.0, 0.0)];
    assert_points(&bodies(&at(pair, 0.0)), &places);
}
