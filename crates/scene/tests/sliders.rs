//! A moved slider keeps the tapes, and gives just what its new text would if it were read afresh.

use actio_mechanics::System;
use actio_mechanics::text::Key;
use actio_scene::controls::{self, controls};
use actio_scene::gallery::GALLERY;
use actio_scene::{Scene, View};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const AWKWARD: [&str; 14] = [
    "w = sqrt(k/m); A = 2 w; L = m x'^2/2 - A x^2; m = 2; k = 3; x(0) = 1/w; x'(0) = 0.5",
    "L = x'^2/2 - a abs(x)^n - x^4/c; n = 2; a = 0; c = 4; x(0) = 3",
    "L = x'^4/12 + x'^2 cos(x)^3 - x^5; x(0) = 4; x'(0) = 20",
    "L = theta'^2/2 + g cos(theta); theta(0) = 30",
    "L = theta'^2/2 + phi'^2 - phi^2; theta(0) = 30°; phi(0) = 1",
    "m = 1/2 pi; k = 1/2pi; L = m x'^2 - k x^2/2m; x(0) = 1,5",
    "x0 = 1; v0 = 2; L = x'^2 - F(t) x^2; k(0) = 2",
    "T = m L^2 theta'^2/2; U = -m g L cos(theta); L = 2; m = 1",
    "e = 2; E = 3; L = x'^2/2 - e E x; f = -b x'; b = 0",
    "X = l sin(theta); L = X'^2 + cos(theta); l = 2 in 1..3 # length",
    "ω₀ = 2 ; L = ½ẋ² − ½ω₀²x² ; x(0) = −1",
    r"L = \frac{m}{2}\dot{x}^2 - k x^2; m = \frac{1}{2}; k = 2 \times 10^{-1}",
    "import sympy as sp\nm, k = 1, 2\nc = 3\nL = m*xdot**2/2 - k*x**2/2 - c*x",
    "m = 1;\nk = 2;\nV = @(x) k*x.^2;\nL = m*xdot.^2 - V(x);",
];

/// Numbers that a graph would simplify, that earn a note, or that are written with an exponent.
const SPECIAL: [f64; 12] = [
    0.0, -0.0, 1.0, -1.0, 2.0, 0.5, 3.0, 4.0, 10.0, 45.0, 1e-9, -2.5e21,
];
const MOVES: usize = 12;

/// The bits of all that the numbers decide, with a short motion.
fn fingerprint(system: &System) -> Vec<u64> {
    let start = system.initial();
    let mut numbers: Vec<f64> = system.parameters().iter().map(|own| own.value).collect();
    numbers.extend(start.q.iter().chain(start.v.iter()));
    numbers.extend(system.drawn(0.0, &start.q, &start.v));
    // A huge number would make the motion take long.
    if numbers.iter().all(|number| number.abs() < 100.0)
        && let Ok(samples) = system.trajectory(&[0.01])
    {
        numbers.extend(samples[0].q.iter().chain(samples[0].p.iter()));
    }
    numbers.into_iter().map(f64::to_bits).collect()
}

fn assert_as_read(system: &System) {
    let text = system.text();
    let read = System::parse(text).unwrap();
    assert_eq!(system.coordinates(), read.coordinates(), "{text}");
    assert_eq!(system.parameters(), read.parameters(), "{text}");
    assert_eq!(system.statements(), read.statements(), "{text}");
    assert_eq!(system.remarks(), read.remarks(), "{text}");
    assert_eq!(system.size(), read.size(), "{text}");
    assert_eq!(fingerprint(system), fingerprint(&read), "{text}");
}

#[test]
fn a_changed_number_is_as_if_it_had_been_typed() {
    let value = prop_oneof![prop::sample::select(&SPECIAL[..]), -3.0..3.0];
    let moves = prop::collection::vec((any::<prop::sample::Index>(), value), MOVES);
    let mut runner = TestRunner::deterministic();
    for text in GALLERY.iter().map(|exhibit| exhibit.text).chain(AWKWARD) {
        let mut system = System::parse(text).unwrap();
        let sliders = controls(&Scene::new(system.clone()));
        for (slider, value) in moves.new_tree(&mut runner).unwrap().current() {
            let key = &slider.get(&sliders).key;
            let had_number = system
                .statement(key)
                .is_some_and(|line| line.value.is_some());
            // The value may leave another initial value undefined.
            let Ok(moved) = system.with(&key.to_string(), value) else {
                continue;
            };
            assert_eq!(moved.shares_formulas(&system), had_number, "{key}: {text}");
            assert_as_read(&moved);
            system = moved;
        }
    }
}

#[test]
fn the_note_on_degrees_comes_and_goes_with_the_angle() {
    let pendulum = System::parse("L = theta'^2/2 + cos(theta); theta(0) = 1").unwrap();
    let wound = pendulum.with("theta(0)", 30.0).unwrap();
    assert!(wound.shares_formulas(&pendulum));
    assert!(wound.notes()[0].contains("radians"));
    assert!(wound.with("theta(0)", 2.0).unwrap().notes().is_empty());
}

#[test]
fn a_number_cannot_take_the_text_past_its_limit() {
    let full = format!("{:<20000}", "L = m x'^2; m = 1");
    let system = System::parse(&full).unwrap();
    assert!(system.with("m", 2.0).is_ok());
    let refusal = system.with("m", 2.5).unwrap_err();
    assert!(refusal.to_string().contains("20,000"));
}

#[test]
fn every_slider_of_the_gallery_keeps_the_outline_after_its_first_move() {
    for exhibit in GALLERY {
        let scene = Scene::of(exhibit);
        for slider in controls(&scene) {
            let set = |scene, by| controls::set(scene, &slider.key, slider.value + by).unwrap();
            let first = set(&scene, 0.01);
            assert!(set(&first, 0.02).shares_outline(&first), "{}", slider.key);
        }
    }
}

#[test]
fn a_new_line_or_view_is_another_outline() {
    let mut scene = Scene::new(System::parse("L = m x'^2").unwrap());
    let before = scene.clone();
    let written = controls::set(&scene, &Key::Name("m".to_owned()), 2.0).unwrap();
    assert!(!written.shares_outline(&before));
    scene.view = View::Statics;
    assert!(!scene.shares_outline(&before));
}

#[test]
fn other_formulas_start_without_the_old_pan_and_load_and_other_numbers_keep_them() {
    let mut scene = Scene::default()
        .with_text("L = x'^2 - k x^2; k = 2")
        .unwrap();
    scene = scene.with(actio_scene::setting::LOAD, &[1.0, 4.0]);
    scene.zooms.insert("set".to_owned(), [0.0, 1.0, 0.0, 1.0]);
    let keeps = |text: &str| {
        let typed = scene.with_text(text).unwrap();
        [
            typed.has(actio_scene::setting::LOAD),
            !typed.zooms.is_empty(),
        ]
    };
    assert_eq!(
        keeps("L = x'^2 - k x^2; k = 3; x(0) = k; f = cos t"),
        [true; 2]
    );
    assert_eq!(keeps("L = x'^2 + cos x"), [false; 2]);
}
