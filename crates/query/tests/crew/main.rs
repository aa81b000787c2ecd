//! What a desk gives to workers, and what it does when they lag, stick or fail.

mod office;

use actio_mechanics::System;
use actio_query::explore::{Bifurcation, Blob, Cloud, Crowd, Cutting, Lines, Spectrum};
use actio_query::motion::Sought;
use actio_query::plane::{PhaseField, PhaseFunction};
use actio_query::statics::Trace;
use actio_query::{Derive, Extent, Pending, Player, Query, Restraint};
use glam::{DVec2, dvec2};
use office::Office;
use std::f64::consts::PI;
use std::sync::Arc;

/// x = cos 2t.
const SPRING: &str = "L = x'^2/2 - k x^2/2; k = 4; x(0) = 1";
const SPECTRUM: Spectrum = Spectrum {
    coordinate: 0,
    is_turning: false,
    spacing: 0.2,
};

fn spring() -> System {
    System::parse(SPRING).unwrap()
}

/// The spring beside a far quicker one, which makes a long job of its spectrum.
fn ringing() -> System {
    let text = "L = x'^2/2 - k x^2/2 + y'^2/2 - 5000 y^2; k = 4; x(0) = 1; y(0) = 1";
    System::parse(text).unwrap()
}

/// The spring, with many more operations that come to nothing.
fn heavy() -> System {
    let waves: Vec<String> = (1..=800).map(|k| format!("cos(x+{k})")).collect();
    System::parse(&format!("{SPRING}; z = 0; f = z ({})", waves.join("+"))).unwrap()
}

/// The spring, damped and driven.
fn driven() -> System {
    System::parse(&format!("{SPRING}; f = cos(30 t) - x'")).unwrap()
}

fn bifurcation(system: &System) -> Bifurcation {
    let cutting = Cutting {
        bottom: None,
        coordinate: 0,
        ranges: vec![Extent::within(1.0)],
        angles: vec![false],
    };
    Bifurcation {
        surface: cutting.answer(system).unwrap(),
        parameter: 0,
        angles: vec![false],
        range: Extent::new(1.0, 2.0),
    }
}

fn ask<Q: Query>(office: &Office, system: &System, query: &Q) -> Result<Arc<Q::Answer>, Pending> {
    let desk = &office.desk;
    desk.attempt(|| desk.answers().ask(system, query.clone()))
}

fn lines(office: &Office, system: &System) -> Lines {
    let answer = ask(office, system, &SPECTRUM).unwrap();
    answer.as_ref().clone().unwrap()
}

#[track_caller]
fn assert_peak(lines: &Lines, frequency: f64) {
    assert!(lines.is_complete);
    let peak = lines.peak().unwrap().x;
    assert!((peak - frequency).abs() < 2e-3, "{peak}");
}

fn trace(high: f64) -> Trace {
    Trace {
        coordinate: 0,
        through: vec![0.0],
        t: 0.0,
        over: Extent::new(0.0, high),
    }
}

#[test]
fn quick_work_hires_nobody() {
    let office = Office::new(4);
    ask(&office, &spring(), &trace(1.0)).unwrap();
    office.desk.ask(&spring(), Derive).unwrap();
    office.settle(0.0);
    assert!(office.threads().is_empty());
}

#[test]
fn a_spectrum_is_whole_at_once_if_it_is_quick() {
    let office = Office::new(1);
    assert_peak(&lines(&office, &spring()), 2.0);
    assert!(!lines(&office, &ringing()).is_complete);
}

#[test]
fn a_worker_finishes_a_job_and_then_rests() {
    let office = Office::new(4);
    lines(&office, &ringing());
    assert_eq!(office.settle(0.0), 0);
    assert_peak(&lines(&office, &ringing()), 2.0);
    assert_eq!(office.threads().len(), 1);
    assert!(!office.turn());
}

#[test]
fn nothing_is_sent_during_a_drag() {
    let office = Office::new(2);
    office.desk.restrain(Restraint::Refinements);
    for k in [1.0, 2.0, 3.0] {
        lines(&office, &ringing().with("k", k).unwrap());
        assert!(office.frame(0.0));
    }
    assert!(office.threads().is_empty());
}

#[test]
fn work_is_dropped_when_the_system_changes() {
    let office = Office::new(1);
    lines(&office, &ringing());
    office.frame(0.0);
    assert!(office.turn());
    office.desk.turn_to(&ringing().with("k", 9.0).unwrap());
    assert!(!office.turn());
    office.threads()[0].be_late();
    assert!(!office.threads()[0].is_ended());
}

