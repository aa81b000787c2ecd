//! The gallery's systems with constraints move as their closed forms and their advice say.

use actio_mechanics::{Event, EventKind, Sample, System};
use actio_scene::gallery::GALLERY;
use actio_scene::{Scene, link};
use std::f64::consts::{FRAC_PI_2, PI, TAU};

const G: f64 = 9.81;
/// Room for the integrator's error over a window.
const TOLERANCE: f64 = 1e-8;
/// So long before or after an event, the state is that of one side of it.
const MOMENT: f64 = 1e-10;

/// A gallery system's name, and any other pairs of a link.
fn open(name: &str) -> System {
    let opened = link::read(&format!("system={name}"));
    assert_eq!(opened.problems, [], "{name}");
    opened.scene.unwrap().system
}

fn at(system: &System, t: f64) -> Sample {
    system.trajectory(&[t]).unwrap().remove(0)
}

/// A sample every tenth of a second.
fn motion(system: &System, seconds: u32) -> Vec<Sample> {
    let times: Vec<f64> = (0..=10 * seconds).map(|k| f64::from(k) / 10.0).collect();
    system.trajectory(&times).unwrap()
}

fn events(system: &System, kind: EventKind, until: f64) -> Vec<Event> {
    let all = system.events(until).unwrap().into_iter();
    all.filter(|event| event.kind == kind).collect()
}

fn first_release(system: &System) -> Sample {
    at(system, events(system, EventKind::Release, 3.0)[0].t)
}

#[track_caller]
fn assert_near(got: f64, want: f64) {
    let is_near = (got - want).abs() < TOLERANCE * (1.0 + want.abs());
    assert!(is_near, "{got} is not {want}");
}

#[test]
fn every_constraint_has_a_label() {
    for exhibit in GALLERY {
        for constraint in Scene::of(exhibit).system.constraints() {
            assert!(constraint.label.is_some(), "{}", exhibit.name);
        }
    }
}

#[test]
fn atwoods_tension_is_the_harmonic_mean_of_the_weights_until_the_landing() {
    for heavy in [1.5, 3.0] {
        let system = open(&format!("atwood&m1={heavy}"));
        let tension = 2.0 * heavy * G / (heavy + 1.0);
        assert_near(at(&system, 0.3).multipliers[0], tension);

        let acceleration = G * (heavy - 1.0) / (heavy + 1.0);
        let landing = first_release(&system).t;
        assert_near(landing, (2.0 / acceleration).sqrt());
        let top = at(&system, landing * (1.0 + acceleration / G));
        assert_near(top.q[1], 1.0 + acceleration / G);
        assert_near(top.multipliers[0], 0.0);
    }
}

#[test]
fn the_swinging_atwood_machine_has_a_second_integral_at_a_ratio_of_three() {
    let integral = |now: &Sample| {
        let (r, (sin, cos)) = (now.q[0], (now.q[1] / 2.0).sin_cos());
        let swing = now.v[1] * (now.v[0] * cos - r * now.v[1] * sin / 2.0);
        r * r * (swing + G * sin * cos * cos)
    };
    let samples = motion(&open("swinging-atwood"), 12);
    for now in &samples {
        assert_near(integral(now), integral(&samples[0]));
    }
}

#[test]
fn the_wire_gives_the_force_that_its_curvature_needs() {
    let height = |x: f64| 0.4 * (x * x + (2.5 * x).cos());
    let samples = motion(&open("wire"), 8);
    for now in &samples {
        let x = now.q[0];
        let slope = 0.8 * x - (2.5 * x).sin();
        let bend = 0.8 - 2.5 * (2.5 * x).cos();
        let stretch = 1.0 + slope * slope;
        let across_squared = 2.0 * G * (height(-1.8) - height(x)) / stretch;
        assert_near(now.reaction[1], (G + bend * across_squared) / stretch);
    }
    assert!(samples.iter().any(|now| now.reaction[1] < 0.0));
}

#[test]
fn the_dome_is_left_at_two_thirds_of_its_height() {
    for (changes, g) in [("m=1", G), ("m=4", G), ("g=4.9", 4.9)] {
        let release = first_release(&open(&format!("dome&{changes}")));
        // The nudge at the top adds a little.
        assert_near(release.q[1], (2.0 + 0.1 * 0.1 / g) / 3.0);
    }
}

#[test]
fn the_ladder_leaves_the_wall_at_two_thirds_of_its_height() {
    for angle in [1.3_f64, 0.8] {
        let release = first_release(&open(&format!("ladder&theta(0)={angle}")));
        assert_near(release.q[2].sin(), 2.0 / 3.0 * angle.sin());
    }
}

