//! When queries are begun, worked on, kept and dropped.

use actio_mechanics::System;
use actio_query::motion::{Runner, Sought};
use actio_query::{Desk, Ignored, Job, Pending, Query, Work};
use serde::{Deserialize, Serialize};
use std::cell::Cell;

const SPRING: &str = "L = x'^2/2 - k x^2/2; k = 4; x(0) = 1";
const SLICES: usize = 10;

/// Its answer is the number of slices that it has had.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Count {
    key: f64,
    ignored: Ignored,
}

struct Counting(usize);

impl Query for Count {
    type Answer = usize;

    fn start(&self, _: &System) -> Work<usize> {
        Work::by(Counting(0))
    }

    fn ignored(&self) -> Ignored {
        self.ignored
    }
}

impl Job for Counting {
    type Answer = usize;

    fn work(&mut self) {
        self.0 += 1;
    }

    fn progress(&self) -> f64 {
        self.0 as f64 / SLICES as f64
    }

    fn answer(&self) -> usize {
        self.0
    }
}

fn count(key: f64) -> Count {
    let ignored = Ignored::Nothing;
    Count { key, ignored }
}

fn read(desk: &Desk, system: &System, query: &Count) -> usize {
    *desk.resolve(|| desk.answers().ask(system, query.clone()))
}

fn spring() -> System {
    System::parse(SPRING).unwrap()
}

#[test]
fn asking_does_no_work() {
    let desk = Desk::default();
    for _ in 0..3 {
        assert_eq!(desk.answers().ask(&spring(), count(1.0)), Err(Pending));
    }
}

#[test]
fn a_job_gets_a_head_start_and_then_one_slice_a_round() {
    let desk = Desk::default();
    assert_eq!(read(&desk, &spring(), &count(1.0)), 3);
    assert_eq!(desk.work(0.0).unwrap().progress, 0.4);
    assert_eq!(read(&desk, &spring(), &count(1.0)), 4);
    let rounds = std::iter::from_fn(|| desk.work(0.0)).count();
    assert_eq!(rounds, SLICES - 4);
    assert_eq!(read(&desk, &spring(), &count(1.0)), SLICES);
}

#[test]
fn a_job_is_dropped_when_its_query_changes() {
    let desk = Desk::default();
    read(&desk, &spring(), &count(1.0));
    desk.work(0.0);
    assert_eq!(read(&desk, &spring(), &count(2.0)), 3);
    assert_eq!(read(&desk, &spring(), &count(1.0)), 3);
    desk.clear();
    assert_eq!(desk.work(0.0), None);
}

#[test]
fn a_job_outlives_only_the_changes_that_it_ignores() {
    for (ignored, name, slices) in [
        (Ignored::Nothing, "k", 3),
        (Ignored::Nothing, "x(0)", 3),
        (Ignored::Parameter(0), "k", 4),
        (Ignored::Parameter(0), "x(0)", 3),
        (Ignored::Start, "k", 3),
        (Ignored::Start, "x(0)", 4),
    ] {
        let desk = Desk::default();
        let query = Count { key: 1.0, ignored };
        read(&desk, &spring(), &query);
        desk.work(0.0);
        let changed = spring().with(name, 2.0).unwrap();
        assert_eq!(read(&desk, &changed, &query), slices, "{ignored:?}, {name}");
    }
}

#[test]
fn a_reader_gets_its_answers_even_if_they_are_too_many_to_keep_or_hold_nan() {
    let desk = Desk::default();
    let tries = Cell::new(0);
    desk.resolve(|| {
        tries.set(tries.get() + 1);
        assert!(tries.get() <= 4, "it is asked for ever");
        for key in [1.0, f64::NAN, 2.0] {
            desk.answers().ask(&spring(), count(key))?;
        }
        Ok(())
    });
    assert_eq!(desk.answers().ask(&spring(), count(f64::NAN)), Err(Pending));
}

#[test]
fn a_pinned_system_moves_over_the_same_window_if_it_has_the_same_coordinates() {
    let desk = Desk::default();
    let mut runner = Runner::new(&spring(), Some(5.0));
    let run = Sought::wait(|| runner.seek(7.0));
    let seek = |link| Sought::wait(|| desk.seek_pinned(Some(link), &spring(), &run));
    let pinned = seek("text=L=x'^2/2-x^2/2;x(0)=1").unwrap();
    assert_eq!([pinned.run.start, pinned.run.end()], [5.0, 10.0]);
    let position = pinned.run.state(&pinned.system, 7.0).q[0];
    assert!((position - 7_f64.cos()).abs() < 1e-12);
    assert!(seek("system=pendulum").is_none());
}
