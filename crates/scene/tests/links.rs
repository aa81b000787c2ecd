//! Links: what is written, what is read, and what is said about a bad one.

use actio_mechanics::text::Key;
use actio_scene::force::{Force, Shape};
use actio_scene::gallery::GALLERY;
use actio_scene::link::{newest_format, read, write};
use actio_scene::setting::{self, Part, PartKind, Recorder};
use actio_scene::{Scene, View, controls};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn value(scene: &Scene, name: &str) -> f64 {
    let mut parameters = scene.system.parameters().iter();
    parameters.find(|known| known.name == name).unwrap().value
}

/// The scene of a link that has no problems.
fn clean(link: &str) -> Scene {
    let opened = read(link);
    assert_eq!(opened.problems, [], "{link}");
    opened.scene.unwrap()
}

/// The sentence about a link that has one problem.
fn complaint(link: &str) -> String {
    let problems = read(link).problems;
    assert_eq!(problems.len(), 1, "{problems:?}");
    problems[0].to_string()
}

#[test]
fn a_typed_link() {
    let scene = clean(
        "https://example.org/a/#format=1&system=oscillator&view=statics\
         &m=2&k=3,5&x(0)=0.5&ẋ(0)=1e%2B1&f_x=F*cos(omega*t)",
    );
    assert_eq!(scene.view, View::Statics);
    assert_eq!(value(&scene, "m"), 2.0);
    assert_eq!(value(&scene, "k"), 3.5);
    assert_eq!(scene.system.initial().q[0], 0.5);
    assert_eq!(scene.system.initial().v[0], 10.0);
    assert!(scene.system.text().contains("m = 2 in 0.1..5"));
    assert_eq!(
        write(&clean("m=2&x(0)=0.5")),
        "format=1&system=oscillator&view=motion&m=2&x%280%29=0.5"
    );
}

#[test]
fn plus_is_a_space_only_in_a_form() {
    let drive = |link| Force::of(&clean(link)).drive;
    assert_eq!(drive("#f=1+cos(t)"), "1+cos(t)");
    assert_eq!(drive("#f_x=F+t"), "F+t");
    assert_eq!(drive("#f_x=F+cos%28omega+t%29+%2B+1"), "F cos(omega t) + 1");
    let scene = clean("#text=L+%3D+x%27%5E2+-+k+x%5E2&k=1e+2");
    assert_eq!(scene.system.text(), "L = x'^2 - k x^2\nk = 1e+2\n");
}

#[test]
fn a_bad_pair_is_named_and_the_rest_applies() {
    let bad_pairs = [
        "m=abc",
        "m=0",
        "m=",
        "m=(1",
        "m=%E2%88",
        "m",
        "view=nowhere",
        "speed=-1",
        "zoom=phase,1",
        "system=none",
        "slice=z",
        "2=3",
        "mm=2",
        "m=1;k=2",
    ];
    for bad in bad_pairs {
        let link = format!("#{bad}&k=7");
        let key = bad.split('=').next().unwrap();
        assert!(complaint(&link).contains(&format!("“{key}")), "{bad}");
        let scene = read(&link).scene.unwrap();
        assert_eq!(value(&scene, "k"), 7.0, "{bad}");
        assert_eq!(value(&scene, "m"), 1.0, "{bad}");
    }
}

#[test]
fn many_pairs_apply_to_a_long_text_beside_one_that_cannot_be_read() {
    let each = |item: fn(usize) -> String| String::from_iter((1..=190).map(item));
    let waves = each(|i| format!("-a{i} cos({i}x)"));
    let sliders = each(|i| format!("a{i}=1 in 0..200;"));
    let pairs = each(|i| format!("&a{i}={i}"));
    let link = format!("text={sliders}L=x'^2{waves}&b=({pairs}");
    assert!(complaint(&link).contains("“b=("));
    let scene = read(&link).scene.unwrap();
    assert!((1..=190).all(|i| value(&scene, &format!("a{i}")) == f64::from(i)));
}

