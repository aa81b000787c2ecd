//! What the tests of constraints share.

use actio_mechanics::{Ending, Error, Event, EventKind, Sample, System};

/// A unit mass in a plane.
pub const FREE: &str = "coordinates x, y; L = (x'^2 + y'^2)/2";
/// The same under unit gravity.
pub const HEAVY: &str = "coordinates x, y; L = (x'^2 + y'^2)/2 - y";

#[track_caller]
pub fn system(text: &str) -> System {
    System::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
pub fn at(text: &str, time: f64) -> Sample {
    match system(text).trajectory(&[time]) {
        Ok(mut samples) => samples.remove(0),
        Err(error) => panic!("{text}: {error}"),
    }
}

/// The events of one `kind` up to `time`.
#[track_caller]
pub fn events(text: &str, time: f64, kind: EventKind) -> Vec<Event> {
    match system(text).events(time) {
        Ok(all) => all.into_iter().filter(|event| event.kind == kind).collect(),
        Err(error) => panic!("{text}: {error}"),
    }
}

/// When and why a motion ends before `time`.
#[track_caller]
pub fn ending(text: &str, time: f64) -> (f64, Ending) {
    match system(text).trajectory(&[time]) {
        Err(Error::Ended { time, reason }) => (time, reason),
        other => panic!("{text}: {other:?}"),
    }
}

#[track_caller]
pub fn near(got: &[f64], want: &[f64], tolerance: f64) {
    let is_near = |(got, want): (&f64, &f64)| (got - want).abs() <= tolerance;
    let agree = got.len() == want.len() && got.iter().zip(want).all(is_near);
    assert!(agree, "{got:?} is not {want:?}");
}
