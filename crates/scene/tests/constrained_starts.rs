//! Edits of the start and of sliders keep to the constraints, and leave no note.

use actio_mechanics::System;
use actio_mechanics::text::Key;
use actio_scene::push::push;
use actio_scene::{Held, Scene, controls};

const ROD: &str = "L = x'^2 + y'^2 - 20 y; constraint x^2 + y^2 = l^2; l = 1";

fn scene(start: &str) -> Scene {
    Scene::default().with_system(System::parse(&format!("{ROD}; {start}")).unwrap())
}

fn dragged(scene: &Scene, to: [f64; 2]) -> Scene {
    let mut start = scene.system.initial().clone();
    start.q.copy_from_slice(&to);
    let mut held = Held::none(2);
    held.q.fill(true);
    scene.with_held_start(&start, &held).unwrap()
}

#[track_caller]
fn assert_starts_at(scene: &Scene, wanted: [f64; 2]) {
    let q = &scene.system.initial().q;
    assert!((q[0] - wanted[0]).hypot(q[1] - wanted[1]) < 1e-7, "{q:?}");
    assert_eq!(scene.system.notes(), [""; 0]);
}

#[test]
fn a_dragged_bob_writes_a_left_out_value_only_to_choose_its_side() {
    let low = dragged(&scene("x(0) = 0.1"), [1.2, -1.6]);
    assert_starts_at(&low, [0.6, -0.8]);
    assert!(!low.system.text().contains("y(0)"));
    let high = dragged(&low, [1.2, 1.6]);
    assert_starts_at(&high, [0.6, 0.8]);
    assert!(!high.system.text().contains("'(0)"));
}

#[test]
fn the_slider_of_one_initial_value_moves_the_others() {
    let key = Key::Initial("x".to_owned(), 0);
    let before = scene("x(0) = 0; y(0) = -1; x'(0) = 1");
    assert_starts_at(&controls::set(&before, &key, 0.8).unwrap(), [0.8, -0.6]);
    // At the end of its reach, an error in x leaves the root of that in y.
    let beyond = controls::set(&before, &key, 3.0).unwrap().system;
    let q = &beyond.initial().q;
    assert!((q[0] - 1.0).abs() < 1e-7, "{q:?}");
    assert!((q[0].hypot(q[1]) - 1.0).abs() < 1e-12, "{q:?}");
    assert_eq!(beyond.notes(), [""; 0]);
}

#[test]
fn a_longer_rod_keeps_its_direction() {
    let longer = scene("x(0) = 0.6; y(0) = -0.8").with_value("l", 2.0);
    assert_starts_at(&longer.unwrap(), [1.2, -1.6]);
}

#[test]
fn a_push_goes_along_the_constraint() {
    let pushed = push(&scene("coordinates y, x; y(0) = -1")).unwrap();
    let v = &pushed.system.initial().v;
    assert!(v[0].abs() < 1e-9 && v[1] > 0.1, "{v:?}");
    assert_eq!(pushed.system.notes(), [""; 0]);
}
