//! Systems of one's own: the templates, the push and the shelf file.

use actio_mechanics::System;
use actio_scene::shelf::{self, ShelfError};
use actio_scene::template::TEMPLATES;
use actio_scene::{Scene, file, push};

const RELEASED: &str = include_str!("../../../tests/corpus/two.shelf.txt");

#[test]
fn each_template_has_a_title_and_moves_without_a_note() {
    for text in TEMPLATES {
        let system = System::parse(text).unwrap();
        assert!(
            system.title().is_some() && system.notes().is_empty(),
            "{text}"
        );
        let later = &system.trajectory(&[1.0]).unwrap()[0];
        assert!((later.q[0] - system.initial().q[0]).abs() > 0.1, "{text}");
    }
}

/// The initial velocity that a push writes into this text.
fn pushed(text: &str) -> f64 {
    let scene = push::push(&Scene::new(System::parse(text).unwrap())).unwrap();
    System::parse(scene.system.text()).unwrap().initial().v[0]
}

#[test]
fn a_push_swings_a_spring_through_a_quarter_of_its_slider() {
    // The amplitude is v/ω.
    assert_eq!(pushed("L = x'^2/2 - 9 x^2/2"), 3.0);
    assert_eq!(
        pushed("L = 1e-26 x'^2/2 - 400 x^2/2; x(0) = 0 in -2e-11..2e-11"),
        2000.0
    );
}

#[test]
fn a_push_is_felt_but_breaks_nothing() {
    let escapes = [
        // Over the top, at 2√(g/l).
        ("L = x'^2/2 + 9.81 cos(x)", 2.0 * 9.81_f64.sqrt()),
        // Out of a Morse bond, at √(2D/m).
        ("L = 1e-27 x'^2/2 - 8e-19 (1 - exp(-2e10 x))^2", 4e4),
        // Faster than light.
        ("L = -sqrt(1 - x'^2) - 1e4 x^2", 1.0),
    ];
    for (text, limit) in escapes {
        let share = pushed(text) / limit;
        assert!((0.03..0.8).contains(&share), "{text}: {share}");
    }
}

#[test]
fn a_push_goes_to_the_pendulum_rather_than_to_its_cart() {
    let text = "L = x'^2 + x' theta' cos(theta) + theta'^2/2 + 9.81 cos(theta)";
    let scene = push::push(&Scene::new(System::parse(text).unwrap())).unwrap();
    let velocities = &scene.system.initial().v;
    assert!(velocities[0] == 0.0 && velocities[1] > 0.5);
}

#[test]
fn a_name_becomes_the_title_and_nothing_else() {
    for (text, name, named) in [
        ("L = x'^2", " Mine ", "# Mine\nL = x'^2"),
        (
            "m = 1 # Old\n## Old\n",
            "θ; k = 2",
            "m = 1 # Old\n## θ; k = 2\n",
        ),
        ("# Old\nL = x'^2", "", "# Old\nL = x'^2"),
        ("L = x'^2", "Duration: 3", "L = x'^2"),
        ("L = x'^2", "a\nk = 2", "L = x'^2"),
    ] {
        assert_eq!(shelf::named(text, name), named);
    }
}

#[test]
fn a_push_moves_what_has_no_linear_force() {
    for text in ["L = x'^2/2", "L = x'^2/2 - x^4", "L = x'^2/2 - abs(x)"] {
        assert!((0.1..10.0).contains(&pushed(text)), "{text}");
    }
}

#[test]
fn a_released_shelf_file_reads_and_is_written_the_same() {
    let texts = shelf::read(RELEASED).unwrap();
    assert_eq!(texts.len(), 2);
    assert_eq!(texts[1], "# Free fall\nL = y'^2/2 - g y\n");
    assert_eq!(shelf::write(texts.iter().map(String::as_str)), RELEASED);
}

#[test]
fn a_shelf_file_survives_windows_and_a_word_processor() {
    let retyped = RELEASED
        .replace("--- system ---", " — System — ")
        .replace('\n', "\r\n");
    let marked = format!("\u{feff}\r\n{retyped}");
    let bytes: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let text = file::decode(&bytes).unwrap().text;
    assert_eq!(shelf::read(&text), shelf::read(RELEASED));
}

#[test]
fn a_system_may_hold_lines_like_the_files_own() {
    let text = "a\n--- system ---\n\\--- system ---\n\\frac12\nactio shelf 1\n";
    assert_eq!(
        shelf::read(&shelf::write([text, "b\n"])).unwrap(),
        [text, "b\n"]
    );
}

#[test]
fn a_bad_shelf_file_names_its_fault() {
    for (text, fault) in [
        ("actio shelf", ShelfError::NoHeader),
        ("actio shelf 2\n--- system ---\nL = x'^2", ShelfError::Newer),
        ("\nactio shelf 1\n\nL = x'^2", ShelfError::Stray(4)),
    ] {
        assert_eq!(shelf::read(text), Err(fault));
    }
}