/// Has the page listen for half the span by itself.
fn half_done(office: &Office) {
    while lines(office, &ringing()).span < 200.0 {
        office.desk.work(0.0);
    }
}

/// Runs frames until the spectrum is complete, and asserts that its span never shrinks. Workers are
/// four times as quick as the page.
fn finish_steadily(office: &Office, mut meanwhile: impl FnMut(f64)) {
    let mut shown = lines(office, &ringing()).span;
    while !lines(office, &ringing()).is_complete {
        meanwhile(shown);
        for _ in 0..3 {
            office.turn();
        }
        office.frame(0.0);
        let now = lines(office, &ringing()).span;
        assert!(now >= shown, "{now} after {shown}");
        shown = now;
    }
    assert_peak(&lines(office, &ringing()), 2.0);
}

/// An office whose one worker has been sent a long job, and has not yet read of it.
fn handed_over() -> Office {
    let office = Office::new(1);
    let system = driven();
    ask(&office, &system, &bifurcation(&system)).unwrap();
    office.desk.hand_over();
    office
}

#[test]
fn the_page_goes_on_until_a_worker_has_overtaken_it() {
    let office = handed_over();
    assert!(office.desk.work(0.0).is_some());
    while !office.desk.exchange(0.0).is_refined {
        assert!(office.turn());
    }
    assert!(office.desk.backlog().is_refining);
    assert!(office.desk.work(0.0).is_none());
}

#[test]
fn or_until_it_has_a_rough_picture() {
    let office = handed_over();
    while office.desk.work(0.0).is_some() {}
    let progress = office.desk.backlog().progress.unwrap();
    assert!((0.25..0.3).contains(&progress), "{progress}");
}

#[test]
fn the_picture_does_not_go_back_when_a_worker_takes_over() {
    let office = Office::new(1);
    half_done(&office);
    finish_steadily(&office, |_| {});
}

#[test]
fn nor_when_it_crashes_midway() {
    let office = Office::new(1);
    finish_steadily(&office, |shown| {
        if shown > 200.0 {
            office.threads()[0].crash();
        }
    });
    assert!(office.threads()[0].is_ended());
    assert_eq!(office.threads().len(), 1);
}

#[test]
fn without_workers_the_page_does_everything() {
    let office = Office::new(0);
    assert_eq!(ask(&office, &heavy(), &trace(1.0)), Err(Pending));
    lines(&office, &ringing());
    assert!(office.settle(0.0) > 0);
    assert_peak(&lines(&office, &ringing()), 2.0);
    assert!(ask(&office, &heavy(), &trace(1.0)).is_ok());
}

#[test]
fn a_worker_that_never_starts_is_given_up() {
    let office = Office::new(1);
    lines(&office, &ringing());
    office.desk.hand_over();
    for _ in 0..25 {
        assert!(!office.threads()[0].is_ended());
        office.threads()[0].be_late();
    }
    assert!(office.settle(0.0) > 0);
    assert_peak(&lines(&office, &ringing()), 2.0);
}

#[test]
fn a_worker_that_is_deaf_in_stale_work_is_replaced_and_its_other_work_goes_on() {
    let office = Office::new(1);
    let stiffer = ringing().with("k", 9.0).unwrap();
    office.desk.ask(&stiffer, SPECTRUM).unwrap();
    lines(&office, &ringing());
    office.frame(0.0);
    let first = &office.threads()[0];
    first.be_late();

    office.desk.turn_to(&stiffer);
    first.be_late();
    assert!(first.is_ended());
    assert_eq!(office.settle(0.0), 0);
    let answer = office.desk.ask(&stiffer, SPECTRUM).unwrap();
    assert_peak(answer.as_ref().as_ref().unwrap(), 3.0);
}

#[test]
fn one_that_is_deaf_in_wanted_work_is_left_alone() {
    let office = Office::new(1);
    let heavy = heavy();
    assert!(office.desk.ask(&heavy, SPECTRUM).is_err());
    office.frame(0.0);
    lines(&office, &ringing());
    office.desk.hand_over();
    office.desk.turn_to(&heavy);
    for _ in 0..3 {
        office.threads()[0].be_late();
    }
    assert!(!office.threads()[0].is_ended());
}

