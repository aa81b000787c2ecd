//! Bifurcation diagrams, against closed forms and published thresholds.

use actio_mechanics::System;
use actio_query::explore::{Bifurcation, Column, Cutting};
use actio_query::{Extent, Query, Work};

/// J. R. Taylor's pendulum (Classical Mechanics, chapter 12), whose drive has the strength k.
const PENDULUM: &str = "k = 1; L = x'^2/2 + cos(x); f = k cos(2 t/3) - x'/2; x(0) = -pi/2";

/// The columns from left to right, against the first parameter, and the slices that they took.
fn diagram(text: &str, low: f64, high: f64) -> (Vec<Column>, usize) {
    let system = System::parse(text).unwrap();
    let angles = vec![text.contains("cos(x)")];
    let cutting = Cutting {
        bottom: None,
        coordinate: 0,
        ranges: vec![Extent::new(-1.0, 1.0)],
        angles: angles.clone(),
    };
    let query = Bifurcation {
        surface: cutting.answer(&system).unwrap(),
        angles,
        parameter: 0,
        range: Extent::new(low, high),
    };
    let Work::Begun(mut job) = query.start(&system) else {
        panic!("a diagram is a job");
    };
    let mut slices = 0;
    while !job.is_done() {
        job.work();
        slices += 1;
    }
    let columns = job.answer().columns;
    assert_eq!(columns.len(), 512);
    (columns, slices)
}

/// How many positions are more than a thousandth apart.
fn branches(column: &Column) -> usize {
    let mut positions = column.positions.clone();
    positions.sort_by(f64::total_cmp);
    1 + positions.windows(2).filter(|p| p[1] - p[0] > 1e-3).count()
}

fn lowest(column: &Column) -> f64 {
    column.positions.iter().copied().fold(f64::MAX, f64::min)
}

#[test]
fn the_period_doubles_at_the_published_strengths_along_one_branch() {
    let (columns, _) = diagram(PENDULUM, 1.06, 1.0826);
    // Taylor's thresholds are 1.0663, 1.0793 and 1.0821. Beside each, a motion is slow to settle.
    let stages = [
        (1.06..1.0655, 1),
        (1.0668..1.079, 2),
        (1.0795..1.082, 4),
        (1.0822..1.0826, 8),
    ];
    for (strengths, period) in stages {
        for column in columns.iter().filter(|c| strengths.contains(&c.value)) {
            assert_eq!(branches(column), period, "{}", column.value);
        }
    }
    for pair in columns.windows(2) {
        assert!((lowest(&pair[0]) - lowest(&pair[1])).abs() < 0.03);
    }
}

#[test]
fn a_cycle_is_the_steady_response_and_is_found_early() {
    let (columns, slices) = diagram("k = 1; L = x'^2/2 - 2 x^2; f = k cos(t) - x'", 0.0, 2.0);
    for column in columns {
        assert!(column.is_closed);
        // The real part of k/(4 − 1 + i).
        assert!((column.positions[0] - 0.3 * column.value).abs() < 1e-7);
    }
    // 184 periods of each column would take over 2,000.
    assert!(slices < 250, "{slices}");
}

#[test]
fn a_rest_that_turns_unstable_is_left() {
    // Rayleigh's oscillator: past k = 0, ẋ swings by about √(4k/3), and so does x.
    let text = "k = 1; L = x'^2/2 - x^2/2; f = k x' - x'^3; x(0) = 0.1";
    for column in diagram(text, -0.2, 0.2).0 {
        let amplitude = (4.0 * column.value.max(0.0) / 3.0).sqrt();
        let is_right = (lowest(&column) - amplitude).abs() < 2e-3;
        assert!(is_right || column.value.abs() < 0.02, "{column:?}");
    }
}

#[test]
fn without_damping_each_column_has_the_systems_own_start() {
    // From rest at 0, a steady force k throws x as far as 2k.
    let text = "k = 1; L = x'^2/2 - x^2/2; f = k - b x'; b = 0";
    for column in diagram(text, 1.0, 2.0).0 {
        assert!((lowest(&column) - 2.0 * column.value).abs() < 1e-7);
    }
}

#[test]
fn a_branch_that_escapes_gives_way_to_the_systems_own_start() {
    // The rest at x = c attracts only where |x − c| < 1.
    // Its jump at k = 0 leaves a continued motion outside, but not the start at 0.
    let text = "k = 1; c = 0.6 sign(k); L = x'^2/2 - (x - c)^2/2 + (x - c)^4/4
        f = 0.01 cos(t) - x'";
    for column in diagram(text, -1.0, 1.0).0 {
        assert!((lowest(&column) - 0.6 * column.value.signum()).abs() < 0.02);
    }
}
