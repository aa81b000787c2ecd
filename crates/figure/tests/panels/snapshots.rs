//! Each panel and report against its file in `tests/snapshots`, for the scene in `scenes.tsv`
//! there.
//!
//! `UPDATE_EXPECT=1 cargo test -p actio-figure --test panels` rewrites the files. Look at them
//! before committing.

use crate::picture_file::picture_file;
use crate::support::{Drawn, draw, report};
use actio_figure::panels::{PANELS, REPORTERS};
use actio_figure::{Act, Edit, Gesture, Term};
use actio_scene::{Scene, link};
use expect_test::expect_file;
use glam::{DVec2, dvec2};
use std::fmt::Write;

const SCENES: &str = include_str!("../snapshots/scenes.tsv");
/// How far each handle is dragged, in pixels.
const DRAG: DVec2 = DVec2::new(14.0, -9.0);

fn scene_of(name: &str) -> &'static str {
    let mut rows = SCENES.lines().filter_map(|line| line.split_once('\t'));
    match rows.find(|(own, _)| *own == name) {
        Some((_, link)) => link,
        None => panic!("{name} needs a scene in tests/snapshots/scenes.tsv"),
    }
}

fn check(name: &str, extension: &str, content: &str) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/snapshots");
    let file = name.to_lowercase();
    expect_file![format!("{folder}/{file}.{extension}")].assert_eq(content);
}

/// The pairs of `after`'s link that `before`'s lacks.
fn changes(before: &Scene, after: &Scene) -> String {
    let old = link::write(before);
    let new = link::write(after);
    let is_new = |pair: &&str| old.split('&').all(|known| known != *pair);
    new.split('&').filter(is_new).collect::<Vec<_>>().join(" ")
}

fn dragged(scene: &Scene, act: &Act, from: DVec2) -> String {
    let gesture = Gesture {
        from,
        previous: from,
        to: from + DRAG,
    };
    match act(scene, gesture) {
        Ok(Edit::Scene(after)) => format!("sets {}", changes(scene, &after)),
        Ok(Edit::Start(after)) => format!("starts with {}", changes(scene, &after)),
        Ok(Edit::Seek(time)) => format!("seeks {time}"),
        Ok(Edit::Push(force)) => format!("pushes with {force:.4}"),
        Err(refusal) => format!("is refused: {refusal}"),
    }
}

/// What a picture cannot show: the status, and what each drag does.
pub fn behaviour(drawn: &Drawn) -> String {
    let mut out = format!("status: {}\n", drawn.status());
    for handle in drawn
        .figure
        .backdrop
        .handles
        .iter()
        .chain(&drawn.overlay.handles)
    {
        let outcome = dragged(&drawn.scene, &handle.act, handle.at);
        writeln!(out, "{} at {:.1} {outcome}", handle.label, handle.at).unwrap();
    }
    if let Some(act) = &drawn.figure.ground {
        let outcome = dragged(&drawn.scene, act, dvec2(190.0, 110.0));
        writeln!(out, "The ground {outcome}").unwrap();
    }
    out
}

#[test]
fn panels_match_their_snapshots() {
    for &panel in PANELS {
        let drawn = draw(panel, scene_of(panel.name));
        assert_eq!(drawn.figure.reason, None, "{}", panel.name);
        let content = format!("{}<!--\n{}-->\n", picture_file(&drawn), behaviour(&drawn));
        check(panel.name, "svg", &content);
    }
}

#[test]
fn reports_match_their_snapshots() {
    let mut out = String::new();
    for &reporter in REPORTERS {
        let report = report(reporter, scene_of(reporter.name));
        writeln!(out, "{}: {}", reporter.name, report.conclusion.trim()).unwrap();
        for term in report.terms {
            let Term {
                sign,
                formula,
                words,
                value,
                ..
            } = term;
            let line = format!("    {sign} {formula} ({words}): {value}");
            writeln!(out, "{}", line.trim_end()).unwrap();
        }
        for row in report.rows {
            writeln!(out, "    {}: {}", row.label, row.value).unwrap();
        }
    }
    check("reports", "txt", &out);
}
