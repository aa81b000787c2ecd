//! Areas, twins and sections along constraints.

use actio_mechanics::System;
use actio_mechanics::analysis::Cut;
use actio_query::explore::{Area, Blob, Cutting, Launched, Twins};
use actio_query::{Extent, Query};
use glam::dvec2;

const PENDULUM: &str = "coordinates x, y; L = (x'^2 + y'^2)/2 - y; constraint x^2 + y^2 = 1";

/// The share of its first area that a small blob round (`q`, `p`) has after a `duration`.
fn area_left(text: &str, [q, p]: [f64; 2], duration: f64) -> f64 {
    let system = System::parse(text).unwrap();
    let area = Area {
        blob: Blob {
            coordinate: 0,
            centres: vec![dvec2(q, p)],
            radius: dvec2(0.01, 0.01),
        },
        duration,
        scales: vec![1.0; 2 * system.dimension()],
    };
    area.answer(&system).last().unwrap().y
}

#[test]
fn a_pendulum_keeps_its_area_and_a_bounce_takes_its_square() {
    let kept = area_left(&format!("{PENDULUM}; x(0) = 0.6"), [0.6, 0.0], 5.0);
    assert!((kept - 1.0).abs() < 1e-4, "{kept}");
    let ball = "L = y'^2/2 - 2 y; constraint y >= 0 bounce 0.5; y(0) = 1";
    let bounced = area_left(ball, [1.0, 0.0], 1.5);
    assert!((bounced - 0.25).abs() < 1e-4, "{bounced}");
}

#[test]
fn twins_of_a_damped_pendulum_merge_at_half_the_damping() {
    let text = format!("{PENDULUM}; f_x = -0.2 x'; f_y = -0.2 y'; x(0) = 0.1");
    let twins = Twins {
        // At the bottom, y cannot move along the ring.
        coordinate: 1,
        duration: 10.0,
        scales: vec![1.0; 4],
    };
    let exponent = twins.answer(&System::parse(&text).unwrap()).exponent;
    assert!((exponent + 0.1).abs() < 2e-3, "{exponent}");
}

fn cutting(dimension: usize) -> Cutting {
    Cutting {
        coordinate: 0,
        ranges: vec![Extent::within(2.0); dimension],
        angles: vec![false; dimension],
        bottom: None,
    }
}

#[test]
fn a_section_cuts_a_free_coordinate_and_keeps_the_energy() {
    // Two oscillators, in x and z. The second coordinate only follows the first.
    let text = "coordinates x, y, z; L = (x'^2 + y'^2 + z'^2)/2 - x^2 - z^2
        constraint y = x; z'(0) = 2";
    let system = System::parse(text).unwrap();
    let surface = cutting(3).answer(&system).unwrap();
    assert!(matches!(surface.cut, Cut::Level { coordinate: 2, .. }));

    let state = surface.state(&system, dvec2(0.6, 0.8)).unwrap();
    assert!((state.v[2] - 2_f64.sqrt()).abs() < 1e-9, "{state:?}");
    assert!(surface.state(&system, dvec2(1.2, 0.8)).is_none());

    let points = vec![dvec2(0.6, 0.8)];
    let crossings = Launched { surface, points }.answer(&system);
    let orbit = &crossings.orbits[1];
    assert!(orbit.len() > 100);
    assert!(orbit.iter().all(|dot| (dot.length() - 1.0).abs() < 1e-6));
}

#[test]
fn a_shaking_floor_is_a_drive_and_a_pendulum_has_no_level() {
    let cut = |text: &str| {
        let system = System::parse(text).unwrap();
        cutting(system.dimension()).answer(&system).unwrap().cut
    };
    let table = cut("L = y'^2/2 - y; constraint y >= sin(pi t) bounce 0.5");
    assert_eq!(table, Cut::Strobe(2.0));
    assert_eq!(cut(&format!("{PENDULUM}; x(0) = 0.6")), Cut::Peak(0));
}