#[test]
fn a_link_that_is_newer_broken_or_too_long_says_so() {
    let newer = format!("#format={}&m=2", newest_format() + 1);
    assert!(complaint(&newer).contains("newer"));
    let draft = read("#text=L%3D(x").draft.unwrap();
    assert_eq!((&*draft.text, draft.mistake.span), ("L=(x", 2..3));
    let too_long = format!("#text={}", "x".repeat(100_000));
    assert!(complaint(&too_long).contains("100,000"));
}

#[test]
fn a_setting_says_what_it_must_be() {
    let causes = [
        ("speed=0", "a number from 0.01 to 100."),
        ("brush=1", "2 numbers, separated by commas."),
        (
            "load=1",
            "numbers separated by commas, in at most 32 groups of 2.",
        ),
    ];
    for (pair, form) in causes {
        let sentence = format!("“{pair}” in the link was left out. It must be {form}");
        assert_eq!(complaint(pair), sentence);
    }
}

#[test]
fn odd_values_are_read_sensibly_and_written_back_as_they_came() {
    let link = "format=1&system=oscillator&view=motion\
                &recorder=foot&brush=&weights=1.5,1,2,3&panels=a,%20b&embed=0.5&page=2.5";
    let scene = clean(link);
    assert_eq!(write(&scene), link);
    assert_eq!(scene.get(setting::RECORDER), Some(Recorder::Drawing));
    assert_eq!(scene.get(setting::BRUSH), None);
    assert!(scene.lists(setting::PANELS, "b"));
    assert_eq!(scene.get(setting::EMBED), Some(false));
    assert_eq!(scene.get(setting::PAGE), Some(2));
    let bump = Part {
        kind: PartKind::Bump,
        start: 1.0,
        end: 2.0,
        weight: 3.0,
    };
    assert_eq!(scene.get(setting::WEIGHTS), Some(vec![bump]));
}

#[test]
fn a_value_that_no_link_holds_is_not_taken() {
    let scene = clean("speed=2");
    assert_eq!(scene.with(setting::SPEED, 1000.0), scene);
    assert_eq!(scene.with(setting::BRUSH, [f64::NAN, 1.0]), scene);
    assert!(scene.try_with(setting::LOAD, &[1.0]).is_err());
}

#[test]
fn every_force_shape_is_recognised_again_for_every_system() {
    for exhibit in GALLERY {
        let mut scene = Scene::of(exhibit);
        for shape in Shape::ALL {
            if shape != Shape::Formula {
                scene = Force::of(&scene).with_shape(&scene, shape).unwrap();
                let reopened = clean(&write(&scene));
                assert_eq!(Force::of(&reopened).shape, shape, "{}", exhibit.name);
            }
        }

        // The menu's own sliders never take over one of the system's.
        let damping = Key::Name(Force::of(&scene).damping);
        let damped = controls::set(&scene, &damping, 0.5).unwrap();
        let before = Scene::of(exhibit).system;
        let start = before.initial();
        assert_eq!(
            damped.system.lagrangian(0.3, &start.q, &start.v),
            before.lagrangian(0.3, &start.q, &start.v)
        );
        assert!(Force::of(&damped).is_damped);
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 120,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn links_restore_scenes_exactly_and_are_safe_to_paste(
        which in 0..GALLERY.len(),
        moves in prop::collection::vec((any::<prop::sample::Index>(), 0.3..1.7), 0..4),
        comment in prop::option::of("[ -~θ’]{0,20}"),
        time in 0.0..50.0,
    ) {
        let mut scene = Scene::of(&GALLERY[which]).with(setting::TIME, time);
        for (index, value) in moves {
            let key = index.get(&controls::controls(&scene)).key.clone();
            scene = controls::set(&scene, &key, value).unwrap_or(scene);
        }
        if let Some(comment) = comment {
            scene = scene.with_text(&format!("{}#{comment}", scene.system.text())).unwrap();
        }
        let link = write(&scene);
        let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"%&=.,-_".contains(&byte);
        prop_assert!(link.bytes().all(is_safe), "{link}");
        prop_assert_eq!(clean(&link), scene);
    }
}
