//! What the settings of a released link come to, where today's first choice is another picture.

use crate::support::{SIZE, TIME, assert_digits, draw, report, stage, values};
use crate::typed::link;
use actio_figure::Frame;
use actio_figure::canvas::{Ink, Pen, Subject};
use actio_figure::panels::*;
use actio_figure::table::Table;
use actio_query::Desk;
use glam::{DVec2, dvec2};

/// The mass starts here from its anchor at (0, 0), and would go [`THROW`] in a radian.
const START: DVec2 = DVec2::ONE;
const THROW: DVec2 = dvec2(-0.9, 1.1);

/// With the step (1, 0) and the metric diag(1/4, 1).
fn thrown(origin: &str, basis: &str, numbers: &str) -> String {
    format!("view=statics&tab=plane&geometry=0,0,{origin},1,1,1,0,{basis},2,0,0,1&{numbers}")
}

#[test]
fn the_thrown_mass_goes_round_at_the_pace_of_m_and_k() {
    for (numbers, omega) in [("m=1&k=4", 2.0), ("m=4&k=9", 1.5)] {
        let link = thrown("-1,0", "2,0,0,2", numbers);
        let (sine, cosine) = f64::sin_cos(omega * TIME);
        let place = START * cosine + THROW * sine;
        let in_grid = (place + DVec2::X) / 2.0;
        for (panel, wanted) in [(THROWN_IN_SPACE, place), (THROWN_IN_FRAME, in_grid)] {
            let dots = draw(panel, &link).dots(Ink::Position);
            assert_digits(&dots[dots.len() - 1].to_array(), &wanted.to_array(), 6);
        }
    }
}

#[test]
fn four_readings_change_with_the_grid_and_three_do_not() {
    // With m = 1 and k = 4, x = q cos 2t + w sin 2t.
    let g = |a: DVec2, b: DVec2| a.x * b.x / 4.0 + a.y * b.y;
    let (q, w) = (START, THROW);
    let action = 0.5 * (g(w, w) - g(q, q)) * 2_f64.sin() - g(q, w) * (1.0 - 2_f64.cos());
    for (origin, basis, components) in [
        ("0,0", "1,0,0,1", [1.0, 1.0, 1.0, 0.0, 1.0, 4.0, 0.25, 0.0]),
        ("-1,0", "2,0,1,1", [0.5, 1.0, 0.5, 0.0, 2.0, 5.0, 1.0, 0.5]),
    ] {
        let all = values(&report(INVARIANTS, &thrown(origin, basis, "k=4")));
        assert_digits(&all[..8], &components, 3);
        assert_digits(&all[8..], &[1.0, 2.5, action], 5);
    }
}

#[test]
fn the_held_mass_takes_no_k_of_the_system_for_its_stiffness() {
    let link = thrown("0,0", "1,0,0,1", "system=kepler&k=7").replace("plane", "grid");
    assert_digits(&values(&report(COMPONENTS, &link))[..1], &[1.0], 5);
}

#[test]
fn the_pairings_have_the_velocity_and_the_momentum_upright() {
    // x = cos 2t, with a mass of 3.
    let link = link("L = 3 x'^2/2 - 6 x^2; x(0) = 1", "duration=2");
    for (panel, mass) in [(LAGRANGIAN_STACK, 1.0), (HAMILTONIAN_STACK, 3.0)] {
        let drawn = draw(panel, &link);
        let plot = drawn.figure.plot.unwrap();
        let state = plot.value(drawn.overlay.handles[0].at);
        let wanted = [(2.0 * TIME).cos(), -2.0 * mass * (2.0 * TIME).sin()];
        assert_digits(&state.to_array(), &wanted, 6);
        assert!(!drawn.curves(Ink::Rate).is_empty());
    }
}

#[test]
fn a_bent_path_goes_through_its_seven_offsets() {
    let offsets = [0.2, 0.9, -0.4, 0.0, 1.1, -0.7, 0.3];
    let pairs = "interval=0,3&bend=0.2,0.9,-0.4,0,1.1,-0.7,0.3";
    let drawn = draw(PATH, &link("L = x'^2/2; x'(0) = 1", pairs));
    let plot = drawn.figure.plot.unwrap();
    let is_path = |pen: &Pen| pen.ink == Ink::Position && pen.subject == Subject::Data;
    let path = &drawn.curves_where(is_path)[0];
    for (knot, offset) in offsets.into_iter().enumerate() {
        let t = 0.5 * knot as f64;
        assert_passes(path, dvec2(t, t + offset), plot.scale());
    }
}

#[test]
fn a_variation_goes_through_its_five_values() {
    let pairs = "interval=0,2&variation=1,-0.5,0.25,0,0.75";
    let drawn = draw(DISPLACEMENT, &link("L = x'^2/2; x'(0) = 1", pairs));
    let curve = &drawn.curves(Ink::Rate)[0];
    let size = curve[0].y;
    for (knot, share) in [1.0, -0.5, 0.25, 0.0, 0.75].into_iter().enumerate() {
        let point = dvec2(0.5 * knot as f64, share * size);
        assert_passes(curve, point, SIZE / dvec2(2.0, 2.0 * size));
    }
}

/// Asserts that a graph comes within half a pixel of a point.
#[track_caller]
fn assert_passes(graph: &[DVec2], point: DVec2, scale: DVec2) {
    let miss = |&[from, to]: &[DVec2; 2]| {
        let (along, offset) = ((to - from) * scale, (point - from) * scale);
        let share = (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
        offset.distance(share * along)
    };
    let least = graph.array_windows().map(miss).fold(f64::MAX, f64::min);
    assert!(least < 0.5, "{point} is missed by {least} pixels");
}

#[test]
fn a_zoom_from_a_drawing_leaves_a_diagram_in_sight() {
    let desk = Desk::default();
    let text = "L = x'^2 + theta'^2 + x' theta' cos(theta) + cos(theta); theta(0) = 1";
    let stage = stage(&link(text, "duration=2"), &desk);
    let handles = |zoom: Option<[f64; 4]>| -> Vec<DVec2> {
        let frame = Frame {
            zoom: zoom.map(Into::into),
            ..Frame::new(SIZE.x, SIZE.y)
        };
        let figure = desk.resolve(|| SYSTEM.figure(&stage, &frame));
        let overlay = desk.resolve(|| (figure.overlay)(TIME));
        overlay.handles.iter().map(|handle| handle.at).collect()
    };
    assert_eq!(handles(None).len(), 2);
    assert_eq!(handles(Some([-0.5, 1.5, -0.2, 1.7])), handles(None));
}

#[test]
fn a_csv_file_has_the_released_headings() {
    for (text, last) in [
        ("L = theta'^2", "momentum p,force f,energy E"),
        ("L = x'^2 - p; p = x^2", "momentum p,force f,energy E"),
        ("L = p x'^2; p = 1", "momentum p_x,force f,energy E"),
        ("L = x'^2 + y'^2", "momentum p_y,force f_y,energy E"),
        ("L = -sqrt(1 - x'^2)", "momentum p,force f,energy E"),
    ] {
        let stage = stage(&link(text, "duration=1"), &Desk::default());
        let file = Table::of(&stage, 1).csv().replace('"', "");
        assert!(file.lines().next().unwrap().ends_with(last), "{file}");
    }
}