#[test]
fn the_yo_yo_falls_slowly_and_climbs_back() {
    let system = open("yo-yo");
    let acceleration = G / (1.0 + 0.5 * (0.3_f64 / 0.08).powi(2));
    let [falling, climbing] = [0.5, 2.0].map(|t| at(&system, t));
    assert_near(falling.v[0], -0.5 * acceleration);
    assert_near(falling.multipliers[0], G - acceleration);
    assert_near(climbing.multipliers[0], G - acceleration);

    let top = at(&system, climbing.t + climbing.v[0] / acceleration);
    assert_near(top.q[0], 0.08 * (4.0 * PI - FRAC_PI_2) - 1.4);
    assert_near(top.q[1], -4.0 * PI);
}

#[test]
fn the_rolling_disc_stays_up_and_wobbles_at_the_rate_of_the_linear_theory() {
    let leaning = motion(&open("rolling-disc"), 10);
    assert!(leaning.iter().all(|now| (0.3..0.7).contains(&now.q[3])));

    let lean = 1e-6;
    let upright = open("rolling-disc&theta(0)=0&psi'(0)=0&theta'(0)=0.000001");
    let rate = ((12.0 * 3.5 * 3.5 - 4.0 * G / 0.6) / 5.0).sqrt();
    for now in motion(&upright, 2) {
        assert_near(now.v[3] / lean, (rate * now.t).cos());
    }
}

#[test]
fn the_sleighs_speed_along_its_blade_is_a_hyperbolic_tangent() {
    let (arm, inertia_at_blade) = (0.5, 0.5);
    let last = (1.0_f64 + inertia_at_blade * 0.4 * 0.4).sqrt();
    for now in motion(&open("sleigh"), 5) {
        let (sin, cos) = now.q[2].sin_cos();
        let phase = arm * last * now.t / inertia_at_blade - last.recip().atanh();
        assert_near(now.v[0] * cos + now.v[1] * sin, last * phase.tanh());
    }
}

#[test]
fn the_ball_circles_at_two_sevenths_of_the_turntables_rate() {
    let rate = 2.0 / 7.0 * 3.5;
    let radius = 0.7 / rate;
    for now in motion(&open("turntable"), 13) {
        let (sin, cos) = (rate * now.t).sin_cos();
        assert_near(now.q[0], 1.1 + radius * (cos - 1.0));
        assert_near(now.q[1], radius * sin);
    }
}

#[test]
fn the_string_goes_slack_and_jerks_taut_at_three_times_that_angle_from_the_top() {
    let system = open("slack-string");
    let from_top = ((1.5 * 4.6 * 4.6 / G - 2.0) / 3.0).acos();
    assert_near(first_release(&system).q[0], PI - from_top);

    let jerk = &events(&system, EventKind::Impact, 3.0)[0];
    let after = at(&system, jerk.t + MOMENT);
    assert_near(after.q[0].cos(), -(3.0 * from_top).cos());
    assert_near(after.v[1], 0.0);
    assert!(jerk.energy < 0.0);
}

#[test]
fn the_ball_locks_on_to_the_shaking_table_and_then_doubles_its_period() {
    let period = TAU / 8.0;
    let last_flights = |name: &str| {
        let impacts = events(&open(name), EventKind::Impact, 100.0);
        let [.., a, b, c] = &impacts[..] else {
            panic!("{name} does not bounce");
        };
        [b.t - a.t, c.t - b.t]
    };
    for flight in last_flights("shaking-table") {
        assert_near(flight, period);
    }
    let [one, other] = last_flights("shaking-table&A=0.25");
    assert_near(one + other, 2.0 * period);
    assert!((one - other).abs() > 0.1 * period);
}

#[test]
fn the_blocks_count_the_digits_of_pi_within_their_window() {
    for (mass, digits) in [(1, 3), (100, 31), (10_000, 314)] {
        let system = open(&format!("pi-blocks&M={mass}"));
        let impacts = events(&system, EventKind::Impact, 100.0);
        assert_eq!(impacts.len(), digits);
        assert!(impacts.iter().all(|impact| impact.t < 10.0));
    }
}

#[test]
fn the_plotted_count_is_that_of_the_collisions() {
    for mass in [1, 100, 10_000] {
        let system = open(&format!("pi-blocks&M={mass}"));
        let impacts = events(&system, EventKind::Impact, 10.0);
        for t in [0.0, 1.9, 2.1, 2.95, 3.05, 4.3, 10.0] {
            let now = at(&system, t);
            let passed = impacts.iter().filter(|impact| impact.t < t).count();
            let plotted = system.plotted(t, &now.q, &now.v);
            assert_eq!(plotted, [passed as f64], "M = {mass} at {t}");
        }
    }
}
