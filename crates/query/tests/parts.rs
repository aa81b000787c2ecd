//! Work that is cut into parts, or outlined first, must come to the same answer as the whole.

use actio_mechanics::System;
use actio_query::explore::{Bifurcation, Blob, Cloud, Crowd, Cutting, Launched, Surface, Sweep};
use actio_query::{Extent, Part, Query, Work};
use glam::dvec2;

const DRIVEN: &str = "k = 1.2; L = x'^2/2 + cos(x); f = k cos(2 t/3) - x'/2; x(0) = 0.2";

fn finished<A>(work: Work<A>) -> A {
    let Work::Begun(mut job) = work else {
        panic!("it is a job");
    };
    while !job.is_done() {
        let before = job.progress();
        job.work();
        assert!(job.progress() >= before);
    }
    job.answer()
}

#[track_caller]
fn assert_parts_make_the_whole<Q: Query>(system: &System, query: &Q) {
    let count = 3;
    let part = |index| finished(query.start_part(system, Part { index, count }));
    let [first, second, third] = [0, 1, 2].map(part);
    assert!(first != second);
    assert!(query.merge(&[&first, &second, &third]) == query.answer(system));
}

fn surface(system: &System) -> Surface {
    let cutting = Cutting {
        bottom: None,
        coordinate: 0,
        ranges: vec![Extent::within(3.0)],
        angles: vec![true],
    };
    cutting.answer(system).unwrap()
}

#[test]
fn a_bifurcation_diagram_is_the_same_in_parts() {
    for text in [DRIVEN, "k = 1; L = x'^2/2 + k cos(x); x(0) = 1"] {
        let system = System::parse(text).unwrap();
        let query = Bifurcation {
            surface: surface(&system),
            angles: vec![true],
            parameter: 0,
            range: Extent::new(0.8, 1.16),
        };
        assert_parts_make_the_whole(&system, &query);
    }
}

#[test]
fn a_section_is_the_same_in_parts() {
    let system = System::parse(DRIVEN).unwrap();
    let surface = surface(&system);
    let crowd = Crowd {
        surface,
        positions: Extent::within(3.0),
        momenta: Extent::within(1.0),
    };
    assert_parts_make_the_whole(&system, &crowd);
    let points = vec![dvec2(1.0, 0.0)];
    assert_parts_make_the_whole(&system, &Launched { surface, points });
}

#[test]
fn a_cloud_is_the_same_in_parts() {
    let blob = Blob {
        coordinate: 0,
        centres: vec![dvec2(1.0, 0.0)],
        radius: dvec2(0.5, 0.5),
    };
    let cloud = Cloud {
        blob,
        time: 3.0,
        leg: 2.0,
    };
    assert_parts_make_the_whole(&System::parse(DRIVEN).unwrap(), &cloud);
}

#[test]
fn a_few_stops_outline_the_linear_response_and_the_rest_follow() {
    let system = System::parse("w = 1; L = x'^2/2 - 2 x^2; f = cos(w t) - 0.3 x'").unwrap();
    let amplitude = |w: f64| 1.0 / (4.0 - w * w).hypot(0.3 * w);
    let sweep = Sweep {
        coordinate: 0,
        parameter: 0,
        range: Extent::new(0.1, 5.0),
        positions: vec![Extent::within(1.0)],
    };
    let Work::Begun(job) = sweep.start(&system) else {
        panic!("a sweep is a job");
    };
    let outline = job.answer().linear;
    assert!(outline.len() < 70, "{}", outline.len());
    for pair in outline.windows(2) {
        let [left, right] = [0, 1].map(|i| pair[i].harmonic.unwrap().amplitude);
        let middle = amplitude(0.5 * (pair[0].value + pair[1].value));
        assert!((0.5 * (left + right) / middle - 1.0).abs() < 0.01);
    }
    let whole = finished(Work::Begun(job)).linear;
    for value in sweep.range.spread(200) {
        assert!(whole.iter().any(|stop| stop.value == value));
    }
}