#[test]
fn a_heavy_system_is_pending_until_workers_have_answered_all_that_is_asked() {
    let office = Office::new(2);
    let heavy = heavy();
    // These are more than are kept of their kind.
    let highs = [1.0, 2.0, 3.0, 4.0];
    for high in highs {
        assert_eq!(ask(&office, &heavy, &trace(high)), Err(Pending));
    }
    assert!(office.desk.backlog().is_pending);
    assert_eq!(office.settle(0.0), 0);
    for high in highs {
        let set = ask(&office, &heavy, &trace(high)).unwrap();
        assert_eq!(set.points.last().unwrap().point, dvec2(high, 4.0 * high));
    }
}

#[test]
fn a_derivation_outlasts_sliders_and_tabs() {
    let office = Office::new(2);
    let heavy = heavy();
    assert!(office.desk.ask(&heavy, Derive).is_err());
    let slid = heavy.with("k", 9.0).unwrap();
    office.desk.turn_to(&slid);
    office.desk.clear();
    office.settle(0.0);
    let derivation = office.desk.ask(&slid, Derive).unwrap();
    assert!(derivation.as_deref() == heavy.derive().as_ref());
}

#[test]
fn numbers_that_are_not_finite_cross_both_ways() {
    let office = Office::new(1);
    let text = heavy().text().replace("x'^2/2", "x'^2/2 + ln(x)");
    let system = System::parse(&text).unwrap();
    let field = PhaseField {
        function: PhaseFunction::Lagrangian,
        coordinate: 0,
        t: f64::NAN,
        x: Extent::new(-1.0, 0.0),
        y: Extent::within(1.0),
    };
    assert!(ask(&office, &system, &field).is_err());
    office.settle(0.0);
    let values = &ask(&office, &system, &field).unwrap().values;
    assert!(values[0].is_nan());
    assert_eq!(values.last(), Some(&f64::NEG_INFINITY));
}

#[test]
fn a_heavy_motion_comes_from_a_worker_window_by_window_and_from_the_page_after_a_crash() {
    let office = Office::new(2);
    let mut player = Player::new(&heavy(), Some(0.1));
    let mut reach = |time: f64| {
        let mut is_awaited = false;
        let run = Sought::wait(|| {
            office.turn();
            let sought = office.desk.seek(&mut player, time);
            is_awaited |= matches!(sought, Sought::Awaited { .. });
            sought
        });
        let position = run.state(player.system(), time).q[0];
        assert!((position - (2.0 * time).cos()).abs() < 1e-12);
        is_awaited
    };
    assert_eq!(
        [0.0, 0.05, 0.15, 0.01].map(&mut reach),
        [true, false, true, true]
    );
    office.threads()[0].crash();
    assert_eq!([0.02, 0.15].map(&mut reach), [false, false]);
}

#[test]
fn a_cloud_is_shown_for_one_time_that_never_goes_back_and_no_orders_pile_up() {
    let office = Office::new(4);
    let cloud = Cloud {
        blob: Blob {
            coordinate: 0,
            centres: vec![dvec2(1.0, 0.0)],
            radius: DVec2::splat(1e-9),
        },
        time: 0.0,
        leg: 1.0,
    };
    let shown_time = || {
        let points = ask(&office, &spring(), &cloud).unwrap();
        assert!(points.iter().all(|point| point.distance(points[0]) < 1e-4));
        0.5 * f64::atan2(-points[0].y, 2.0 * points[0].x)
    };
    let mut last = shown_time();
    for frame in 1..=40 {
        office.frame(f64::from(frame) * PI / 100.0);
        assert!(shown_time() > last - 1e-4);
        last = shown_time();
    }
    for frame in 41..=45 {
        office.desk.exchange(f64::from(frame) * PI / 100.0);
    }
    assert!(office.threads().iter().all(|own| own.unread_orders() <= 1));
    office.settle(1.5);
    assert!((shown_time() - 1.5).abs() < 1e-4);
    assert_eq!(ask(&office, &spring(), &cloud).unwrap().len(), 20_000);
}

#[track_caller]
fn assert_same_on_any_cores<Q: Query>(system: &System, query: Q) {
    let whole = query.answer(system);
    for cores in [2, 3] {
        let office = Office::new(cores);
        ask(&office, system, &query).unwrap();
        office.settle(0.0);
        assert_eq!(office.threads().len(), cores.min(Q::MOST_PARTS));
        assert!(*ask(&office, system, &query).unwrap() == whole, "{cores}");
    }
}

#[test]
fn parts_merge_to_the_whole_answer() {
    let system = driven();
    let bifurcation = bifurcation(&system);
    let crowd = Crowd {
        surface: bifurcation.surface,
        positions: Extent::within(1.0),
        momenta: Extent::within(1.0),
    };
    assert_same_on_any_cores(&system, crowd);
    assert_same_on_any_cores(&system, bifurcation);
}
